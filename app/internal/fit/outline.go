package fit

import (
	"maps"
	"slices"
	"strings"

	"tempera/app/internal/modelplot"
	"tempera/app/internal/work"
	"tempera/sampler/analysis"
	"tempera/sampler/prior"
)

// outline is what the forms need to know of a set-up.
type outline struct {
	// Model has its defaults filled in.
	Model      analysis.Model
	Parameters []analysis.Parameter
	Sketches   map[string]modelplot.Sketch
	// Fault says why the set-up cannot run. The rest is then as near as could be made.
	Fault string
	// Warning says why it should not, though it can.
	Warning string
}

// outlineQuery describes a set-up even if its priors are impossible, since the
// user needs the form in order to mend them.
var outlineQuery = work.NewQuery("fit.outline", func(b *work.Bench, spec analysis.Spec) (outline, error) {
	var o outline
	problem, err := b.Problem(spec)
	if err != nil {
		o.Fault, spec.Sampler = err.Error(), analysis.Sampler{}
		maps.DeleteFunc(spec.Priors, func(_, text string) bool {
			_, err := prior.Parse(text)
			return err != nil
		})
		if problem, err = b.Problem(spec); err != nil {
			spec.Priors, spec.Ties, spec.Derived = nil, nil, nil
			problem, err = b.Problem(spec)
		}
	}
	o.Model = spec.Model
	if err == nil {
		o.Model, o.Parameters, o.Sketches = problem.Spec().Model, problem.Parameters(), modelplot.Sketches(problem)
		o.Warning = problem.Warning()
	}
	return o, nil
})

// free returns the parameters that are sampled.
func (o outline) free() (parameters []analysis.Parameter) {
	for _, column := range modelplot.FreeColumns(o.Parameters) {
		parameters = append(parameters, o.Parameters[column])
	}
	return parameters
}

// components is the number of planets, lines or changes.
func components(m analysis.Model) int {
	if m.Components == nil {
		return 1
	}
	return *m.Components
}

// stem is a name without its number.
func stem(name string) string { return strings.TrimRight(name, "0123456789") }

// knows reports whether a key of Spec.Priors applies to some parameter.
func (o outline) knows(name string) bool {
	return slices.ContainsFunc(o.Parameters, func(p analysis.Parameter) bool {
		return !p.Derived && (p.Name == name || p.Stem == name)
	})
}

// takes reports whether a prior, and any parameter that its bounds name, belong to this model.
func (o outline) takes(name, text string) bool {
	p, _ := prior.Parse(text) // an impossible prior stays, to be mended
	first, second := p.Names()
	shared := o.Model.MaxChanges == 0 || stem(name) == name
	return shared && (o.knows(name) || o.admits(name)) && (first == "" || o.knows(first)) && (second == "" || o.knows(second))
}

// merged returns a new map with the entries of all, the later prevailing, or nil if there are none.
func merged[K comparable, V any](all ...map[K]V) map[K]V {
	m := map[K]V{}
	for _, entries := range all {
		maps.Copy(m, entries)
	}
	if len(m) == 0 {
		return nil
	}
	return m
}

// with returns a copy of a Spec's map with one entry changed; the zero value
// removes it. Runs keep the maps that they were given, so none is changed in place.
func with[V comparable](m map[string]V, key string, value V) map[string]V {
	var zero V
	if value == zero {
		return without(m, func(k string) bool { return k == key })
	}
	return merged(m, map[string]V{key: value})
}

// without returns a copy of m that lacks some keys, or nil if none is left.
func without[V any](m map[string]V, drop func(key string) bool) map[string]V {
	kept := maps.Clone(m)
	maps.DeleteFunc(kept, func(key string, _ V) bool { return drop(key) })
	return merged(kept)
}

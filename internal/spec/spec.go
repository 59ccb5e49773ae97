// Package spec is a whole set-up, and its forms as a link, a project file and flags.
package spec

import (
	"cmp"
	"encoding/json"
	"maps"
	"slices"
	"strconv"
	"strings"

	"tempera/internal/catalog"
	"tempera/internal/formula"
	"tempera/sampler/dataset"
	"tempera/sampler/prior"
)

// Version is the newest version of the format. A Spec of version 1 keeps its
// number, and with it the defaults that it was made under.
const Version = 2

// Spec is a whole set-up. It is the link, the autosave, the lesson preset, the
// project file and the command line's input. A zero field means its default.
type Spec struct {
	Version int `json:"version"`
	// Target is a teaching density. A Spec has a Target, or Data and a Model.
	Target Target         `json:"target,omitzero"`
	Data   dataset.Source `json:"data,omitzero"`
	Model  catalog.Model  `json:"model,omitzero"`
	// Priors maps a parameter's name to a prior such as "uniform(0,1)". A name
	// without its number applies to every planet, line or instrument.
	Priors map[string]string `json:"priors,omitempty"`
	// Ties sets a parameter to an expression of others, such as "width1", in place
	// of a prior. Derived names further expressions that are to be reported.
	Ties    map[string]string `json:"tie,omitempty"`
	Derived map[string]string `json:"derive,omitempty"`
	Sampler catalog.Sampler   `json:"sampler,omitzero"`
	Seed    uint64            `json:"seed"`
	// View holds what only a page needs. It never changes the draws.
	View map[string]string `json:"view,omitempty"`
}

// Target names a teaching density, or holds one that the user typed.
type Target struct {
	Name string `json:"name,omitempty"`
	// Formula is a density in x and y.
	Formula string `json:"formula,omitempty"`
	// Extent confines a typed density to the square from −Extent to Extent: 5 by default.
	Extent float64 `json:"extent,omitempty"`
	// Epsilon is the squared thickness of the ridge: 0.001 by default.
	Epsilon float64 `json:"epsilon,omitempty"`
	// Dimension is the number of coordinates of the target "gaussian": 100 by default.
	Dimension int `json:"dimension,omitempty"`
}

// WithComponents returns the set-up with n planets, lines or change points, and
// without the priors and settings that concern any beyond them.
func (s Spec) WithComponents(n int) Spec {
	s.Model = s.Model.WithNumber(n)
	gone := func(name string) bool {
		stem := strings.TrimRight(name, "0123456789")
		number, err := strconv.Atoi(name[len(stem):])
		if slices.ContainsFunc(catalog.Kinds(), func(k catalog.Kind) bool { return slices.Contains(k.Between, stem) }) {
			number--
		}
		return err == nil && number > n && !strings.Contains(name, "_")
	}
	s.Priors = maps.Clone(s.Priors)
	maps.DeleteFunc(s.Priors, func(name, text string) bool {
		p, _ := prior.Parse(text) // a bad prior stays, for NewProblem to explain
		first, second := p.Names()
		return gone(name) || gone(first) || gone(second)
	})
	for _, expressions := range []*map[string]string{&s.Ties, &s.Derived} {
		*expressions = maps.Clone(*expressions)
		maps.DeleteFunc(*expressions, func(name, text string) bool {
			f, err := formula.Parse(text)
			return expressions == &s.Ties && gone(name) || err == nil && slices.ContainsFunc(f.Names(), gone)
		})
	}
	for _, settings := range []*map[string]float64{&s.Sampler.Start, &s.Sampler.Widths, &s.Sampler.Precision} {
		*settings = maps.Clone(*settings)
		maps.DeleteFunc(*settings, func(name string, _ float64) bool { return gone(name) })
	}
	return s
}

// Project writes the Spec, data included, as a file that [Decode] reads.
func (s Spec) Project() ([]byte, error) {
	s.Version = s.version()
	text, err := json.MarshalIndent(s, "", "  ")
	return append(text, '\n'), err
}

// version is the version under which the Spec is read and written.
func (s Spec) version() int { return cmp.Or(s.Version, Version) }

// WithDefaults fills in the version, the sampler and the model of a Spec. The table is nil for a teaching target.
func WithDefaults(s Spec, table *dataset.Table) Spec {
	s.Version = s.version()
	if table == nil {
		s.Sampler.Name = cmp.Or(s.Sampler.Name, catalog.Metropolis)
		return s
	}
	s.Sampler.Name = cmp.Or(s.Sampler.Name, catalog.Automatic)
	s.Model.Kind = cmp.Or(s.Model.Kind, string(table.Kind))
	// One error for all rows asks for Gaussian noise, which is all that version 1 had.
	if s.Version == 1 || s.Data.Sigma > 0 {
		uncounted := *table
		uncounted.Counted, table = false, &uncounted
	}
	s.Model = s.Model.WithDataDefaults(table)
	s.Model = s.Model.WithDefaults()
	return s
}

package fit

import (
	"maps"
	"reflect"
	"slices"
	"strings"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"tempera/app/internal/examples"
	"tempera/app/internal/ui"
	"tempera/sampler/analysis"
	"tempera/sampler/dataset"
)

// A prior, a start or a width is a statement about one set of data. Carried over
// in silence to another, it would give a wrong answer that looks right.

// startAfresh makes the set-up for new data of some kind. It keeps the choice of
// model and sampler, and leaves on offer all that belonged to the old data.
func (p *page) startAfresh(kind dataset.Kind) {
	p.unpin()
	before, given := usersOwn(p.spec), p.given
	p.given, p.offered = nil, nil
	p.spec = analysis.Spec{Version: analysis.SpecVersion, Seed: before.Seed, View: with(before.View, modeKey, "")}
	if before.Model.Kind == string(kind) {
		p.spec.Model = before.Model
	}
	p.spec.Sampler = before.Sampler
	p.spec = withParticulars(p.spec, analysis.Spec{})
	// The settings of a link that came without data were meant for these.
	if given != nil && (given.Model.Kind == "" || given.Model.Kind == string(kind)) {
		p.spec = withParticulars(p.spec, *given)
	}
	if before.Model.Kind == string(kind) && !sameSetup(withParticulars(p.spec, before), p.spec) && particulars(before) != nil {
		p.offered = &before
	}
}

// usersOwn is a set-up without what came with its example.
func usersOwn(spec analysis.Spec) analysis.Spec {
	e, _, found := examples.Identify(spec.Data.Files)
	if !found {
		return spec
	}
	example, kind := e.SpecFor(nil), spec.Model.Kind
	spec.Priors = without(spec.Priors, func(name string) bool { return spec.Priors[name] == example.Priors[name] })
	kept, usual := reflect.ValueOf(&spec.Model).Elem(), reflect.ValueOf(example.Model)
	for i := range kept.NumField() {
		if reflect.DeepEqual(kept.Field(i).Interface(), usual.Field(i).Interface()) {
			kept.Field(i).SetZero()
		}
	}
	spec.Model.Kind = kind
	return spec
}

// withParticulars gives a set-up those settings of another that depend on the data.
func withParticulars(spec, from analysis.Spec) analysis.Spec {
	spec.Priors, spec.Model.StellarMass = from.Priors, from.Model.StellarMass
	spec.Ties, spec.Derived, spec.Model.Regress = from.Ties, from.Derived, from.Model.Regress
	s, f := &spec.Sampler, from.Sampler
	s.Start, s.Width, s.Widths, s.Precision = f.Start, f.Width, f.Widths, f.Precision
	s.Steps, s.Burn, s.NoBurn, s.Tuning = f.Steps, f.Burn, f.NoBurn, f.Tuning
	return spec
}

// particulars names the settings of a set-up that depend on its data.
func particulars(spec analysis.Spec) (names []string) {
	for _, name := range slices.Sorted(maps.Keys(spec.Priors)) {
		names = append(names, name+" = "+spec.Priors[name])
	}
	s := spec.Sampler
	for _, setting := range []struct {
		name string
		set  bool
	}{
		{"the stellar mass", spec.Model.StellarMass > 0},
		{"ties", len(spec.Ties) > 0},
		{"derived quantities", len(spec.Derived) > 0},
		{"regressors", spec.Model.Regress != ""},
		{"starts", len(s.Start) > 0},
		{"proposal widths", len(s.Widths) > 0 || s.Width > 0},
		{"the burn-in", s.Burn > 0 || s.NoBurn},
		{"the length of the run", s.Steps > 0 || len(s.Precision) > 0},
	} {
		if setting.set {
			names = append(names, setting.name)
		}
	}
	return names
}

func (p *page) offerView() g.Node {
	offered := p.offered
	if offered == nil {
		return nil
	}
	use := func() {
		p.spec, p.offered = withParticulars(p.spec, *offered), nil
		p.describe(true)
	}
	return ui.Notice(ui.Info, ui.Key("fit-offer"), h.Div(h.Class("fit-ask"),
		h.P(g.Text("New data start from fresh settings. For the last data you had set: "+strings.Join(particulars(*offered), "; ")+".")),
		h.Div(h.Class("row"), ui.Button("Use them again", use), ui.QuietButton("No, thanks", func() { p.offered = nil }))))
}

package catalog

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"tempera/internal/numfmt"
	"tempera/sampler/dataset"
)

// ModelOption describes a field of Model.
type ModelOption struct {
	Option[Model]
	// Kinds are the models to which it applies, and Main those whose form shows it
	// at once, and not under "More options".
	Kinds, Main []dataset.Kind
	// Needs, unless nil, says why it cannot go with the rest of a model.
	Needs func(Model) error
	// Sentence is what a report says of an option that is set and has no Choices.
	Sentence func(Model) string
	// FromData, unless nil, returns the default that some data call for, or "" for the usual one.
	FromData func(Model, *dataset.Table) string
	// Implicit leaves the Default out of a Spec, where version 1 left it out.
	Implicit bool
}

// Number is the number of planets, lines or changes.
func (m Model) Number() int {
	if m.Components == nil {
		return max(len(m.NamedLines()), 1)
	}
	return *m.Components
}

// Options lists the options of the model's kind.
func (m Model) Options() []ModelOption {
	return slices.DeleteFunc(ModelOptions(), func(o ModelOption) bool { return !o.appliesTo(m) })
}

func (o ModelOption) appliesTo(m Model) bool { return slices.Contains(o.Kinds, dataset.Kind(m.Kind)) }

// asksNothing reports whether the option is left out, or says that its feature is not wanted.
func (o ModelOption) asksNothing(m Model) bool {
	text := o.Text(m)
	return text == "" || text == none && o.Default == none
}

// WithKind returns a model of another kind, with those of its options that still apply.
func (m Model) WithKind(kind string) Model {
	m.Kind = kind
	for _, o := range ModelOptions() {
		if !o.appliesTo(m) {
			o.Clear(&m)
		}
	}
	if KindOf(kind).Component == "" {
		m.Components = nil
	}
	return m
}

// WithNumber returns the model with just n planets, lines or changes.
func (m Model) WithNumber(n int) Model {
	m.Components = &n
	for _, k := range Kinds() {
		if k.Limit != nil {
			*k.Limit(&m) = 0
		}
	}
	return m
}

// WithDataDefaults fills in what a model of known kind leaves out, and the data decide.
func (m Model) WithDataDefaults(t *dataset.Table) Model {
	for _, o := range m.Options() {
		if field, isText := o.Field(&m).(*string); isText && *field == "" && o.FromData != nil {
			*field = o.FromData(m, t)
		}
	}
	return m
}

// WithDefaults fills in what a model of known kind leaves out.
func (m Model) WithDefaults() Model {
	if m.Components == nil && KindOf(m.Kind).Component != "" {
		m.Components = new(m.Number())
	}
	for _, o := range m.Options() {
		if field, isText := o.Field(&m).(*string); isText && !o.Implicit && (o.Needs == nil || o.Needs(m) == nil) {
			*field = cmp.Or(*field, o.Default)
		}
	}
	return m
}

// Check refuses a bad value and, once the kind is known, an option that does not apply.
func (m Model) Check() error {
	problems := []error{CheckChoice("model", m.Kind, KindNames()...), m.checkNumber()}
	for _, o := range ModelOptions() {
		problems = append(problems, o.Check(m))
		switch {
		case o.asksNothing(m):
		case m.Kind != "" && !o.appliesTo(m):
			problems = append(problems, o.misplaced(m))
		case o.Needs != nil && o.Text(m) != none:
			problems = append(problems, o.Needs(m))
		}
	}
	return cmp.Or(problems...)
}

func (m Model) checkNumber() error {
	kind := KindOf(m.Kind)
	switch {
	case m.Components == nil:
		return nil
	case m.Kind == "" && *m.Components > mostChanges, m.Kind == "" && *m.Components < 0:
		return fmt.Errorf("the number of planets or lines must lie between 0 and %d, and that of changes between 0 and %d, not %d", mostCurves, mostChanges, *m.Components)
	case m.Kind == "":
		return nil
	case kind.Component == "":
		return fmt.Errorf("a number of planets, lines or changes is given, but the model here is %s, which has none", m.Kind)
	}
	return CheckWithin("the number of "+kind.Plural(), *m.Components, 0, kind.Most)
}

func (o ModelOption) misplaced(m Model) error {
	var kinds []string
	for _, kind := range o.Kinds {
		kinds = append(kinds, string(kind))
	}
	return fmt.Errorf("--%s applies to --model %s, and the model here is %s; remove the setting %q", o.Flag, strings.Join(kinds, ", "), m.Kind, o.Key)
}

// Name tells a model from the others of a comparison.
func (m Model) Name() string {
	noun := KindOf(m.Kind).Component
	switch {
	case noun == "" || m.Components == nil:
		return m.Formula
	case *m.Components == 1:
		return "1 " + noun
	}
	return counted(*m.Components, noun)
}

// Describe says, for a report, how so many rows were fitted.
func (m Model) Describe(rows int) string {
	sentences := []string{KindOf(m.Kind).sentence(m, numfmt.Count(rows))}
	for _, o := range m.Options() {
		if sentence := o.describe(m); sentence != "" {
			sentences = append(sentences, sentence)
		}
	}
	return strings.Join(sentences, " ")
}

func (o ModelOption) describe(m Model) string {
	if o.Needs != nil && o.Needs(m) != nil {
		return ""
	}
	text := cmp.Or(o.Text(m), o.Default)
	if i := slices.IndexFunc(o.Choices, func(c Choice) bool { return c.Value == text }); i >= 0 {
		return o.Choices[i].Sentence
	}
	if text == "" || o.Sentence == nil {
		return ""
	}
	return o.Sentence(m)
}

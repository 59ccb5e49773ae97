package check

import (
	"slices"
	"strings"

	"tempera/internal/formula"
	"tempera/internal/sketch"
	"tempera/sampler/dataset"
	"tempera/sampler/internal/param"
)

// usesX fails if a formula that looks like a curve has no x in it, and so is a constant.
func (s *study) usesX() *Check {
	f, err := formula.Parse(s.Settings.Formula)
	if s.kind != dataset.Points || err != nil {
		return nil
	}
	var names []string
	for _, p := range s.parameters {
		if shapesSignal(p) && slices.Contains(f.Names(), p.Name) {
			names = append(names, p.Name)
		}
	}
	usesColumn := slices.ContainsFunc(f.Names(), func(name string) bool { return param.Named(s.parameters, name) == param.None })
	switch {
	case usesColumn:
		return pass("The formula depends on the data's x, or on another of their columns.", sketch.Picture{})
	case len(names) <= 1:
		return pass("The formula is a constant.", sketch.Picture{})
	}
	text := "The formula has no x in it, so it fits a constant, and its parameters mean nothing. The variable must be called x"
	picture := s.dataAndFit("The data, and the constant that was fitted.")
	for _, usual := range []string{s.Table.XName, "t", "time", "X", "T", "z", "r", "v", "f", "n"} {
		if slices.Contains(names, usual) {
			return fail(text+"; here "+usual+" was taken for a parameter.", picture, s.renamed("Write x for "+usual, usual, "x"))
		}
	}
	return fail(text+".", picture)
}

func (s *study) ignoresX() bool {
	c := s.usesX()
	return c != nil && !c.Passed
}

// renamed rewrites the formula with some text in place of a name.
func (s *study) renamed(action, name, text string) Remedy {
	rewritten, err := formula.Substitute(s.Settings.Formula, name, text)
	if err != nil {
		return Remedy{}
	}
	return Remedy{action, "--formula " + quoted(rewritten)}
}

// addTerm adds a term to the formula, with the priors of its new names.
func (s *study) addTerm(action, term string, priors ...string) Remedy {
	if term == "" {
		return Remedy{}
	}
	return Remedy{action, joinFlags("--formula "+quoted(s.Settings.Formula+" + "+term), strings.Join(priors, " "))}
}

// freshName returns a name that is neither a parameter's nor a column's.
func (s *study) freshName(name string) string {
	for param.Named(s.parameters, name) != param.None || s.Table.Column(name) != nil {
		name += "B"
	}
	return name
}

// fromMiddle is x, measured from a round number near the middle of the data.
func (s *study) fromMiddle() string {
	return shifted(roundestWithin(s.middle()-s.span/1000, s.middle()+s.span/1000))
}

func shifted(origin string) string {
	if origin == "0" {
		return "x"
	}
	if size, negative := strings.CutPrefix(origin, "-"); negative {
		return "(x+" + size + ")"
	}
	return "(x-" + origin + ")"
}

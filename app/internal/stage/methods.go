package stage

import (
	"cmp"
	"fmt"
	"slices"

	"tempera/internal/catalog"
	"tempera/internal/numfmt"
	"tempera/sampler/analysis"
)

// Methods lists what the stage can show, the default first.
var Methods = slices.DeleteFunc(catalog.Methods(), func(m catalog.Method) bool { return m.Automatic })

// MethodOf returns the named method, or else the default.
func MethodOf(name string) catalog.Method {
	return Methods[max(slices.IndexFunc(Methods, func(m catalog.Method) bool { return m.Name == name }), 0)]
}

func (p *Player) setups() []analysis.Sampler {
	return append([]analysis.Sampler{p.setup.Spec.Sampler}, p.setup.Spec.Sampler.Rivals...)
}

// settings returns those of a lane, which may belong to a set-up that has just been replaced.
func (p *Player) settings(lane int) analysis.Sampler {
	all := p.setups()
	return all[min(lane, len(all)-1)]
}

func shortTitle(name string) string {
	m := MethodOf(name)
	return cmp.Or(m.Short, m.Title)
}

// laneTitle names one set-up of a race by what tells it from the others.
func (p *Player) laneTitle(i int) string {
	all, s := p.setups(), p.settings(i)
	alike := 0
	for _, other := range all {
		if other.Name == s.Name {
			alike++
		}
	}
	title := MethodOf(s.Name).Title
	switch {
	case alike == 1 && len(all) > 2: // room is short
		return shortTitle(s.Name)
	case alike == 1:
		return title
	case MethodOf(s.Name).Ensemble && s.Walkers > 0:
		return fmt.Sprintf("%d walkers", s.Walkers)
	case s.Width > 0 && alike == len(all):
		return "Width " + number(s.Width)
	case s.Width > 0:
		return shortTitle(s.Name) + ", width " + number(s.Width)
	}
	return fmt.Sprintf("%s %c", title, 'A'+i)
}

func number(v float64) string { return numfmt.Typeset(numfmt.Sig(v, 3)) }

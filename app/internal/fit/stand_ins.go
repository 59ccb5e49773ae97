package fit

import (
	"cmp"
	"slices"
	"strconv"

	g "maragu.dev/gomponents"

	"tempera/app/internal/ui"
	"tempera/internal/numfmt"
	"tempera/internal/role"
	"tempera/sampler/analysis"
)

// standIn is a form in which an element of an orbit can take its prior.
type standIn struct {
	stem, label string
	// prior is a wide one to start from. It is empty for the element itself, which has a default.
	prior string
}

// standInMenu moves a prior from an orbit's phase to an epoch, or from its amplitude to a mass, and back.
func (p *page) standInMenu(v analysis.Parameter) g.Node {
	forms := p.standIns(v)
	if len(forms) < 2 {
		return nil
	}
	number := strconv.Itoa(v.Component)
	menu := ui.Select{Label: "Put the prior on", Value: v.Stem, Attrs: g.Group{ui.Key("fit-stand-in-" + v.Name)}, Set: func(chosen string) {
		p.edit(func(s *analysis.Spec) {
			for _, form := range forms {
				s.Priors = with(with(s.Priors, form.stem, ""), form.stem+number, "")
				if form.stem == chosen {
					s.Priors = with(s.Priors, form.stem+number, form.prior)
				}
			}
		})
		p.unfolded[chosen+number+" prior"] = true
	}}
	for _, form := range forms {
		menu.Options = append(menu.Options, ui.Option{Value: form.stem, Label: form.label})
	}
	return menu
}

func (p *page) standIns(v analysis.Parameter) []standIn {
	hasOwn := func(r role.Role) bool {
		return slices.ContainsFunc(p.outline.Parameters, func(o analysis.Parameter) bool { return o.Role == r && o.Component == v.Component })
	}
	switch v.Role {
	case role.Amplitude, role.MinimumMass, role.MinimumMassEarth:
		if hasOwn(role.MinimumMass) {
			return []standIn{
				{"K", "The amplitude K", ""},
				{"msini", "M sin i, in Jupiter masses", "uniform(0,20)"},
				{"msiniEarth", "M sin i, in Earth masses", "uniform(0,100)"},
			}
		}
	case role.Phase, role.PeriastronTime, role.ConjunctionTime:
		if period := p.knownPeriod(v.Component); period > 0 {
			return []standIn{
				{"phase", "The phase", ""},
				{"tp", "The time of periastron", p.oneCycle("tp", v.Component, period)},
				{"tc", "The time of conjunction", p.oneCycle("tc", v.Component, period)},
			}
		}
	}
	return nil
}

// knownPeriod is a planet's measured or fitted period, or 0.
func (p *page) knownPeriod(planet int) float64 {
	name := "P" + strconv.Itoa(planet)
	measured, _ := measurement(cmp.Or(p.spec.Priors[name], p.spec.Priors["P"]))
	return cmp.Or(measured, p.estimate(name))
}

// oneCycle is a prior in which an epoch occurs just once: about its estimate, or else the middle of the data.
func (p *page) oneCycle(epoch string, planet int, period float64) string {
	centre := cmp.Or(p.estimate(epoch+strconv.Itoa(planet)), (slices.Min(p.table.X)+slices.Max(p.table.X))/2)
	precision := period / 1000
	return "uniform(" + numfmt.ToError(centre-period/2, precision) + "," + numfmt.ToError(centre+period/2, precision) + ")"
}

package fit

import "tempera/app/internal/ui"

// mostByQuadrature is the number of free parameters up to which a posterior is also found on a grid.
const mostByQuadrature = 2

// Offers is for [ui.Offered].
func (p *page) Offers(panel ui.Panel) bool {
	switch panel.Name {
	case "planets", "outlook":
		return p.model().Kind == "rv"
	case "compare":
		return p.comparable() || p.searches()
	case "exact":
		return p.model().Kind != "counts" && len(p.outline.free()) <= mostByQuadrature
	case "tuning":
		switch p.spec.Sampler.Name {
		case "", "auto", "tempering", "apt", "simulated-tempering":
			return p.model().Kind != "counts"
		}
		return false
	}
	return true
}

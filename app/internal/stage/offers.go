package stage

import (
	"slices"

	"tempera/app/internal/ui"
)

// Offers reports whether the run has anything to show in a panel.
func (p *Player) Offers(panel ui.Panel) bool {
	switch {
	case panel == stripPanel:
		return p.hasStrip()
	case slices.Contains(plots, panel):
		return len(p.plot(panel.Name)) > 0
	}
	return true
}

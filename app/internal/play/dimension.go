package play

import (
	"cmp"
	"slices"
	"time"

	g "maragu.dev/gomponents"

	"tempera/app/internal/ui"
	"tempera/internal/numfmt"
	"tempera/sampler/analysis"
)

// dimensions are the stops of the slider, and of a sweep.
var dimensions = []int{2, 3, 5, 10, 20, 50, 100, 200, 500, 1000}

// shortestStop is how long a sweep shows each dimension, however soon it is measured.
const shortestStop = 1200 * time.Millisecond

// radial reports whether the target is the one whose dimension can be chosen.
func (p *page) radial() bool { return p.density != nil && p.density.Distance != nil }

func (p *page) dimension() g.Node {
	stop, _ := slices.BinarySearch(dimensions, p.density.Dim())
	return ui.Slider{
		Label: "Dimension", Text: numfmt.Count(p.density.Dim()), Value: float64(stop), Max: float64(len(dimensions) - 1), Step: 1,
		Set: func(v float64) {
			p.sweep = false
			p.setDimension(dimensions[int(v)])
		},
	}
}

func (p *page) sweepControl() g.Node {
	return ui.Check{Label: "Raise it once the cost is measured", Value: p.sweep, Set: func(on bool) { p.sweep = on }}
}

// setDimension leaves the run a demonstration, if it was one.
func (p *page) setDimension(n int) {
	preset := p.preset
	p.setTarget(analysis.Target{Name: p.density.Name, Dimension: n})
	p.preset, p.stoppedAt = preset, p.host.Now()
}

// measured takes a sweep to its next stop, once every set-up's cost at this one is known.
func (p *page) measured() {
	p.stoppedAt = cmp.Or(p.stoppedAt, p.host.Now())
	if !p.sweep || p.player.State() != ui.Running || p.host.Now()-p.stoppedAt < shortestStop {
		return
	}
	next, _ := slices.BinarySearch(dimensions, p.density.Dim()+1)
	if next < len(dimensions) {
		p.setDimension(dimensions[next])
	}
}

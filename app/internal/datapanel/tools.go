package datapanel

import (
	"fmt"
	"math"
	"slices"
	"strconv"

	g "maragu.dev/gomponents"

	"tempera/app/internal/chart"
	"tempera/app/internal/draw"
	"tempera/app/internal/ui"
	"tempera/internal/numfmt"
	"tempera/sampler/dataset"
)

// tools is what a click and a drag on the plot do.
type tools struct {
	drag dragging
	// gathered holds the windows that have been dragged, and are not yet in use.
	gathered [][2]float64
	// excluding is set while a click on a spectrum excludes a point, and adds no line.
	excluding bool
}

type dragging int

const (
	keeping dragging = iota
	masking
	gathering
)

func (p *Panel) addsLines(r *reading) bool {
	return r.kind == dataset.Spectrum && p.hooks.AddLine != nil && !p.tools.excluding
}

func (p *Panel) click(r *reading, x, y float64) {
	if p.addsLines(r) {
		const fingertip, leastRows = 0.015, 3 // of the plot's width; and of the data
		span := slices.Max(r.Table.X) - slices.Min(r.Table.X)
		p.hooks.AddLine(x, span*max(fingertip, leastRows/float64(len(r.Table.X))))
	} else if origin, found := newPicture(r).nearest(x, y); found {
		p.toggle(r, origin)
	}
}

func (p *Panel) drag(r *reading, from, to float64) {
	round := func(v float64) float64 {
		rounded, _ := strconv.ParseFloat(numfmt.ToError(v, math.Abs(to-from)/100), 64) // it was just written
		return rounded
	}
	window := [2]float64{round(min(from, to)), round(max(from, to))}
	switch p.tools.drag {
	case keeping:
		p.setWindows(r, [][2]float64{window})
	case masking:
		p.edit(r, func(s *dataset.Source) { s.Mask = append(slices.Clone(s.Mask), window) })
	case gathering:
		p.tools.gathered = append(p.tools.gathered, window)
	}
}

// marks shows the page's own places that are on the plot, and the ends of the windows so far.
func (p *Panel) marks(r *reading) (marks []chart.Rule) {
	if p.hooks.Marks != nil && r.kind == dataset.Spectrum {
		first, last := slices.Min(r.Table.X), slices.Max(r.Table.X)
		marks = slices.DeleteFunc(p.hooks.Marks(), func(m chart.Rule) bool { return m.At < first || m.At > last })
	}
	for n, window := range p.tools.gathered {
		marks = append(marks, chart.Rule{At: window[0], Label: fmt.Sprint("Window ", n+1), Color: draw.Series(2)}, chart.Rule{At: window[1], Color: draw.Series(2)})
	}
	return marks
}

func (p *Panel) instructions(r *reading) string {
	click := "Click a point to exclude it, and again to bring it back."
	if p.addsLines(r) {
		click = "Click to add a line there."
	}
	return click + " Drag across the plot to " + [...]string{keeping: "use only a range.", masking: "mask a range.", gathering: "mark each window."}[p.tools.drag]
}

func (p *Panel) toolButtons(r *reading) g.Node {
	t := &p.tools
	use := func(label string, drag dragging) g.Node {
		return g.If(t.drag != drag, ui.QuietButton(label, func() { t.drag, t.gathered = drag, nil }))
	}
	apply := func() {
		p.setWindows(r, t.gathered)
		t.drag, t.gathered = keeping, nil
	}
	click := "Click to exclude instead"
	if t.excluding {
		click = "Click to add lines instead"
	}
	return g.Group{
		g.If(t.gathered != nil, ui.Button("Use these windows", apply)),
		use("Drag to keep instead", keeping),
		g.If(r.kind != dataset.Velocities, g.Group{use("Drag to mask instead", masking), use("Drag several windows", gathering)}),
		g.If(r.kind == dataset.Spectrum && p.hooks.AddLine != nil, ui.QuietButton(click, func() { t.excluding = !t.excluding })),
	}
}

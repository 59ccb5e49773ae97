package datapanel

import (
	"fmt"
	"math"
	"slices"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"tempera/app/internal/chart"
	"tempera/app/internal/draw"
	"tempera/app/internal/modelplot"
	"tempera/app/internal/ui"
	"tempera/sampler/dataset"
)

// Plot is the wide part of the panel: the data, what to check, and how they were read.
func (p *Panel) Plot() g.Node {
	r := p.current
	if r == nil {
		return h.Div(h.Class("data-plot"), ui.Key("data-plot"), h.Div(h.Class("picture plot")))
	}
	var stars g.Group
	for file := range r.Files {
		stars = append(stars, p.starMenu(r, file))
	}
	return h.Div(h.Class("data-plot"), ui.Key("data-plot"),
		h.Div(ui.Key("warnings"), p.warnings(r)),
		h.Div(h.Class("fields"), ui.Key("stars"), stars),
		h.Figure(ui.Key("figure"), p.chart(r), h.FigCaption(p.caption(r))),
		h.Div(ui.Key("notes"), g.If(!r.Table.Simulated, notes(r))), // for an example they would be mere clutter
		ui.Disclosure("Change the columns, units and rows", ui.Key("data-choices"), p.details(r)))
}

func (p *Panel) chart(r *reading) g.Node {
	t := r.Table
	marks := p.marks(r)
	return chart.View{
		ID: "data", Version: fmt.Sprint(r.serial, marks),
		Plot: func() chart.Plot {
			plot := newPicture(r).plot()
			plot.Rules = marks
			return plot
		},
		Alt:     fmt.Sprintf("The data: %s against %s, %s.", t.YName, t.XName, summary(t)),
		OnClick: func(x, y float64) { p.click(r, x, y) },
		OnBrush: func(lo, hi float64) { p.drag(r, lo, hi) },
	}
}

func (p *Panel) caption(r *reading) g.Node {
	excluded := 0
	for _, f := range r.source.Files {
		excluded += len(f.Exclude)
	}
	restore := func() {
		p.edit(r, func(s *dataset.Source) {
			for i := range s.Files {
				s.Files[i].Exclude = nil
			}
		})
	}
	label := fmt.Sprintf("Restore %d excluded points", excluded)
	if excluded == 1 {
		label = "Restore the excluded point"
	}
	return g.Group{
		g.Text(p.instructions(r)),
		h.Div(h.Class("data-undo"),
			g.If(excluded > 0, ui.QuietButton(label, restore)),
			g.If(r.source.Windows() != nil, ui.QuietButton("Use the whole range", func() { p.setWindows(r, nil) })),
			g.If(r.source.Mask != nil, ui.QuietButton("Remove the masks", func() { p.edit(r, func(s *dataset.Source) { s.Mask = nil }) })),
			p.toolButtons(r)),
	}
}

func (p *Panel) toggle(r *reading, origin dataset.Origin) {
	p.editFile(r, origin.File, func(f *dataset.File) {
		lines := slices.Clone(f.Exclude)
		slices.Sort(lines)
		if at, found := slices.BinarySearch(lines, origin.Line); found {
			f.Exclude = slices.Delete(lines, at, at+1)
		} else {
			f.Exclude = slices.Insert(lines, at, origin.Line)
		}
	})
}

// picture is the points of a reading, where they are drawn.
type picture struct {
	*reading
	y            []float64
	excluded     []dataset.Point
	xAxis, yAxis draw.Axis
}

func newPicture(r *reading) picture {
	t := r.Table
	c := picture{reading: r, y: slices.Clone(t.Y)}
	levels, label := instrumentLevels(t), t.YName
	if slices.Max(levels) != slices.Min(levels) {
		label += " less each instrument's mean"
	}
	for row, instrument := range t.Instrument {
		c.y[row] -= levels[instrument]
	}
	var x, y []float64
	windows := r.source.Windows()
	for _, point := range r.Omitted {
		if len(windows) == 0 || within(windows, point.X) {
			if at := slices.Index(t.Instruments, point.Instrument); at >= 0 {
				point.Y -= levels[at]
			}
			c.excluded, x, y = append(c.excluded, point), append(x, point.X), append(y, point.Y)
		}
	}
	tops, bottoms := slices.Clone(c.y), slices.Clone(c.y)
	if len(t.Sigma) <= mostBars {
		for row, sigma := range t.Sigma {
			tops[row], bottoms[row] = tops[row]+sigma, bottoms[row]-sigma
		}
	}
	c.xAxis = draw.Axis{Label: t.XName, Unit: t.XUnit}.Fit(0.025, t.X, x)
	c.yAxis = draw.Axis{Label: label, Unit: t.YUnit}.Fit(0.05, tops, bottoms, y)
	return c
}

// mostBars is the number of rows beyond which the error bars do not set the scale.
const mostBars = 150

// instrumentLevels returns each instrument's mean if their zero points differ so
// much that the signal would be lost on one axis, and otherwise zeros.
func instrumentLevels(t *dataset.Table) []float64 {
	means, counts := make([]float64, len(t.Instruments)), make([]float64, len(t.Instruments))
	for row, i := range t.Instrument {
		counts[i]++
		means[i] += (t.Y[row] - means[i]) / counts[i]
	}
	reach := 0.0
	for row, i := range t.Instrument {
		reach = max(reach, math.Abs(t.Y[row]-means[i]))
	}
	if t.Kind != dataset.Velocities || slices.Max(means)-slices.Min(means) <= 4*reach {
		clear(means)
	}
	return means
}

func within(windows [][2]float64, x float64) bool {
	return slices.ContainsFunc(windows, func(w [2]float64) bool { return w[0] <= x && x <= w[1] })
}

func (c picture) plot() chart.Plot {
	plot := chart.Plot{X: c.xAxis, Y: c.yAxis, Series: modelplot.Measured(c.Table, c.y)}
	if c.excluded != nil {
		s := chart.Series{Mark: chart.Points, Name: "excluded", Color: draw.Bad.Alpha(0.45), Size: 4}
		for _, point := range c.excluded {
			s.X, s.Y = append(s.X, point.X), append(s.Y, point.Y)
		}
		plot.Series = append(plot.Series, s)
	}
	return plot
}

// nearest finds the point under a click, if there is one within a fingertip or so.
func (c picture) nearest(x, y float64) (origin dataset.Origin, found bool) {
	const aspect = 1.8 // of a typical plot
	least := 0.05      // of its height
	consider := func(o dataset.Origin, px, py float64) {
		if d := math.Hypot(aspect*(px-x)/(c.xAxis.Max-c.xAxis.Min), (py-y)/(c.yAxis.Max-c.yAxis.Min)); d < least {
			origin, least, found = o, d, true
		}
	}
	for row, o := range c.Origins {
		consider(o, c.Table.X[row], c.y[row])
	}
	for _, point := range c.excluded {
		if !within(c.source.Mask, point.X) {
			consider(point.Origin, point.X, point.Y)
		}
	}
	return origin, found
}

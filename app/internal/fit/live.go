package fit

import (
	"cmp"
	"slices"
	"time"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"tempera/app/internal/chart"
	"tempera/app/internal/draw"
	"tempera/app/internal/modelplot"
	"tempera/app/internal/ui"
	"tempera/app/internal/work"
	"tempera/sampler/analysis"
)

const (
	// liveInterval spaces the live pictures, which take time from the samplers on a small machine.
	liveInterval = 80 * time.Millisecond
	// statusInterval spaces the renewals of the whole view, which cost more.
	statusInterval = 700 * time.Millisecond
	// trailLength is the number of recent states of each replica that stay in the picture.
	trailLength = 150

	curvesID, drawsID = "live-curves", "live-draws"
)

// live is what can be seen of a run under way.
type live struct {
	latest [analysis.Replicas]analysis.Live
	trails [analysis.Replicas][][]float64

	picture         livePicture
	drawing         bool
	drawnAt, toldAt time.Duration
	// resting is true while the run is paused only because it is out of sight.
	resting bool
}

type liveRequest struct {
	Run int
	// Rows holds the latest state of each replica, or nil.
	Rows [][]float64
}

type livePicture struct {
	Curves  chart.Plot
	Columns []analysis.Parameter
}

var liveQuery = work.NewQuery("fit.live", func(b *work.Bench, r liveRequest) (livePicture, error) {
	problem, err := b.ProblemOf(r.Run)
	if err != nil {
		return livePicture{}, err
	}
	return livePicture{modelplot.Live(problem, r.Rows), problem.Parameters()}, nil
})

func (p *page) sampled(replica int, news analysis.Live) {
	v, run := &p.live, p.run
	v.latest[replica] = news
	if p.watch.theatre != nil {
		return
	}
	if now := p.host.Now(); now-v.toldAt >= statusInterval {
		v.toldAt = now
		p.host.Update()
	}
	trail := slices.Concat(v.trails[replica], news.Rows)
	v.trails[replica] = trail[max(0, len(trail)-trailLength):]
	if run == nil || v.drawing || len(trail) == 0 || p.host.Now()-v.drawnAt < liveInterval || !p.host.Visible() {
		return
	}
	request := liveRequest{Run: run.ID, Rows: make([][]float64, analysis.Replicas)}
	for i, trail := range v.trails {
		if len(trail) > 0 {
			request.Rows[i] = trail[len(trail)-1]
		}
	}
	v.drawing = true
	liveQuery.Ask(p.pool, request, func(picture livePicture, err error) {
		if run != p.run {
			return
		}
		if v.drawing, v.drawnAt = false, p.host.Now(); err != nil {
			return
		}
		if v.picture.Columns == nil {
			p.host.Update() // the scatter plot appears
		}
		v.picture = picture
		p.host.Repaint(curvesID, drawsID)
	})
}

// pair chooses the two columns of the scatter plot: a planet's period or a line's
// centre, where there is one, and the first other that is sampled.
func (v *live) pair() (across, up int, ok bool) {
	columns := v.picture.Columns
	free := modelplot.FreeColumns(columns)
	if len(free) < 2 {
		return 0, 0, false
	}
	first := max(0, slices.IndexFunc(free, func(c int) bool { return columns[c].Locates }))
	across = free[first]
	return across, slices.Delete(free, first, first+1)[0], true
}

func (v *live) paintDraws(l *draw.List) {
	across, up, ok := v.pair()
	if !ok {
		return
	}
	var plot chart.Plot
	var xs, ys []float64
	for replica, trail := range v.trails {
		s := chart.Series{Mark: chart.Points, Color: draw.Series(replica).Alpha(0.6), Size: 2.2}
		for _, row := range trail {
			s.X, s.Y = append(s.X, row[across]), append(s.Y, row[up])
		}
		plot.Series, xs, ys = append(plot.Series, s), append(xs, s.X...), append(ys, s.Y...)
	}
	axis := func(column int, values []float64) draw.Axis {
		p, span := v.picture.Columns[column], draw.Axis{}.Fit(0, values)
		return draw.Axis{Label: p.Symbol, Unit: p.Unit, Log: span.Min > 0 && span.Max > 30*span.Min}
	}
	plot.X, plot.Y = axis(across, xs), axis(up, ys)
	plot.Paint(l)
}

func (p *page) paintCurves(l *draw.List) {
	if p.live.picture.Columns != nil {
		p.live.picture.Curves.Paint(l)
	} else {
		p.paintData(l)
	}
}

func (p *page) paintData(l *draw.List) {
	if p.table != nil {
		modelplot.Data(p.table).Paint(l)
	}
}

func (p *page) liveView() g.Node {
	v := &p.live
	var scatter g.Node
	if across, up, ok := v.pair(); ok {
		scatter = ui.Canvas{ID: drawsID, Class: "plot", Paint: v.paintDraws,
			Alt: "Recent samples of " + v.picture.Columns[up].Name + " against " + v.picture.Columns[across].Name + ", in a colour for each chain."}
	}
	return h.Figure(ui.Key("fit-live"), h.Data("panel", stagePanel.Name),
		h.Div(h.Class("fit-live"),
			ui.Canvas{ID: curvesID, Class: "plot", Alt: "The data, with the model at the present state of each chain.", Paint: p.paintCurves},
			scatter),
		h.FigCaption(g.Text("Four independent chains, each in its own colour: the model where each stands now, and its recent samples. They agree once the run has converged.")))
}

// progress is the phase of the run and the share of it that is done.
func (p *page) progress() (phase string, fraction float64) {
	if p.run == nil || !p.run.State.Active() {
		return "Starting", 0
	}
	slowest := slices.MinFunc(p.live.latest[:], func(a, b analysis.Live) int { return cmp.Compare(a.Fraction, b.Fraction) })
	return cmp.Or(slowest.Phase, p.run.Progress.Phase, "Starting"), max(p.run.Progress.Fraction, slowest.Fraction)
}

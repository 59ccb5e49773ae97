package fit

import (
	"cmp"
	"fmt"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"tempera/app/internal/chart"
	"tempera/app/internal/export"
	"tempera/app/internal/modelplot"
	"tempera/app/internal/ui"
	"tempera/app/internal/work"
	"tempera/sampler/analysis"
	"tempera/sampler/dataset"
)

// figures holds what the analyst has drawn for the page.
type figures struct {
	// version changes with the result and the solution on show.
	version    int
	groups     map[modelplot.Choice]*answer[[]modelplot.Figure]
	posteriors *answer[map[string]modelplot.Sketch]

	// best is the curve of bestOf, the best fit of a run that was stopped early.
	best   *answer[modelplot.Step]
	bestOf *analysis.Result

	outlook outlook

	// periodogram belongs to table.
	periodogram *answer[[]modelplot.Figure]
	table       *dataset.Table
}

func (f *figures) clear() {
	f.version++
	f.groups, f.posteriors = map[modelplot.Choice]*answer[[]modelplot.Figure]{}, nil
}

// answer is the reply to a query, once it has come.
type answer[T any] struct {
	value   T
	err     error
	arrived bool
}

func ask[Arg, T any](p *page, q work.Query[Arg, T], arg Arg) *answer[T] {
	a := &answer[T]{}
	q.Ask(p.pool, arg, func(value T, err error) {
		*a = answer[T]{value, err, true}
		p.host.Update()
	})
	return a
}

var figuresQuery = work.NewQuery("fit.figures", func(b *work.Bench, c modelplot.Choice) ([]modelplot.Figure, error) {
	return modelplot.Chosen(b.Fit, c), nil
})

var posteriorsQuery = work.NewQuery("fit.posteriors", func(b *work.Bench, mode int) (map[string]modelplot.Sketch, error) {
	return modelplot.Posteriors(b.Fit, mode), nil
})

var periodogramQuery = work.NewQuery("fit.periodogram", func(b *work.Bench, spec analysis.Spec) ([]modelplot.Figure, error) {
	table, err := b.Read(spec.Data, dataset.Velocities)
	if err != nil {
		return nil, err
	}
	return modelplot.Periodograms(table), nil
})

// posteriors is the sketches of the priors with the draws over them, or nil until they arrive.
func (p *page) posteriors() map[string]modelplot.Sketch {
	if p.active() {
		return nil
	}
	if p.figures.posteriors == nil {
		p.figures.posteriors = ask(p, posteriorsQuery, p.results.Mode())
	}
	return p.figures.posteriors.value
}

func (p *page) periodogram() g.Node {
	if p.table == nil || p.table.Kind != dataset.Velocities {
		return nil
	}
	if p.figures.table != p.table {
		p.figures.table, p.figures.periodogram = p.table, ask(p, periodogramQuery, p.spec)
	}
	return p.figureList("periodogram", p.figures.periodogram, fmt.Sprintf("%p", p.figures.periodogram))
}

// group is one group of the figures of the result on show.
func (p *page) group(group modelplot.Group) g.Node {
	if p.shown == nil {
		return nil
	}
	choice := modelplot.Choice{Group: group, Mode: p.results.Mode(), Estimates: group == modelplot.Fits && p.spec.View[estimatesKey] == "1"}
	if p.figures.groups[choice] == nil {
		p.figures.groups[choice] = ask(p, figuresQuery, choice)
	}
	return p.figureList(string(group), p.figures.groups[choice], fmt.Sprint(p.figures.version, choice.Estimates))
}

func (p *page) figureList(name string, a *answer[[]modelplot.Figure], version string) g.Node {
	key := ui.Key("fit-figures-" + name)
	switch {
	case a.err != nil:
		return ui.Notice(ui.Error, key, g.Text("This could not be drawn: "+a.err.Error()+"."))
	case !a.arrived && name != string(modelplot.Exact):
		return h.P(key, h.Class("fit-waiting muted"), h.Aria("busy", "true"), g.Text("Drawing…"))
	case len(a.value) == 0:
		return nil
	}
	return h.Div(key, h.Class("fit-figures"), g.Map(a.value, func(f modelplot.Figure) g.Node { return p.figure(f, version) }))
}

func (p *page) figure(f modelplot.Figure, version string) g.Node {
	class, id := "fit-figure", export.FileName(f.ID)
	if f.Small {
		class += " fit-small"
	}
	var below g.Node
	if f.Below != nil {
		class += " fit-stacked"
		below = chart.View{ID: id + "-below", Class: "plot-short", Version: version, Plot: func() chart.Plot { return *f.Below },
			Alt: cmp.Or(f.Below.Y.Label, "A second quantity") + " against " + f.Below.X.Label + ", for the plot above."}
	}
	return h.Figure(ui.Key("fit-figure-"+id), h.Class(class),
		h.Div(h.Class("fit-figure-head"), h.P(h.Class("fit-title"), g.Text(f.Title)), f.Drawing().SaveButtons(p.host, id)),
		chart.View{ID: id, Alt: f.Alt, Version: version, Plot: func() chart.Plot { return f.Plot }},
		below, h.FigCaption(g.Text(f.Caption)))
}

package fit

import (
	"errors"
	"fmt"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"tempera/app/internal/modelplot"
	"tempera/app/internal/tables"
	"tempera/app/internal/ui"
	"tempera/app/internal/work"
	"tempera/sampler/analysis"
)

// forecastKey is the key of Spec.View that holds the start of the forecast.
const forecastKey = "forecast"

// outlook is computed when its tab is first opened. The analyst adds it to the result, whose exports then hold it.
type outlook struct {
	// version is that of the figures to which it belongs.
	version  int
	from     string
	limits   *answer[*analysis.Limits]
	forecast *answer[*analysis.Forecast]
}

var errNoFit = errors.New("the draws are no longer held; run again")

var limitsQuery = work.NewQuery("fit.limits", func(b *work.Bench, mode int) (limits *analysis.Limits, err error) {
	if b.Fit == nil || b.Fit.Problem == nil {
		return nil, errNoFit
	}
	r := b.Fit.Result
	r.Limits, err = b.Fit.Problem.Limits(r.Solution(mode))
	return r.Limits, err
})

var forecastQuery = work.NewQuery("fit.forecast", func(b *work.Bench, from string) (forecast *analysis.Forecast, err error) {
	if b.Fit == nil || b.Fit.Problem == nil {
		return nil, errNoFit
	}
	r := b.Fit.Result
	r.Forecast, err = b.Fit.Problem.Forecast(b.Fit.Draws, r, from)
	return r.Forecast, err
})

func (p *page) currentOutlook() *outlook {
	if o := &p.figures.outlook; o.version != p.figures.version {
		*o = outlook{version: p.figures.version}
	}
	return &p.figures.outlook
}

// awaited is what stands in for an answer that is on its way, or has failed. It is nil once there is one to show.
func awaited[T any](a *answer[T]) g.Node {
	switch {
	case !a.arrived:
		return h.P(h.Class("fit-waiting muted"), h.Aria("busy", "true"), g.Text("Computing…"))
	case a.err != nil:
		return ui.Notice(ui.Error, g.Text(ui.Sentence(a.err.Error())))
	}
	return nil
}

func (p *page) limitsView() g.Node {
	o, r, mode := p.currentOutlook(), p.shown.Result, max(p.results.Mode(), 1)
	if o.limits == nil {
		o.limits = ask(p, limitsQuery, mode)
	}
	if waiting := awaited(o.limits); waiting != nil {
		return waiting
	}
	limits := o.limits.value
	return g.Group{
		p.figure(modelplot.Limits(limits, r.Columns, r.Solution(mode)), fmt.Sprint(o.version)),
		ui.Disclosure("The limits as a table", ui.Key("fit-limits-table"), tables.Limits(limits).HTML("Detection limits")),
	}
}

func (p *page) forecastView() g.Node {
	o, from := p.currentOutlook(), p.spec.View[forecastKey]
	if o.forecast == nil || o.from != from {
		o.from, o.forecast = from, ask(p, forecastQuery, from)
	}
	body := awaited(o.forecast)
	if f := o.forecast.value; body == nil {
		body = g.Group{p.figure(modelplot.Forecast(f), fmt.Sprint(o.version, " ", from)), g.If(len(f.Dates) > 0, tables.Dates(f).HTML("Best dates"))}
	}
	start := ui.Field{Label: "Forecast from", Value: from, Placeholder: "the last observation", Hint: "A time as in the data, a date such as 2027-03-01, or “today”.",
		Set: func(text string) error {
			p.spec.View = with(p.spec.View, forecastKey, text)
			return nil
		}}
	return g.Group{body, g.If(p.editable(), h.Div(ui.Key("fit-forecast-from"), h.Class("fit-forecast-from"), start))}
}

func (p *page) outlookView() g.Node {
	return g.Group{
		h.Div(ui.Key("fit-limits"), h.Class("stack"), p.limitsView()),
		h.Div(ui.Key("fit-forecast"), h.Class("stack"), p.forecastView()),
	}
}

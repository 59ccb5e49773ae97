package fit

import (
	"path"
	"strings"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"tempera/app/internal/ui"
	"tempera/app/internal/work"
	"tempera/internal/numfmt"
	"tempera/internal/role"
	"tempera/sampler/analysis"
	"tempera/sampler/dataset"
)

// residualsQuery writes what the best fit of a solution leaves, as a file of velocities.
var residualsQuery = work.NewQuery("fit.residuals", func(b *work.Bench, mode int) ([]byte, error) {
	problem := b.Fit.Problem
	best := b.Fit.Result.Solution(mode).Row(problem.Parameters(), func(s analysis.Summary) float64 { return s.MAP })
	t, text := problem.Table(), []byte("time,rv,error,instrument\n")
	errs := t.Sigma
	if errs == nil {
		errs = problem.Errors(best)
	}
	for i, residual := range problem.Residuals(best) {
		for _, v := range []float64{t.X[i], residual, errs[i]} {
			text = append(numfmt.AppendExact(text, v), ',')
		}
		text = append(append(text, t.Instruments[t.Instrument[i]]...), '\n')
	}
	return text, nil
})

func (p *page) fitResiduals() {
	before, simulated := p.spec, p.table.Simulated
	residualsQuery.Ask(p.pool, p.results.Mode(), func(content []byte, err error) {
		if err != nil {
			p.fail(err.Error())
			return
		}
		name := before.Data.Files[0].Name
		file := dataset.File{Name: strings.TrimSuffix(name, path.Ext(name)) + "-residuals.csv", Content: content, Simulated: simulated, Unit: "m/s"}
		p.Open(analysis.Spec{
			Data: dataset.Source{Files: []dataset.File{file}}, Seed: before.Seed, View: with(before.View, compareKey, ""),
			Model: analysis.Model{Kind: before.Model.Kind, Noise: before.Model.Noise, StellarMass: before.Model.StellarMass},
		})
		p.beforeResiduals = &before
		p.whenReady(func() { p.compare(1) })
	})
}

// addComponent fits one more planet, line or change.
func (p *page) addComponent() {
	n := components(p.spec.Model) + 1
	p.editModel(func(m *analysis.Model) { *m = m.WithNumber(n) })
	p.whenReady(p.fit)
}

func isPlanetMass(column analysis.Parameter) bool { return column.Role == role.MinimumMass }

func (p *page) fitWithStellarMass(mass float64) {
	p.editModel(func(m *analysis.Model) { m.StellarMass = mass })
	p.whenReady(p.fit)
}

// nextSteps offers to look for more than the fit on show has found.
func (p *page) nextSteps() g.Node {
	if !p.current() || !p.comparable() && !p.searches() {
		return nil
	}
	kind := kindOf(p.model())
	orbits := kind.Name == dataset.Velocities && components(p.spec.Model) > 0 && !p.twoStars()
	hint := "A further " + kind.Component + " always fits a little better; Compare says whether the data call for it."
	if orbits {
		hint += " Adding a planet is a sounder test than fitting the residuals, since it lets the other orbits adjust."
	}
	return h.Div(ui.Key("fit-next"), h.Class("fit-next"),
		h.Div(h.Class("row"),
			ui.Button("Add a "+kind.Component, p.addComponent),
			g.If(orbits, ui.Button("Fit the residuals", p.fitResiduals))),
		h.P(h.Class("hint"), g.Text(hint)))
}

func (p *page) residualsNote() g.Node {
	before := p.beforeResiduals
	if before == nil {
		return nil
	}
	return ui.Notice(ui.Info, ui.Key("fit-residuals"), h.Div(h.Class("spread"),
		h.Span(g.Text("These data are the residuals of the last fit.")),
		ui.QuietButton("Back to the original data", func() { p.Open(*before) })))
}

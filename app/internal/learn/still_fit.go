package learn

import (
	"context"

	"tempera/app/internal/chainplot"
	"tempera/app/internal/modelplot"
	"tempera/app/internal/tables"
	"tempera/app/internal/ui"
	"tempera/app/internal/work"
	"tempera/sampler/analysis"
	"tempera/sampler/dataset"
)

// problem reads a preset whose data are at hand.
func (p preset) problem() (*analysis.Problem, error) {
	table, err := dataset.Read(p.spec.Data, dataset.Kind(p.spec.Model.Kind))
	if err != nil {
		return nil, err
	}
	return analysis.NewProblem(p.spec, table)
}

func (p preset) run() (*work.Fit, error) {
	problem, err := p.problem()
	if err != nil {
		return nil, err
	}
	session, err := analysis.Run(context.Background(), problem, 0, nil)
	if err != nil {
		return nil, err
	}
	result, err := session.Result()
	return &work.Fit{Problem: problem, Draws: session.Draws(), Result: result}, err
}

// fitStills runs a fit, and draws the plots of its panels.
func fitStills(p preset) (all []ui.Drawing, err error) {
	// A picture needs fewer draws than a table does, and every build waits for it.
	if p.spec.Sampler.Steps = 10_000; p.spec.Sampler.Name == "" {
		p.spec.Sampler.Steps = 1000
	}
	fit, err := p.run()
	if err != nil {
		return nil, err
	}
	r := fit.Result
	for _, panel := range p.panels {
		switch panel {
		case "fit":
			all = append(all, modelStills(fit, modelplot.Fits)...)
		case "data":
			for _, f := range modelplot.Periodograms(fit.Problem.Table()) {
				all = append(all, halved(f.Drawing()))
			}
		case "exact":
			all = append(all, modelStills(fit, modelplot.Exact)...)
		case "evidence":
			all = append(all, modelStills(fit, modelplot.Evidence)...)
		case "tuning":
			for _, f := range chainplot.Tuning(r) {
				all = append(all, halved(f.Drawing()))
			}
		case "corner":
			names := chainplot.CornerDefault(r.Columns, r.Parameters)
			all = append(all, chainplot.NewCorner(fit.Draws.Aligned(), names, r.Parameters, tables.Central).Drawing())
		}
	}
	return all, nil
}

func modelStills(fit *work.Fit, group modelplot.Group) (all []ui.Drawing) {
	for _, f := range modelplot.Chosen(fit, modelplot.Choice{Group: group}) {
		if d := f.Drawing(); f.Small {
			all = append(all, halved(d))
		} else {
			all = append(all, d)
		}
	}
	return all
}

// halved makes a drawing share its row.
func halved(d ui.Drawing) ui.Drawing {
	d.Width, d.Height = halfWidth, 220
	return d
}

package learn

import (
	"context"

	"tempera/app/internal/chainplot"
	"tempera/app/internal/modelplot"
	"tempera/app/internal/notation"
	"tempera/app/internal/tables"
	"tempera/app/internal/ui"
	"tempera/app/internal/work"
	"tempera/sampler/analysis"
	"tempera/sampler/dataset"
)

// problemOf reads a preset whose data are at hand.
func problemOf(p notation.Preset) (*analysis.Problem, error) {
	table, err := dataset.Read(p.Spec.Data, dataset.Kind(p.Spec.Model.Kind))
	if err != nil {
		return nil, err
	}
	return analysis.NewProblem(p.Spec, table)
}

func runPreset(p notation.Preset) (*work.Fit, error) {
	problem, err := problemOf(p)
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
func fitStills(p notation.Preset) (all []ui.Drawing, err error) {
	// A picture needs fewer draws than a table does, and every build waits for it.
	p.Spec.Sampler.Steps = 10_000
	if p.Spec.Sampler.Name == "" {
		p.Spec.Sampler.Steps = 1000
	}
	fit, err := runPreset(p)
	if err != nil {
		return nil, err
	}
	r := fit.Result
	for _, panel := range p.Panels {
		switch panel {
		case "fit":
			all = append(all, modelStills(fit, modelplot.Fits)...)
		case "data":
			for _, f := range modelplot.Periodograms(fit.Problem.Table()) {
				all = append(all, notation.Halved(f.Drawing()))
			}
		case "exact":
			all = append(all, modelStills(fit, modelplot.Exact)...)
		case "evidence":
			all = append(all, modelStills(fit, modelplot.Evidence)...)
		case "tuning":
			for _, f := range chainplot.Tuning(r) {
				all = append(all, notation.Halved(f.Drawing()))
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
			all = append(all, notation.Halved(d))
		} else {
			all = append(all, d)
		}
	}
	return all
}

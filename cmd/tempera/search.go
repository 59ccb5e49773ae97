package main

import (
	"context"
	"fmt"
	"io"
	"time"

	"tempera/app"
	"tempera/internal/numfmt"
	"tempera/sampler/analysis"
)

// search fits none, one, two… planets or lines, and returns the fit of the number that the data call for.
func search(ctx context.Context, p *analysis.Problem, workers int, stderr io.Writer) (*app.Fit, error) {
	var (
		fits     []*app.Fit
		problems []*analysis.Problem
		results  []*analysis.Result
		draws    []*analysis.Draws
		smaller  *analysis.Session
	)
	began := time.Now()
	for !analysis.Enough(p.Spec(), results) {
		trial, err := analysis.NewProblem(p.Spec().Trial(len(fits)), p.Table())
		if err != nil {
			return nil, err
		}
		session := analysis.NewSession(trial)
		session.StartFrom(smaller)
		fit, err := finish(ctx, trial, session, workers, stderr)
		if len(fits) >= 2 && (fit == nil && session.Order() != nil || fit != nil && fit.Result.Stopped) {
			break
		}
		if err != nil {
			return nil, err
		}
		if fit.Result.Stopped {
			fit.Result.Warnings = append(fit.Result.Warnings, "The search was stopped before two models had been fitted. This is the fit that was under way.")
			return fit, nil
		}
		if e := fit.Result.Evidence; e != nil {
			fmt.Fprintf(stderr, "With %s, ln Z = %s\n", trial.Spec().Model.Name(), numfmt.Fixed(e.LnZ, 2))
		}
		fits, problems, results, draws = append(fits, fit), append(problems, trial), append(results, fit.Result), append(draws, fit.Draws)
		smaller = session
	}
	c := analysis.Conclude(problems, results, draws, nil)
	chosen := fits[c.Census.Chosen]
	chosen.Comparison, chosen.Result.Seconds = &c, time.Since(began).Seconds()
	chosen.Result.Adopt(&c)
	return chosen, nil
}

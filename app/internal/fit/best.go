package fit

import (
	"slices"

	"tempera/app/internal/work"
	"tempera/internal/numfmt"
	"tempera/sampler/analysis"
)

type bestRequest struct {
	Spec analysis.Spec
	Name string
}

// bestQuery searches for a good value of one parameter, rounded to its width there. It is empty for one that is not free.
var bestQuery = work.NewQuery("fit.best", func(b *work.Bench, r bestRequest) (string, error) {
	problem, err := b.Problem(r.Spec)
	if err != nil {
		return "", err
	}
	at := slices.IndexFunc(outline{Parameters: problem.Parameters()}.free(), func(v analysis.Parameter) bool { return v.Name == r.Name })
	if at < 0 || problem.Target().Dim == 0 {
		return "", nil
	}
	free, widths := problem.Start(r.Spec.Seed)
	return numfmt.ToError(free[at], 10*widths[at]), nil
})

// fixNearBest fixes a parameter that has not been fitted. The middle of its prior
// means nothing, so it stands only until a quick search has found a better value.
func (p *page) fixNearBest(name, middle string) {
	// The search holds up the forms, so it is made only where it is over in a moment.
	const mostRows, mostParameters = 3000, 14
	if len(p.table.X) <= mostRows && len(p.outline.free()) <= mostParameters && p.spec.Model.GP == "" {
		bestQuery.Ask(p.pool, bestRequest{p.spec, name}, func(best string, err error) {
			if err == nil && best != "" && p.spec.Priors[name] == middle {
				p.setPrior(name, "fixed("+best+")")
			}
		})
	}
	p.setPrior(name, middle)
}

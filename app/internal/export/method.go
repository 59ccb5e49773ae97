package export

import (
	"cmp"
	"fmt"
	"math"
	"strings"

	"tempera/app/internal/work"
	"tempera/internal/catalog"
	"tempera/internal/numfmt"
	"tempera/internal/version"
)

// title names a fit by its model and its files.
func title(fit *work.Fit) string {
	if fit.Problem == nil {
		return "Draws from another sampler"
	}
	spec := fit.Problem.Spec()
	if fit.Problem.Table() == nil {
		return "Draws from the density " + cmp.Or(spec.Target.Name, spec.Target.Formula)
	}
	var names []string
	for _, file := range spec.Data.Files {
		names = append(names, file.Name)
	}
	return "Fit to " + strings.Join(names, ", ")
}

// method is a paragraph that says how the result was got, for a paper to start from.
func method(fit *work.Fit, c Choices) string {
	r := fit.Result
	var sentences []string
	if p := fit.Problem; p != nil {
		if p.Table() != nil {
			sentences = append(sentences, p.Spec().Model.Describe(len(p.Table().X)))
			if p.Table().Star != nil {
				sentences = append(sentences, "The velocities are those of both stars of a binary, which share the first orbit and each have an amplitude.")
			}
			sentences = append(sentences, "The priors are listed below.")
		}
		sentences = append(sentences, fmt.Sprintf("The posterior was sampled with Tempera %s, by %s, in %d independent runs from the seed %d; %s draws were kept after burn-in.",
			version.Number, catalog.MethodOf(p.Spec().Sampler.Name).Words, r.Chains, r.Seed, numfmt.Count(r.Draws)))
	}
	outcome := "met"
	if !r.Converged {
		outcome = "did not meet"
	}
	sentences = append(sentences, fmt.Sprintf("The draws %s the test of convergence: a rank-normalised split R-hat under 1.01 and bulk and tail effective "+
		"sample sizes over 400 (Vehtari et al. 2021). The worst values were %s and %s. Estimates are medians with 68.3 %% %ss.",
		outcome, numfmt.Fixed(r.Verdict.Rhat, 3), numfmt.Count(math.Floor(r.Verdict.ESS)), c.Interval))
	if len(r.Modes) > 0 {
		sentences = append(sentences, "Separate solutions are summarised separately, and the probability of each is its share of the draws.")
	}
	if e := r.Evidence; e != nil {
		sentences = append(sentences, fmt.Sprintf("The evidence, ln Z = %s, was found by %s.", numfmt.PlusMinus(e.LnZ, e.Error), e.Method))
	}
	return strings.Join(sentences, " ")
}

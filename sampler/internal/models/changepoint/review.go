package changepoint

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"gonum.org/v1/gonum/stat"

	"tempera/internal/numfmt"
	"tempera/sampler/internal/param"
	"tempera/sampler/internal/posterior"
)

// Review says what a reader must know before believing a fit of counts.
func (c *changePoints) Review(_ []float64, _ posterior.Sample) (warnings, notes []string) {
	s := c.sampler
	for _, warning := range []string{c.unevenBins(), c.largeCounts()} {
		if warning != "" {
			warnings = append(warnings, warning)
		}
	}
	if _, own := countMethods[s.Name]; own && (s.Width != 0 || len(s.Widths)+len(s.Start) > 0) {
		notes = append(notes, "This sampler of counts needs no start and no widths, so those given were not used.")
	}
	exact, ok := c.exact()
	if !ok {
		notes = append(notes, "The series is too long for the exact ln Z of this model. To weigh numbers of changes, leave their number free, or use wider bins.")
	} else if c.joint.Number != nil {
		var shares []string
		for m, p := range exact.Changes {
			if p >= 0.001 {
				shares = append(shares, fmt.Sprintf("%d, %s", m, numfmt.Percent(p)))
			}
		}
		notes = append(notes, "By enumeration, with no chain, the probabilities of each number of changes are: "+strings.Join(shares, "; ")+".")
	}
	return warnings, notes
}

func (c *changePoints) unevenBins() string {
	least, most := math.Inf(1), 0.0
	for i := 1; i < len(c.x); i++ {
		least, most = min(least, c.x[i]-c.x[i-1]), max(most, c.x[i]-c.x[i-1])
	}
	if most <= 1.25*least { // calendar months pass
		return ""
	}
	return fmt.Sprintf("The bins are between %s and %s apart, but every row is taken to have the same exposure, and k counts rows. "+
		"Gaps do no harm; if the bins differ in length, bin the data again evenly.", numfmt.Sig(least, 3), numfmt.Sig(most, 3))
}

// largeCounts warns where the classic hyperprior is a strong opinion. With scale
// s it gives ln(rate) the density ½√(rate/s)(1 + rate/s)^(−3/2).
func (c *changePoints) largeCounts() string {
	const large = 100
	mean := stat.Mean(c.y, nil)
	classic := slices.ContainsFunc(c.parameters, func(p param.Parameter) bool { return p.Default == classicHyperprior && p.Prior == p.Default })
	if mean < large || !classic || len(c.joint.Places) == 0 {
		return ""
	}
	return fmt.Sprintf("The default prior expects rates near 1, and these are near %[1]s. The rates themselves are hardly affected, but each change "+
		"is penalised by an extra factor of about %[2]s, so weak changes may be missed. To remove that, give b the prior invgamma(1,%[1]s).",
		numfmt.ToError(mean, mean), numfmt.Sig(mean/math.Sqrt(8), 1))
}

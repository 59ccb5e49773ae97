package summary

import (
	"fmt"
	"math"

	"tempera/internal/numfmt"
)

// The thresholds of Vehtari et al. (2021).
const (
	rhatLimit = 1.01
	essLimit  = 400
)

// Verdict says whether the chains have converged, and if not, what is missing.
type Verdict struct {
	Converged bool `json:"converged"`
	// Longer is how many times its present length the run should be: 1 once converged.
	Longer float64 `json:"longer"`
	// BurnIn, unless zero, is the burn-in that would drop a transient which the draws still hold.
	BurnIn int `json:"burnIn,omitempty"`
	// Rhat and ESS, bulk or tail, are the worst over the parameters that were judged.
	Rhat float64 `json:"rhat"`
	ESS  float64 `json:"ess"`
	// Parameter names the one that holds the run back, or comes nearest to it.
	Parameter string `json:"parameter"`
	Text      string `json:"text"`

	// marginals holds the columns that were sorted on the way, for summarise.
	marginals []*marginal
}

// shortfall is one test of one parameter: it passes if the factor by which the
// run must grow is under 1.
type shortfall struct {
	factor            float64
	parameter, reason string
}

// Assess is the stopping rule. precision holds the user's limits on the
// standard errors of means.
func Assess(d *Draws, precision map[string]float64) Verdict {
	v := Verdict{Longer: 2, Rhat: math.NaN(), ESS: math.NaN()}
	if d.Len() == 0 {
		v.Text = "Not converged: no draws were kept. Run for longer."
		return v
	}
	v.marginals = make([]*marginal, len(d.Parameters))
	var worst shortfall
	for i, parameter := range d.Parameters {
		// A derived quantity adds nothing to what its arguments show, except for an
		// epoch, which stands in for angles that are constrained only in their sum.
		judged := !parameter.Derived || parameter.RepeatsWith != ""
		limit := precision[parameter.Name]
		if parameter.Fixed || !judged && limit <= 0 {
			continue
		}
		m := newMarginal(d, i)
		v.marginals[i] = m
		var found []shortfall
		if judged && !m.roams && len(m.Sorted()) == d.Len() {
			found = v.judge(m)
		}
		if limit > 0 && !m.constant() {
			found = append(found, imprecision(m, limit))
		}
		for _, s := range found {
			if s.factor > worst.factor {
				worst = s
			}
		}
	}
	v.conclude(worst, len(d.shape()))
	return v
}

// unknown stands for a factor that the draws cannot tell.
const unknown = math.MaxFloat64

// judge tests one parameter, and keeps the worst R-hat and ESS.
func (v *Verdict) judge(m *marginal) []shortfall {
	if m.constant() {
		// A count may be certain, and another program may have held a column fixed.
		if m.Integer || m.Prior == "" {
			return nil
		}
		return []shortfall{{unknown, m.Name, m.Name + " never moved, so its proposals are probably far too wide"}}
	}
	rhat, ess, where := m.Rhat(), m.ESSBulk(), "bulk"
	if math.IsNaN(rhat) || math.IsNaN(ess) {
		return []shortfall{{unknown, m.Name, "the chains are too short to judge"}}
	}
	if m.tailESS() < ess {
		ess, where = m.tailESS(), "tail"
	}
	if !(rhat <= v.Rhat) {
		v.Rhat = rhat
	}
	if !(ess >= v.ESS) {
		v.ESS = ess
	}
	// R-hat² − 1 falls in proportion to the length of the run, and the ESS grows so.
	disagree := shortfall{(rhat*rhat - 1) / (rhatLimit*rhatLimit - 1), m.Name,
		fmt.Sprintf("the chains disagree about %s (R-hat %s; it should be under %v)", m.Name, numfmt.Fixed(rhat, 3), rhatLimit)}
	if rhat > 1e3 {
		disagree.factor, disagree.reason = unknown, "each chain is stuck at its own value of "+m.Name
	}
	return []shortfall{disagree, {essLimit / ess, m.Name,
		fmt.Sprintf("%s has too few independent draws (%s ESS %s; it should be over %d)", m.Name, where, numfmt.Count(math.Floor(ess)), essLimit)}}
}

func imprecision(m *marginal, limit float64) shortfall {
	err := m.BatchError()
	if math.IsNaN(err) {
		return shortfall{0, m.Name, ""}
	}
	return shortfall{err * err / (limit * limit), m.Name,
		fmt.Sprintf("the mean of %s has a batch-means error of %s, and you asked for %s", m.Name, numfmt.Sig(err, 3), numfmt.Sig(limit, 3))}
}

func (v *Verdict) conclude(worst shortfall, chains int) {
	v.Parameter = worst.parameter
	switch {
	case worst.factor == unknown:
		v.Longer, v.Text = 10, "Not converged: "+worst.reason+"."
	case worst.factor >= 1:
		// The estimate is noisy, and falling short would cost the user a second wait.
		v.Longer = min(100, math.Ceil(1.25*worst.factor))
		v.Text = fmt.Sprintf("Not converged: %s. Run about %s times as long.", worst.reason, numfmt.Count(v.Longer))
		if v.Rhat > 1.5 {
			v.Text += " If the chains stay apart, they are on separate peaks, and need a tempering sampler."
		}
	case math.IsNaN(v.Rhat):
		v.concludeUnjudged()
	default:
		agree := fmt.Sprintf("the %d chains agree", chains)
		if chains == 1 {
			agree = "the halves of the only chain agree"
		}
		v.Converged, v.Longer = true, 1
		v.Text = fmt.Sprintf("Converged: %s (R-hat at most %s) and are worth at least %s independent draws.",
			agree, numfmt.Fixed(v.Rhat, 3), numfmt.Count(math.Floor(v.ESS)))
	}
}

// concludeUnjudged covers draws in which every column was exempt.
func (v *Verdict) concludeUnjudged() {
	for _, m := range v.marginals {
		if m != nil && m.Prior == "" && !m.Derived {
			v.Text = "Not converged: no column both varies and has a value in every draw, so there is nothing to judge."
			return
		}
	}
	v.Converged, v.Longer, v.Text = true, 1, "Converged: every parameter is fixed, certain or unconstrained."
}

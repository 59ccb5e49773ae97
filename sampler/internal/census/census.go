// Package census decides how many planets or lines the data call for, from fits
// with none, one, two… It runs nothing itself: the command line and the page each
// make the fits, and ask it when to stop and what to conclude.
package census

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"tempera/internal/catalog"
	"tempera/internal/numfmt"
	"tempera/internal/spec"
	"tempera/sampler/internal/posterior"
	"tempera/sampler/internal/summary"
)

const (
	// convincing is the Bayes factor over every smaller number by which a number is
	// chosen: the "very strong" evidence of Kass and Raftery (1995).
	convincing = 150
	// promising is the factor that counts as a gain. A component that is not there
	// can shrink to nothing, and so has a factor near 1, on either side.
	promising = 10
	// patience is the number of fits in a row that may gain nothing. With one, a
	// pair that shows only together would be missed.
	patience = 2
)

// ending is why no more fits are made.
type ending int

const (
	unfinished ending = iota
	noGain
	atLimit
	tooFewRows
)

// Enough reports whether the results, of the models from none upwards, end the search.
func Enough(s spec.Spec, results []*summary.Result) bool { return endingOf(s, results) != unfinished }

func endingOf(s spec.Spec, results []*summary.Result) ending {
	last := len(results) - 1
	if last < 1 {
		return unfinished
	}
	idle := 0
	for n := last; n > s.Described() && !(gain(results, n) > math.Log(promising)); n-- {
		idle++
	}
	switch {
	case idle >= patience:
		return noGain
	case last >= s.Model.SearchLimit():
		return atLimit
	case last >= s.Described() && 2*sampled(results[last])-sampled(results[last-1]) >= results[last].Rows:
		return tooFewRows
	}
	return unfinished
}

// gain is the log of the least Bayes factor of model n over a smaller one. It is NaN if n has no evidence.
func gain(results []*summary.Result, n int) float64 {
	if results[n].Evidence == nil {
		return math.NaN()
	}
	best := math.Inf(-1)
	for _, r := range results[:n] {
		if r.Evidence != nil {
			best = max(best, r.Evidence.LnZ)
		}
	}
	return results[n].Evidence.LnZ - best
}

func sampled(r *summary.Result) (count int) {
	for _, p := range r.Columns {
		if p.Sampled() {
			count++
		}
	}
	return count
}

// Conclude weighs the fits of a search, from none upwards, and chooses one. Prior
// odds, which are even if nil, move the probabilities but not the choice.
func Conclude(problems []*posterior.Problem, results []*summary.Result, draws []*summary.Draws, priorOdds []float64) summary.Comparison {
	c, chosen := summary.Compare(problems, results, priorOdds), 0
	for n := 1; n < len(results); n++ {
		if gain(results, n) > math.Log(convincing) {
			chosen = n
		}
	}
	c.Census = findSignals(problems[len(problems)-1], c.Models, draws, max(chosen, 1))
	c.Census.Chosen = chosen
	c.Sentence = sentence(c.Models, results, chosen)
	c.Warnings = cautions(problems[0].Spec, c.Models, results, chosen)
	return c
}

func sentence(models []summary.Contender, results []*summary.Result, chosen int) string {
	factor := func(lnFactor float64) string { return numfmt.Typeset(numfmt.Exp(lnFactor)) }
	text := fmt.Sprintf("The data call for %s: no larger number has a Bayes factor above %d over all smaller ones.", models[chosen].Name, convincing)
	if chosen > 0 {
		text = fmt.Sprintf("The data call for %s, with a Bayes factor of %s over the best smaller model. A number is chosen only above %d.",
			models[chosen].Name, factor(gain(results, chosen)), convincing)
	}
	likeliest := chosen
	for n := chosen + 1; n < len(models); n++ {
		if models[n].LnZ > models[likeliest].LnZ {
			likeliest = n
		}
	}
	if lead := models[likeliest].LnZ - models[chosen].LnZ; lead > math.Log(promising) {
		text += fmt.Sprintf(" The model with %s leads it by a factor of %s, which is a hint to follow with more data.", models[likeliest].Name, factor(lead))
	}
	return text
}

// cautions says why the true number may be larger.
func cautions(s spec.Spec, models []summary.Contender, results []*summary.Result, chosen int) []string {
	warnings, last, noun := []string{}, models[len(models)-1], catalog.KindOf(s.Model.Kind).Plural()
	switch end := endingOf(s, results); {
	case end == unfinished:
		warnings = append(warnings, "The search was stopped after the model with "+last.Name+", and the data may call for more.")
	case end == atLimit && chosen == last.Components:
		warnings = append(warnings, fmt.Sprintf("The search ended at its limit of %s, and the data may call for more. Raise the limit (--max-%s).", last.Name, noun))
	case end == tooFewRows && chosen == last.Components:
		warnings = append(warnings, "There are too few rows to try more than "+last.Name+".")
	}
	var unsettled []string
	for _, m := range slices.Delete(slices.Clone(models), chosen, chosen+1) {
		// An error of the evidence matters only where it could change the choice.
		if !m.Converged && !(m.LnZ < models[chosen].LnZ-2*math.Log(convincing)) {
			unsettled = append(unsettled, m.Name)
		}
	}
	if unsettled != nil {
		warnings = append(warnings, "With "+strings.Join(unsettled, " and with ")+" the fit did not converge, so its evidence is less sure than its error says.")
	}
	return warnings
}

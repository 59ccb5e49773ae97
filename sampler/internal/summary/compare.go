package summary

import (
	"cmp"
	"encoding/json"
	"fmt"
	"math"
	"reflect"
	"slices"

	"gonum.org/v1/gonum/floats"

	"tempera/internal/numfmt"
	"tempera/sampler/internal/check"
	"tempera/sampler/internal/posterior"
)

// Comparison weighs models of the same data against each other.
type Comparison struct {
	Models []Contender `json:"models"`
	// Sentence says what the numbers mean.
	Sentence string   `json:"sentence"`
	Warnings []string `json:"warnings"`
	// Census is nil unless the models are those of a search for the number.
	Census *Census `json:"-"`
}

// Contender is one model of a Comparison.
type Contender struct {
	Name       string  `json:"name"`
	Components int     `json:"components"`
	LnZ        float64 `json:"lnZ"`
	Error      float64 `json:"error"`
	// LnBayesFactor is against the first model.
	LnBayesFactor float64 `json:"lnBayesFactor"`
	PriorOdds     float64 `json:"priorOdds"`
	Probability   float64 `json:"probability"`
	Converged     bool    `json:"converged"`
	Adequate      bool    `json:"adequate"`
}

// Compare weighs each problem by its result's evidence and its prior odds, which
// are even if nil. A model with no evidence has a LnZ of NaN, and takes no part.
func Compare(problems []*posterior.Problem, results []*Result, priorOdds []float64) Comparison {
	c := Comparison{Warnings: []string{}}
	logOdds := make([]float64, len(results))
	for i, r := range results {
		m := Contender{LnZ: math.NaN(), Error: math.NaN(), PriorOdds: 1, Converged: r.Converged, Adequate: r.Failures() == nil}
		model := problems[i].Spec.Model
		m.Name = model.Name()
		if model.Components != nil {
			m.Components = *model.Components
		}
		if i < len(priorOdds) {
			m.PriorOdds = max(priorOdds[i], 0)
		}
		logOdds[i] = math.Inf(-1)
		if r.Evidence == nil {
			c.Warnings = append(c.Warnings, "With "+m.Name+" there is no evidence, so that model is left out.")
		} else {
			m.LnZ, m.Error, logOdds[i] = r.Evidence.LnZ, r.Evidence.Error, r.Evidence.LnZ+math.Log(m.PriorOdds)
		}
		c.Models = append(c.Models, m)
	}
	for i := range c.Models {
		c.Models[i].LnBayesFactor = c.Models[i].LnZ - c.Models[0].LnZ
		c.Models[i].Probability = math.Exp(logOdds[i] - floats.LogSumExp(logOdds))
	}
	c.Sentence = c.sentence(0)
	c.Warnings = append(c.Warnings, c.pooledWarnings(results)...)
	return c
}

// Stopped rewrites the sentence, for a comparison that left so many more models unfinished.
func (c *Comparison) Stopped(unfinished int) { c.Sentence = c.sentence(unfinished) }

// Likeliest is the index of the most probable model, or of the one that a search has chosen.
func (c Comparison) Likeliest() (best int) {
	if c.Census != nil {
		return c.Census.Chosen
	}
	for i, m := range c.Models {
		if m.Probability > c.Models[best].Probability {
			best = i
		}
	}
	return best
}

// pooledWarnings gives each warning once, with the models that raised it unless all did. Only the
// most probable model's failed checks are among them: those of the others are why they lost.
func (c Comparison) pooledWarnings(results []*Result) (warnings []string) {
	var distinct []string
	raisedBy := map[string][]string{}
	for i, r := range results {
		outranked := slices.ContainsFunc(c.Models, func(m Contender) bool { return m.Probability > c.Models[i].Probability })
		for _, warning := range r.Warnings {
			if outranked && slices.ContainsFunc(r.Failures(), func(failed check.Check) bool { return failed.Text == warning }) {
				continue
			}
			if raisedBy[warning] == nil {
				distinct = append(distinct, warning)
			}
			raisedBy[warning] = append(raisedBy[warning], c.Models[i].Name)
		}
	}
	for _, warning := range distinct {
		if names := raisedBy[warning]; len(names) < len(results) {
			warning = "With " + inWords(names, "and") + ": " + warning
		}
		warnings = append(warnings, warning)
	}
	return warnings
}

// sentence sets the most probable model against the next, on Jeffreys's scale.
func (c Comparison) sentence(unfinished int) string {
	ranked := slices.DeleteFunc(slices.Clone(c.Models), func(m Contender) bool { return math.IsNaN(m.LnZ + m.Probability) })
	if len(ranked) < 2 {
		return "A comparison needs two models that have an evidence, and prior odds above zero."
	}
	slices.SortStableFunc(ranked, func(a, b Contender) int {
		return cmp.Compare(b.LnZ+math.Log(b.PriorOdds), a.LnZ+math.Log(a.PriorOdds))
	})
	best, next := ranked[0], ranked[1]
	factor, err := best.LnZ-next.LnZ, math.Hypot(best.Error, next.Error)
	strength := "decisive"
	switch {
	case factor < -math.Log(3):
		strength = "evidence against it, which your prior odds outweigh"
	case factor < math.Log(3) || factor < 2*err:
		strength = "too little to tell them apart"
	case factor < math.Log(10):
		strength = "moderate evidence"
	case factor < math.Log(100):
		strength = "strong evidence"
	}
	text := fmt.Sprintf("The most probable model has %s (%s). Its Bayes factor over %s is %s, which is %s.",
		best.Name, numfmt.Chance(best.Probability), next.Name, numfmt.Typeset(numfmt.Exp(factor)), strength)
	if !best.Adequate {
		text += " But that model fails its checks: it is only the best of those tried, and does not describe the data."
	}
	if slices.ContainsFunc(c.Models, func(m Contender) bool { return !m.Converged }) {
		text += " Not every fit has converged, so these numbers may change."
	}
	if unfinished > 0 {
		text = fmt.Sprintf("The comparison was stopped after %d of its %d models, and one of the others may be better. ", len(c.Models), len(c.Models)+unfinished) + text
	} else if best.Components > 0 && !slices.ContainsFunc(c.Models, func(m Contender) bool { return m.Components > best.Components }) {
		text += " No model with more was tried."
	}
	return text + " Bayes factors depend on the priors: a range ten times wider for an extra parameter costs its model up to a factor of ten."
}

// MarshalJSON writes null for every number that is not finite.
func (c Comparison) MarshalJSON() ([]byte, error) { return json.Marshal(nullable(reflect.ValueOf(c))) }

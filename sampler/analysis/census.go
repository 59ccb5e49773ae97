package analysis

import (
	"tempera/sampler/internal/census"
	"tempera/sampler/internal/posterior"
	"tempera/sampler/internal/summary"
)

// SmallestFIP is the false-inclusion probability under which the draws cannot tell one value from another.
const SmallestFIP = summary.SmallestFIP

// Census is what a search for the number of planets or lines has found.
type Census = summary.Census

// Enough reports whether a search for the number of planets or lines is over.
//
// A Spec with Model.MaxPlanets or MaxLines asks for one; [Run] alone fits just its
// Components. To search, run Spec.Trial of 0, 1, 2…, each with [Session.StartFrom]
// the last, until their results are Enough. Then [Conclude].
func Enough(s Spec, results []*Result) bool { return census.Enough(s, results) }

// Conclude is [Compare] for two or more fits of a search, from none upwards. It adds
// the Census, whose chosen Result should then Adopt the comparison.
func Conclude(problems []*Problem, results []*Result, draws []*Draws, priorOdds []float64) Comparison {
	return census.Conclude(posedOf(problems), results, draws, priorOdds)
}

func posedOf(problems []*Problem) []*posterior.Problem {
	posed := make([]*posterior.Problem, len(problems))
	for i, p := range problems {
		posed[i] = p.posed
	}
	return posed
}

package model

import (
	"math"
	"slices"

	"tempera/internal/spec"
	"tempera/sampler/dataset"
)

// Binder is a Source that takes further columns of the table as data.
type Binder interface {
	// Bind comes before all else. It returns the table to fit, and leaves the given one as it is.
	Bind(s spec.Spec, t *dataset.Table) (*dataset.Table, error)
	// Predictors returns the columns of that table on which the signal depends.
	Predictors(t *dataset.Table) []dataset.Column
}

// Solver is a Source that has studied its own curve, and fitted it to the data.
type Solver interface {
	// Insight is asked of a model that is otherwise complete.
	Insight(m *Model) Insight
}

// Insight is what a sampler and a summary can use of that.
type Insight struct {
	// Leads are points near the peaks of the posterior. If they are Thorough, there is hardly another peak.
	Leads    [][]float64
	Thorough bool
	Swaps    []Swap
	Shifts   []Shift
	// Fold, unless nil, puts a point into the usual one of the forms that give the same curve.
	Fold func(x []float64)
}

// Swap is an exchange of two like terms, which changes neither the likelihood nor the prior.
// Points are kept in the order in which First is less than Second.
type Swap struct {
	First, Second int
	Apply         func(x []float64)
}

// Shift is a parameter that the data fix far better relative to others than on its
// own: a phase, or one on the side of a narrow valley. A sampler measures it from
// Expected, which depends on no shifted parameter.
type Shift struct {
	Parameter int
	// Expected is the parameter's likely value, as a level of its prior's CDF, give or take a whole number.
	Expected func(x []float64) float64
}

func (in *Insight) order(x []float64) {
	for _, s := range in.Swaps {
		if x[s.Second] < x[s.First] {
			s.Apply(x)
		}
	}
}

// logOrders counts the orders of like terms: the k-th of a kind can be swapped with k − 1 earlier ones.
func (in *Insight) logOrders() (sum float64) {
	earlier := map[int][]int{}
	for _, s := range in.Swaps {
		if !slices.Contains(earlier[s.Second], s.First) {
			earlier[s.Second] = append(earlier[s.Second], s.First)
			sum += math.Log1p(1 / float64(len(earlier[s.Second])))
		}
	}
	return sum
}

// Package changepoint is the posterior of counts whose rate changes in steps.
package changepoint

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"sync"

	"tempera/internal/catalog"
	"tempera/internal/numfmt"
	"tempera/internal/spec"
	"tempera/sampler/dataset"
	"tempera/sampler/internal/counts"
	"tempera/sampler/internal/evidence"
	"tempera/sampler/internal/model"
	"tempera/sampler/internal/param"
	"tempera/sampler/internal/posterior"
	"tempera/sampler/prior"
)

// changePoints is Poisson counts whose rate changes in steps.
//
// A row holds the rates, the changes, each b, and then their number if that is
// free. What a draw lacks is NaN.
type changePoints struct {
	countPriors
	model   *counts.Model
	table   *dataset.Table
	sampler catalog.Sampler
	// x and y are the table's rows in order of x.
	x, y  []float64
	exact func() (counts.Exact, bool)
}

// New returns the posterior of a table of counts.
func New(s spec.Spec, table *dataset.Table) (posterior.Posterior, error) {
	if err := counts.Check(table.Y); err != nil {
		return nil, err
	}
	c := &changePoints{table: table, sampler: s.Sampler}
	order := make([]int, len(table.X))
	for i := range order {
		order[i] = i
	}
	slices.SortFunc(order, func(a, b int) int { return cmp.Compare(table.X[a], table.X[b]) })
	for n, i := range order {
		if n > 0 && table.X[i] == c.x[n-1] {
			return nil, fmt.Errorf("two rows are both at %s, but each bin takes one count: add them up, or fit one series at a time", numfmt.Exact(table.X[i]))
		}
		c.x, c.y = append(c.x, table.X[i]), append(c.y, table.Y[i])
	}
	var err error
	c.countPriors, err = readCountPriors(s, len(c.y))
	if err != nil {
		return nil, err
	}
	if _, own := countMethods[s.Sampler.Name]; !own && c.joint.Number != nil {
		return nil, fmt.Errorf("the sampler %q cannot vary the number of changes: choose auto, gibbs or metropolis, or fix the number", s.Sampler.Name)
	}
	c.model, err = counts.New(c.y, c.joint)
	if err != nil {
		return nil, err
	}
	c.exact = sync.OnceValues(c.model.Enumerate)
	return c, nil
}

func (c *changePoints) Parameters() []param.Parameter { return c.parameters }

func (c *changePoints) Traits() posterior.Traits { return posterior.Traits{} }

func (c *changePoints) Prior(name string) (prior.Prior, bool) {
	p, ok := c.byName[name]
	return p, ok
}

// row lays a state out in columns.
func (c *changePoints) row(s counts.State) []float64 {
	row, most := slices.Repeat([]float64{math.NaN()}, len(c.parameters)), len(c.joint.Places)
	copy(row, s.Rates)
	for j, k := range s.Places {
		row[most+1+j] = float64(k)
	}
	for j, b := range s.Scales {
		if column := c.scaleColumns[j]; column >= 0 {
			row[column] = b
		}
	}
	if c.joint.Number != nil {
		row[len(row)-1] = float64(len(s.Places))
	}
	return row
}

// state reads a row, which may be made of means, and so need rounding.
func (c *changePoints) state(row []float64) (s counts.State) {
	most := len(c.joint.Places)
	count := most
	if c.joint.Number != nil {
		count = min(max(int(math.Round(row[len(row)-1])), 0), most)
	}
	s.Rates, s.Scales = row[:count+1], make([]float64, count+1)
	for _, k := range row[most+1:][:count] {
		s.Places = append(s.Places, min(max(int(math.Round(k)), 0), len(c.y)))
	}
	for j, column := range c.scaleColumns[:count+1] {
		if column >= 0 {
			s.Scales[j] = row[column]
		}
	}
	return s
}

// Predict gives the rate of the bin nearest to each x.
func (c *changePoints) Predict(row, x []float64, part int) []float64 {
	s, rates := c.state(row), make([]float64, len(x))
	if part == model.Background {
		return rates
	}
	for i, v := range x {
		bin, _ := slices.BinarySearch(c.x, v)
		if bin == len(c.x) || bin > 0 && v-c.x[bin-1] < c.x[bin]-v {
			bin--
		}
		rates[i] = s.Rate(bin)
	}
	return rates
}

func (c *changePoints) Offsets([]float64) []float64 { return make([]float64, len(c.y)) }

func (c *changePoints) Residuals(row []float64) []float64 {
	residuals := c.Predict(row, c.table.X, model.Signal)
	for i, y := range c.table.Y {
		residuals[i] = y - residuals[i]
	}
	return residuals
}

// Errors is the Poisson scatter about the rate.
func (c *changePoints) Errors(row []float64) []float64 {
	sigma := c.Predict(row, c.table.X, model.Signal)
	for i, rate := range sigma {
		sigma[i] = math.Sqrt(rate)
	}
	return sigma
}

func (c *changePoints) LogPosterior(row []float64) float64 {
	s := c.state(row)
	logPrior := c.model.LogPrior(s)
	if math.IsInf(logPrior, -1) {
		return logPrior
	}
	return logPrior + c.model.LogLikelihood(s)
}

func (c *changePoints) Estimates(posterior.Sample, uint64) []evidence.Estimate {
	if e, ok := c.exact(); ok {
		return []evidence.Estimate{{Method: evidence.ByCalculation, LnZ: e.LnZ}}
	}
	return nil
}

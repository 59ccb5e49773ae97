package run

import (
	"slices"

	"tempera/sampler/internal/param"
	"tempera/sampler/internal/summary"
)

// A run holds at most so many draws, and so many numbers. Beyond that it is
// thinned, so that one left on all day keeps a steady memory.
const (
	mostDraws  = 800_000
	mostValues = 6_000_000
)

// store is the kept draws.
type store struct {
	// columns is indexed by column, chain and draw. The last two are the log
	// likelihood and the log posterior.
	columns [][][]float64
	// steps counts the steps taken since the warm-up, of which one in thin is stored.
	steps, thin, walkers int
}

func newStore(parameters int) store {
	s := store{columns: make([][][]float64, parameters+2), thin: 1, walkers: 1}
	for i := range s.columns {
		s.columns[i] = make([][]float64, Replicas)
	}
	return s
}

func (s *store) valuesAStep() int { return s.walkers * len(s.columns) }

func (s *store) add(chain int, rows []float64) {
	for i, column := range s.columns {
		values := slices.Grow(column[chain], len(rows)/len(s.columns))
		for at := i; at < len(rows); at += len(s.columns) {
			values = append(values, rows[at])
		}
		column[chain] = values
	}
}

// makeRoom thins the draws, if need be, so that a run of that many steps fits.
func (s *store) makeRoom(steps int) {
	room := max(min(mostDraws/s.walkers, mostValues/s.valuesAStep())/Replicas, 1)
	factor := (steps + room*s.thin - 1) / (room * s.thin)
	if factor <= 1 {
		return
	}
	s.thin *= factor
	for _, column := range s.columns {
		for chain, values := range column {
			// Counting back from the latest step keeps the spacing even across the join.
			var kept []float64
			for step := (len(values)/s.walkers - 1 + factor) % factor; step*s.walkers < len(values); step += factor {
				kept = append(kept, values[step*s.walkers:(step+1)*s.walkers]...)
			}
			column[chain] = kept
		}
	}
}

func (s *store) draws(parameters []param.Parameter) *summary.Draws {
	columns, n := make([][][]float64, len(s.columns)), len(parameters)
	for i, column := range s.columns {
		columns[i] = slices.Clone(column)
	}
	return &summary.Draws{
		Parameters: parameters, Values: columns[:n:n], LogLikelihood: columns[n], LogPosterior: columns[n+1],
		Walkers: s.walkers, Thin: s.thin,
	}
}

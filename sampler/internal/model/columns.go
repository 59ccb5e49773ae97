package model

import (
	"math"
	"slices"

	"tempera/sampler/internal/data"
	"tempera/sampler/internal/noise"
	"tempera/sampler/internal/param"
)

// columnCache keeps the latest columns of the curves that share a basis. A move
// that changes one planet finds the others here, in whatever order they stand.
type columnCache struct {
	fill    func(shape, a, b []float64)
	entries []columns
	clock   int
}

type columns struct {
	shape []float64
	a, b  []float64
	// filled and used are times by the cache's clock.
	filled, used int
}

// newColumnCache makes room for the present and the proposed columns of so many curves.
func newColumnCache(c *Curve, curves int, d *data.Rows, weights *noise.Weights) *columnCache {
	n := len(d.X)
	cache := &columnCache{fill: c.Basis.prepare(d.X, d.Row), entries: make([]columns, 2*curves)}
	if plain := cache.fill; c.Instrument != None && d.Segments[0].Instrument == None {
		// With one segment for all instruments, an offset needs a column of its own.
		cache.fill = func(shape, a, b []float64) {
			plain(shape, a, b)
			for i, instrument := range d.Instrument {
				if instrument != c.Instrument {
					a[i] = 0
				}
			}
		}
	}
	if plain := cache.fill; weights.Rotates() {
		rawA, rawB := make([]float64, n), make([]float64, n)
		cache.fill = func(shape, a, b []float64) {
			plain(shape, rawA, rawB)
			weights.Rotate(a, b, rawA, rawB)
		}
	}
	if len(c.Shape) == 0 {
		cache.entries = cache.entries[:1]
	}
	for i := range cache.entries {
		e := &cache.entries[i]
		e.shape, e.a = slices.Repeat([]float64{math.NaN()}, len(c.Shape)), make([]float64, n)
		e.b = e.a
		if c.Angle != None || weights.Rotates() {
			e.b = make([]float64, n)
		}
	}
	if len(c.Shape) == 0 {
		cache.fill(nil, cache.entries[0].a, cache.entries[0].b)
	}
	return cache
}

// get returns the columns for the listed values of x.
func (c *columnCache) get(x []float64, shape []int) *columns {
	c.clock++
	oldest := &c.entries[0]
	for i := range c.entries {
		e := &c.entries[i]
		if e.holds(x, shape) {
			e.used = c.clock
			return e
		}
		if e.used < oldest.used {
			oldest = e
		}
	}
	param.Refresh(oldest.shape, x, shape)
	c.fill(oldest.shape, oldest.a, oldest.b)
	oldest.filled, oldest.used = c.clock, c.clock
	return oldest
}

func (e *columns) holds(x []float64, shape []int) bool {
	for n, i := range shape {
		if e.shape[n] != x[i] {
			return false
		}
	}
	return true
}

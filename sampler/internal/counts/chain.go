package counts

import (
	"math"
	"math/rand/v2"
	"slices"
)

// Method says how a chain moves its changes.
type Method int

const (
	// Auto is Gibbs with an independent proposal of all changes in every step.
	Auto Method = iota
	// Gibbs draws each change from its exact conditional.
	Gibbs
	// Metropolis proposes a place for each change, evenly between its neighbours.
	Metropolis
)

// independentEvery is rare enough to leave the classic methods their character.
const independentEvery = 20

// Chain samples a Model.
type Chain struct {
	// Proposed and Accepted count jumps if the number of changes is free, and
	// moves of a change otherwise. Evaluations counts the places and segments weighed.
	Proposed, Accepted, Evaluations int64

	model  *Model
	method Method
	rng    *rand.Rand
	levels []*level
	guide  *table
	steps  int

	places   []int
	segments []segment
	scratch  []float64
	watch    watch
}

// segment is a rate and the unknown u of its level.
type segment struct{ rate, u float64 }

// NewChain starts a chain.
func NewChain(m *Model, method Method, rng *rand.Rand) *Chain {
	c := &Chain{model: m, method: method, rng: rng, levels: newLevels(m.priors.Rates)}
	c.guide = newGuide(m, c.levels, rng)
	for c.places = c.guide.draw(rng); !finite(m.logPlaces(c.places)); {
		c.places = c.guide.draw(rng)
	}
	c.segments = make([]segment, len(c.places)+1)
	for j := range c.segments {
		c.segments[j].u = c.levels[j].peak(m.totals(m.segment(c.places, j))).at
		c.drawRate(j)
	}
	return c
}

// Step updates every unknown once.
func (c *Chain) Step() {
	for j := range c.segments {
		c.moveLevel(j)
		c.redrawRate(j)
	}
	free := c.model.priors.Number != nil
	for j := range c.places {
		if c.model.priors.Places[j].Family() == "fixed" {
			continue
		}
		moved := c.movePlace(j)
		if !free {
			c.count(moved)
		}
	}
	if free {
		c.count(c.jump())
	}
	c.steps++
	if c.method == Auto || c.steps%independentEvery == 0 {
		c.independent()
	}
}

func (c *Chain) count(accepted bool) {
	c.Proposed++
	if accepted {
		c.Accepted++
	}
}

// State returns a copy of where the chain is.
func (c *Chain) State() State { return c.stateOf(c.places, c.segments) }

func (c *Chain) stateOf(places []int, segments []segment) State {
	s := State{Places: slices.Clone(places)}
	for j, seg := range segments {
		b := math.NaN()
		if l := c.levels[j]; !l.Direct {
			b = l.value(seg.u)
		}
		s.Rates, s.Scales = append(s.Rates, seg.rate), append(s.Scales, b)
	}
	return s
}

package changepoint

import (
	"cmp"
	"math"
	"math/rand/v2"

	"tempera/sampler"
	"tempera/sampler/internal/classic"
	"tempera/sampler/internal/counts"
	"tempera/sampler/internal/posterior"
)

// countMethods are the samplers that know the model. Any other is a classic kernel on its Target.
var countMethods = map[string]counts.Method{
	"auto": counts.Auto, "gibbs": counts.Gibbs, "metropolis": counts.Metropolis, "componentwise": counts.Metropolis,
}

func (c *changePoints) Engine(s posterior.Setup) posterior.Engine {
	if method, own := countMethods[s.Sampler.Name]; own {
		return &countEngine{Setup: s, subject: c, method: method}
	}
	return &classic.Engine{
		Setup: s, Target: c.Target(), Cost: 300, Row: c.Row,
		Start: func() (free, widths []float64) { return c.start(s.Rng) },
	}
}

// stepWork is the rough nanoseconds of a step, besides its evaluations.
const usualBurnIn, stepWork = 500, 2000

type countEngine struct {
	posterior.Setup
	subject     *changePoints
	method      counts.Method
	chain       *counts.Chain
	steps, burn int
	work        float64
	// relay is nil unless there is an Onlooker.
	relay *posterior.Relay
}

func (e *countEngine) Watch(o posterior.Onlooker) {
	e.relay = posterior.NewRelay(o, func(row []float64) (free []float64) {
		for i, p := range e.subject.parameters {
			if !p.Fixed {
				free = append(free, row[i])
			}
		}
		return free
	})
}

// enter shows the Onlooker the chain as it stands.
func (e *countEngine) enter() {
	scene := posterior.Scene{Phase: posterior.PhaseSampling, Burns: true, Burn: max(e.burn-e.steps, 0), Survey: func() [][]float64 { return nil }}
	e.relay.Enter(scene, e.subject.row(e.chain.State()))
	e.chain.Observe(func(event *sampler.Event) { e.relay.Tell(*event) }, e.subject.row)
}

func (e *countEngine) WarmUp() error {
	e.chain, e.burn = counts.NewChain(e.subject.model, e.method, e.Rng), cmp.Or(e.Sampler.Burn, usualBurnIn)
	if e.Sampler.NoBurn {
		e.burn = 0
	}
	for range e.burn {
		e.Step()
	}
	e.chain.Proposed, e.chain.Accepted = 0, 0
	return nil
}

func (e *countEngine) Step() {
	if e.relay != nil && e.relay.Phase() == "" {
		e.enter()
	}
	watched, before := e.relay != nil, e.chain.Evaluations
	e.chain.Step()
	work := stepWork + 40*float64(e.chain.Evaluations-before)
	e.steps, e.work = e.steps+1, e.work+work
	e.Pause(work)
	if watched {
		e.relay.Stepped(e.steps <= e.burn)
	}
}

func (e *countEngine) Emit(keep posterior.Keeper) {
	s, m := e.chain.State(), e.subject.model
	logLikelihood := m.LogLikelihood(s)
	keep(e.subject.row(s), logLikelihood, logLikelihood+m.LogPrior(s))
}

func (e *countEngine) Phase() (string, float64) {
	return "Burning in", float64(e.steps) / float64(e.burn)
}

func (e *countEngine) Tally() posterior.Tally {
	return posterior.Tally{
		Walkers: 1, StepCost: max(e.work/float64(max(e.steps, 1)), stepWork), Course: &posterior.Course{Burn: e.burn},
		Counts: sampler.Counts{Evaluations: e.chain.Evaluations, Proposed: e.chain.Proposed, Accepted: e.chain.Accepted},
	}
}

// free lists the columns of the Target. A free number of changes gives no space
// of one dimension for a kernel to move in, and so none.
func (c *changePoints) free() (columns []int) {
	for i, p := range c.parameters {
		if !p.Fixed && c.joint.Number == nil {
			columns = append(columns, i)
		}
	}
	return columns
}

func (c *changePoints) Row(free []float64) []float64 {
	row := make([]float64, len(c.parameters))
	for i, p := range c.parameters {
		if p.Fixed {
			row[i], _ = c.byName[p.Name].Support()
		} else if len(free) > 0 {
			row[i], free = free[0], free[1:]
		}
	}
	return row
}

func (c *changePoints) Free(row []float64) (free []float64) {
	for _, i := range c.free() {
		free = append(free, row[i])
	}
	return free
}

func (c *changePoints) Target() sampler.Target {
	t := sampler.Target{
		LogPrior:      func(free []float64) float64 { return c.model.LogPrior(c.state(c.Row(free))) },
		LogLikelihood: func(free []float64) float64 { return c.model.LogLikelihood(c.state(c.Row(free))) },
	}
	for _, i := range c.free() {
		t.Dim, t.Axes = t.Dim+1, append(t.Axes, sampler.Axis{Name: c.parameters[i].Name, Integer: c.parameters[i].Integer})
	}
	return t
}

func (c *changePoints) Start(seed uint64) (free, widths []float64) {
	return c.start(posterior.Stream(seed, 0))
}

// start returns a draw, and the typical distance between two draws.
func (c *changePoints) start(rng *rand.Rand) (free, widths []float64) {
	const draws = 20
	chain := counts.NewChain(c.model, counts.Auto, rng)
	free = c.Free(c.row(chain.State()))
	widths = make([]float64, len(free))
	for range draws {
		chain.Step()
		for i, v := range c.Free(c.row(chain.State())) {
			widths[i], free[i] = widths[i]+math.Abs(v-free[i])/draws, v
		}
	}
	for n, i := range c.free() {
		if c.parameters[i].Integer || widths[n] == 0 {
			widths[n] = max(widths[n], 1)
		}
	}
	return free, widths
}

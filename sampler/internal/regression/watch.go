package regression

import (
	"math"
	"math/rand/v2"

	"tempera/sampler"
	"tempera/sampler/internal/auto"
	"tempera/sampler/internal/posterior"
)

// autoWatch is what an Onlooker has been shown of the automatic sampler.
type autoWatch struct {
	*posterior.Relay
	// best is the log posterior of the last record of the search that was shown.
	best float64
}

// Watch shows the search's starts and records, and then the moves of the untempered chain.
func (e *autoEngine) Watch(o posterior.Onlooker) {
	e.watch = &autoWatch{Relay: posterior.NewRelay(o, e.Free), best: math.Inf(-1)}
	e.chain.Observe(e.tell)
}

func (e *autoEngine) tell(event *sampler.Event) {
	// A climb sets thousands of records, nearly all too slight to see.
	const visibleGain = 1
	shown, phase := *event, posterior.PhaseLearning
	switch {
	case event.Name == auto.Best && event.LogRatio > e.watch.best+visibleGain:
		e.watch.best, phase = event.LogRatio, posterior.PhaseSearch
	case event.Name == auto.Start:
		phase = posterior.PhaseSearch
	case event.Kind == sampler.Draw || event.Chain > 0 && event.Kind != sampler.Swap:
		return
	case event.Kind == sampler.Swap:
		if event.Chain > 0 || !event.Accepted {
			return
		}
		shown.Kind = sampler.Move
	}
	// The learning searches again where its draws surprise it, and that is no new phase.
	if phase == posterior.PhaseSearch && e.watch.Phase() != "" && e.watch.Phase() != phase {
		return
	}
	if e.sampling {
		if e.watch.Phase() == posterior.PhaseSampling { // not so for an Onlooker who came in mid-step
			e.watch.Tell(shown)
		}
		return
	}
	at := event.From
	if at == nil {
		at = event.To
	}
	e.enter(phase, at)
	e.watch.Tell(shown)
	e.watch.Stepped(true)
}

// enter begins a phase, unless the Onlooker is in it.
func (e *autoEngine) enter(phase string, x []float64) {
	if e.watch.Phase() != phase {
		e.watch.Enter(posterior.Scene{Phase: phase, Survey: e.proposalDraws}, x)
	}
}

func (e *autoEngine) proposalDraws() [][]float64 {
	const most, fewest, affordableWork = 1500, 60, 2e8
	draws := e.chain.ProposalDraws(int(min(max(affordableWork/e.Cost(), fewest), most)), rand.New(rand.NewPCG(1, 1)))
	for i, x := range draws {
		draws[i] = e.Free(x)
	}
	return draws
}

func (e *autoEngine) watchedStep() {
	x, _ := e.chain.State()
	e.enter(posterior.PhaseSampling, x)
	e.chain.Step()
	e.watch.Stepped(false)
}

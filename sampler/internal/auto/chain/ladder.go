package chain

import (
	"tempera/sampler"
	"tempera/sampler/internal/evidence"
	"tempera/sampler/internal/ladder"
	"tempera/sampler/internal/metropolis"
)

// rungs is the non-reversible tempering of Syed et al. (2022). The cold chain is its first rung.
type rungs struct {
	hot     []state
	betas   []float64
	traffic ladder.Traffic
	path    evidence.Path
	sweeps  int
}

// SetLadder puts the ladder on the given rungs, each with the state of the
// nearest present one.
func (k *Kernel) SetLadder(betas []float64) {
	l := &rungs{betas: betas, traffic: ladder.NewTraffic(len(betas)), path: evidence.NewPath(betas)}
	nearest := 0
	for i, beta := range betas[1:] {
		for k.ladder != nil && nearest < len(k.ladder.hot) && k.ladder.betas[nearest+1] >= beta {
			nearest++
		}
		s := state{Point: k.Space.NewPoint(), rung: i + 1, beta: beta}
		s.Set(k.rung(nearest).Point)
		s.forget()
		l.hot = append(l.hot, s)
	}
	k.ladder = l
}

// Ladder returns the traffic on the ladder, and the log likelihoods along it, since it was set.
func (k *Kernel) Ladder() (*ladder.Traffic, evidence.Path) { return &k.ladder.traffic, k.ladder.path }

func (k *Kernel) rung(i int) *state {
	if i == 0 {
		return &k.cold
	}
	return &k.ladder.hot[i-1]
}

// Sweep moves every hot rung, and then tries all even or all odd swaps.
func (k *Kernel) Sweep() {
	l := k.ladder
	for i := range l.hot {
		k.explore(&l.hot[i])
	}
	for i := l.sweeps % 2; i < len(l.hot); i += 2 {
		l.traffic.Record(i, k.swap(k.rung(i), k.rung(i+1)))
	}
	l.sweeps++
	for i := range l.betas {
		l.path.Add(i, k.rung(i).LogLikelihood)
	}
}

func (k *Kernel) swap(a, b *state) bool {
	logRatio, logUniform := (a.beta-b.beta)*(b.LogLikelihood-a.LogLikelihood), -k.rng.ExpFloat64()
	accepted := metropolis.Accept(logRatio, logUniform)
	if k.Observer != nil {
		k.event = sampler.Event{Kind: sampler.Swap, Name: SwapMove, Chain: a.rung, Other: b.rung, From: a.X, To: b.X}
		k.report(logRatio, logUniform, accepted)
	}
	if accepted {
		a.Point, b.Point = b.Point, a.Point
		a.forget()
		b.forget()
	}
	return accepted
}

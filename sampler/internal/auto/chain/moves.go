package chain

import (
	"math"

	"gonum.org/v1/gonum/floats"

	"tempera/sampler/internal/metropolis"
	"tempera/sampler/internal/model"
	"tempera/sampler/internal/space"
)

// The moves, by the names that their events carry.
const (
	IndependentMove   = "independent"
	TemperedMove      = "tempered"
	RedrawMove        = "redraw"
	WalkMove          = "walk"
	ComponentwiseMove = "componentwise"
	ExchangeMove      = "exchange"
	SwapMove          = "swap"
)

// independent proposes a draw from the fitted proposal to the cold chain.
func (k *Kernel) independent() bool {
	k.move = IndependentMove
	k.Proposal.Draw(k.rng, k.trial.Z)
	logWeight := k.weigh(1)
	if math.IsInf(logWeight, -1) {
		k.count(logWeight)
		return false
	}
	here, logProposal := k.coldWeight(), k.Proposal.LogDensity(k.trial.Z)
	there := logWeight - logProposal
	k.count(there)
	chances := math.Log((1 - k.localChance(there)) / (1 - k.localChance(here)))
	return k.decide(&k.cold, logWeight, logProposal, k.cold.logProposal-logProposal+chances)
}

// count takes the trial point as an importance sample.
func (k *Kernel) count(logWeight float64) {
	k.Tally.Evidence.Drew(logWeight)
	if logWeight > k.largest {
		k.heaviest, k.largest = append(k.heaviest[:0], k.trial.X...), logWeight
	}
	if k.Recorder != nil {
		k.Recorder.Drew(k.trial.Z, logWeight)
	}
}

// explore makes one of the local moves, which suit any rung.
func (k *Kernel) explore(s *state) bool {
	switch u := k.rng.Float64(); {
	case k.Space.Dim == 0 || s.beta == 0 || s.beta < 1 && u < temperedBelow:
		return k.tempered(s)
	case u > exchangeAbove && len(k.rivals) > 0:
		return k.exchange(s)
	case u > redrawAbove && len(k.Space.Blocks) > 0:
		return k.redraw(s)
	case u > componentwiseAbove:
		return k.componentwise(s)
	}
	return k.walk(s)
}

// tempered proposes a whole new point: from the prior, or from the posterior's
// mixture widened for the rung. It carries a rung straight across the sudden
// change, at some β, from "no signal" to "this signal".
func (k *Kernel) tempered(s *state) bool {
	k.move = TemperedMove
	joint, z := k.Proposal.Joint, k.trial.Z
	if s.beta == 0 || k.rng.Float64() < 0.5 {
		space.DrawReference(k.rng, z)
		k.Space.Order(z)
	} else {
		joint.Draw(k.rng, z, s.beta)
	}
	logDensity := func(z []float64) float64 {
		reference := k.Space.LogOrders + space.LogReference(z)
		if s.beta == 0 {
			return reference
		}
		return floats.LogSumExp([]float64{reference, joint.LogDensity(z, s.beta)})
	}
	return k.decideLocal(s, k.weigh(s.beta), logDensity(s.Z)-logDensity(z))
}

// redraw draws one planet or line afresh, from its periodogram and from where
// such components have been seen, and leaves the others alone.
func (k *Kernel) redraw(s *state) bool {
	k.move = RedrawMove
	b, z := k.rng.IntN(len(k.Space.Blocks)), k.trial.Z
	copy(z, s.Z)
	k.Proposal.DrawBlock(k.rng, z, b)
	hastings := math.Log(k.Proposal.BlockDensity(s.Z, b) / k.Proposal.BlockDensity(z, b))
	k.Space.Order(z)
	return !math.IsNaN(hastings) && k.decideLocal(s, k.weigh(s.beta), hastings)
}

// walk takes a Gaussian step, in all coordinates or in one block. Its size is random, so it
// needs no tuning. On the cold rung its shape is that of a part of the mixture that
// answers for this place, and the Hastings factor is the change in that part's share.
func (k *Kernel) walk(s *state) bool {
	k.move = WalkMove
	blocks, joint := k.Space.Blocks, k.Proposal.Joint
	from, to := 0, k.Space.Dim
	if b := k.rng.IntN(2*len(blocks) + 1); b < len(blocks) {
		from, to = blocks[b].From, blocks[b].To
	}
	size := largestWalk * math.Exp(-walkRange*k.rng.Float64()) / math.Sqrt(float64(to-from)*max(s.beta, 1e-6))
	copy(k.trial.Z, s.Z)
	if s != &k.cold {
		joint.Shift(k.rng, joint.Pick(k.rng), k.trial.Z, size, from, to)
		return k.decideLocal(s, k.weigh(s.beta), 0)
	}
	part, share := joint.Responsible(k.rng, s.Z)
	joint.Shift(k.rng, joint.Components[part], k.trial.Z, size, from, to)
	hastings := math.Log(joint.Share(part, k.trial.Z) / share)
	return !math.IsNaN(hastings) && k.decideLocal(s, k.weigh(1), hastings)
}

// componentwise steps one coordinate, by anything from a thousandth of its prior to all of it.
func (k *Kernel) componentwise(s *state) bool {
	k.move = ComponentwiseMove
	copy(k.trial.Z, s.Z)
	u := k.rng.Float64()
	k.trial.Z[k.rng.IntN(k.Space.Dim)] += largestStep * math.Exp(-stepRange*u*u) * k.rng.NormFloat64()
	return k.decideLocal(s, k.weigh(s.beta), 0)
}

// exchange lets two components with different priors trade places. The
// likelihood stays the same, so the priors alone decide.
func (k *Kernel) exchange(s *state) bool {
	k.move = ExchangeMove
	pair, priors := k.rivals[k.rng.IntN(len(k.rivals))], k.Space.Model.Priors
	copy(k.trial.X, s.X)
	model.Exchange(k.trial.X, pair[0], pair[1])
	logRatio := priors.LogDensity(k.trial.X) - priors.LogDensity(s.X)
	if !metropolis.Accept(logRatio, -k.rng.ExpFloat64()) || !k.Space.Place(k.trial, k.trial.X) {
		return false
	}
	// The weights' ratio is not the one that applies, so the factor takes it out again.
	logWeight := k.Space.Reweigh(k.trial, s.beta)
	s.logWeight = k.Space.Reweigh(s.Point, s.beta)
	return logWeight < math.Inf(1) && k.decideLocal(s, logWeight, s.logWeight-logWeight)
}

// Package proposal is the automatic sampler's independence proposal, which is its importance density too.
package proposal

import (
	"math"
	"math/rand/v2"

	"tempera/sampler/internal/auto/search"
	"tempera/sampler/internal/mixture"
	"tempera/sampler/internal/space"
)

// Proposal is the density of the independent draws, on the ordered space. Its
// joint mixture follows the correlations within each well-defined mode, also
// with one of the shared coordinates loosened; its product serves when some
// planet or line could be almost anywhere; and a little of the prior covers whatever both miss.
type Proposal struct {
	space   *space.Space
	Joint   *mixture.Mixture
	product *product
	shares  shares
	// parts holds the terms of the latest density, in a common unit.
	parts [parts]float64
}

const (
	jointPart = iota
	loosePart
	productPart
	priorPart
	parts
)

// Scanner looks for block b in what the other blocks of z leave of the data.
type Scanner func(z []float64, b int) search.Scan

// New returns a proposal on some peaks, the heaviest first.
func New(s *space.Space, peaks []*search.Peak, scanner Scanner, rng *rand.Rand) *Proposal {
	q := &Proposal{space: s, Joint: mixture.New(s.Dim), product: newProduct(s, peaks[0], scanner)}
	weights := []float64{firstJoint, firstLoose, firstProduct, firstPrior}
	floors := []float64{jointFloor, min(looseFloor*float64(s.Dim-s.Shared), mostLooseFloor), productFloor, priorFloor}
	if s.Dim == s.Shared {
		weights[loosePart] = 0
	}
	if !q.product.usable {
		weights[productPart], floors[productPart] = 0, 0
	}
	q.shares = newShares(weights, floors)
	var total float64
	for _, p := range peaks[:min(len(peaks), maxJoint)] {
		// Laplace's masses are rough, so minor peaks start with more than their due.
		mass := math.Exp((p.LogMass - peaks[0].LogMass) / 2)
		total += mass
		q.AddPeak(p, mass/total, rng)
	}
	if len(q.Joint.Components) == 0 {
		q.Joint.Add(1, peaks[0].Z, func(i, j int) float64 { return diagonal(peaks[0].Steps, i, j) })
	}
	return q
}

func diagonal(steps []float64, i, j int) float64 {
	if i != j {
		return 0
	}
	return steps[i] * steps[i]
}

// AddPeak gives a share of the joint mixture to a new peak.
func (q *Proposal) AddPeak(p *search.Peak, share float64, rng *rand.Rand) {
	q.Joint.Add(share, p.Z, func(i, j int) float64 { return p.Covariance.At(i, j) })
	q.product.addPeak(p, share, rng)
}

// Draw fills z with a draw.
func (q *Proposal) Draw(rng *rand.Rand, z []float64) {
	switch q.shares.pick(rng) {
	case jointPart:
		q.Joint.Draw(rng, z, 1) // a draw that is out of order has no weight
	case loosePart:
		q.Joint.DrawLoose(rng, z, q.space.Shared)
	case productPart:
		q.product.draw(rng, z)
	default:
		space.DrawReference(rng, z)
		q.space.Order(z)
	}
}

// DrawBlock replaces block b of z by a draw from wherever such blocks may be.
func (q *Proposal) DrawBlock(rng *rand.Rand, z []float64, b int) { q.product.drawBlock(rng, z, b) }

// BlockDensity returns the density with which DrawBlock gives block b of z.
func (q *Proposal) BlockDensity(z []float64, b int) float64 { return q.product.measure(z, b) }

// LogDensity returns the log density with which Draw gives z.
func (q *Proposal) LogDensity(z []float64) float64 {
	// The terms may differ by more than float64 can hold, so each has a unit of its own.
	q.parts = [parts]float64{jointPart: q.Joint.Scaled(z, 1), priorPart: 1}
	jointUnit, priorUnit, productUnit := q.Joint.LogScale(), q.space.LogOrders+space.LogReference(z), math.Inf(-1)
	if q.shares.weights[loosePart] > 0 {
		q.parts[loosePart] = q.Joint.ScaledLoose(z, q.space.Shared)
	}
	if q.product.usable {
		q.parts[productPart], productUnit = q.product.scaled(z), q.product.shared.LogScale()
	}
	// Half-way between the extremes, neither can overflow.
	unit := max((jointUnit+priorUnit)/2, jointUnit-600)
	joint := math.Exp(jointUnit - unit)
	var sum float64
	for i, factor := range [parts]float64{joint, joint, math.Exp(productUnit - unit), math.Exp(priorUnit - unit)} {
		q.parts[i] *= factor * q.shares.weights[i]
		sum += q.parts[i]
	}
	return unit + math.Log(sum)
}

// Refit fits the proposal to weighted points, by a few passes of EM.
func (q *Proposal) Refit(points [][]float64, weights []float64, rng *rand.Rand, pause func(float64)) {
	for pass := range refitPasses {
		for i, z := range points {
			q.LogDensity(z)
			q.Joint.Observe(z, q.shares.observe(q.parts[:], weights[i]))
			if pass > 0 && q.product.usable {
				q.product.observe(z, weights[i], rng)
			}
			pause(2000)
		}
		q.shares.update()
		q.Joint.Update()
		q.product.update()
	}
	q.Joint.Settle(maxJoint)
	q.product.settle()
}

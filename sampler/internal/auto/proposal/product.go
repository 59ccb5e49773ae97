package proposal

import (
	"math"
	"math/bits"
	"math/rand/v2"

	"tempera/sampler/internal/auto/search"
	"tempera/sampler/internal/mixture"
	"tempera/sampler/internal/space"
)

// product draws each block from a slot of its own, and the shared coordinates
// from theirs, and then sorts the blocks. The density of the result sums over
// all the ways in which slots could have given those blocks: a permanent.
type product struct {
	space  *space.Space
	slots  []*slot
	shared *mixture.Mixture
	// usable is false when there are no blocks, or too many for the permanent.
	usable bool

	// terms[s][b] holds the terms of slot s's density at block b, and sums[set]
	// the permanent of the first slots with that set of blocks.
	terms [][][layers]float64
	sums  []float64
	given []int
}

// slot is the proposal for one planet or line, whatever the others are.
type slot struct {
	space.Block
	// peaks covers the places where it has been seen; the tables follow its scan,
	// sharply and mildly, with its other coordinates drawn from their prior.
	peaks  *mixture.Mixture
	tables [2]table
	shares shares
	// unit is the density in which the mixture measures.
	unit float64
}

// The layers of a slot.
const (
	peaksLayer = iota
	sharpLayer
	mildLayer
	priorLayer
	layers
)

func newProduct(s *space.Space, top *search.Peak, scanner Scanner) *product {
	n := len(s.Blocks)
	q := &product{space: s, shared: mixture.New(s.Dim - s.Shared), usable: n > 0 && n <= maxProductBlocks, given: make([]int, n)}
	for b, block := range s.Blocks {
		t := &slot{Block: block, peaks: mixture.New(block.To - block.From)}
		t.shares = newShares([]float64{firstSlotPeaks, 0, 0, 1 - firstSlotPeaks}, []float64{slotFloor, 0, 0, slotFloor})
		if block.Locates {
			scan := scanner(top.Z, b)
			t.tables = [2]table{newTable(scan, 1), newTable(scan, mildSharpness)}
			t.shares = newShares([]float64{firstSlotPeaks, firstSharp, firstMild, firstSlotPrior}, []float64{slotFloor, slotFloor / 2, slotFloor, slotFloor})
		}
		t.addPeak(top, block.From, 1)
		q.slots, q.terms = append(q.slots, t), append(q.terms, make([][layers]float64, n))
	}
	if q.usable {
		q.sums = make([]float64, 1<<n)
		addPart(q.shared, top, s.Shared, s.Dim, 1)
	}
	return q
}

// addPart adds to a mixture the marginal of a peak in z[from:to].
func addPart(m *mixture.Mixture, p *search.Peak, from, to int, share float64) {
	m.Add(share, p.Z[from:to], func(i, j int) float64 { return p.Covariance.At(from+i, from+j) })
	if len(m.Components) == 0 {
		m.Add(share, p.Z[from:to], func(i, j int) float64 { return diagonal(p.Steps[from:], i, j) })
	}
}

func (t *slot) addPeak(p *search.Peak, from int, share float64) {
	addPart(t.peaks, p, from, from+t.To-t.From, share)
	t.unit = math.Exp(t.peaks.LogScale())
}

// addPeak gives each slot its block of a peak, if that is new to it.
func (q *product) addPeak(p *search.Peak, share float64, rng *rand.Rand) {
	if !q.usable || q.scaled(p.Z) == 0 {
		return
	}
	for s, b := range q.assign(rng) {
		t, block := q.slots[s], q.space.Blocks[b]
		if _, distance := t.peaks.Nearest(p.Z[block.From:block.To]); distance > newToSlot {
			t.addPeak(p, block.From, min(share, 0.3))
		}
	}
}

// draw fills z at the given block's coordinates from the slot.
func (t *slot) draw(rng *rand.Rand, z []float64, at space.Block) {
	layer := t.shares.pick(rng)
	if layer == peaksLayer {
		t.peaks.Draw(rng, z[at.From:at.To], 1)
		return
	}
	space.DrawReference(rng, z[at.From:at.To])
	if layer != priorLayer {
		z[at.From] = t.tables[layer-sharpLayer].quantile(rng.Float64())
	}
}

// measure fills terms[s][b] for every slot s of block b's class, and returns the
// mean of their densities.
func (q *product) measure(z []float64, b int) float64 {
	block, cell := q.space.Blocks[b], -1
	whole := math.Exp(space.LogReference(z[block.From:block.To]))
	var rest, sum, count float64
	if block.Locates {
		rest, cell = math.Exp(space.LogReference(z[block.From+1:block.To])), q.slots[b].tables[0].cell(z[block.From])
	}
	for s, t := range q.slots {
		if t.Class != block.Class {
			continue
		}
		w, terms := t.shares.weights, &q.terms[s][b]
		terms[peaksLayer] = w[peaksLayer] * t.unit * t.peaks.Scaled(z[block.From:block.To], 1)
		terms[sharpLayer] = w[sharpLayer] * rest * t.tables[0].density(cell)
		terms[mildLayer] = w[mildLayer] * rest * t.tables[1].density(cell)
		terms[priorLayer] = w[priorLayer] * whole
		sum, count = sum+q.entry(s, b), count+1
	}
	return sum / count
}

func (q *product) entry(s, b int) float64 {
	terms := &q.terms[s][b]
	return terms[0] + terms[1] + terms[2] + terms[3]
}

// drawBlock replaces block b of z by a draw from any slot of its class;
// measure returns the density of that.
func (q *product) drawBlock(rng *rand.Rand, z []float64, b int) {
	for block := q.space.Blocks[b]; ; {
		if t := q.slots[rng.IntN(len(q.slots))]; t.Class == block.Class {
			t.draw(rng, z, block)
			return
		}
	}
}

func (q *product) draw(rng *rand.Rand, z []float64) {
	for _, t := range q.slots {
		t.draw(rng, z, t.Block)
	}
	q.shared.Draw(rng, z[q.space.Shared:], 1)
	q.space.Order(z)
}

// scaled returns the density at z, in the units of the shared mixture.
func (q *product) scaled(z []float64) float64 {
	for b := range q.slots {
		q.measure(z, b)
	}
	q.sums[0] = 1
	for set := 1; set < len(q.sums); set++ {
		s, sum := bits.OnesCount(uint(set))-1, 0.0
		for rest := uint(set); rest != 0; rest &= rest - 1 {
			b := bits.TrailingZeros(rest)
			sum += q.sums[set&^(1<<b)] * q.entry(s, b)
		}
		q.sums[set] = sum
	}
	return q.sums[len(q.sums)-1] * q.shared.Scaled(z[q.space.Shared:], 1)
}

// assign draws which block each slot gave, at the point of the latest call of scaled.
func (q *product) assign(rng *rand.Rand) []int {
	set := len(q.sums) - 1
	for s := len(q.slots) - 1; s >= 0; s-- {
		u := rng.Float64() * q.sums[set]
		for rest := uint(set); rest != 0 && u >= 0; rest &= rest - 1 {
			if b := bits.TrailingZeros(rest); q.slots[s].Class == q.space.Blocks[b].Class {
				q.given[s] = b
				u -= q.sums[set&^(1<<b)] * q.entry(s, b)
			}
		}
		set &^= 1 << q.given[s]
	}
	return q.given
}

// observe counts the point of the latest call of scaled towards the next update.
func (q *product) observe(z []float64, weight float64, rng *rand.Rand) {
	for s, b := range q.assign(rng) {
		t, block := q.slots[s], q.space.Blocks[b]
		t.peaks.Observe(z[block.From:block.To], t.shares.observe(q.terms[s][b][:], weight))
	}
	q.shared.Observe(z[q.space.Shared:], weight)
}

func (q *product) update() {
	for _, t := range q.slots {
		t.shares.update()
		t.peaks.Update()
		t.unit = math.Exp(t.peaks.LogScale())
	}
	q.shared.Update()
}

func (q *product) settle() {
	for _, t := range q.slots {
		t.peaks.Settle(maxSlotPeaks)
		t.unit = math.Exp(t.peaks.LogScale())
	}
	q.shared.Settle(1)
}

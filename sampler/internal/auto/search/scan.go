package search

import (
	"cmp"
	"math"
	"slices"

	"tempera/sampler/internal/model"
	"tempera/sampler/internal/space"
)

// Scan is a model.Scan with its edges in the coordinate z.
type Scan struct{ model.Scan }

// lead is a place worth a closer look, with the width of its cell.
type lead struct{ z, width float64 }

// Scan looks for block b in what the other blocks of z leave of the data.
func (s *Searcher) Scan(z []float64, b int) Scan {
	memo := &s.scans[b]
	if memo.z == nil || !slices.Equal(memo.z, z) || !slices.Equal(memo.muted, s.muted) {
		*memo = latestScan{s.scanAfresh(z, b), slices.Clone(z), slices.Clone(s.muted)}
	}
	return memo.Scan
}

// latestScan is a block's scan, and where it was made.
type latestScan struct {
	Scan
	z     []float64
	muted []bool
}

func (s *Searcher) scanAfresh(z []float64, b int) Scan {
	block := s.space.Blocks[b]
	s.mute(b, true)
	without := s.ScoreAt(z)
	s.mute(b, false)
	found := Scan{s.space.Likelihood.Scan(s.trial.X, block.Component, s.meter.Spend)}
	// The edges depend on the prior alone, which a class shares.
	if s.edges[block.Class] == nil {
		for _, edge := range found.Edges {
			s.edges[block.Class] = append(s.edges[block.Class], min(max(s.space.Coordinate(block.From, edge), -5), 5))
		}
	}
	found.Edges = s.edges[block.Class]
	if s.space.Model.Noise.Correlated() {
		s.rescan(&found, z, block, without)
	}
	return found
}

// rescan mends a scan under correlated noise, for which there is no exact short
// cut. The cells that may matter each take a whole likelihood, of a near-circular orbit.
func (s *Searcher) rescan(found *Scan, z []float64, block space.Block, without float64) {
	z = slices.Clone(z)
	without -= space.LogReference(z[block.From:block.To])
	for i := block.From; i < block.To; i++ {
		z[i] = 0.01
	}
	found.Overtones = nil
	_, periodic := s.space.Model.Source.(model.Periodic)
	for _, cell := range promising(found.Gain, !periodic || len(found.Gain) < rescannedWhole*s.effort) {
		z[block.From] = (found.Edges[cell] + found.Edges[cell+1]) / 2
		gain := s.ScoreAt(z) - space.LogReference(z[block.From:block.To]) - without
		if math.IsNaN(gain) {
			gain = 0
		}
		found.Gain[cell] = min(max(gain, -1e3), 1e12)
	}
}

// promising lists all cells, or those about the highest maxima in each band of
// frequency. Within a narrow band, the noise lowers every gain by much the same factor.
func promising(gain []float64, all bool) (cells []int) {
	// The longest periods come last.
	for to, width := len(gain), firstBand; to > 0; to, width = to-width, width+width/4 {
		from := max(to-width, 0)
		if all || width == firstBand {
			for cell := from; cell < to; cell++ {
				cells = append(cells, cell)
			}
			continue
		}
		for _, top := range maxima(gain[from:to], maximaABand) {
			for cell := max(from+top-2, from); cell < min(from+top+3, to); cell++ {
				cells = append(cells, cell)
			}
		}
	}
	return cells
}

// leads returns up to n local maxima: the best by gain, and the best with overtones.
func (found Scan) leads(n int) (leads []lead) {
	cells := maxima(found.Gain, n)
	if found.Overtones != nil {
		cells = cells[:min(len(cells), n-n/2)]
		for _, cell := range maxima(found.Overtones, n) {
			if len(cells) < n && !slices.ContainsFunc(cells, func(other int) bool { return other-1 <= cell && cell <= other+1 }) {
				cells = append(cells, cell)
			}
		}
	}
	for _, cell := range cells {
		leads = append(leads, lead{(found.Edges[cell] + found.Edges[cell+1]) / 2, max(found.Edges[cell+1]-found.Edges[cell], 1e-9)})
	}
	return leads
}

// maxima returns the cells of the n highest local maxima. A plateau counts once, at its middle.
func maxima(v []float64, n int) (cells []int) {
	byHeight := func(a, b int) int { return cmp.Or(cmp.Compare(v[b], v[a]), a-b) }
	var to int
	for from := 0; from < len(v); from = to {
		to = from + 1
		if len(cells) == n && !(v[from] > v[cells[n-1]]) {
			continue
		}
		for to < len(v) && v[to] == v[from] {
			to++
		}
		if (from == 0 || v[from-1] < v[from]) && (to == len(v) || v[to] < v[from]) {
			cell := (from + to) / 2
			at, _ := slices.BinarySearchFunc(cells, cell, byHeight)
			cells = slices.Insert(cells[:min(len(cells), n-1)], at, cell)
		}
	}
	return cells
}

package sim

import (
	"math"
	"slices"
)

// record is a lane's past in bounded memory. A draw is a row of columns: the
// coordinates, and then ln density.
type record struct {
	columns, chains, walkers int
	// tracks is the number of chains, or walkers of the only set, that are followed.
	tracks int
	// dots is a sample of the draws for the stage, and sample a larger one for histograms.
	dots, sample cloud
	// rings hold the tracks' latest rows at strides of 1, 8, 64 and 512 steps, so
	// that autocorrelations can be had at both short and long lags.
	rings [4]ring

	// blocks cut the whole run into stretches of equal span. Each holds every
	// chain's mean row, and then every track's last one.
	blocks  [][]float64
	span    int
	filling []float64
	filled  int

	// see, if not nil, appends the columns that are kept of a point.
	see   func(to, x []float64) []float64
	row   []float64
	draws uint64
}

const (
	ringRatio  = 8
	mostBlocks = 1024
)

func newRecord(dim, chains, walkers int) *record {
	r := &record{columns: dim + 1, chains: chains, walkers: walkers, tracks: chains, span: 1}
	if chains == 1 {
		r.tracks = min(walkers, 4)
	}
	r.dots, r.sample = newCloud(r.columns, 2000), newCloud(r.columns, 180_000/r.columns)
	for i := range r.rings {
		r.rings[i] = newRing(r.tracks*r.columns, 8192/r.tracks)
	}
	r.filling, r.row = make([]float64, (chains+r.tracks)*r.columns), make([]float64, r.columns)
	return r
}

func (r *record) add(step int, chains []*chain) {
	tracked := r.filling[r.chains*r.columns:]
	for i, c := range chains {
		mean := r.filling[i*r.columns:]
		for walker, s := range c.kernel.States() {
			if r.see == nil {
				copy(r.row, s.X)
			} else {
				r.see(r.row[:0], s.X)
			}
			r.row[r.columns-1] = s.LogPrior + s.LogLikelihood
			for j, v := range r.row {
				mean[j] += v / float64(r.walkers*r.span)
			}
			// Multiples of the golden ratio spread evenly over [0, 1), and fall in
			// step with no number of walkers.
			r.draws++
			lot := float64(r.draws*0x9e3779b97f4a7c15>>11) / (1 << 53)
			r.dots.offer(lot, step, i, r.row)
			r.sample.offer(lot, step, i, r.row)
			if track := i + walker; track < r.tracks && (walker == 0 || r.chains == 1) {
				copy(tracked[track*r.columns:], r.row)
			}
		}
	}
	for i, stride := 0, 1; i < len(r.rings) && step%stride == 0; i, stride = i+1, stride*ringRatio {
		r.rings[i].push(tracked)
	}
	r.filled++
	if r.filled == r.span {
		r.closeBlock()
	}
}

func (r *record) closeBlock() {
	r.blocks, r.filled = append(r.blocks, slices.Clone(r.filling)), 0
	clear(r.filling)
	if len(r.blocks) < mostBlocks {
		return
	}
	for i := range mostBlocks / 2 {
		first, second := r.blocks[2*i], r.blocks[2*i+1]
		for j := range r.chains * r.columns {
			second[j] = (first[j] + second[j]) / 2
		}
		r.blocks[i] = second
	}
	r.blocks, r.span = r.blocks[:mostBlocks/2], 2*r.span
}

// series returns one column of the blocks from the first on. Parts count the
// chains' means, and then the tracks.
func (r *record) series(first, part, column int) []float64 {
	values := make([]float64, 0, len(r.blocks))
	for _, block := range r.blocks[min(first, len(r.blocks)):] {
		values = append(values, block[part*r.columns+column])
	}
	return values
}

// cloud keeps the draws whose lot falls below a share, which it lowers as it fills.
type cloud struct {
	share       float64
	width, most int
	// values holds, for each draw, its lot, step and chain, and then its row.
	values []float64
}

const cloudHeading = 3

func newCloud(columns, most int) cloud {
	return cloud{share: 1, width: cloudHeading + columns, most: most}
}

func (c *cloud) offer(lot float64, step, chain int, row []float64) {
	if lot >= c.share {
		return
	}
	c.values = append(append(c.values, lot, float64(step), float64(chain)), row...)
	if len(c.values) < c.most*c.width {
		return
	}
	c.share *= 0.9
	kept := c.values[:0]
	for draw := range slices.Chunk(c.values, c.width) {
		if draw[0] < c.share {
			kept = append(kept, draw...)
		}
	}
	c.values = kept
}

func (c *cloud) each(visit func(step, chain int, row []float64)) {
	for at := 0; at < len(c.values); at += c.width {
		visit(int(c.values[at+1]), int(c.values[at+2]), c.values[at+cloudHeading:at+c.width])
	}
}

// ring keeps the last rows pushed.
type ring struct {
	width, size, pushed int
	values              []float64
}

func newRing(width, size int) ring { return ring{width: width, size: size} }

func (r *ring) push(row []float64) {
	if r.pushed < r.size {
		r.values = append(r.values, row[:r.width]...)
	} else {
		copy(r.values[r.pushed%r.size*r.width:], row[:r.width])
	}
	r.pushed++
}

// column returns one value of each of the last n rows, or of all there are, oldest first.
func (r *ring) column(i, n int) []float64 {
	values := make([]float64, max(min(n, r.pushed, r.size), 0))
	for k := range values {
		values[k] = r.values[(r.pushed-len(values)+k)%r.size*r.width+i]
	}
	return values
}

// points is column for two values at once.
func (r *ring) points(i, j, n int) Points { return zip(r.column(i, n), r.column(j, n)) }

func zip(x, y []float64) Points {
	points := make(Points, 0, 2*len(x))
	for i, v := range x {
		points = append(points, v, y[i])
	}
	return points
}

const everything = math.MaxInt

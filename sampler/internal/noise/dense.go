package noise

import (
	"math"

	"gonum.org/v1/gonum/floats"

	"tempera/internal/vec"
)

func (n *Model) quasiperiodic(x []float64) (amplitude, decay, period, smoothness float64) {
	at := n.process.parameters
	return x[at[0]], x[at[1]], x[at[2]], x[at[3]]
}

// covariance returns a²·exp(−½[sin²(π·lag/period)/smoothness² + lag²/decay²]).
func (n *Model) covariance(x []float64, lag float64) float64 {
	amplitude, decay, period, smoothness := n.quasiperiodic(x)
	ripple, fade := math.Sin(math.Pi*lag/period)/smoothness, lag/decay
	return amplitude * amplitude * math.Exp(-(ripple*ripple+fade*fade)/2)
}

// cholesky is the factor L of the whole covariance, for when that changes from
// point to point. It is stored by columns, each of them zero from the start of
// the vector that holds its diagonal down to the diagonal itself.
type cholesky struct {
	model   *Model
	n       int
	columns []float64
	inverse []float64 // of the diagonal
	// The rest is scratch space.
	sin, cos, row, fade, zero []float64
}

func newCholesky(model *Model) *cholesky {
	n := len(model.data.X)
	column := func() []float64 { return make([]float64, n) }
	return &cholesky{model: model, n: n, columns: make([]float64, n*n), inverse: column(), sin: column(), cos: column(), row: column(), fade: column(), zero: column()}
}

// below returns column j from the start of the vector that holds its diagonal, and where that is.
func (c *cholesky) below(j int) (column []float64, top int) {
	top = j / vec.Lanes() * vec.Lanes()
	return c.columns[j*c.n+top : (j+1)*c.n], top
}

func (c *cholesky) update(x []float64) (logDet float64) {
	d, n := c.model.data, c.model
	amplitude, decay, period, smoothness := n.quasiperiodic(x)
	for i, t := range d.X {
		c.sin[i], c.cos[i] = math.Sincos(math.Pi * (t - d.First) / period)
	}
	rows, power := len(d.Table.X), amplitude*amplitude
	for j := range rows {
		column, top := c.below(j)
		fade := c.fade[top:]
		vec.Combine(column, c.zero, c.sin[j], c.cos[top:], -c.cos[j], c.sin[top:])
		vec.Square(column, column, 0, -0.5/(smoothness*smoothness))
		vec.Square(fade, d.X[top:], d.X[j], -0.5/(decay*decay))
		vec.Combine(column, column, 1, fade, 0, fade)
		vec.Exp(column)
		for k := range j {
			c.row[k] = -c.columns[k*c.n+j]
		}
		vec.Accumulate(column, power, c.row[:j], c.columns[top:], c.n)
		pivot := column[j-top] + n.Variance(x, j)
		c.inverse[j], logDet = 1/math.Sqrt(pivot), logDet+math.Log(pivot)
		vec.Combine(column, c.zero, c.inverse[j], column, 0, c.zero)
		clear(column[:j-top+1])
		clear(column[rows-top:])
	}
	return logDet
}

func (c *cholesky) whiten(dst, column []float64) {
	copy(dst, column)
	for top, lanes := 0, vec.Lanes(); top < c.n; top += lanes {
		for j := top; j < top+lanes; j++ {
			dst[j] *= c.inverse[j]
			c.row[j] = -dst[j]
			for i := j + 1; i < top+lanes; i++ {
				dst[i] -= c.columns[j*c.n+i] * dst[j]
			}
		}
		vec.Accumulate(dst[top+lanes:], 1, c.row[top:top+lanes], c.columns[top*c.n+top+lanes:], c.n)
	}
}

func (c *cholesky) unwhiten(v []float64) {
	for j := c.n - 1; j >= 0; j-- {
		column, top := c.below(j)
		v[j] = (v[j] - vec.Dot(column, v[top:])) * c.inverse[j]
	}
}

func (c *cholesky) colour(v []float64) {
	for j := c.model.data.Len() - 1; j >= 0; j-- {
		column, top := c.below(j)
		floats.AddScaled(v[top:], v[j], column)
		v[j] /= c.inverse[j]
	}
}

func (c *cholesky) spread(x, weights, at []float64) []float64 {
	sums := make([]float64, len(at))
	for k, t := range at {
		for _, i := range c.model.process.order {
			sums[k] += weights[i] * c.model.covariance(x, t-c.model.data.X[i])
		}
	}
	return sums
}

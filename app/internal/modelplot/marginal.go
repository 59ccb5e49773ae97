package modelplot

import (
	"fmt"
	"math"
	"strconv"

	"gonum.org/v1/gonum/floats"

	"tempera/app/internal/chainplot"
	"tempera/app/internal/chart"
	"tempera/app/internal/draw"
	"tempera/app/internal/tables"
	"tempera/internal/numfmt"
	"tempera/sampler/analysis"
	"tempera/sampler/diag"
)

var densityAxis = draw.Axis{Label: "Density", Bare: true}

func axisOf(p analysis.Parameter) draw.Axis {
	return draw.Axis{Label: p.Symbol, Unit: tables.Unit(p.Unit), Integer: p.Integer}
}

func histogram(values []float64, lo, hi float64, bins int) chart.Series {
	centres, density := chainplot.Histogram(values, lo, hi, bins)
	return chart.Series{Mark: chart.Bars, X: centres, Y: density, Color: draw.Accent.Alpha(0.5)}
}

// distribution is the histogram of one column, or nothing if it never varies.
func (s scene) distribution(d *analysis.Draws, column int) []Figure {
	p, sample := s.columns[column], diag.New(d.Values[column])
	lo, hi := sample.Quantile(0.002), sample.Quantile(0.99)
	if !(lo < hi) {
		return nil
	}
	v := s.mode.Parameters[p.Name]
	estimate := tables.Estimate(p, v, tables.Central).WithUnit(p.Unit)
	axis, bars, origin := axisOf(p), histogram(sample.Sorted(), lo, hi, 40), originOf(lo, hi)
	if origin > 0 {
		axis.Label += " − " + numfmt.Exact(origin)
		floats.AddConst(-origin, bars.X)
	}
	return []Figure{{
		ID: p.Name, Title: p.Symbol + ": " + estimate, Small: true,
		Caption: p.About + "." + s.scope(),
		Alt:     fmt.Sprintf("The posterior distribution of %s: %s.", p.Name, estimate),
		Plot: chart.Plot{
			X: axis, Y: densityAxis, Series: []chart.Series{bars},
			Rules: []chart.Rule{{At: v.Q16 - origin}, {At: v.Median - origin, Color: draw.Ink}, {At: v.Q84 - origin}},
		},
	}}
}

// originOf is a round number to subtract from a narrow range far from zero, such as
// one of Julian dates, whose ticks would be too long for more than one to fit. It is 0 for any other.
func originOf(lo, hi float64) float64 {
	const narrow, far = 1e3, 1e4
	if lo < narrow*(hi-lo) || lo < far {
		return 0
	}
	places := -int(math.Ceil(math.Log10(hi-lo))) - 1
	origin, _ := strconv.ParseFloat(numfmt.Fixed(math.Floor(lo*math.Pow10(places))/math.Pow10(places), places), 64) // numfmt wrote it
	return origin
}

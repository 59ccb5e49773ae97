package modelplot

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"gonum.org/v1/gonum/floats"

	"tempera/app/internal/chainplot"
	"tempera/app/internal/chart"
	"tempera/app/internal/draw"
	"tempera/app/internal/tables"
	"tempera/internal/role"
)

// wing is the share of a cycle that is repeated at each end, so that no feature is split by the frame.
const wing = 0.2

// folds gives each planet's folded curve. Separate solutions have separate
// periods, so each of the leading ones is folded by itself.
func (s scene) folds() (figures []Figure) {
	const mostSolutions = 3
	if !s.blendsModes() {
		for planet := 1; planet <= s.components(); planet++ {
			figures = append(figures, s.fold(planet))
		}
		return figures
	}
	for number := 1; number <= min(len(s.fit.Result.Modes), mostSolutions); number++ {
		solution := newScene(s.fit, number)
		solution.withEstimates = s.withEstimates
		for _, f := range solution.folds() {
			f.ID, f.Small = fmt.Sprintf("%s-solution%d", f.ID, number), true
			figures = append(figures, f)
		}
	}
	return figures
}

func (s scene) fold(planet int) Figure {
	phases := floats.Span(make([]float64, 561), -wing, 1+wing)
	t, orbit := s.times(phases, s.best, planet), s.part(planet)
	bands, curves := s.bands(orbit, t, phases), s.bestCurves(orbit, t, phases)
	data, means := s.folded(s.best, planet), s.phaseMeans(planet)
	caption := "Phase runs from conjunction, at the best-fitting period; the faint points at each end are repeats."

	name, framed := fmt.Sprint("Planet ", planet), append(slices.Clone(data), curves[0])
	if s.twoStars(planet) {
		secondBands, second := s.secondFit(orbit, t, phases)
		name, means, caption = "Both stars", chart.Series{}, caption+secondStarCaption
		bands, curves, framed = append(bands, secondBands...), append(curves, second...), append(framed, second...)
	}

	series := slices.Concat(bands, s.doubtful(s.phased(s.best, planet)))
	for _, points := range data {
		if len(means.X) > 0 {
			points.Color, points.Size = points.Color.Alpha(0.45), 0.85*points.Size
		}
		series = append(series, points, wings(points))
	}
	series = append(series, curves...)
	if len(means.X) > 0 {
		series = append(series, means, wings(means))
		caption += " Large points are weighted means in bins of phase."
	}
	if s.components() > 1 {
		caption += " The other planets have been subtracted."
	}
	y, cut := frameWithBands(s.yAxis(), framed, bands)
	y.Digits = 0
	quoted, length := s.quotedElements(planet), quantity(s.period(s.best, planet), 5, "d")
	var elements []string
	for _, q := range quoted {
		elements = append(elements, q.String())
	}
	return Figure{
		ID: fmt.Sprint("fold", planet), Title: name + ", folded at " + length, Small: s.components() > 1,
		Caption: strings.Join(elements, ", ") + ". " + caption + cut + s.scope(),
		Alt:     fmt.Sprintf("The velocities due to planet %d against its phase, at a period of %s, with the fitted orbit.", planet, length),
		Plot:    chart.Plot{X: draw.Axis{Label: "Phase", Min: -wing, Max: 1 + wing}, Y: y, Series: series},
		Quoted:  quoted,
	}
}

// quotedElements are a planet's period, amplitude and eccentricity, as the table gives them.
func (s scene) quotedElements(planet int) (quoted []chainplot.Quote) {
	for _, r := range []role.Role{role.Period, role.Amplitude, role.SecondAmplitude, role.Eccentricity} {
		if s.columnOf(r, planet) < 0 {
			continue
		}
		p := s.columns[s.columnOf(r, planet)]
		quoted = append(quoted, chainplot.Quote{Symbol: p.Symbol, Estimate: tables.Estimate(p, s.mode.Parameters[p.Name], tables.Central), Unit: p.Unit})
	}
	return quoted
}

// wings repeats, faintly, the points that fall again beyond each end of the cycle.
func wings(points chart.Series) chart.Series {
	repeats := chart.Series{Mark: chart.Points, Color: points.Color.Alpha(0.45), Size: points.Size}
	for i, phase := range points.X {
		if phase > wing && phase < 1-wing {
			continue
		}
		repeats.X, repeats.Y = append(repeats.X, phase-math.Copysign(1, phase-0.5)), append(repeats.Y, points.Y[i])
		if points.Err != nil {
			repeats.Err = append(repeats.Err, points.Err[i])
		}
	}
	return repeats
}

func (s scene) phaseMeans(planet int) chart.Series {
	phases, y := s.phased(s.best, planet)
	means := binned(phases, y, s.Errors(s.best))
	means.Size, means.Color = 3.5, draw.Bad
	if len(s.table.Instruments) > 1 {
		// The instruments have the colours, and a key.
		means.Name, means.Color = "Binned", draw.Ink
	}
	return means
}

// binned gives the mean of y, weighted by 1/σ², with its standard error, at the
// weighted mean phase of each bin. A bin with one point has no mean to add.
func binned(phases, y, sigma []float64) chart.Series {
	const fewestBins, mostBins, pointsInBin = 8, 20, 8
	type sums struct{ points, weight, phase, y float64 }
	bins := make([]sums, min(max(len(y)/pointsInBin, fewestBins), mostBins))
	for i, phase := range phases {
		weight := 1 / (sigma[i] * sigma[i])
		if !finite(phase + weight + y[i]) {
			continue
		}
		b := &bins[min(int(phase*float64(len(bins))), len(bins)-1)]
		*b = sums{b.points + 1, b.weight + weight, b.phase + weight*phase, b.y + weight*y[i]}
	}
	means := chart.Series{Mark: chart.Points}
	for _, b := range bins {
		if b.points > 1 {
			means.X, means.Y = append(means.X, b.phase/b.weight), append(means.Y, b.y/b.weight)
			means.Err = append(means.Err, 1/math.Sqrt(b.weight))
		}
	}
	return means
}

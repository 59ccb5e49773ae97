package check

import (
	"cmp"
	"slices"

	"gonum.org/v1/gonum/floats"

	"tempera/internal/sketch"
	"tempera/sampler/dataset"
	"tempera/sampler/internal/model"
)

// mostDots keeps a picture, which travels with the result, small.
const mostDots = 600

// dots returns the finite points. Of too many, it keeps from each run of rows the lowest, the
// highest and the first, so that neither a spike nor the body of the scatter is lost.
func dots(x, y []float64) (series sketch.Series) {
	keep := func(i int) {
		if finite(x[i]) && finite(y[i]) {
			series.X, series.Y = append(series.X, x[i]), append(series.Y, y[i])
		}
	}
	run := 1
	if len(x) > mostDots {
		run = 3*len(x)/mostDots + 1
	}
	for from := 0; from < len(x); from += run {
		part := y[from:min(from+run, len(y))]
		chosen := []int{0, floats.MinIdx(part), floats.MaxIdx(part)}
		slices.Sort(chosen)
		for _, i := range slices.Compact(chosen) {
			keep(from + i)
		}
	}
	return series
}

// curve is dots, joined.
func curve(x, y []float64) sketch.Series {
	series := dots(x, y)
	series.Mark, series.Tone = sketch.Line, sketch.Marked
	return series
}

// histogram has its highest bar at 1.
func histogram(values []float64, lo, hi float64) sketch.Series {
	const bins = 25
	bars := sketch.Series{Mark: sketch.Bars}
	width := (hi - lo) / bins
	if !(width > 0) || !finite(width) {
		return bars
	}
	bars.X, bars.Y = floats.Span(make([]float64, bins), lo+width/2, hi-width/2), make([]float64, bins)
	for _, v := range values {
		if v >= lo && v <= hi {
			bars.Y[min(int((v-lo)/width), bins-1)]++
		}
	}
	floats.Scale(1/max(1, slices.Max(bars.Y)), bars.Y)
	return bars
}

// spread returns up to n rows, evenly spaced.
func spread(rows [][]float64, n int) (chosen [][]float64) {
	n = min(n, len(rows))
	for i := range n {
		chosen = append(chosen, rows[(2*i+1)*len(rows)/(2*n)])
	}
	return chosen
}

func (s *study) xUnit() string {
	if s.kind == dataset.Velocities {
		return "d"
	}
	return s.Table.XUnit
}

func (s *study) yUnit() string {
	if s.kind == dataset.Velocities {
		return "m/s"
	}
	return s.Table.YUnit
}

func (s *study) xAxis() sketch.Axis {
	if s.kind == dataset.Velocities {
		return sketch.Axis{Label: "Time", Unit: "d"}
	}
	return sketch.Axis{Label: cmp.Or(s.Table.XName, "x"), Unit: s.xUnit()}
}

func (s *study) yAxis() sketch.Axis {
	if s.kind == dataset.Velocities {
		return sketch.Axis{Label: "Velocity", Unit: s.yUnit()}
	}
	return sketch.Axis{Label: cmp.Or(s.Table.YName, "y"), Unit: s.yUnit()}
}

func (s *study) residualAxis() sketch.Axis { return sketch.Axis{Label: "Residual", Unit: s.yUnit()} }

func (s *study) residualPlot(f *frame) sketch.Plot {
	return sketch.Plot{X: s.xAxis(), Y: s.residualAxis(), Series: []sketch.Series{dots(f.xs(), f.values())}, Rules: []sketch.Rule{{Horizontal: true}}}
}

// fitted returns the pattern itself at each point, as fitted, before the model takes its share.
// A model that can nearly make a drift takes a share without limit, so that is given as it shows in the residuals.
func (p *pattern) fitted() []float64 {
	const mostHidden = 5
	values := make([]float64, len(p.before.points))
	for n, column := range p.columns {
		size := p.before.with(slices.Delete(slices.Clone(p.columns), n, n+1)...).coefficient(column)
		for i := range values {
			values[i] += size * p.before.points[i].mean(column)
		}
	}
	showing := floats.SubTo(make([]float64, len(values)), p.before.values(), p.after.values())
	if p.shape == drift && floats.Norm(values, 2) > mostHidden*floats.Norm(showing, 2) {
		return showing
	}
	return values
}

// patternPicture draws a pattern with the residuals that a refit would leave about it.
func (s *study) patternPicture(p *pattern, caption string) sketch.Picture {
	x, fitted, values := p.before.xs(), p.fitted(), p.after.values()
	floats.Add(values, fitted)
	var lineX, lineY []float64
	for i, point := range p.before.points {
		if p.shape != step || point.instrument == p.instrument {
			lineX, lineY = append(lineX, x[i]), append(lineY, fitted[i])
		}
	}
	plot := sketch.Plot{X: s.xAxis(), Y: s.residualAxis(), Series: []sketch.Series{dots(x, values), curve(lineX, lineY)}}
	return sketch.Picture{Caption: caption, Plots: []sketch.Plot{plot}}
}

// mean is the model at each row of the table, without any correlated noise.
func (s *study) mean(row []float64) []float64 {
	mean := s.Model.Residuals(row)
	floats.SubTo(mean, s.Table.Y, mean)
	if s.Correlated {
		floats.Sub(mean, s.Model.Predict(row, s.Table.X, model.Process))
	}
	return mean
}

// lessOffsets brings the instruments to one zero.
func (s *study) lessOffsets(row, y []float64) []float64 {
	if s.kind != dataset.Velocities || s.Table.Star != nil {
		return y
	}
	shown := s.lessModel(row, y)
	floats.Add(shown, s.Model.Predict(row, s.Table.X, model.Signal))
	return shown
}

func (s *study) dataAndFit(caption string) sketch.Picture {
	shown, fitted := s.lessOffsets(s.Best, s.Table.Y), s.lessOffsets(s.Best, s.mean(s.Best))
	var x, y []float64
	for _, row := range s.order {
		x, y = append(x, s.Table.X[row]), append(y, fitted[row])
	}
	return sketch.Picture{Caption: caption, Plots: []sketch.Plot{{X: s.xAxis(), Y: s.yAxis(), Series: []sketch.Series{dots(s.Table.X, shown), curve(x, y)}}}}
}

// jointPicture draws one parameter against another.
func (s *study) jointPicture(a, b int) sketch.Picture {
	var x, y []float64
	for _, row := range spread(s.Draws, mostDots) {
		x, y = append(x, row[a]), append(y, row[b])
	}
	axis := func(i int) sketch.Axis { return sketch.Axis{Label: s.parameters[i].Symbol, Unit: s.parameters[i].Unit} }
	return sketch.Picture{Caption: "The draws of the two parameters.", Plots: []sketch.Plot{{X: axis(a), Y: axis(b), Series: []sketch.Series{dots(x, y)}}}}
}

package modelplot

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/stat"

	"tempera/app/internal/chart"
	"tempera/app/internal/draw"
	"tempera/internal/numfmt"
	"tempera/sampler/dataset"
)

const (
	// Means are drawn of up to mostBins groups of neighbouring rows, each of at least fewestInABin.
	mostBins, fewestInABin = 12, 15
	meansCaption           = " Coloured points are the means of neighbouring rows."
)

// tabular reports whether the model depends on a column other than x, so that no one curve can show it.
func (m model) tabular() bool {
	return slices.ContainsFunc(m.Predictors(), func(c dataset.Column) bool { return c.Role != "x" })
}

// formulaFigures draws a curve through the data if it can. Otherwise it sets them
// against the prediction, and the residuals against each predictor.
func (s scene) formulaFigures() []Figure {
	if !s.tabular() {
		return s.fitFigures()
	}
	residuals := s.Residuals(s.best)
	figures := []Figure{s.predictionFigure(residuals)}
	for i, c := range s.Predictors() {
		series, caption := s.withMeans(c.Values, residuals)
		figures = append(figures, Figure{
			ID: fmt.Sprint("predictor-", i+1), Title: "Residuals against " + c.Name, Small: true,
			Caption: "A bend or a fan here is something that the model lacks." + caption,
			Alt:     "The residuals of the best fit, against " + c.Name + ".",
			Plot: chart.Plot{
				X: draw.Axis{Label: c.Name, Unit: c.Unit}.Fit(0.05, c.Values), Y: draw.Axis{Label: "Residual", Unit: s.table.YUnit},
				Series: series, Rules: []chart.Rule{{Horizontal: true}},
			},
		})
	}
	return figures
}

func (s scene) predictionFigure(residuals []float64) Figure {
	predicted := s.predicted(residuals)
	series, caption := s.withMeans(predicted, s.table.Y)
	rms := quantity(s.mode.RMS.MAP, 3, s.table.YUnit)
	return Figure{
		ID: "fit", Title: "Data against the prediction",
		Caption: "Each row is set against what the best fit predicts for it, and would lie on the line if it had no noise." +
			caption + " The residuals have an RMS of " + rms + "." + s.scope(),
		Alt:  fmt.Sprintf("%s rows against their predicted values. The residuals have an RMS of %s.", numfmt.Count(len(predicted)), rms),
		Plot: s.againstPrediction(predicted, series),
	}
}

func (m model) predicted(residuals []float64) []float64 {
	return floats.SubTo(make([]float64, len(residuals)), m.table.Y, residuals)
}

// againstPrediction frames some series on the range of the predictions, with the line of equality.
func (m model) againstPrediction(predicted []float64, series []chart.Series) chart.Plot {
	x := draw.Axis{Label: "Predicted " + cmp.Or(m.table.YName, "y"), Unit: m.table.YUnit}.Fit(0.04, predicted)
	ends := []float64{x.Min, x.Max}
	return chart.Plot{X: x, Y: m.yAxis().Fit(0.05, m.table.Y, ends), Series: append(series, chart.Series{X: ends, Y: ends})}
}

// livePrediction is for a tabular model what a curve through the data is for any other.
func (m model) livePrediction(row []float64) chart.Plot {
	predicted := m.predicted(m.Residuals(row))
	return m.againstPrediction(m.table.Y, m.points(predicted, m.table.Y, nil))
}

// withMeans draws the rows and, if there are enough, the means of groups of them with a sentence
// to say so. Outcomes that are only 0 or 1 show nothing without these.
func (m model) withMeans(x, y []float64) ([]chart.Series, string) {
	series, means := m.points(x, y, nil), binMeans(x, y)
	if len(means.X) < 2 {
		return series, ""
	}
	for i := range series {
		series[i].Color = series[i].Color.Alpha(0.35)
	}
	return append(series, means), meansCaption
}

// binMeans never parts rows of one x.
func binMeans(x, y []float64) chart.Series {
	sorted, order := slices.Clone(x), make([]int, len(x))
	floats.Argsort(sorted, order)
	means, size := chart.Series{Mark: chart.Points, Size: 4}, max(len(x)/mostBins, fewestInABin)
	var to int
	for from := 0; len(x)-from >= fewestInABin; from = to {
		to = min(from+size, len(x))
		for to < len(x) && (sorted[to] == sorted[to-1] || len(x)-to < fewestInABin) {
			to++
		}
		var values []float64
		for _, row := range order[from:to] {
			values = append(values, y[row])
		}
		mean, sd := stat.MeanStdDev(values, nil)
		means.X, means.Y = append(means.X, stat.Mean(sorted[from:to], nil)), append(means.Y, mean)
		means.Err = append(means.Err, sd/math.Sqrt(float64(len(values))))
	}
	return means
}

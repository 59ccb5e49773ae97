package modelplot

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"gonum.org/v1/gonum/floats"

	"tempera/app/internal/chart"
	"tempera/app/internal/draw"
	"tempera/internal/numfmt"
	"tempera/internal/role"
	"tempera/sampler/analysis"
)

func (s scene) countFigures() []Figure {
	figures := []Figure{s.rateFigure()}
	if column := s.columnOf(role.Changes, 0); column >= 0 && !s.columns[column].Fixed {
		figures = append(figures, s.numberFigure(column))
	}
	return figures
}

// rateFigure is the counts with the rate, above the probability of a change after each bin.
func (s scene) rateFigure() Figure {
	x, rows := s.grid(1000), s.draws.Rows(4*bandDraws)
	mean := make([]float64, len(x))
	for _, row := range rows {
		floats.AddScaled(mean, 1/float64(len(rows)), s.Predict(row, x, analysis.Signal))
	}
	series := s.bands(s.part(analysis.Signal), x, x)
	for i := range series {
		series[i] = stepped(series[i])
	}
	series = append(series, chart.Series{Mark: chart.Steps, X: x, Y: mean})
	f := Figure{
		ID: "fit", Title: "Counts and their rate",
		Caption: "The line is the posterior mean of the rate in each bin, and the bands hold 68 % and 95 % of its draws." + s.scope(),
		Alt: fmt.Sprintf("The counts in %s bins, with a rate that lies between %s and %s.",
			numfmt.Count(len(s.table.X)), numfmt.Sig(slices.Min(mean), 3), numfmt.Sig(slices.Max(mean), 3)),
		Plot: chart.Plot{X: s.xAxis(), Y: s.yAxis(), Series: append(series, s.measured(s.table.Y, nil)...)},
	}
	edges, chance := s.changes()
	if len(chance) == 0 || slices.Max(chance) == 0 {
		return f
	}
	likeliest := floats.MaxIdx(chance)
	where := fmt.Sprintf(" A change is likeliest after bin %d, with probability %s.", likeliest+1, numfmt.Percent(chance[likeliest]))
	f.Caption += " Below is the probability of a change between each bin and the next." + where
	f.Alt += where
	f.Plot.X.Bare, f.Plot.X.Label, f.Plot.X.Unit = true, "", ""
	f.Below = &chart.Plot{X: s.xAxis(), Y: draw.Axis{Label: "P(change)", Digits: stackedDigits},
		Series: []chart.Series{{Mark: chart.Bars, X: edges, Y: chance, Color: draw.Series(1)}}}
	return f
}

// stepped makes a band level across each bin.
func stepped(band chart.Series) chart.Series {
	steps := chart.Series{Mark: chart.Band, Color: band.Color}
	for i, x := range band.X {
		steps.X = append(steps.X, (x+band.X[max(i-1, 0)])/2, (x+band.X[min(i+1, len(band.X)-1)])/2)
		steps.Lo, steps.Hi = append(steps.Lo, band.Lo[i], band.Lo[i]), append(steps.Hi, band.Hi[i], band.Hi[i])
	}
	return steps
}

// changes gives the boundaries between bins, and the share of draws with a change at each.
func (s scene) changes() (edges, chance []float64) {
	bins := slices.Sorted(slices.Values(s.table.X))
	for i := 1; i < len(bins); i++ {
		edges = append(edges, (bins[i-1]+bins[i])/2)
	}
	chance = make([]float64, len(edges))
	share := 1 / float64(s.draws.Len())
	for column, p := range s.columns {
		if p.Role != role.Change {
			continue
		}
		for _, k := range slices.Concat(s.draws.Values[column]...) {
			if k >= 1 && int(k) <= len(chance) {
				chance[int(k)-1] += share
			}
		}
	}
	return edges, chance
}

// numberFigure is the probability of each number of changes, under reversible jump.
func (s scene) numberFigure(column int) Figure {
	most := s.Spec().Model.MaxChanges
	numbers, chance := floats.Span(make([]float64, most+1), 0, float64(most)), make([]float64, most+1)
	share := 1 / float64(s.draws.Len())
	for _, m := range slices.Concat(s.draws.Values[column]...) {
		chance[int(math.Round(m))] += share
	}
	var items []string
	for m, p := range chance {
		items = append(items, fmt.Sprintf("%d: %s", m, numfmt.Percent(p)))
	}
	text := "The probability of each number of changes. " + strings.Join(items, "; ") + "."
	return Figure{
		ID: "changes", Title: "How many changes?", Caption: text, Alt: text, Small: true,
		Plot: chart.Plot{X: draw.Axis{Label: "Number of changes", Integer: true}, Y: draw.Axis{Label: "Probability"},
			Series: []chart.Series{{Mark: chart.Bars, X: numbers, Y: chance}}},
	}
}

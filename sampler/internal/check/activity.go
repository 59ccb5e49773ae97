package check

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"

	"tempera/internal/sketch"
	"tempera/sampler/dataset"
)

const (
	// A period shows in a column if it is significant there, and reaches this share of the column's highest peak.
	prominence = 0.6
	// mostSpectra is the number of columns whose periodograms are drawn.
	mostSpectra = 3
)

// echo is a planet's period in another column.
type echo struct {
	indicator
	frame  *frame
	period int
	evidence
}

// activity fails if a planet's period shows in another column, as it does when
// spots or the instrument make the signal. It only cautions once the model allows for that.
func (s *study) activity() *Check {
	indicators := s.indicators()
	if s.kind != dataset.Velocities || len(indicators) == 0 || len(s.explanations.points) < 2*leastFreedomToTest {
		return nil
	}
	var echoes []echo
	for _, c := range indicators {
		echoes = append(echoes, s.bestEcho(c, len(indicators)))
	}
	slices.SortStableFunc(echoes, func(a, b echo) int {
		return cmp.Or(cmp.Compare(a.logChance, b.logChance), cmp.Compare(activityRank(a.Name), activityRank(b.Name)))
	})
	picture := sketch.Picture{
		Caption: "Periodograms of the velocities and of other columns, with the planets' periods marked. A planet moves the star, and leaves the other columns alone.",
		Plots:   []sketch.Plot{s.markedPeriodogram(s.slowPeriodogram(s.levelFrame(s.explanations.points, s.Table.Y)), "Velocities")},
	}
	var shown []echo
	for _, e := range echoes[:min(mostSpectra, len(echoes))] {
		g := s.slowPeriodogram(e.frame)
		picture.Plots = append(picture.Plots, s.markedPeriodogram(g, e.Name))
		_, highest := g.peak(0, math.Inf(1))
		if e.significant() && e.share >= prominence*highest && (shown == nil || e.period == shown[0].period) {
			shown = append(shown, e)
		}
	}
	if shown == nil {
		return pass(fmt.Sprintf("No planet's period shows in another column of the file (%d tried).", len(indicators)), picture)
	}
	return s.echoed(shown, picture)
}

func (s *study) echoed(shown []echo, picture sketch.Picture) *Check {
	var names, unmodelled []string
	for _, e := range shown {
		names = append(names, e.Name)
		if !slices.ContainsFunc(s.Regressed, func(name string) bool { return strings.EqualFold(name, e.Name) }) {
			unmodelled = append(unmodelled, e.Name)
		}
	}
	period := shown[0].period
	text := fmt.Sprintf("The period of planet %d, %s, also shows in the %s %s. The signal may be the star's activity, or the instrument's, and no planet.",
		s.parameters[period].Component, s.period(s.Best[period]), plural(len(names), "column"), inWords(names))
	if s.Correlated || len(unmodelled) < len(names) {
		text += " The model allows for activity and still finds the planet, but it needs other evidence."
		s.cautions = append(s.cautions, text)
		return pass(text, picture)
	}
	return fail(text, picture, s.regress(unmodelled), Remedy{"Model the star's rotation", "--gp rotation"})
}

// bestEcho seeks each detected planet's period in a column, within the resolution of the data.
func (s *study) bestEcho(c indicator, columns int) echo {
	points := s.points(true, c.blank)
	for i := range points {
		points[i].err, points[i].least = 1, 0
	}
	best := echo{indicator: c, frame: s.levelFrame(points, clipped(c.centred))}
	for _, i := range s.periods() {
		if !s.detected(s.parameters[i].Component) {
			continue
		}
		const placesTried = 2
		p := pattern{columns: s.sinusoid(s.refined(best.frame, 1/s.Best[i])), trials: float64(placesTried * columns * len(s.periods()))}
		if e := p.weigh(best.frame, s.noiseLags()); e.logChance < best.logChance {
			best.period, best.evidence = i, e
		}
	}
	return best
}

// clipped draws in the wild values that indicators often have.
func clipped(values []float64) []float64 {
	const reach = 3 // in ranges between the quartiles
	sorted := slices.Sorted(slices.Values(values))
	lo, hi := quantile(sorted, 0.25), quantile(sorted, 0.75)
	if lo == hi {
		return values
	}
	for i, v := range values {
		sorted[i] = min(max(v, lo-reach*(hi-lo)), hi+reach*(hi-lo))
	}
	return sorted
}

// levelFrame is the frame of some values about each instrument's mean.
func (s *study) levelFrame(points []point, values []float64) *frame {
	f := newFrame(points, values)
	for instrument := range max(1, len(s.Table.Instruments)) {
		level := make([]float64, len(points))
		for i, p := range points {
			if p.instrument == instrument {
				level[i] = 1 / p.err
			}
		}
		f.absorb(level)
	}
	return f
}

// slowPeriodogram covers the periods of rotation and of cycles, and those of the planets.
func (s *study) slowPeriodogram(f *frame) *powerSpectrum {
	lowest, affordable := s.frequencies(f)
	highest := 1 / usualShortest
	for _, i := range s.periods() {
		highest = max(highest, usualShortest/s.Best[i])
	}
	return newPeriodogram(f, lowest, min(max(highest, 4*lowest), affordable), s.span)
}

func (s *study) markedPeriodogram(g *powerSpectrum, title string) sketch.Plot {
	plot := g.plot(title, s.xUnit())
	for _, i := range s.periods() {
		plot.Rules = append(plot.Rules, sketch.Rule{At: s.Best[i], Label: s.parameters[i].Symbol, Tone: sketch.Marked})
	}
	return plot
}

// usualIndicators are parts of the headings of indicators of activity, the most telling first.
var usualIndicators = [...]string{"fwhm", "bis", "rhk", "shk", "s_mw", "sval", "s-index", "sindex", "alpha", "contrast"}

// activityRank puts the usual indicators of activity before other columns.
func activityRank(heading string) int {
	rank := slices.IndexFunc(usualIndicators[:], func(part string) bool { return strings.Contains(strings.ToLower(heading), part) })
	if rank < 0 {
		return len(usualIndicators)
	}
	return rank
}

// ActivityIndicators returns the columns of a table of velocities that are named as indicators
// of activity, the most telling first. Each has lost its instruments' means, and its wild values are drawn in.
func ActivityIndicators(t *dataset.Table) (columns []dataset.Column) {
	unfitted := &study{fit: &fit{Table: t}, kind: t.Kind}
	for _, c := range unfitted.indicators() {
		if activityRank(c.Name) == len(usualIndicators) {
			continue
		}
		values := clipped(c.centred)
		for _, row := range c.blank {
			values[row] = math.NaN()
		}
		columns = append(columns, dataset.Column{Name: c.Name, Unit: c.Unit, Values: values})
	}
	slices.SortStableFunc(columns, func(a, b dataset.Column) int { return cmp.Compare(activityRank(a.Name), activityRank(b.Name)) })
	return columns
}

package check

import (
	"fmt"
	"math"

	"tempera/internal/numfmt"
	"tempera/internal/sketch"
	"tempera/sampler/dataset"
)

const (
	// Residuals are correlated if the correlation is this strong, and this many of its errors from zero.
	strongCorrelation, correlationErrors = 0.5, 3.5
	// strongDistantCorrelation is the same, between channels beyond the reach of smoothing.
	strongDistantCorrelation = 0.3
	// notableInflation is the factor on the errors at which a milder correlation is mentioned.
	notableInflation = 1.3
)

// correlation fails if neighbouring residuals move together. In a spectrum it
// looks past the nearest channels, which smoothing ties together in any case.
func (s *study) correlation() *Check {
	f := s.explanations.rest
	if f.freedom() <= 2*leastFreedomToTest {
		return nil
	}
	lag, strong, apart := 1, strongCorrelation, "neighbours"
	if s.kind == dataset.Spectrum {
		lag, strong, apart = smoothingLags+1, strongDistantCorrelation, fmt.Sprintf("channels %d apart", smoothingLags+1)
	}
	// Bartlett's variance of an autocorrelation grows with those at shorter lags. Smoothing
	// doubles it; more than that is the very fault that is sought, and must not excuse itself.
	const smoothed = 2
	growth := 1.0
	for shorter := 1; shorter < lag; shorter++ {
		growth += 2 * math.Pow(autocorrelation(f.left, shorter), 2)
	}
	rho, limit := autocorrelation(f.left, lag), max(strong, correlationErrors*math.Sqrt(min(growth, smoothed)/float64(len(f.left))))
	picture := s.correlationPicture(f, limit)
	level := make([]float64, len(f.left))
	for i := range level {
		level[i] = 1
	}
	factor := math.Sqrt(inflation(f.left, level, s.noiseLags()))
	narrow := "the intervals of slowly varying parts of the model may be " + numfmt.Sig(factor, 2) + " times too narrow"
	if rho > limit && f.squares() > f.floor*f.freedom()/4 {
		text := fmt.Sprintf("%s are correlated, by %.2f between %s. The model takes them to be independent, so %s.", s.residualsNoun(), rho, apart, narrow)
		picture.Plots = append(picture.Plots, s.residualPlot(f))
		if s.kind == dataset.Velocities {
			return fail(text, picture, s.correlatedNoise(), s.moreComponents(1))
		}
		return fail(text, picture, s.moreComponents(1), s.correlatedNoise())
	}
	nearest := autocorrelation(f.left, 1)
	if factor > notableInflation && nearest*math.Sqrt(float64(len(f.left))) > correlationErrors {
		return pass(fmt.Sprintf("Neighbouring residuals are correlated by %.2f. That is usual in real data, but %s.", nearest, narrow), picture)
	}
	return pass(s.residualsNoun()+" show no strong correlation between "+apart+".", picture)
}

func (s *study) correlationPicture(f *frame, limit float64) sketch.Picture {
	const mostLags = 20
	bars := sketch.Series{Mark: sketch.Bars}
	for lag := 1; lag <= min(mostLags, len(f.left)/2); lag++ {
		bars.X, bars.Y = append(bars.X, float64(lag)), append(bars.Y, autocorrelation(f.left, lag))
	}
	return sketch.Picture{Caption: "The correlation between residuals so many points apart.", Plots: []sketch.Plot{{
		X: sketch.Axis{Label: "Points apart", Whole: true}, Y: sketch.Axis{Label: "Correlation", Min: -0.5, Max: 1},
		Series: []sketch.Series{bars}, Rules: []sketch.Rule{{At: limit, Horizontal: true, Label: "limit"}},
	}}}
}

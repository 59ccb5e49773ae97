package check

import (
	"fmt"
	"math"

	"tempera/internal/catalog"
	"tempera/internal/numfmt"
	"tempera/internal/sketch"
	"tempera/sampler/dataset"
)

const (
	// The residuals may be this many times the stated errors, if the model has a
	// jitter to cover them. Stars add noise of their own, which no error bar holds.
	mostStellarExcess, mostExcess = 10, 5
	// mostUnmodelledExcess is the same for a model that takes the errors as they are.
	mostUnmodelledExcess = 1.3
	// scatterErrors is how many of its own errors χ² must lie above its mean.
	scatterErrors = 4
	// leastRowsForScatter is the fewest by which one instrument is judged on its own.
	leastRowsForScatter = 8
)

// scatter fails if the residuals are far larger than the errors.
func (s *study) scatter() *Check {
	if s.Noise == catalog.Poisson {
		return s.poissonScatter()
	}
	f := s.modelFrame(s.points(false, rowsOf(s.explanations.wild)), 0).with(columnsOf(s.explanations.patterns)...)
	if s.Noise == catalog.Bernoulli || s.Table.Sigma == nil || f.freedom() < 1 {
		return nil
	}
	deviates, instrument := s.noisiest(f)
	var whose string
	if instrument >= 0 {
		whose = " of " + s.Table.Instruments[instrument]
	}
	freedom := f.freedom() * float64(len(deviates)) / float64(len(f.points))
	var chiSquare float64
	for _, d := range deviates {
		chiSquare += d * d
	}
	excess := math.Sqrt(chiSquare / freedom)
	// Wilson and Hilferty's cube root makes χ² nearly normal.
	errs := (math.Cbrt(chiSquare/freedom) - 1 + 2/(9*freedom)) / math.Sqrt(2/(9*freedom))
	text := fmt.Sprintf("%s%s scatter %s times as widely as the stated errors.", s.residualsNoun(), whose, numfmt.Sig(excess, 2))
	picture := deviatePicture(deviates, "Residual ÷ stated error")
	switch {
	case errs < scatterErrors || excess < mostUnmodelledExcess:
		return pass(text, picture)
	case s.Settings.Noise == "none":
		return fail(text+" The model takes those errors as they are, so its intervals are too narrow.", picture, Remedy{"Fit a jitter", "--noise jitter"})
	case excess < mostExcess || s.kind == dataset.Velocities && excess < mostStellarExcess:
		return pass(text+" The fitted noise covers that.", picture)
	}
	text += " The fitted noise hides that, but either the model lacks something or the errors are wrong."
	if instrument >= 0 {
		return fail(text+" Check that instrument's unit and its system of time.", picture, s.instrumentRemedies(f, instrument)...)
	}
	typical := excess * median(s.Table.Sigma)
	restate := Remedy{"Take the errors to be " + s.amount(typical), "--sigma " + number(typical, 2)}
	return fail(text, picture, s.moreComponents(1), s.correlatedNoise(), s.freePeriods(), restate)
}

// noisiest returns the residuals, in stated errors, of the instrument in which they are
// largest. Small instruments are judged with all the rest, for which the instrument is −1.
func (s *study) noisiest(f *frame) (deviates []float64, instrument int) {
	instrument = -1
	groups := make([][]float64, max(1, len(s.Table.Instruments)))
	for i, p := range f.points {
		d := f.left[i] * p.err / s.Table.Sigma[p.rows[0]]
		deviates, groups[p.instrument] = append(deviates, d), append(groups[p.instrument], d)
	}
	for i, group := range groups {
		if len(group) >= leastRowsForScatter && len(group) < len(f.points) && meanSquare(group) > meanSquare(deviates) {
			deviates, instrument = group, i
		}
	}
	return deviates, instrument
}

// instrumentRemedies blames an instrument if it scatters far more than the others: a planet would show in them too.
func (s *study) instrumentRemedies(f *frame, instrument int) []Remedy {
	const farMore = 3
	var own, others []float64
	for i, v := range f.values() {
		if f.points[i].instrument == instrument {
			own = append(own, v)
		} else {
			others = append(others, v)
		}
	}
	if meanSquare(own) < farMore*farMore*meanSquare(others) {
		return []Remedy{s.moreComponents(1), s.correlatedNoise(), s.freePeriods()}
	}
	return []Remedy{s.withoutInstrument(instrument)}
}

// freePeriods is for a prior that holds a planet to a wrong period.
func (s *study) freePeriods() Remedy {
	var names []string
	for _, i := range s.periods() {
		names = append(names, s.parameters[i].Name)
	}
	return Remedy{"Let the " + plural(len(names), "period") + " go free", s.usualPriors(names).Flags}
}

func meanSquare(values []float64) (mean float64) {
	for _, v := range values {
		mean += v * v / float64(len(values))
	}
	return mean
}

// poissonScatter compares Pearson's χ² with its Poisson mean and variance, for the kindest of some draws.
func (s *study) poissonScatter() *Check {
	const drawsTried = 20
	n, least, within := float64(len(s.Table.Y)), math.Inf(1), false
	var kindest []float64
	for _, row := range append(spread(s.Draws, drawsTried), s.Best) {
		deviates, errs := s.Model.Residuals(row), s.Model.Errors(row)
		var variance float64
		for i, err := range errs {
			if err > 0 {
				deviates[i] /= err
				variance += 2 + 1/(err*err)
			}
		}
		ratio := meanSquare(deviates)
		within = within || n*ratio < n+scatterErrors*math.Sqrt(variance)
		if ratio < least {
			least, kindest = ratio, deviates
		}
	}
	if kindest == nil {
		return nil
	}
	text := fmt.Sprintf("The counts scatter about the fitted rate with %s times the Poisson variance.", numfmt.Sig(least, 2))
	picture := deviatePicture(kindest, "Residual ÷ Poisson error")
	if within {
		return pass(text, picture)
	}
	text += " Either the model lacks something, or the counts are not Poisson; in both cases the intervals are too narrow"
	if s.kind == dataset.Counts {
		return fail(text+", and in the second, changes may be spurious.", picture, s.moreComponents(1))
	}
	return fail(text+".", picture, s.moreComponents(1), Remedy{"Fit the noise", "--likelihood gaussian"})
}

// deviatePicture is a histogram of residuals, under the curve that they would follow if the errors were all of the noise.
func deviatePicture(deviates []float64, label string) sketch.Picture {
	const curvePoints = 121
	reach := 3.5 * max(1, math.Sqrt(meanSquare(deviates)))
	normal := sketch.Series{Mark: sketch.Line, Tone: sketch.Marked}
	for i := range curvePoints {
		x := reach * (2*float64(i)/(curvePoints-1) - 1)
		normal.X, normal.Y = append(normal.X, x), append(normal.Y, math.Exp(-x*x/2))
	}
	return sketch.Picture{Caption: "The residuals, and the curve that they would follow if the errors were all of the noise.", Plots: []sketch.Plot{{
		X: sketch.Axis{Label: label}, Y: sketch.Axis{Bare: true}, Series: []sketch.Series{histogram(deviates, -reach, reach), normal},
	}}}
}

package check

import (
	"fmt"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"tempera/internal/numfmt"
	"tempera/internal/role"
	"tempera/internal/sketch"
	"tempera/sampler/dataset"
)

const (
	// shortestOrbit, in days, is about the least at which a planet stays whole.
	shortestOrbit = 0.2
	// usualShortest is the floor of the default prior, just above the aliases of nightly sampling.
	usualShortest = 1.1
	// aliasMargin is the χ² by which a period under that must beat a longer one.
	aliasMargin = 10
	// mostScanWork caps the cells of a periodogram times its points, of which a cell costs as much as 200.
	mostScanWork = 2e8
)

// frequencies returns the range in which waves are sought.
func (s *study) frequencies(f *frame) (lowest, highest float64) {
	points := float64(len(f.points))
	lowest, highest = 1/(2*s.span), max(points/(2*s.span), 1/s.span)
	if s.kind == dataset.Velocities {
		highest = max(highest, 1/shortestOrbit)
	}
	return lowest, min(highest, max(2*lowest, mostScanWork/(cellsInPeak*s.span*max(points, 200))))
}

// waves returns the best sinusoid, and keeps the periodogram for the pictures.
func (s *study) waves(f *frame) []*pattern {
	s.explanations.periodogram = s.periodogramOf(f)
	return s.wavesIn(f, s.explanations.periodogram)
}

func (s *study) periodogramOf(f *frame) *powerSpectrum {
	lowest, highest := s.frequencies(f)
	return newPeriodogram(f, lowest, highest, s.span)
}

// wavesIn returns the best sinusoid in a frame's periodogram.
func (s *study) wavesIn(f *frame, g *powerSpectrum) []*pattern {
	lowest, highest := s.frequencies(f)
	usual := highest
	if s.kind == dataset.Velocities {
		usual = 1 / usualShortest
	}
	frequency, fit := s.bestPeak(f, g.peaks(lowest, usual))
	if fast, fastFit := s.bestPeak(f, g.peaks(usual, highest)); fit.squares()-fastFit.squares() > aliasMargin*fastFit.variance() {
		frequency = fast
	}
	if frequency == 0 {
		return nil
	}
	// Baluev (2008, MNRAS 385, 1279) counts the trials by the range of frequency times the span.
	p := &pattern{shape: wave, columns: s.sinusoid(frequency), trials: max(1, highest*s.span), continuous: true, at: 1 / frequency, periodogram: g}
	const freedomForOvertone = 20
	if f.freedom() > freedomForOvertone {
		p.companions = s.sinusoid(2 * frequency)
	}
	return []*pattern{p}
}

// bestPeak returns the peak that fits best once the model may adjust, and the frame with it.
func (s *study) bestPeak(f *frame, peaks []float64) (frequency float64, fit *frame) {
	fit = f
	for _, peak := range peaks {
		if trial := f.with(s.sinusoid(peak)...); trial.squares() < fit.squares() {
			frequency, fit = peak, trial
		}
	}
	if frequency == 0 {
		return 0, f
	}
	frequency = s.refined(f, frequency)
	return frequency, f.with(s.sinusoid(frequency)...)
}

// harmonic returns the wave as amplitude × cos(2π(x − middle)/period − phase).
func (p *pattern) harmonic() (amplitude, phase float64) {
	cos, sin := p.columns[0], p.columns[1]
	a, b := p.before.with(sin).coefficient(cos), p.before.with(cos).coefficient(sin)
	return math.Hypot(a, b), math.Atan2(b, a)
}

func (s *study) waveLeft(p *pattern) *Check {
	amplitude, _ := p.harmonic()
	text := fmt.Sprintf("The residuals hold a signal of %s, with an amplitude of about %s. %s", s.period(p.at), s.amount(amplitude), oddsOf(p.evidence))
	spectrum := p.periodogram.plot("", s.xUnit())
	spectrum.Rules = []sketch.Rule{{At: p.at, Label: s.period(p.at), Tone: sketch.Marked}}
	picture := sketch.Picture{Caption: "The periodogram of the residuals, and the residuals folded at its peak.", Plots: []sketch.Plot{spectrum, s.folded(p)}}
	if s.kind != dataset.Velocities {
		return fail(text, picture, s.addWave(p), s.correlatedNoise())
	}
	if k := s.planetWithOvertone(p.at); k > 0 {
		text += fmt.Sprintf(" It is close to a multiple or a fraction of planet %d's period: that orbit may be changing, as when planets pull on each other.", k)
	}
	return fail(text, picture, s.makeRoomFor(p.at), s.correlatedNoise())
}

// quietPeriodogram shows how high a peak would have had to be.
func (s *study) quietPeriodogram() sketch.Picture {
	const usualGrowth = 4 // of the number of peaks, with their height
	e := s.explanations
	_, highest := s.frequencies(e.rest)
	chiSquare := 2 * math.Log(usualGrowth*max(1, highest*s.span)/patternChance)
	limit := 1 - math.Exp(-chiSquare/e.rest.freedom())
	_, tallest := e.periodogram.peak(0, highest)
	plot := e.periodogram.plot("", s.xUnit())
	plot.Y.Max, plot.Rules = 1.25*max(limit, tallest), []sketch.Rule{{At: limit, Horizontal: true, Label: "1 in 1,000"}}
	return sketch.Picture{Caption: "The periodogram of the residuals, and the height that white noise seldom reaches.", Plots: []sketch.Plot{plot}}
}

// folded draws the residuals by their phase in a wave.
func (s *study) folded(p *pattern) sketch.Plot {
	const curvePoints = 61
	amplitude, phase := p.harmonic()
	cycles := p.before.xs()
	for i, x := range cycles {
		turns := (x - s.middle()) / p.at
		cycles[i] = turns - math.Floor(turns)
	}
	curve := sketch.Series{Mark: sketch.Line, Tone: sketch.Marked, X: floats.Span(make([]float64, curvePoints), 0, 1)}
	for _, turn := range curve.X {
		curve.Y = append(curve.Y, amplitude*math.Cos(2*math.Pi*turn-phase))
	}
	return sketch.Plot{
		X: sketch.Axis{Label: "Phase at " + s.period(p.at), Max: 1}, Y: s.residualAxis(),
		Series: []sketch.Series{dots(cycles, p.before.values()), curve},
	}
}

// planetWithOvertone returns a planet of whose period this is a simple multiple or fraction, or 0.
func (s *study) planetWithOvertone(period float64) int {
	const near = 0.02
	for _, i := range s.periods() {
		k := s.parameters[i].Component
		simple := slices.ContainsFunc([]float64{1.0 / 3, 0.5, 1, 2}, func(ratio float64) bool { return math.Abs(period/(ratio*s.Best[i])-1) < near })
		if simple && s.detected(k) && len(s.periods()) > 1 {
			return k
		}
	}
	return 0
}

// periods returns the parameters that are the planets' periods.
func (s *study) periods() (periods []int) {
	for i, p := range s.parameters {
		if p.Role == role.Period && p.Component > 0 {
			periods = append(periods, i)
		}
	}
	return periods
}

// makeRoomFor lets some planet take a period: one that has found nothing where its prior allows, or a new one.
func (s *study) makeRoomFor(period float64) Remedy {
	wide := s.periodPrior(period)
	shared := true
	for _, i := range s.periods() {
		p := s.parameters[i]
		if !s.allows(i, period) && !s.detected(p.Component) {
			return Remedy{fmt.Sprintf("Let planet %d have a period of %s", p.Component, s.period(period)), priorFlag(p.Name, wide)}
		}
		shared = shared && p.Prior == p.Default
	}
	more := s.moreComponents(1)
	if more.Flags != "" && (period < usualShortest || !shared) {
		more.Flags += " " + priorFlag(fmt.Sprint("P", s.components()+1), wide)
	}
	return more
}

// periodPrior is the default prior of a period, stretched to hold this one.
func (s *study) periodPrior(period float64) string {
	shortest := usualShortest
	if period < usualShortest {
		shortest = min(shortestOrbit, period/2)
	}
	return fmt.Sprintf("loguniform(%s,%s)", number(shortest, 2), number(10*max(s.span, period), 2))
}

// allows reports whether a value lies in the body of a parameter's prior.
func (s *study) allows(parameter int, value float64) bool {
	density, ok := s.Model.Prior(s.parameters[parameter].Name)
	if !ok || s.parameters[parameter].Fixed {
		return false
	}
	share := density.CDF(value)
	return share > farTail && share < 1-farTail
}

func (s *study) addWave(p *pattern) Remedy {
	amplitude, _ := p.harmonic()
	size, period, phase := s.freshName("wave"), s.freshName("period"), s.freshName("phase")
	term := fmt.Sprintf("%s*sin(2*pi*%s/%s+%s)", size, s.fromMiddle(), period, phase)
	slack := min(p.at/s.span, 0.5)
	return s.addTerm("Add a wave to the formula", term,
		priorFlag(size, uniform(0, 4*amplitude)),
		priorFlag(period, uniform(p.at/(1+slack), p.at/(1-slack))),
		priorFlag(phase, s.phasePrior(p)))
}

// phasePrior is one turn, about the phase that the wave has as a sine.
func (s *study) phasePrior(p *pattern) string {
	_, lag := p.harmonic()
	phase := math.Pi/2 - lag
	return uniform(phase-math.Pi, phase+math.Pi)
}

// period writes a period to the precision that the span of the data gives it.
func (s *study) period(period float64) string {
	digits := min(max(int(math.Log10(s.span/period))+2, 3), 5)
	return withUnit(numfmt.Sig(period, digits), s.xUnit())
}

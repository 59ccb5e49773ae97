package check

import (
	"fmt"
	"math"
	"slices"

	"tempera/internal/numfmt"
	"tempera/internal/sketch"
	"tempera/sampler/dataset"
)

const (
	// An instrument strays if it sees under half or over twice the fitted orbit, by this many errors.
	strayErrors = 6
	// leastRowsForSlope is the fewest from which that share is taken.
	leastRowsForSlope = 6
)

// stars fails if the rows are not all of one star: if an instrument moves against
// the fitted orbit or ignores it, or if most times have two velocities far apart.
func (s *study) stars() *Check {
	if s.kind != dataset.Velocities || s.Table.Star != nil {
		return nil
	}
	orbit := make([]float64, len(s.Table.X))
	for k := 1; k <= s.components(); k++ {
		for row, v := range s.Model.Predict(s.Best, s.Table.X, k) {
			orbit[row] += v
		}
	}
	if c := s.pairedRows(); c != nil {
		return c
	}
	if len(s.Table.Instruments) < 2 || s.components() == 0 {
		return nil
	}
	points := s.points(true, nil)
	for instrument := range s.Table.Instruments {
		own := slices.DeleteFunc(slices.Clone(points), func(p point) bool { return p.instrument != instrument })
		if len(own) < leastRowsForSlope {
			continue
		}
		p := pattern{columns: [][]float64{orbit}, trials: 1}
		p.evidence = p.weigh(s.levelFrame(own, s.residuals), s.noiseLags())
		seen := 1 + p.before.coefficient(orbit)
		if (seen < 0.5 || seen > 2) && p.logChance < logTail(strayErrors*strayErrors, 1) {
			return s.strayInstrument(instrument, seen, orbit)
		}
	}
	return pass("Every instrument follows the same orbit.", s.instrumentPicture(-1, orbit))
}

func (s *study) strayInstrument(instrument int, seen float64, orbit []float64) *Check {
	name, picture := s.Table.Instruments[instrument], s.instrumentPicture(instrument, orbit)
	const clearlyOpposite = -0.05
	if seen > clearlyOpposite {
		return fail(fmt.Sprintf("%s does not follow the orbit that the other data show: it moves %s times as far. "+
			"It may be of another star, in another unit, or in another system of time.", name, numfmt.Sig(seen, 2)), picture, s.withoutInstrument(instrument))
	}
	text := fmt.Sprintf("%s moves against the other data, %s times as far: these are the two stars of a binary, fitted as one.", name, numfmt.Sig(-seen, 2))
	// The lighter star moves farther, and is the second.
	own, others := s.filesOf(instrument)
	second := own
	if seen > -1 {
		second = others
	}
	remedy := Remedy{Action: "Fit them as two stars"}
	if !slices.ContainsFunc(own, func(file int) bool { return slices.Contains(others, file) }) {
		for _, file := range second {
			remedy.Flags = joinFlags(remedy.Flags, fmt.Sprint("--secondary ", file+1))
		}
	}
	if remedy.Flags == "" {
		text += " Put each star in a file, or a column, of its own."
	}
	return fail(text, picture, remedy)
}

// filesOf returns the files that hold an instrument's rows, and those that hold any others.
func (s *study) filesOf(instrument int) (own, others []int) {
	for row, file := range s.Table.File {
		list := &others
		if s.instrument(row) == instrument {
			list = &own
		}
		if !slices.Contains(*list, file) {
			*list = append(*list, file)
		}
	}
	return own, others
}

func (s *study) instrumentPicture(marked int, orbit []float64) sketch.Picture {
	series := []sketch.Series{{}, {Tone: sketch.Marked}}
	for row, v := range orbit {
		into := &series[0]
		if s.instrument(row) == marked {
			into = &series[1]
			into.Name = s.Table.Instruments[marked]
		}
		into.X, into.Y = append(into.X, v), append(into.Y, v+s.residuals[row])
	}
	series[0] = dots(series[0].X, series[0].Y)
	return sketch.Picture{Caption: "Each velocity against the fitted orbit. Those of one star lie along one rising line.", Plots: []sketch.Plot{{
		X: sketch.Axis{Label: "Fitted orbit", Unit: s.yUnit()}, Y: sketch.Axis{Label: "Velocity", Unit: s.yUnit()}, Series: series,
	}}}
}

// pairedRows finds two stars that were listed, row by row, under one instrument.
func (s *study) pairedRows() *Check {
	const sameTime, farApart = 1e-4, 10 // days; errors
	t := s.Table
	if t.Sigma == nil {
		return nil
	}
	pairs := 0
	for n := 1; n < len(s.order); n++ {
		a, b := s.order[n-1], s.order[n]
		together := t.X[b]-t.X[a] < sameTime && s.instrument(a) == s.instrument(b)
		if together && math.Abs(t.Y[a]-t.Y[b]) > farApart*math.Hypot(t.Sigma[a], t.Sigma[b]) {
			pairs++
		}
	}
	if pairs < leastRowsForSlope || 4*pairs < len(t.X) {
		return nil
	}
	return fail(fmt.Sprintf("At %d times there are two velocities far apart: these seem to be two stars, fitted as one. "+
		"Put each star in a file, or a column, of its own.", pairs), s.dataAndFit("The data, and the one curve that was fitted to them."))
}

package check

import (
	"fmt"
	"slices"
	"strings"

	"tempera/internal/numfmt"
	"tempera/internal/sketch"
	"tempera/sampler/dataset"
)

// longestGap, in days, is more than lies between any two series of precise velocities,
// and less than lies between MJD and a shortened Julian date.
const longestGap = 40_000

// times fails if the files count their times from different zeros. An orbit can still be
// threaded through them, at a comb of periods that each look exact.
func (s *study) times() *Check {
	if s.kind != dataset.Velocities || len(s.Spec.Data.Files) < 2 || s.Table.File == nil {
		return nil
	}
	x := s.Table.X
	for n := 1; n < len(s.order); n++ {
		before, after := s.order[n-1], s.order[n]
		if x[after]-x[before] > longestGap && s.Table.File[before] != s.Table.File[after] {
			const daysInYear = 365.25
			text := fmt.Sprintf("The times of %s and %s are %s years apart, so they must be in different systems, and the periods and phases mean nothing.",
				s.fileName(s.Table.File[before]), s.fileName(s.Table.File[after]), numfmt.Count((x[after]-x[before])/daysInYear))
			plot := sketch.Plot{X: s.xAxis(), Y: s.yAxis(), Series: []sketch.Series{dots(x, s.lessOffsets(s.Best, s.Table.Y))}}
			return fail(text, sketch.Picture{Caption: "The data, at the times that were fitted.", Plots: []sketch.Plot{plot}}, s.alignTimes())
		}
	}
	return pass("The files' times are in one system.", sketch.Picture{})
}

// alignTimes takes the shifts that the reader proposes.
func (s *study) alignTimes() Remedy {
	inspection, err := dataset.Inspect(s.Spec.Data, s.kind)
	if err != nil || !slices.ContainsFunc(inspection.Files, func(f dataset.Reading) bool { return f.LikelyShift != 0 }) {
		return Remedy{}
	}
	var shifts []string
	for i, file := range inspection.Files {
		shifts = append(shifts, numfmt.Exact(s.Spec.Data.Files[i].Shift+file.LikelyShift))
	}
	return Remedy{"Bring the times to one system", "--shift " + strings.Join(shifts, ",")}
}

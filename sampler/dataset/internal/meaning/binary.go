package meaning

import (
	"errors"
	"math"
	"strings"

	"tempera/sampler/dataset/internal/grid"
	"tempera/sampler/dataset/internal/vocab"
)

// starMarks are the ways in which headings tell a binary's first star from its second.
var starMarks = [...][2]string{{"1", "2"}, {"aa", "ab"}, {"a", "b"}, {"primary", "secondary"}, {"prim", "sec"}, {"pri", "sec"}, {"p", "s"}}

// assignSecondStar completes the roles of a binary's second star. Its velocities are
// found by name only where the user has not chosen those of the first.
func (s *sheet) assignSecondStar(r Roles, kind Kind, choices Choices) (Roles, error) {
	if r.Y2 == undecided {
		r.Y2 = None
		if kind == Velocities && choices.Columns["y"] == "" && !choices.Version1 {
			r.Y2 = s.findSecondStar(r)
		}
	}
	if unused := s.unusedErrors(r); r.Y2 != None && unused != None && choices.Columns["sigma"] == "" && choices.Sigma == 0 && s.twin(r, unused) != None {
		r.Sigma = unused // err1, beside err2
	}
	switch {
	case r.Y2 == None && r.Sigma2 >= 0:
		return r, grid.Ask("columns", "%s was chosen for the second star's errors, but no column for its velocities (y2)", s.Label(r.Sigma2))
	case r.Y2 != None && kind != Velocities:
		return r, errors.New("only velocities can have a second star (y2)")
	case r.Y2 == None || r.Sigma == None:
		r.Sigma2 = None
	case r.Sigma2 == undecided:
		r.Sigma2 = s.findSecondError(r)
	case r.Sigma2 == None:
		return r, grid.Ask("columns", "the first star has errors, so the second needs them too; choose their column (sigma2)")
	}
	return r, nil
}

// numberedAlike reports whether two headings name the values and the errors of one star, as RV1 and err1 do.
func numberedAlike(values, errs string) bool {
	number := values[len(strings.TrimRight(values, "0123456789")):]
	return number != "" && strings.HasSuffix(errs, number) && vocab.IsErrorHeading(errs)
}

// twin returns the free column of numbers that is named for the second star as a column is for the first, or None.
func (s *sheet) twin(r Roles, first int) int {
	name := strings.ToLower(s.Columns[first].Name)
	for _, marks := range starMarks {
		for at := range name {
			if !strings.HasPrefix(name[at:], marks[0]) {
				continue
			}
			wanted := name[:at] + marks[1] + name[at+len(marks[0]):]
			for i, c := range s.Columns {
				if strings.EqualFold(c.Name, wanted) && s.columns[i].values != nil && !r.has(i) {
					return i
				}
			}
		}
	}
	return None
}

// findSecondStar wants more than a name, for RV1 and RV2 may be two reductions of
// one star: the two stars of a binary move in opposite directions.
func (s *sheet) findSecondStar(r Roles) int {
	const opposed = -0.5
	second := s.twin(r, r.Y)
	if second == None || !(Correlation(s.columns[r.Y].values, s.columns[second].values) < opposed) {
		return None
	}
	return second
}

func (s *sheet) findSecondError(r Roles) int {
	if twin := s.twin(r, r.Sigma); twin != None {
		return twin
	}
	for i, c := range s.columns {
		named := c.Spread != vocab.None && (c.Stem == s.columns[r.Y2].Stem || i == r.Y2+1)
		if c.values != nil && !r.has(i) && (named || i == r.Y2+1 && r.Sigma == r.Y+1 && s.Columns[i].Name == "") {
			return i
		}
	}
	return r.Sigma
}

// Correlation is Pearson's, over the rows where both values are numbers.
func Correlation(a, b []float64) float64 {
	var n, meanA, meanB, aa, bb, ab float64
	missingA, missingB := placeholder(a), placeholder(b)
	for i := range a {
		if !isFinite(a[i]) || !isFinite(b[i]) || missingA(a[i]) || missingB(b[i]) {
			continue
		}
		n++
		da, db := a[i]-meanA, b[i]-meanB
		meanA, meanB = meanA+da/n, meanB+db/n
		aa, bb, ab = aa+da*(a[i]-meanA), bb+db*(b[i]-meanB), ab+da*(b[i]-meanB)
	}
	if n < 3 {
		return math.NaN()
	}
	return ab / math.Sqrt(aa*bb)
}

// extractStars copies the usable rows of each star into the series, and returns them.
func (s *sheet) extractStars(series *Series, rows []int) ([]int, error) {
	kept, err := s.extract(series, rows, series.Kind.words().y)
	series.FirstStar = len(kept)
	r := series.Roles
	if err != nil || r.Y2 == None {
		return kept, err
	}
	second := &Series{Kind: series.Kind, Roles: r}
	second.Roles.Y, second.Roles.Sigma, second.Roles.Y2, second.Roles.Sigma2 = r.Y2, r.Sigma2, r.Y, r.Sigma
	more, err := s.extract(second, rows, "second star's velocity")
	if err != nil {
		return nil, err
	}
	s.matchSpeed(second.Y, r.Y2, r.Y)
	s.matchSpeed(second.Sigma, r.Sigma2, r.Sigma)
	series.X, series.Y = append(series.X, second.X...), append(series.Y, second.Y...)
	series.Sigma, series.Lines = append(series.Sigma, second.Sigma...), append(series.Lines, second.Lines...)
	return append(kept, more...), nil
}

// matchSpeed brings values from the unit of one column to that of another, if both state theirs.
func (s *sheet) matchSpeed(values []float64, from, to int) {
	_, own := vocab.Speed(s.statedSpeed(from))
	_, wanted := vocab.Speed(s.statedSpeed(to))
	if own > 0 && wanted > 0 {
		scale(values, own/wanted)
	}
}

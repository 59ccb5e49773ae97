package check

import (
	"fmt"
	"math"
	"slices"
	"strings"
	"unicode"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/stat"

	"tempera/internal/sketch"
	"tempera/sampler/dataset"
)

// indicator is a column of the file that might bear on the data, such as a line's width or the air mass.
type indicator struct {
	*dataset.Column
	// centred has each instrument's mean taken off, and is zero where the column is blank.
	centred []float64
	blank   []int
}

// mostIndicators bounds the work on a very wide table.
const mostIndicators = 40

// indicators leaves out the columns that were read as the data, and those that restate them.
func (s *study) indicators() (indicators []indicator) {
	// A column this close to x or y is the same thing in another unit.
	const same = 0.99999
	x, _ := s.centred(s.Table.X)
	y, _ := s.centred(s.Table.Y)
	for i := range s.Table.Columns {
		c := &s.Table.Columns[i]
		if c.Role != "" || restatesData(c.Name) || len(indicators) == mostIndicators {
			continue
		}
		centred, blank := s.centred(c.Values)
		varies := floats.Norm(centred, 2) > 0 && 2*len(blank) < len(centred)
		if varies && !(math.Abs(stat.Correlation(centred, x, nil)) > same) && !(math.Abs(stat.Correlation(centred, y, nil)) > same) {
			indicators = append(indicators, indicator{c, centred, blank})
		}
	}
	return indicators
}

// restatesData reports whether a heading names an error, a time, another
// reduction of the data, or somebody's fit to them.
func restatesData(heading string) bool {
	heading = strings.ToLower(heading)
	words := strings.FieldsFunc(heading, func(r rune) bool { return !unicode.IsLetter(r) })
	whole := []string{"e", "sig", "sigma", "sd", "std", "ivar", "var", "weight", "oc", "omc", "res", "fit", "calc", "phase", "id", "n", "no", "row", "seq", "recno", "year"}
	parts := []string{"err", "unc", "rv", "vel", "vrad", "flux", "resid", "model", "jd", "time", "date", "epoch", "mask", "flag"}
	return strings.Contains(heading, "o-c") || slices.ContainsFunc(words, func(word string) bool {
		if word == "berv" || word == "level" {
			return false
		}
		return slices.Contains(whole, word) || slices.ContainsFunc(parts, func(part string) bool {
			return strings.HasPrefix(word, part) || strings.HasSuffix(word, part)
		})
	})
}

func (s *study) centred(values []float64) (centred []float64, blank []int) {
	instruments := max(1, len(s.Table.Instruments))
	origins, sums, counts := make([]float64, instruments), make([]float64, instruments), make([]float64, instruments)
	for row, v := range values {
		if !finite(v) {
			blank = append(blank, row)
			continue
		}
		i := s.instrument(row)
		if counts[i] == 0 {
			origins[i] = v // so that a constant column comes out as exact zeros
		}
		sums[i], counts[i] = sums[i]+(v-origins[i]), counts[i]+1
	}
	centred = make([]float64, len(values))
	for row, v := range values {
		if i := s.instrument(row); finite(v) {
			centred[row] = v - origins[i] - sums[i]/counts[i]
		}
	}
	return centred, blank
}

// followers returns each indicator as a pattern.
func (s *study) followers() (patterns []*pattern) {
	indicators := s.indicators()
	for _, c := range indicators {
		patterns = append(patterns, &pattern{shape: follower, columns: [][]float64{c.centred}, trials: float64(len(indicators)), name: c.Name})
	}
	return patterns
}

// columns fails if the residuals rise and fall with another column of the file.
func (s *study) columns() *Check {
	rest := s.explanations.rest
	candidates := s.followers()
	if len(candidates) == 0 || s.kind == dataset.Counts || rest.freedom() <= leastFreedomToTest {
		return nil
	}
	found := s.found(follower)
	if len(found) == 0 {
		closest := candidates[0]
		for _, p := range candidates {
			p.evidence = p.weigh(rest, 0)
			if p.share > closest.share {
				closest = p
			}
		}
		text := fmt.Sprintf("%s follow no other column of the file (%d tried).", s.residualsNoun(), len(candidates))
		return pass(text, s.followerPicture(closest, "The residuals against the column that they come nearest to following."))
	}
	var names []string
	for _, p := range found {
		names = append(names, p.name)
	}
	p := found[0]
	text := fmt.Sprintf("The residuals follow the %s %s: their correlation with %s is %.2f. %s", plural(len(names), "column"), inWords(names),
		p.name, math.Copysign(math.Sqrt(p.share), p.before.coefficient(p.columns[0])), oddsOf(p.evidence))
	return fail(text, s.followerPicture(p, "The residuals against that column."), s.regress(names))
}

func (s *study) followerPicture(p *pattern, caption string) sketch.Picture {
	var x []float64
	for _, point := range p.before.points {
		x = append(x, point.mean(p.columns[0]))
	}
	slope, ends := p.before.coefficient(p.columns[0]), []float64{slices.Min(x), slices.Max(x)}
	line := sketch.Series{Mark: sketch.Line, Tone: sketch.Marked, X: ends, Y: []float64{slope * ends[0], slope * ends[1]}}
	return sketch.Picture{Caption: caption, Plots: []sketch.Plot{{
		X: sketch.Axis{Label: p.name + " less its mean"}, Y: s.residualAxis(), Series: []sketch.Series{dots(x, p.before.values()), line},
	}}}
}

// regress leaves out the rows in which a column has a gap, since a regressor may have none.
func (s *study) regress(columns []string) Remedy {
	r := Remedy{"Regress on " + inWords(columns), "--regress " + quoted(strings.Join(slices.Concat(s.Regressed, columns), ","))}
	var gaps []int
	for _, name := range columns {
		values, measured := s.Table.Column(name).Values, map[int]bool{}
		for row, v := range values {
			measured[s.instrument(row)] = measured[s.instrument(row)] || finite(v)
		}
		for row, v := range values {
			if !finite(v) && measured[s.instrument(row)] && !slices.Contains(gaps, row) {
				gaps = append(gaps, row)
			}
		}
	}
	if gaps != nil {
		r.Action += fmt.Sprintf(", without the %d %s where it is blank", len(gaps), plural(len(gaps), "row"))
		r.Flags = joinFlags(r.Flags, s.exclude(gaps).Flags)
	}
	return r
}

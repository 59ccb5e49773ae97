package lines

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"

	"gonum.org/v1/gonum/stat"

	"tempera/internal/numfmt"
	"tempera/internal/role"
	"tempera/sampler/internal/model"
	"tempera/sampler/internal/param"
)

// Notes gives limits for the lines that are not there, and the rivals of a redshift.
func (s *Source) Notes(m *model.Model, best []float64, draws [][]float64) (notes []string) {
	for k, l := range s.lines {
		// A free line that is not detected has no place at which a limit would hold.
		if !m.Parameters[l.shape[0]].Sampled() {
			notes = append(notes, limitNote(m, k+1, l, draws)...)
		}
	}
	if len(s.lines) > 0 && s.continuum == nil && nearZero(draws, param.Find(m.Parameters, 0, role.Level)) {
		notes = append(notes, "The baseline cannot be told from zero, so the equivalent widths mean nothing.")
	}
	if s.system == nil {
		return notes
	}
	if s.system.guessedUnit {
		notes = append(notes, "The spectral axis has no unit, and was taken to be in Å.")
	}
	if m.Settings.Medium == "" && !s.system.axis.Inverse {
		notes = append(notes, "Wavelengths were taken to be in vacuum. If the data's are in air and those at rest are not, the redshift is 83 km/s too low: say so with --medium air.")
	}
	return append(notes, s.rivalsNote(m, best)...)
}

func column(draws [][]float64, i int) []float64 {
	values := make([]float64, len(draws))
	for n, row := range draws {
		values[n] = row[i]
	}
	return values
}

// nearZero reports whether a quantity is there, and within three standard deviations of nothing.
func nearZero(draws [][]float64, i int) bool {
	const detection = 3
	if i == param.None {
		return false
	}
	mean, sd := stat.MeanStdDev(column(draws, i), nil)
	return math.Abs(mean) < detection*sd
}

// limitNote gives the 95 % limit on the flux of a line that is not detected.
func limitNote(m *model.Model, number int, l line, draws [][]float64) []string {
	area := param.Find(m.Parameters, number, role.Area)
	if !nearZero(draws, area) {
		return nil
	}
	sizes := column(draws, area)
	for i, v := range sizes {
		sizes[i] = math.Abs(v)
	}
	slices.Sort(sizes)
	limit := strings.TrimSpace(numfmt.Sig(stat.Quantile(0.95, stat.Empirical, sizes, nil), 2) + " " + m.Parameters[area].Unit)
	return []string{fmt.Sprintf("%s is not detected: the size of its flux is under %s, with a probability of 95 %%.", cmp.Or(l.label, fmt.Sprint("Line ", number)), limit)}
}

// rivalsNote lists the redshifts that match next best. Those that hold real probability are separate solutions as well.
func (s *Source) rivalsNote(m *model.Model, best []float64) []string {
	const listed = 3
	sys := s.system
	found := candidate{z: best[sys.z], dispersion: best[sys.dispersion]}
	found.gain = newFilter(s, m).gain(found.z, found.dispersion)
	var rivals []string
	for _, c := range s.candidates(m) {
		if len(rivals) < listed && c.gain > 0 && found.gain > 0 && !sys.overlap(c, found) {
			rivals = append(rivals, fmt.Sprintf("%s (%.0f %%)", numfmt.Rough(c.z, sys.width(1, c.dispersion)), 100*c.gain/found.gain))
		}
	}
	if rivals == nil {
		return nil
	}
	first, last := m.Reach(sys.z)
	return []string{fmt.Sprintf("Redshifts from %s to %s were searched. The nearest rivals, with the fall in χ² there as a share of this solution's, are z = %s.",
		numfmt.Sig(first, 2), numfmt.Sig(last, 2), strings.Join(rivals, ", "))}
}

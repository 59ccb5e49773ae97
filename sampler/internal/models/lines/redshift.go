package lines

import (
	"cmp"
	"math"
	"slices"

	"tempera/internal/linelist"
	"tempera/sampler/internal/model"
)

// candidate is a redshift and a dispersion, with the rise in log likelihood that the narrow lines give there.
type candidate struct{ z, dispersion, gain float64 }

const (
	// mostCandidates is the number of redshifts from which the sampler climbs.
	mostCandidates = 16
	// mostTrials bounds the redshifts that are tried at one dispersion.
	mostTrials = 200_000
	// A template reaches so many σ either way, and candidates that are closer are one.
	templateReach = 3
)

// Insight leads the sampler to the redshifts at which the named lines best match the data.
func (s *Source) Insight(m *model.Model) (in model.Insight) {
	for _, c := range s.candidates(m) {
		x := m.Priors.Centre()
		x[s.system.z], x[s.system.dispersion] = c.z, c.dispersion
		in.Leads = append(in.Leads, x)
	}
	return in
}

// candidates is a matched filter over the priors of the redshift and the dispersion. The best comes first.
func (s *Source) candidates(m *model.Model) (best []candidate) {
	sys := s.system
	if sys == nil {
		return nil
	}
	f := newFilter(s, m)
	first, last := m.Reach(sys.z)
	least, most := m.Reach(sys.dispersion)
	// A template much narrower than a pixel would fall between them.
	least = min(max(least, m.Data.Spacing/2/m.Data.Last*linelist.SpeedOfLight), most)
	var peaks []candidate
	for dispersion := least; dispersion <= most; dispersion *= 2 {
		step := max(sys.width(1+first, dispersion), (last-first)/mostTrials)
		before, here := candidate{gain: math.Inf(-1)}, candidate{gain: math.Inf(-1)}
		for z := first; z <= last; z += step {
			next := candidate{z, dispersion, f.gain(z, dispersion)}
			if here.gain > before.gain && here.gain >= next.gain {
				peaks = append(peaks, here)
			}
			before, here = here, next
		}
		if here.gain > before.gain {
			peaks = append(peaks, here)
		}
	}
	slices.SortStableFunc(peaks, func(a, b candidate) int { return cmp.Compare(b.gain, a.gain) })
	for _, c := range peaks {
		if len(best) < mostCandidates && !slices.ContainsFunc(best, func(other candidate) bool { return sys.overlap(c, other) }) {
			best = append(best, c)
		}
	}
	return best
}

func (sys *system) overlap(a, b candidate) bool {
	return math.Abs(a.z-b.z) < templateReach*sys.width(1+a.z, max(a.dispersion, b.dispersion))
}

// filter holds the data less their continuum, with weights.
type filter struct {
	source  *Source
	model   *model.Model
	x, r, w []float64
	// norms and overlaps are scratch space, with an entry for each member.
	norms, overlaps []float64
}

func newFilter(s *Source, m *model.Model) *filter {
	d, members := m.Data, len(s.system.members)
	f := &filter{source: s, model: m, x: d.X[:d.Len()], r: d.InLayout(d.Table.Y), norms: make([]float64, members), overlaps: make([]float64, members)}
	background := newContinuum(d, false)
	for i, x := range f.x {
		f.r[i] -= background.at(x)
		f.w = append(f.w, 1/cmp.Or(d.Variance[i], d.Noise*d.Noise))
	}
	return f
}

// gain takes each line, with its weaker partner, at the best height that its prior allows.
func (f *filter) gain(z, dispersion float64) (sum float64) {
	sys := f.source.system
	clear(f.norms)
	clear(f.overlaps)
	for k, m := range sys.members {
		if m.broad {
			continue
		}
		centre := sys.axis.Observed(m.rest, z)
		width, height, owner := sys.width(centre, dispersion), f.source.sign, k
		if partner := sys.partnerOf(k); partner >= 0 {
			height, owner = height/m.Ratio, partner
		}
		i, _ := slices.BinarySearch(f.x, centre-templateReach*width)
		for ; i < len(f.x) && f.x[i] < centre+templateReach*width; i++ {
			u := (f.x[i] - centre) / width
			v := height * math.Exp(-u*u/2)
			f.norms[owner] += f.w[i] * v * v
			f.overlaps[owner] += f.w[i] * v * f.r[i]
		}
	}
	for k, norm := range f.norms {
		least, most := f.model.Priors.Of(f.source.lines[k].amplitude).Support()
		sum += bestGain(norm, f.overlaps[k], least, most)
	}
	return sum
}

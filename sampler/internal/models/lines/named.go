package lines

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"tempera/internal/catalog"
	"tempera/internal/linelist"
	"tempera/internal/lineshape"
	"tempera/internal/numfmt"
	"tempera/internal/role"
	"tempera/sampler/internal/data"
	"tempera/sampler/internal/model"
	"tempera/sampler/internal/param"
	"tempera/sampler/prior"
)

// system is the named lines, which share a redshift and a velocity dispersion.
type system struct {
	axis    linelist.Axis
	members []member
	// blur is the instrument's σ, as a share of the position.
	blur float64
	// The broad components have a shift and a dispersion of their own.
	z, dispersion, broadShift, broadDispersion int
	// guessedUnit is set if an axis with no unit was taken to be in Å.
	guessedUnit bool
}

// member is one named line, or the broad component of one.
type member struct {
	linelist.Line
	rest  float64
	broad bool
}

// The limits of the default priors. Speeds are in km/s.
const (
	// bluest is beyond any star or galaxy.
	bluest = -0.02
	// Above widestNarrow a line passes for a bump in the continuum. Broad components part from the narrow at narrowestBroad.
	widestNarrow, narrowestBroad, widestBroad = 1000, 500, 10_000
	largestShift                              = 1500
)

// addSystem adds the parameters that named lines share, and returns those lines.
func (s *Source) addSystem(b *model.Builder) ([]member, error) {
	settings, d := b.Spec.Model, b.Data
	if settings.Rest == "" {
		return nil, nil
	}
	b.Stems = append(b.Stems, "z", "dispersion")
	if settings.Number() == 0 {
		b.Stems = append(b.Stems, "broadShift", "broadDispersion")
		return nil, nil
	}
	sys, err := newSystem(settings, d)
	if err != nil {
		return nil, err
	}
	z := param.Real("z", "z", "Redshift", "", "").As(role.Redshift)
	z.Lo = math.Nextafter(-1, 0)
	z.Default, err = sys.redshiftPrior(d, b.Spec.Priors[z.Name])
	if err != nil {
		return nil, err
	}
	speed := linelist.SpeedOfLight / d.Last
	least, most := narrowest(b)*speed, min(d.Span()/4*speed, widestNarrow)
	about := "Velocity dispersion, the instrument's included"
	if settings.Broad {
		most = min(most, narrowestBroad)
	}
	const leastRange = 10 // as a factor, however coarse the pixels
	most = max(most, leastRange*least)
	if settings.Resolution > 0 {
		sys.blur = 1 / (lineshape.GaussianFWHM * settings.Resolution)
		least, about = min(least, sys.blur*linelist.SpeedOfLight/leastRange), "Velocity dispersion, less the instrument's"
	}
	sys.z = b.Add(z)
	sys.dispersion = b.Add(param.Positive("dispersion", "σ", about, "km/s", param.ScaleFree("loguniform", least, most)).As(role.Dispersion))
	if settings.Broad {
		sys.broadShift = b.Add(param.Real("broadShift", "broad shift", "Velocity of the broad components, from the narrow", "km/s", param.UniformAbout(0, largestShift)))
		sys.broadDispersion = b.Add(param.Positive("broadDispersion", "broad σ", "Velocity dispersion of the broad components", "km/s",
			param.ScaleFree("loguniform", most, max(widestBroad, leastRange*most))))
	}
	s.system = sys
	return sys.members, nil
}

func newSystem(settings catalog.Model, d *data.Rows) (*system, error) {
	const shortestOptical, longestOptical = 900, 30_000 // Å
	sys := &system{axis: linelist.NewAxis(d.Table.XUnit, settings.Medium)}
	lines, err := linelist.Parse(settings.Rest)
	if err != nil {
		return nil, err
	}
	if d.Table.XUnit == "" && d.First > shortestOptical && d.Last < longestOptical {
		sys.axis = linelist.NewAxis("Å", settings.Medium)
		sys.guessedUnit = slices.ContainsFunc(lines, func(l linelist.Line) bool { return l.Typed == 0 })
	}
	narrow := len(lines)
	if settings.Broad {
		lines = append(lines, linelist.WithBroad(lines)...)
	}
	for k, label := range settings.NamedLines() {
		m := member{Line: lines[k], broad: k >= narrow}
		m.rest, err = sys.axis.Rest(m.Line)
		if err != nil {
			return nil, err
		}
		m.Label = label
		if m.broad {
			m.Name, m.Partner, m.Sign = "", "", linelist.Emission
		}
		sys.members = append(sys.members, m)
	}
	return sys, nil
}

// redshiftPrior returns the default prior: all redshifts at which every line lies
// within the data. It refuses a line that no redshift, of those given, puts there.
func (sys *system) redshiftPrior(d *data.Rows, given string) (string, error) {
	lo, hi := bluest, math.Inf(1)
	allowed := fmt.Sprintf("any redshift above %v", bluest)
	p, err := prior.Parse(given)
	if first, second := p.Names(); err == nil && first+second == "" { // any fault in it is explained with the other priors'
		lo, hi, allowed = p.Quantile(1e-6), p.Quantile(1-1e-6), "any redshift of "+given
	}
	for k, m := range sys.members {
		a, b := sys.axis.Redshift(m.rest, d.First), sys.axis.Redshift(m.rest, d.Last)
		lo, hi = max(lo, min(a, b)), min(hi, max(a, b))
		if lo <= hi {
			continue
		}
		if k > 0 {
			allowed += " that keeps the lines before it inside"
		}
		return "", fmt.Errorf("the line %s lies outside the data, which run from %s to %s, at %s: take it off the list, or widen the range",
			m.Label, numfmt.Sig(d.First, 6), strings.TrimSpace(numfmt.Sig(d.Last, 6)+" "+d.Table.XUnit), allowed)
	}
	unit := math.Pow(10, math.Floor(math.Log10(max(hi-lo, 1e-9)))-2)
	return fmt.Sprintf("uniform(%g,%g)", param.Tidy(math.Floor(lo/unit)*unit), param.Tidy((math.Floor(hi/unit)+1)*unit)), nil
}

// width returns the σ on the axis of a line at a centre.
func (sys *system) width(centre, dispersion float64) float64 {
	share := dispersion / linelist.SpeedOfLight
	return centre * math.Sqrt(share*share+sys.blur*sys.blur)
}

// placeNamedLines makes their centres, widths and doublets' ratios follow from what they
// share. A line keeps any of these for which it has its own prior or tie.
func (s *Source) placeNamedLines(b *model.Builder) {
	sys := s.system
	if sys == nil {
		return
	}
	compute := func(i int, inputs []int, value func(row []float64) float64) {
		if name := b.Slots[i].Name; b.Spec.Priors[name]+b.Spec.Ties[name] == "" {
			b.Compute(i, inputs, value)
		}
	}
	for k, m := range sys.members {
		l := s.lines[k]
		centre, width, dispersion, places := l.shape[0], l.shape[1], sys.dispersion, []int{sys.z}
		if m.broad {
			dispersion, places = sys.broadDispersion, append(places, sys.broadShift)
		}
		compute(centre, places, func(row []float64) float64 {
			z := row[sys.z]
			if m.broad {
				z += (1 + z) * row[sys.broadShift] / linelist.SpeedOfLight
			}
			return sys.axis.Observed(m.rest, z)
		})
		compute(width, []int{centre, dispersion}, func(row []float64) float64 { return sys.width(row[centre], row[dispersion]) / s.shape.Smoothing })
		if partner := sys.partnerOf(k); partner >= 0 && !b.Given(areaSlot().Of(k+1)) {
			p := s.lines[partner]
			compute(l.amplitude, slices.Concat([]int{p.amplitude}, p.shape, l.shape), func(row []float64) float64 {
				return row[p.amplitude] * s.shape.Area(p.shapeIn(row)) / m.Ratio / s.shape.Area(l.shapeIn(row))
			})
		}
	}
}

// partnerOf returns the member whose flux sets that of member k, or −1.
func (sys *system) partnerOf(k int) int {
	name := sys.members[k].Partner
	return slices.IndexFunc(sys.members, func(m member) bool { return name != "" && m.Name == name })
}

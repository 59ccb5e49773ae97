package check

import (
	"fmt"
	"math"
	"slices"

	"tempera/sampler/dataset"
)

const (
	// The matched filters are Gaussians from narrowestBump spacings up to
	// widestBump of the span, each wider than the last by bumpRatio.
	narrowestBump, widestBump, bumpRatio = 0.7, 1.0 / 8, 1.8
	// bumpReach is where, in its widths, a filter is cut off.
	bumpReach = 3.5
)

// bumps returns the best Gaussian, up or down.
func (s *study) bumps(f *frame) []*pattern {
	x := f.xs()
	narrowest := narrowestBump * spacing(x)
	var best, centre, width float64
	for w := narrowest; w <= max(narrowest, widestBump*s.span); w *= bumpRatio {
		last := math.Inf(-1)
		for _, at := range x {
			if at-last < w {
				continue
			}
			last = at
			if gain := f.bumpGain(x, at, w); gain > best {
				best, centre, width = gain, at, w
			}
		}
	}
	if best == 0 {
		return nil
	}
	centre = minimise(func(at float64) float64 { return -f.bumpGain(x, at, width) }, centre-width, centre+width)
	width = minimise(func(w float64) float64 { return -f.bumpGain(x, centre, w) }, max(narrowest, width/bumpRatio), width*bumpRatio)
	// Its derivatives by centre and by width span the same as its moments.
	moment := func(power float64) []float64 {
		return s.column(func(x float64) float64 {
			u := (x - centre) / width
			if math.Abs(u) > 2*bumpReach {
				return 0
			}
			return math.Pow(u, power) * math.Exp(-u*u/2)
		})
	}
	return []*pattern{{
		shape: bump, columns: [][]float64{moment(0)}, companions: [][]float64{moment(1), moment(2)},
		trials: float64(len(x)), continuous: true, at: centre, width: width,
	}}
}

// bumpGain is the fall in χ² from one Gaussian, with the model free to adjust.
func (f *frame) bumpGain(x []float64, centre, width float64) float64 {
	// A bump that the model can nearly make itself would need an absurd height.
	const leastNew = 0.02
	from, _ := slices.BinarySearch(x, centre-bumpReach*width)
	along := make([]float64, len(f.basis))
	var length, product float64
	for i := from; i < len(x) && x[i] < centre+bumpReach*width; i++ {
		u := (x[i] - centre) / width
		v := math.Exp(-u*u/2) / f.points[i].err
		length, product = length+v*v, product+v*f.left[i]
		for k, b := range f.basis {
			along[k] += v * b[i]
		}
	}
	outside := length
	for _, a := range along {
		outside -= a * a
	}
	if !(outside > leastNew*length) {
		return 0
	}
	return product * product / outside
}

// spacing is the typical gap between sorted values, which must not all be equal.
func spacing(sorted []float64) float64 {
	var gaps []float64
	for i := 1; i < len(sorted); i++ {
		if sorted[i] > sorted[i-1] {
			gaps = append(gaps, sorted[i]-sorted[i-1])
		}
	}
	return median(gaps)
}

func (s *study) bumpLeft(p *pattern) *Check {
	height := p.before.coefficient(p.columns[0])
	noun := "peak"
	if height < 0 {
		noun = "dip"
	}
	text := fmt.Sprintf("The residuals hold a %s near %s, of about %s. %s", noun, s.position(p.at, p.width), s.amount(math.Abs(height)), oddsOf(p.evidence))
	picture := s.patternPicture(p, "What the best fit leaves of the data, and the "+noun+" that stands out most.")
	reach := bumpReach * p.width
	mask := Remedy{"Leave that stretch out", "--mask " + numberTo(p.at-reach, p.width) + "," + numberTo(p.at+reach, p.width)}
	if s.kind == dataset.Spectrum {
		name, addNamed := s.identify(p)
		return fail(text+name, picture, addNamed, s.moreComponents(1), mask)
	}
	size, place, width := s.freshName("height"), s.freshName("place"), s.freshName("width")
	return fail(text, picture, s.addTerm("Add a Gaussian to the formula", fmt.Sprintf("%s*exp(-((x-%s)/%s)^2/2)", size, place, width),
		priorFlag(size, uniform(-10*math.Abs(height), 10*math.Abs(height))),
		priorFlag(place, uniform(p.at-reach, p.at+reach)),
		priorFlag(width, fmt.Sprintf("loguniform(%s,%s)", number(p.width/5, 2), number(5*p.width, 2)))), s.correlatedNoise(), mask)
}

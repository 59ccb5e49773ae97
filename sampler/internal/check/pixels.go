package check

import (
	"fmt"
	"math"
	"sort"

	"tempera/internal/lineshape"
	"tempera/internal/numfmt"
	"tempera/internal/role"
	"tempera/internal/sketch"
	"tempera/sampler/dataset"
	"tempera/sampler/internal/param"
)

// A line that is sampled at the centres of the pixels, and not averaged over them,
// seems wider by the pixel's own variance. Under half a pixel its flux goes wrong too.
const (
	pixelVariance = 1.0 / 12
	// undersampled is the FWHM, in pixels, under which the flux cannot be trusted.
	undersampled = 1.5
	// Up to resolved, the width's bias fails the check if it exceeds mostBias standard deviations.
	resolved, mostBias = 2.4, 3
)

// pixels fails if a line is too narrow to be sampled at the centres of the pixels.
func (s *study) pixels() *Check {
	if s.kind != dataset.Spectrum || s.Settings.Integrate || s.components() == 0 {
		return nil
	}
	for line := 1; line <= s.components(); line++ {
		centre, full := param.Find(s.parameters, line, role.Centre), param.Find(s.parameters, line, role.FWHM)
		pixel := s.pixelAt(s.Best[centre])
		inPixels, sd := s.quantile(full, 0.5)/pixel, (s.quantile(full, 0.84)-s.quantile(full, 0.16))/2/pixel
		bias := inPixels - math.Sqrt(max(inPixels*inPixels-pixelVariance*lineshape.GaussianFWHM*lineshape.GaussianFWHM, 0))
		narrow := inPixels+2*sd < undersampled || inPixels < resolved && bias > mostBias*sd
		if narrow && sd > 0 && s.detected(line) {
			text := fmt.Sprintf("Line %d is only %s pixels wide at half its height. The model takes its value at the centre of each pixel, where the detector took "+
				"its mean, so the width and perhaps the flux are biased.", line, numfmt.Sig(inPixels, 2))
			return fail(text, s.dataAndFit("The data, and the model at the centres of the pixels."), Remedy{"Average over each pixel", "--integrate"})
		}
	}
	return pass("No line is too narrow for the pixels.", sketch.Picture{})
}

// pixelAt returns the typical step between the rows near x.
func (s *study) pixelAt(x float64) float64 {
	const beside = 3 // rows, over which the median passes a gap by
	at := sort.Search(len(s.order), func(n int) bool { return s.Table.X[s.order[n]] >= x })
	var steps []float64
	for n := max(at-beside, 1); n < min(at+beside, len(s.order)); n++ {
		steps = append(steps, s.Table.X[s.order[n]]-s.Table.X[s.order[n-1]])
	}
	return median(steps)
}

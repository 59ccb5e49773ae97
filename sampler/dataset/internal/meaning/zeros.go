package meaning

import (
	"math"
	"slices"

	"tempera/sampler/dataset/internal/vocab"
)

// vetErrors deals with errors of 0, since leaving out all their rows could bias a fit or leave nothing to fit.
func (s *sheet) vetErrors(series *Series, rows []int) {
	r := series.Roles
	if r.Sigma == None || s.columns[r.Sigma].Spread == vocab.InverseVariance { // there, 0 means a bad pixel
		return
	}
	errors := s.columns[r.Sigma].values
	if !slices.ContainsFunc(rows, func(row int) bool { return errors[row] > 0 || errors[row] < 0 }) {
		s.Warn("The errors in %s are all zero or missing, so the data were read without errors.", s.Label(r.Sigma))
		s.setErrorsAside(series)
		return
	}
	if series.Kind != Velocities && s.columns[r.Sigma].Spread <= vocab.Deviation {
		s.keepEmptyBins(series, rows)
	}
}

func (s *sheet) setErrorsAside(series *Series) {
	series.Roles.Sigma, series.Roles.Sigma2, s.errorsSetAside = None, None, true
}

// keepEmptyBins keeps the bins of counted data in which nothing was counted, whose error
// √n is 0. Weights of 1/n favour the bins that fell low by chance, so that where counts
// are few such errors are not used at all; where they are many, an empty bin gets the error of one count.
func (s *sheet) keepEmptyBins(series *Series, rows []int) {
	// An empty bin is no surprise if some others hold as few as nearEmpty.
	const nearEmpty, many = 5, 25
	r := series.Roles
	y, errors := s.columns[r.Y].values, s.columns[r.Sigma].values
	var empty []int
	var counts, oneCount []float64
	for _, row := range rows {
		if y[row] == 0 && errors[row] == 0 {
			empty = append(empty, row)
		} else if y[row] > 0 && errors[row] > 0 {
			counts = append(counts, y[row]*y[row]/(errors[row]*errors[row]))
			oneCount = append(oneCount, errors[row]*errors[row]/y[row])
		}
	}
	if empty == nil || counts == nil {
		return
	}
	byCounting := share(counts, func(n float64) bool { return n > 0.5 && math.Abs(n-math.Round(n)) < 0.05 }) >= 0.9
	named := s.columns[r.Y].Quantity == vocab.Count || vocab.Classify(s.Columns[r.Y].Unit).Quantity == vocab.Count || s.columns[r.Y].Stem == "rate"
	if !s.declaresCounts(r.Y, s.columns[r.Y].sample) && (!byCounting && !named || quantile(counts, 0.05) > nearEmpty) {
		return // zeros that pad a spectrum or fill a gap
	}
	if median(counts) < many && s.choices.Columns["sigma"] == "" {
		s.Warn("%d bins are empty, with an error of 0, and were kept. The errors in %s are those of few counts, and would bias a fit low, so they are not used. Poisson noise suits the counts themselves.",
			len(empty), s.Label(r.Sigma))
		s.setErrorsAside(series)
		return
	}
	errors, least := slices.Clone(errors), median(oneCount)
	for _, row := range empty {
		errors[row] = least
	}
	s.columns[r.Sigma].values = errors
	s.Warn("%d bins are empty, with an error of 0, and were given the error of one count. Poisson noise suits counts better.", len(empty))
}

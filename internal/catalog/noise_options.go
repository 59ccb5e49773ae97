package catalog

import (
	"errors"
	"strings"

	"tempera/sampler/dataset"
)

// The values of Model.Likelihood.
const (
	Gaussian  = "gaussian"
	Student   = "student"
	Poisson   = "poisson"
	Bernoulli = "bernoulli"
)

// Discrete reports whether the data are taken as whole numbers, whose mean sets their scatter.
func (m Model) Discrete() bool { return m.Likelihood == Poisson || m.Likelihood == Bernoulli }

// Correlated reports whether the noise mixes the rows.
func (m Model) Correlated() bool { return m.GP != "" && m.GP != none }

// Curves reports whether the model is a signal with noise, which may have ties.
func (m Model) Curves() bool { return noiseOptions()[0].appliesTo(m) }

// Regressors lists the columns in Regress.
func (m Model) Regressors() (names []string) {
	for name := range strings.SplitSeq(m.Regress, ",") {
		if name := strings.TrimSpace(name); name != "" {
			names = append(names, name)
		}
	}
	return names
}

// noiseOptions lists the options that go with any signal.
func noiseOptions() []ModelOption {
	var curves []dataset.Kind
	for _, k := range Kinds() {
		if !k.OwnNoise {
			curves = append(curves, k.Name)
		}
	}
	process := func(kernel string) string { return "Correlated noise was a Gaussian process with " + kernel + "." }
	return []ModelOption{
		{Kinds: curves, Implicit: true, Option: Option[Model]{
			Key: "likelihood", Flag: "likelihood", Noun: "likelihood", Label: "Likelihood",
			Help:    "the `distribution` of the data about the model (poisson, if the file says that it holds counts)",
			Default: Gaussian, Choices: []Choice{
				{Gaussian, "Gaussian", "Errors were taken as Gaussian."},
				{Student, "Student-t (wild points)", "Errors were taken as Student-t, with free degrees of freedom."},
				{Poisson, "Poisson (counts)", "The data were taken as Poisson counts, whose mean is the model."},
				{Bernoulli, "Bernoulli (0 or 1)", "The data were taken as Bernoulli trials, whose probability is the model."},
			},
			Field: func(m *Model) any { return &m.Likelihood },
		}, FromData: func(m Model, t *dataset.Table) string {
			if t.Counted && m.Noise == "" && !m.Correlated() {
				return Poisson
			}
			return ""
		}},
		{Kinds: curves, Option: Option[Model]{
			Key: "noise", Flag: "noise", Noun: "noise model", Label: "Noise", Help: "the `noise` beyond the stated errors",
			Default: "jitter", Choices: []Choice{
				{"jitter", "Errors plus jitter", "A free jitter was added to them in quadrature."},
				{"scale", "Errors rescaled", "Their variances were divided by a free scale."},
				{none, "Errors as given", "They were used as given."},
			},
			Field: func(m *Model) any { return &m.Noise },
		}, Needs: func(m Model) error {
			if m.Discrete() {
				return errors.New("under the " + m.Likelihood + " likelihood the mean sets the scatter, so there is no jitter or scale: leave --noise out")
			}
			return nil
		}},
		{Kinds: curves, Implicit: true, Option: Option[Model]{
			Key: "gp", Flag: "gp", Noun: "Gaussian process", Label: "Correlated noise", Help: "the `kernel` of correlated noise",
			Default: none, Choices: []Choice{
				{none, "None", ""},
				{"matern32", "Matérn 3/2", process("a Matérn 3/2 kernel")},
				{"sho", "Oscillator", process("the kernel of a damped harmonic oscillator (Foreman-Mackey et al. 2017)")},
				{"rotation", "Rotation", process("the kernel of two damped oscillators, at a period and at half of it (Foreman-Mackey et al. 2017)")},
				{"quasiperiodic", "Quasi-periodic (slow)", process("a quasi-periodic kernel")},
			},
			Field: func(m *Model) any { return &m.GP },
		}, Needs: func(m Model) error {
			if m.Likelihood != "" && m.Likelihood != Gaussian {
				return errors.New("correlated noise (--gp) is Gaussian, and cannot go with the " + m.Likelihood + " likelihood: leave one of them out")
			}
			return nil
		}},
		{Kinds: curves, Option: Option[Model]{
			Key: "regress", Flag: "regress", Noun: "the list of regressors", Help: "other `columns` that the data may follow, such as fwhm,bis_span",
			Field: func(m *Model) any { return &m.Regress },
		}, Sentence: func(m Model) string {
			return "A free multiple of each of these columns, less its mean, was added: " + strings.Join(m.Regressors(), ", ") + "."
		}},
	}
}

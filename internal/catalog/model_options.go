package catalog

import (
	"slices"

	"tempera/internal/numfmt"
	"tempera/sampler/dataset"
)

// Model chooses what is fitted to the data. It must stay comparable, so a list is held as text.
type Model struct {
	// Kind is "rv", "lines", "counts" or "formula"; by default, what the data look like.
	Kind string `json:"kind,omitempty"`
	// Components is the number of planets, lines or change points: 1 by default.
	Components *int `json:"components,omitempty"`
	// Noise is "jitter", "scale" or "none".
	Noise string `json:"noise,omitempty"`
	// Likelihood is "gaussian", "student", "poisson" or "bernoulli". By default it is
	// Gaussian, unless the file says that it holds counts.
	Likelihood string `json:"likelihood,omitempty"`
	// GP is the kernel of correlated noise: "quasiperiodic", "matern32", "sho" or "rotation".
	GP string `json:"gp,omitempty"`
	// Regress lists, with commas between, columns of which multiples are added to the signal.
	Regress string `json:"regress,omitempty"`

	// Trend is "none", "linear" or "quadratic".
	Trend string `json:"trend,omitempty"`
	// StellarMass, in solar masses, adds each planet's mass and distance to the results.
	StellarMass float64 `json:"stellarMass,omitempty"`

	// MaxPlanets and MaxLines, if positive, ask for a search for the number, up to
	// them. Components is then only the number that is posed, or on show.
	MaxPlanets int `json:"maxPlanets,omitempty"`
	MaxLines   int `json:"maxLines,omitempty"`

	// Shape is "gaussian", "lorentzian", "voigt" or "sinc".
	Shape string `json:"shape,omitempty"`
	// Baseline is "none", "constant", "linear", "quadratic" or "median".
	Baseline string `json:"baseline,omitempty"`
	// Sign is "emission", "absorption" or "either". By default a line may be
	// either, unless the spectrum has strong lines, no dips and no continuum.
	Sign string `json:"sign,omitempty"`
	// Rest lists, with commas between, lines that share a redshift and a velocity
	// width: by name, by group, or by position at rest.
	Rest string `json:"rest,omitempty"`
	// Medium is "air" or "vacuum": that of the data's wavelengths.
	Medium string `json:"medium,omitempty"`
	// Broad gives the permitted lines of Rest a second, broad component.
	Broad bool `json:"broad,omitempty"`
	// Resolution is the instrument's resolving power, for which widths are corrected.
	Resolution float64 `json:"resolution,omitempty"`
	// Integrate averages the lines over each pixel.
	Integrate bool `json:"integrate,omitempty"`

	// MaxChanges, if positive, leaves the number of change points free up to it.
	MaxChanges int `json:"maxChanges,omitempty"`

	// Formula is y as a function of x; every other free name is a parameter.
	Formula string `json:"formula,omitempty"`
}

const (
	none        = "none"
	mostChanges = 50
)

// ModelOptions lists the options of all models, in the order of forms and reports.
func ModelOptions() []ModelOption {
	orbits := []dataset.Kind{dataset.Velocities}
	counts, formulas := []dataset.Kind{dataset.Counts}, []dataset.Kind{dataset.Points}
	return slices.Concat([]ModelOption{
		{Kinds: orbits, Option: Option[Model]{
			Key: "trend", Flag: "trend", Noun: "trend", Label: "Trend", Help: "a `trend` in the velocities",
			Default: none, Choices: []Choice{
				{none, "None", ""},
				{"linear", "Linear", "A linear trend was added."},
				{"quadratic", "Quadratic", "A quadratic trend was added."},
			},
			Field: func(m *Model) any { return &m.Trend },
		}},
		{Kinds: orbits, Option: Option[Model]{
			Key: "stellarMass", Flag: "stellar-mass", Noun: "the stellar mass", Help: "the star's `mass` in solar masses, for M sin i and a",
			Label: "Stellar mass", Unit: "Suns", Placeholder: "unknown", Hint: "Gives M sin i and a.", Least: tiny, Most: huge,
			Field: func(m *Model) any { return &m.StellarMass },
		}, Sentence: func(m Model) string {
			return "Masses assume a star of exactly " + numfmt.Exact(m.StellarMass) + " solar masses."
		}},
		searchOption(dataset.Velocities, "Planets", func(m *Model) any { return &m.MaxPlanets }),
		searchOption(dataset.Spectrum, "Lines", func(m *Model) any { return &m.MaxLines }),
		{Kinds: counts, Main: counts, Option: Option[Model]{
			Key: "maxChanges", Flag: "max-changes", Noun: "the most changes", Least: 1, Most: mostChanges,
			Help:  "the largest `number` of changes under --changes auto (default 5)",
			Field: func(m *Model) any { return &m.MaxChanges },
		}},
		{Kinds: formulas, Main: formulas, Option: Option[Model]{
			Key: "formula", Flag: "formula", Noun: "the formula", Help: "the `formula` for y, such as 'a*exp(-x/tau)+c'",
			Field: func(m *Model) any { return &m.Formula },
		}},
	}, lineOptions(), noiseOptions())
}

package catalog

import (
	"fmt"
	"slices"

	"tempera/sampler/dataset"
)

// Kind describes a kind of model.
type Kind struct {
	// Name is also the kind of data that it fits. Title is its name in the form.
	Name  dataset.Kind
	Title string
	// Component is what it has a number of, such as "planet", if anything. Its
	// plural is the flag and the link parameter that give that number, up to Most.
	Component string
	Most      int
	// Limit, unless nil, points to the setting that leaves the number free, up to
	// itself; "auto" sets it to UsualLimit.
	Limit      func(*Model) *int
	UsualLimit int
	// Between lists the parameters of which there is one more than there are components.
	Between []string
	// Instruments marks a model in which each instrument has its own offset and jitter.
	Instruments bool
	// OwnNoise marks a model that is not a signal with noise, and so takes no option of noise and no tie.
	OwnNoise bool
	// sentence opens a report's account of a fit to so many rows.
	sentence func(m Model, rows string) string
}

// mostCurves is the largest number of planets or lines.
const mostCurves = 20

// Kinds lists the kinds of model, the default first.
func Kinds() []Kind {
	return []Kind{
		{
			Name: dataset.Velocities, Title: "Orbits", Component: "planet", Most: mostCurves, Instruments: true,
			Limit: func(m *Model) *int { return &m.MaxPlanets }, UsualLimit: usualSearchLimit,
			sentence: func(m Model, rows string) string {
				return rows + " radial velocities were fitted with " + counted(m.Number(), "Keplerian orbit") + " and an offset for each instrument."
			},
		},
		{
			Name: dataset.Spectrum, Title: "Lines", Component: "line", Most: mostCurves,
			Limit: func(m *Model) *int { return &m.MaxLines }, UsualLimit: usualSearchLimit,
			sentence: func(m Model, rows string) string {
				return "A spectrum of " + rows + " channels was fitted with " + counted(m.Number(), "line") + "."
			},
		},
		{
			Name: dataset.Counts, Title: "Counts", Component: "change", Most: mostChanges, OwnNoise: true, Between: []string{"rate", "b"},
			Limit: func(m *Model) *int { return &m.MaxChanges }, UsualLimit: 5,
			sentence: func(m Model, rows string) string {
				changes := counted(m.Number(), "change")
				if m.MaxChanges > 0 {
					changes = fmt.Sprintf("up to %d changes, their number being sampled by reversible jump", m.MaxChanges)
				}
				return "Counts in " + rows + " bins were taken as Poisson, at a rate that is constant but for " + changes + "."
			},
		},
		{
			Name: dataset.Points, Title: "Formula",
			sentence: func(m Model, rows string) string { return rows + " points were fitted with y = " + m.Formula + "." },
		},
	}
}

// KindOf returns the named kind, or else the default.
func KindOf(name string) Kind {
	all := Kinds()
	return all[max(0, slices.IndexFunc(all, func(k Kind) bool { return string(k.Name) == name }))]
}

// KindNames lists the values of Model.Kind.
func KindNames() (names []string) {
	for _, k := range Kinds() {
		names = append(names, string(k.Name))
	}
	return names
}

// Plural is the flag and the link parameter for the number of components.
func (k Kind) Plural() string { return k.Component + "s" }

// Free reports whether m leaves the number of components to the data.
func (k Kind) Free(m Model) bool { return k.Limit != nil && *k.Limit(&m) > 0 }

func counted(n int, noun string) string {
	switch n {
	case 0:
		return "no " + noun
	case 1:
		return "one " + noun
	}
	return fmt.Sprintf("%d %ss", n, noun)
}

package summary

import "slices"

// Census is what a search for the number of planets or lines has found.
type Census struct {
	// Chosen is the number that the data call for.
	Chosen int
	// Signals lists where components probably lie, the surest first.
	Signals []Signal
	// Periodic marks planets. Window is then a width in frequency, and for lines one along the spectrum.
	Periodic bool
	Window   float64
	// Places are periods or centres, in Unit, and FIP is the false-inclusion probability at each.
	Places, FIP []float64
	Unit        string
}

// Signal is a planet's Period or a line's Centre. FIP, its false-inclusion
// probability, is that of there being nothing in a window about it.
type Signal struct {
	Period float64 `json:"period,omitempty"`
	Centre float64 `json:"centre,omitempty"`
	FIP    float64 `json:"fip"`
}

// SmallestFIP is the probability under which the draws cannot tell one value from another.
const SmallestFIP = 0.001

// Adopt makes r, which must be that of the chosen number, the result of the whole search.
func (r *Result) Adopt(search *Comparison) {
	r.Components, r.Models, r.Signals, r.Choice = &search.Census.Chosen, search.Models, search.Census.Signals, search.Sentence
	for _, warning := range search.Warnings {
		if !slices.Contains(r.Warnings, warning) {
			r.Warnings = append(r.Warnings, warning)
		}
	}
}

package play

import (
	"encoding/json"
	"fmt"
	"slices"

	"tempera/internal/target"
	"tempera/sampler/analysis"
)

// preset is a classic demonstration. Its name goes into links, and so can never change.
type preset struct {
	name, title, target string
	sampler             analysis.Sampler
	view                map[string]string
}

func presets() []preset {
	type (
		s    = analysis.Sampler
		view = map[string]string
	)
	return []preset{
		{"one-step", "Metropolis, one proposal at a time", "two-peaks", s{Width: 1.5}, view{viewSpeed: "0.5"}},
		{"poisson", "A ±1 walk on the whole numbers", "poisson", s{Burn: 100, Steps: 900}, nil},
		{"hastings", "Why the Hastings factor matters", "circle", s{Drift: 0.5}, view{viewSpeed: "200"}},
		{"race-widths", "Race: widths of 0.1, 1 and 10", "two-peaks", s{Width: 0.1, Steps: 7950, Rivals: []s{{Width: 1}, {Width: 10}}}, view{viewQuantity: "y"}},
		{"shrinking", "Step shrinking on a thin ellipse", "ellipse", s{Name: "componentwise", Width: 20, Shrink: 10}, nil},
		{"several-starts", "Several starts, stuck on different peaks", "far-peaks", s{Chains: 4}, view{viewSpeed: "100"}},
		{"adaptive", "A proposal that learns the shape of a ridge", "ridge", s{Name: "adaptive-metropolis", Width: 0.3, Burn: 1500}, view{viewSpeed: "50"}},
		{"gibbs", "Gibbs on a correlated Gaussian", "ellipse", s{Name: "gibbs"}, view{viewSpeed: "1"}},
		{"slice", "Slice sampling: step out, then shrink", "two-peaks", s{Name: "slice", Burn: 2}, view{viewSpeed: "0.5"}},
		{"walkers", "240 walkers on the banana", "rosenbrock", s{Name: "stretch", Walkers: 60, Chains: 4}, view{viewSpeed: "2000"}},
		{"affine", "To walkers, a ridge is round", "ridge", s{Name: "stretch"}, view{viewRound: "1"}},
		{"race-ridge", "Race: Metropolis against walkers", "ridge", s{Rivals: []s{{Name: "stretch"}}}, view{viewSpeed: "2000"}},
		{"evolution", "Differential evolution jumps between peaks", "far-peaks", s{Name: "differential-evolution", Walkers: 60, Scatter: true}, nil},
		{"mala", "MALA leans its proposals uphill", "circle", s{Name: "mala", Width: 1, Burn: 5}, view{viewSpeed: "1"}},
		{"hamiltonian", "Hamiltonian trajectories round a ring", "ring", s{Name: "hamiltonian", Leaps: 30}, nil},
		{"nuts", "NUTS doubles a trajectory until it turns back", "circle", s{Name: "nuts", Width: 0.2, Burn: 3}, view{viewSpeed: "0.5"}},
		{"divergences", "Divergences in the neck of a funnel", target.Funnel, s{Name: "nuts", Width: 0.5}, view{viewSpeed: "100", viewQuantity: "y"}},
		{"non-centred", "Non-centred, the funnel has no neck", target.NonCentredFunnel, s{Name: "nuts", Width: 0.5}, view{viewSpeed: "100", viewQuantity: "y"}},
		{"typical-set", "The typical set: a chain leaves the peak", target.Gaussians, s{}, view{viewSpeed: "200"}},
		{"race-dimensions", "Race: what more dimensions cost", target.Gaussians, s{Rivals: []s{{Name: "mala"}, {Name: "nuts"}}}, view{viewSpeed: "max", viewSweep: "1"}},
		{"tempering", "Tempering finds three far peaks", "far-peaks", s{Name: "tempering", Rungs: 6}, view{viewSpeed: "500"}},
		{"classic-tempering", "Five even rungs, with rare swaps", "two-peaks", s{Name: "tempering", Ladder: "uniform", SwapEvery: 30}, nil},
		{"apt", "APT tunes its own widths", "two-peaks", s{Name: "apt", Width: 40}, nil},
		{"simulated-tempering", "One chain that warms and cools", "far-peaks", s{Name: "simulated-tempering", Hottest: 0.01}, nil},
		{"flattening", "Closing in by stepwise flattening", "far-peaks", s{Name: "flattening", Hottest: 0.01}, nil},
		{"plain", "Plain Monte Carlo: P(−1 < x < 1)", "normal", s{Name: "plain"}, nil},
		{"rejection", "Rejection sampling of the cubic", "cubic", s{Name: "rejection"}, nil},
		{"importance", "Importance sampling of a far tail", "normal", s{Name: "importance", Estimate: "beyond-4"}, nil},
	}
}

// withPreset lays the settings of spec over those of the named preset.
func withPreset(spec analysis.Spec, name string) (analysis.Spec, error) {
	all := presets()
	i := slices.IndexFunc(all, func(p preset) bool { return p.name == name })
	if i < 0 {
		return spec, fmt.Errorf("there is no demonstration called %q, so this is the usual set-up", name)
	}
	merged := analysis.Spec{Target: analysis.Target{Name: all[i].target}, Sampler: all[i].sampler, View: all[i].view}
	if all[i].view[viewSweep] != "" && spec.Target.Name == "" { // a sweep begins at the lowest stop
		merged.Target.Dimension = dimensions[0]
	}
	// Defaults are left out of a Spec's JSON, so decoding it changes only what was set.
	text, err := json.Marshal(spec)
	if err == nil {
		err = json.Unmarshal(text, &merged)
	}
	return merged, err
}

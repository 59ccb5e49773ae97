package catalog

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"
)

// Sampler chooses the method and its settings.
type Sampler struct {
	// Name is "auto" by default for a fit, and "metropolis" for a Target.
	Name string `json:"name,omitempty"`
	// Steps is the number of kept steps of each chain. With none, a run goes on
	// until it has converged or has spent its budget.
	Steps int `json:"steps,omitempty"`
	// Burn is the number of steps discarded first: by default, enough to tune the sampler. With NoBurn there are none.
	Burn   int  `json:"burn,omitempty"`
	NoBurn bool `json:"noBurn,omitempty"`
	// Tuning is the number of those steps in which the sampler adapts: all, by default.
	Tuning int `json:"tuning,omitempty"`
	// Width is the proposal width of every parameter that Widths does not name.
	// A width that is given is kept, and any other is tuned in burn-in. Only APT,
	// whose whole purpose is to change them, takes them as first widths.
	Width  float64            `json:"width,omitempty"`
	Widths map[string]float64 `json:"widths,omitempty"`
	// Start holds starting values by name.
	Start map[string]float64 `json:"start,omitempty"`
	// StartFrom is where any other parameter starts: "best" (the default), "afar" or "prior".
	StartFrom string `json:"startFrom,omitempty"`
	// Precision keeps a run going until the standard error of the mean of each
	// named parameter is below the given value.
	Precision map[string]float64 `json:"precision,omitempty"`

	// Drift moves the centre of the proposal by that many widths, and DropHastings
	// leaves out the factor that corrects for it.
	Drift        float64 `json:"drift,omitempty"`
	DropHastings bool    `json:"dropHastings,omitempty"`
	// Shrink halves all widths after that many rejections in a row, in burn-in.
	Shrink int `json:"shrink,omitempty"`

	// Walkers is the size of an ensemble, and Stretch its largest stretch: 2 by default.
	Walkers int     `json:"walkers,omitempty"`
	Stretch float64 `json:"stretch,omitempty"`
	// Scatter starts walkers all over the prior, and not in a small ball.
	Scatter bool `json:"scatter,omitempty"`

	// Ladder is "adaptive", "uniform", "geometric" or "typed". Giving Betas implies "typed".
	Ladder string    `json:"ladder,omitempty"`
	Rungs  int       `json:"rungs,omitempty"`
	Betas  []float64 `json:"betas,omitempty"`
	// Hottest is the smallest β of a ladder that is not typed.
	Hottest float64 `json:"hottest,omitempty"`
	// SwapEvery, if positive, tries one random pair of rungs about once in that
	// many steps. By default, steps alternate between all even and all odd pairs.
	SwapEvery int `json:"swapEvery,omitempty"`

	// Leaps is the number of leapfrog steps in a Hamiltonian trajectory: 20 by default.
	Leaps int `json:"leaps,omitempty"`
	// TargetAcceptance is what NUTS tunes its step size for, and MaxDepth the most
	// doublings of its trajectory: 0.8 and 10 by default, as in Stan.
	TargetAcceptance float64 `json:"targetAcceptance,omitempty"`
	MaxDepth         int     `json:"maxDepth,omitempty"`

	// Estimate is what the playground's plain, rejection and importance sampling
	// are asked for: "within-1" (the default), "beyond-4" or "mean".
	Estimate string `json:"estimate,omitempty"`
	// Chains is the number of chains, or sets of walkers, that the playground runs
	// from different starts: 1 by default.
	Chains int `json:"chains,omitempty"`
	// Rivals holds the one or two set-ups that race this one in the playground.
	Rivals []Sampler `json:"rivals,omitempty"`
}

const (
	mostWalkers = 2000
	mostRungs   = 200
	mostRivals  = 2
)

// SamplerOptions lists the options of all samplers. Each Method names those that it uses.
func SamplerOptions() []Option[Sampler] {
	return []Option[Sampler]{
		{
			Key: "steps", Flag: "steps", Noun: "steps", Help: "the `number` of kept steps of each chain (default: until converged)",
			Label: "Steps a chain", Placeholder: "until converged", Least: 1, Most: math.MaxInt32,
			Field: func(s *Sampler) any { return &s.Steps },
		},
		{
			Key: "burn", Flag: "burn", Noun: "burn-in", Help: "the `number` of steps that a classic sampler discards first, which may be 0",
			Label: "Burn-in", Placeholder: "automatic", Least: 1, Most: math.MaxInt32,
			Field: func(s *Sampler) any { return &s.Burn }, Parse: parseBurnIn,
		},
		{Key: "noBurn", Noun: "going without a burn-in", Field: func(s *Sampler) any { return &s.NoBurn }},
		{
			Key: "tuning", Flag: "tuning", Noun: "the steps of tuning", Help: "the `number` of steps of the burn-in in which the sampler adapts (default: all)",
			Least: 1, Most: math.MaxInt32, Field: func(s *Sampler) any { return &s.Tuning },
		},
		{
			Key: "startFrom", Flag: "start-from", Noun: "place to start from", Help: "the `place` at which a classic sampler starts", Default: FromBest,
			Choices: []Choice{
				{Value: FromBest, Label: "At the best fit"}, {Value: FromAfar, Label: "Well off the peak"}, {Value: FromPrior, Label: "A draw from the prior"},
			},
			Field: func(s *Sampler) any { return &s.StartFrom },
		},
		{
			Key: "width", Flag: "width", Noun: "the proposal width", Help: "the proposal `width` of every parameter (default: tuned in burn-in)",
			Least: tiny, Most: huge, Field: func(s *Sampler) any { return &s.Width },
		},
		{
			Key: "widths", Flag: "width-of", Noun: "the proposal width", Help: "one parameter's proposal width, as `NAME=W` (repeats)",
			Least: tiny, Most: huge, Field: func(s *Sampler) any { return &s.Widths },
		},
		{
			Key: "start", Flag: "start", Noun: "the start", Help: "a classic sampler's starting value, as `NAME=X` (repeats)",
			Field: func(s *Sampler) any { return &s.Start },
		},
		{
			Key: "precision", Flag: "precision", Noun: "the precision", Help: "go on until a mean's standard error is below this, as `NAME=ERROR` (repeats)",
			Least: tiny, Most: huge, Field: func(s *Sampler) any { return &s.Precision },
		},
		{
			Key: "drift", Flag: "drift", Noun: "the drift", Help: "move the centre of the proposal by this `number` of widths",
			Least: -5, Most: 5, Field: func(s *Sampler) any { return &s.Drift },
		},
		{
			Key: "dropHastings", Flag: "drop-hastings", Noun: "dropping the Hastings factor", Help: "leave out the factor that corrects for a drift, to show the bias",
			Field: func(s *Sampler) any { return &s.DropHastings },
		},
		{
			Key: "shrink", Flag: "shrink", Noun: "the rejections before shrinking", Help: "halve all widths after this `number` of rejections in a row, in burn-in",
			Least: 1, Most: 1e6, Field: func(s *Sampler) any { return &s.Shrink },
		},
		{
			Key: "walkers", Flag: "walkers", Noun: "the number of walkers", Help: "the `number` of walkers of an ensemble",
			Label: "Walkers", Placeholder: "automatic", Least: 3, Most: mostWalkers,
			Field: func(s *Sampler) any { return &s.Walkers },
		},
		{
			Key: "stretch", Flag: "stretch", Noun: "the largest stretch", Help: "the largest `factor` of a stretch move (default 2)",
			Least: 1.001, Most: 100, Field: func(s *Sampler) any { return &s.Stretch },
		},
		{
			Key: "scatter", Flag: "scatter", Noun: "scattering the walkers", Help: "start the walkers all over the prior, and not in a small ball",
			Field: func(s *Sampler) any { return &s.Scatter },
		},
		{
			Key: "ladder", Flag: "ladder", Noun: "ladder", Help: "the `kind` of tempering ladder", Label: "Ladder", Placeholder: "Usual",
			Choices: []Choice{
				{Value: "adaptive", Label: "Adaptive"}, {Value: "uniform", Label: "Uniform in β"},
				{Value: "geometric", Label: "Geometric"}, {Value: "typed"},
			},
			Field: func(s *Sampler) any { return &s.Ladder },
		},
		{
			Key: "rungs", Flag: "rungs", Noun: "the number of rungs", Help: "the `number` of rungs of the ladder",
			Label: "Rungs", Placeholder: "automatic", Least: 2, Most: mostRungs,
			Field: func(s *Sampler) any { return &s.Rungs },
		},
		{
			Key: "betas", Flag: "betas", Noun: "the number of rungs", Help: "the ladder itself, as a `list` such as 1,0.5,0.1,0",
			Least: 2, Most: mostRungs, Field: func(s *Sampler) any { return &s.Betas },
		},
		{
			Key: "hottest", Flag: "hottest", Noun: "the smallest β", Help: "the smallest `β` of a ladder that is not typed",
			Least: tiny, Most: 0.999, Field: func(s *Sampler) any { return &s.Hottest },
		},
		{
			Key: "swapEvery", Flag: "swap-every", Noun: "the steps between swaps", Help: "try one random swap about once in this `number` of steps",
			Least: 1, Most: 1e6, Field: func(s *Sampler) any { return &s.SwapEvery },
		},
		{
			Key: "leaps", Flag: "leaps", Noun: "the number of leapfrog steps", Help: "the `number` of leapfrog steps in a Hamiltonian trajectory (default 20)",
			Label: "Leapfrog steps", Placeholder: "20", Least: 1, Most: 1000,
			Field: func(s *Sampler) any { return &s.Leaps },
		},
		{
			Key: "targetAcceptance", Flag: "target-acceptance", Noun: "the target acceptance", Help: "the acceptance `rate` for which NUTS tunes its step size (default 0.8)",
			Label: "Target acceptance", Placeholder: "0.8", Hint: "Stan's adapt_delta. If the steps are tuned, a higher one shortens them.", Least: 0.05, Most: 0.999,
			Field: func(s *Sampler) any { return &s.TargetAcceptance },
		},
		{
			Key: "maxDepth", Flag: "max-depth", Noun: "the largest tree depth", Help: "the largest `number` of doublings of a NUTS trajectory (default 10)",
			Label: "Most doublings", Placeholder: "10", Least: 1, Most: 12,
			Field: func(s *Sampler) any { return &s.MaxDepth },
		},
		{Key: "estimate", Noun: "the quantity to estimate", Field: func(s *Sampler) any { return &s.Estimate }},
		{Key: "chains", Noun: "the number of chains", Least: 1, Most: 4, Field: func(s *Sampler) any { return &s.Chains }},
	}
}

// Check reports the first setting that no target could make sense of.
func (s Sampler) Check() error {
	if s.Name != "" && MethodOf(s.Name).Name != s.Name {
		return fmt.Errorf("there is no sampler called %q; choose from %s", s.Name, strings.Join(SamplerNames(), ", "))
	}
	if s.Ladder == "typed" && len(s.Betas) == 0 {
		return errors.New("a typed ladder needs its values of β, such as 1, 0.5, 0.1")
	}
	if s.NoBurn && s.Burn > 0 {
		return fmt.Errorf("there is a burn-in of %d steps, and yet noBurn asks for none", s.Burn)
	}
	problems := []error{CheckWithin("the number of rivals", len(s.Rivals), 1, mostRivals)}
	for _, o := range SamplerOptions() {
		problems = append(problems, o.Check(s))
	}
	for _, rival := range s.Rivals {
		if len(rival.Rivals) > 0 {
			return errors.New("a rival in a race cannot have rivals of its own")
		}
		problems = append(problems, rival.Check())
	}
	return cmp.Or(problems...)
}

// Unused lists the keys of the settings that are given, but that the sampler does
// not take. They are not refused, since a stored set-up keeps those of the sampler
// that was chosen before.
func Unused(s Sampler) (keys []string) {
	method := MethodOf(s.Name)
	for _, o := range SamplerOptions() {
		if o.Text(s) != "" && !method.Takes(o.Key) {
			keys = append(keys, o.Key)
		}
	}
	return slices.Clip(keys)
}

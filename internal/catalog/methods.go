package catalog

import (
	"cmp"
	"slices"
	"strings"

	"tempera/sampler"
)

// Method describes a sampler.
type Method struct {
	// Title is its name in menus, and Words in a report's "was sampled by".
	Name, Title, Words string
	// About explains it, and its picture when that moves too fast to be captioned.
	About string

	// Automatic marks the sampler that searches and tunes by itself, and Direct a
	// method without a chain, which only the playground runs.
	Automatic, Direct bool
	// Continuous marks a method that cannot sample whole numbers, and Ensemble one with walkers.
	Continuous, Ensemble bool
	// Ladder is the usual ladder of a tempered method.
	Ladder string
	// Speed is the proposals a second at which it is first shown.
	Speed float64

	// options lists the keys of the settings that it takes, besides those of any run.
	options string
	// build is nil for a method that is not one Markov chain of fixed design.
	build func(kernelPlan) (sampler.Kernel, error)
}

// The default samplers of a fit and of a teaching target.
const (
	Automatic  = "auto"
	Metropolis = "metropolis"
)

// Methods lists the samplers, in the order of menus.
func Methods() []Method {
	const (
		chain    = "burn start chains"
		walk     = chain + " width widths drift dropHastings shrink"
		tempered = walk + " ladder rungs betas hottest"
	)
	return []Method{
		{
			Name: Automatic, Title: "Automatic", Words: "its automatic sampler", Automatic: true,
			About: "Needs no start and no widths, searches for every solution, and gives the evidence.",
		},
		{
			Name: Metropolis, Title: "Metropolis–Hastings", Words: "the Metropolis–Hastings algorithm",
			About: "Each proposal falls around the present point. Uphill is always accepted, downhill only sometimes; after a rejection the sample repeats.",
			Speed: 20, options: walk,
			build: func(p kernelPlan) (sampler.Kernel, error) {
				return sampler.NewMetropolis(p.target, p.starts[0], p.proposal, p.rng)
			},
		},
		{
			Name: "componentwise", Title: "Componentwise", Words: "componentwise Metropolis–Hastings",
			About: "Each step changes one coordinate, chosen at random, and is accepted or rejected by the Metropolis rule.",
			Speed: 20, options: walk,
			build: func(p kernelPlan) (sampler.Kernel, error) {
				return sampler.NewComponentwise(p.target, p.starts[0], p.proposal, p.rng)
			},
		},
		{
			Name: "gibbs", Title: "Gibbs", Words: "Gibbs sampling",
			About: "Each coordinate in turn is drawn from the slice of the density along its axis. Where that cannot be done directly, a Metropolis step stands in.",
			Speed: 5, options: walk,
			build: func(p kernelPlan) (sampler.Kernel, error) {
				return sampler.NewGibbs(p.target, p.starts[0], p.proposal, p.rng)
			},
		},
		{
			Name: "stretch", Title: "Goodman–Weare walkers", Words: "the stretch move of Goodman and Weare (2010)",
			About:      "Each walker moves along the line through another, so the steps take the size and shape of the crowd and need no tuning.",
			Continuous: true, Ensemble: true, Speed: 200, options: chain + " walkers stretch scatter",
			build: func(p kernelPlan) (sampler.Kernel, error) {
				return sampler.NewStretch(p.target, p.walkers(), cmp.Or(p.Stretch, 2), p.rng)
			},
		},
		{
			Name: "hamiltonian", Title: "Hamiltonian", Words: "Hamiltonian Monte Carlo",
			About:      "The point is given a random push and slides over the density like a puck, so it travels far and is seldom rejected.",
			Continuous: true, Speed: 2, options: chain + " width widths leaps",
			build: func(p kernelPlan) (sampler.Kernel, error) {
				return sampler.NewHamiltonian(p.target, p.starts[0], p.proposal, cmp.Or(p.Leaps, 20), p.rng)
			},
		},
		{
			Name: "tempering", Title: "Parallel tempering", Words: "parallel tempering",
			About:  "Hot chains roam a flattened density. Swaps hand what they find down the ladder to β = 1, whose chain alone gives the draws.",
			Ladder: "adaptive", Speed: 200, options: tempered + " swapEvery",
			build: func(p kernelPlan) (sampler.Kernel, error) {
				ladder := p.ladder()
				return sampler.NewTempering(p.target, p.rungStarts(ladder), p.proposal, ladder, p.rng)
			},
		},
		{
			Name: "apt", Title: "APT (self-tuning tempering)", Words: "parallel tempering with the control system of Gregory (2005)",
			About:  "Parallel tempering with a control system, which adjusts each rung's widths until a quarter of its proposals are accepted.",
			Ladder: "uniform", Speed: 10000, options: tempered + " swapEvery",
			build: func(p kernelPlan) (sampler.Kernel, error) {
				ladder := p.ladder()
				return sampler.NewAPT(p.target, p.rungStarts(ladder), p.firstWidths(), ladder, p.rng)
			},
		},
		{
			Name: "simulated-tempering", Title: "Simulated tempering", Words: "simulated tempering",
			About:  "One chain warms and cools as it goes. Only its visits to β = 1 are kept as draws.",
			Ladder: "geometric", Speed: 200, options: tempered,
			build: func(p kernelPlan) (sampler.Kernel, error) {
				return sampler.NewSimulatedTempering(p.target, p.starts[0], p.proposal, p.ladder().Betas, p.rng)
			},
		},
		{
			Name: "flattening", Title: "Stepwise flattening", Words: "stepwise flattening",
			About:  "Search a flattened density, close the limits round the best points, cool, and repeat. It finds one peak and does not weigh the others.",
			Ladder: "geometric", Speed: 200, options: tempered,
			build: func(p kernelPlan) (sampler.Kernel, error) {
				const stepsAParameter = 150
				return sampler.NewFlattening(p.target, p.starts[0], p.proposal, p.ladder().Betas, stepsAParameter*p.target.Dim, p.rng)
			},
		},
		{
			Name: "plain", Title: "Plain Monte Carlo",
			About:      "Points fall evenly over a box, and the estimate is its volume times the mean of the integrand. A point where that is small adds next to nothing.",
			Continuous: true, Direct: true, Speed: 100, options: "estimate",
		},
		{
			Name: "rejection", Title: "Rejection sampling",
			About:      "Points fall evenly under a flat ceiling, and those beneath the density are kept. They are independent, but many are wasted.",
			Continuous: true, Direct: true, Speed: 100, options: "estimate",
		},
		{
			Name: "importance", Title: "Importance sampling",
			About:      "Points come from the dashed proposal, and each is weighted by density ÷ proposal. Larger dots weigh more.",
			Continuous: true, Direct: true, Speed: 100, options: "estimate width",
		},
	}
}

// MethodOf returns the named method, or else Metropolis.
func MethodOf(name string) Method {
	all := Methods()
	if i := slices.IndexFunc(all, func(m Method) bool { return m.Name == name }); i >= 0 {
		return all[i]
	}
	return MethodOf(Metropolis)
}

// SamplerNames lists the samplers that can run an analysis.
func SamplerNames() (names []string) {
	for _, m := range Methods() {
		if !m.Direct {
			names = append(names, m.Name)
		}
	}
	return names
}

// Takes reports whether the method uses the setting with that key.
func (m Method) Takes(key string) bool {
	const anyRun = "steps precision "
	return slices.Contains(strings.Fields(anyRun+m.options), key)
}

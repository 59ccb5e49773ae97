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
	// Short, if Title is too long for a legend, takes its place there.
	Short string
	// About explains it, and its picture when that moves too fast to be captioned.
	About string

	// Automatic marks the sampler that searches and tunes by itself, and Direct a
	// method without a chain, which only the playground runs.
	Automatic, Direct bool
	// Continuous marks a method that cannot sample whole numbers, and Ensemble one with walkers.
	Continuous, Ensemble bool
	// Gradient marks a method that follows the gradient, and OneAxis one that changes a coordinate at a time.
	Gradient, OneAxis bool
	// Learns marks a method that adapts in burn-in even if its widths are given.
	Learns bool
	// Ladder is the usual ladder of a tempered method. Swaps marks one with a chain on every
	// rung, Controlled one with a control system, and Search one that tempers in burn-in only.
	Ladder                    string
	Swaps, Controlled, Search bool
	// Weighted marks a direct method that keeps every point, and Even one that draws them evenly over a box.
	Weighted, Even bool

	// Picture is how the stage shows its proposals, and Speed how many a second at first.
	Picture Picture
	Speed   float64
	// FirstWidth is the width that the playground starts with, as a share of a fair
	// random walk's; with none it is tuned. WidthLabel names it, unless it is a proposal's.
	FirstWidth float64
	WidthLabel string
	// controls and moreControls list the keys of the playground's settings: those on show, and those folded away.
	controls, moreControls string
	// burn, if not zero, is the usual burn-in of a method whose tuning takes no longer with more parameters.
	burn int

	// options lists the keys of the settings that it takes, besides those of any run.
	options string
	// build is nil for a method that is not one Markov chain of fixed design.
	build func(kernelPlan) (sampler.Kernel, error)
}

// Picture is a kind of proposal, as the stage draws and captions it.
type Picture int

// The pictures.
const (
	Walk        Picture = iota // a Gaussian step
	Shaped                     // the same with correlations
	Langevin                   // the same, leaning along the gradient
	Conditional                // a draw along one axis
	Slice                      // a level, and an interval on it
	Stretch                    // a move along the line to a partner
	Difference                 // a step by the difference of two walkers
	Trajectory                 // a path of leapfrog steps
	Tree                       // such a path, grown by doubling
)

// The default samplers of a fit and of a teaching target.
const (
	Automatic  = "auto"
	Metropolis = "metropolis"
)

// Methods lists the samplers, in the order of menus.
func Methods() []Method {
	const (
		chain    = "burn noBurn tuning start startFrom chains"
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
			Short: "Metropolis", Speed: 20, FirstWidth: 1, options: walk, controls: "width drift chains", moreControls: "tune shrink",
			build: func(p kernelPlan) (sampler.Kernel, error) {
				return sampler.NewMetropolis(p.target, p.starts[0], p.proposal, p.rng)
			},
		},
		{
			Name: "componentwise", Title: "Componentwise", Words: "componentwise Metropolis–Hastings",
			About:   "Each step changes one coordinate, chosen at random, and is accepted or rejected by the Metropolis rule.",
			OneAxis: true, Speed: 20, FirstWidth: 1, options: walk, controls: "width drift chains", moreControls: "tune shrink",
			build: func(p kernelPlan) (sampler.Kernel, error) {
				return sampler.NewComponentwise(p.target, p.starts[0], p.proposal, p.rng)
			},
		},
		{
			Name: "adaptive-metropolis", Title: "Adaptive Metropolis", Words: "the adaptive Metropolis algorithm of Haario, Saksman and Tamminen (2001)",
			About:      "In burn-in the proposal takes the shape of the chain's own past, and so learns to lie along a ridge. Then it is held fixed.",
			Continuous: true, Learns: true, Picture: Shaped, Speed: 50, FirstWidth: 1, WidthLabel: "First width",
			options: chain + " width widths", controls: "width chains",
			build: func(p kernelPlan) (sampler.Kernel, error) {
				return sampler.NewAdaptiveMetropolis(p.target, p.starts[0], p.proposal.Widths, p.rng)
			},
		},
		{
			Name: "gibbs", Title: "Gibbs", Words: "Gibbs sampling",
			About:   "Each coordinate in turn is drawn from the slice of the density along its axis. Where that cannot be done directly, a Metropolis step stands in.",
			OneAxis: true, Picture: Conditional, Speed: 5, FirstWidth: 1, WidthLabel: "Width of Metropolis steps",
			options: walk, controls: "width chains",
			build: func(p kernelPlan) (sampler.Kernel, error) {
				return sampler.NewGibbs(p.target, p.starts[0], p.proposal, p.rng)
			},
		},
		{
			Name: "slice", Title: "Slice sampling", Short: "Slice", Words: "slice sampling (Neal 2003)",
			About:      "Along each axis in turn, a level is drawn beneath the density, and then a point from where the density is above it. A poor width costs time, but nothing is rejected.",
			Continuous: true, OneAxis: true, Picture: Slice, Speed: 1, FirstWidth: 1.5, WidthLabel: "First interval",
			options: chain + " width widths", controls: "width chains", moreControls: "tune", burn: 1000,
			build: func(p kernelPlan) (sampler.Kernel, error) {
				return sampler.NewSlice(p.target, p.starts[0], p.proposal, p.rng)
			},
		},
		{
			Name: "stretch", Title: "Goodman–Weare walkers", Words: "the stretch move of Goodman and Weare (2010)",
			About: "Each walker moves along the line through another, so the steps take the size and shape of the crowd and need no tuning.",
			Short: "Walkers", Continuous: true, Ensemble: true, Picture: Stretch, Speed: 200,
			options: chain + " walkers stretch scatter", controls: "walkers chains scatter", moreControls: "stretch",
			build: func(p kernelPlan) (sampler.Kernel, error) {
				return sampler.NewStretch(p.target, p.walkers(), cmp.Or(p.Stretch, 2), p.rng)
			},
		},
		{
			Name: "differential-evolution", Title: "Differential evolution", Words: "the differential evolution of ter Braak (2006)",
			About:      "Each walker steps by a share of the difference between two others. One step in ten takes all of it, which can carry a walker from one peak to another.",
			Continuous: true, Ensemble: true, Picture: Difference, Speed: 200,
			options: chain + " walkers scatter", controls: "walkers chains scatter",
			build: func(p kernelPlan) (sampler.Kernel, error) {
				return sampler.NewDifferentialEvolution(p.target, p.walkers(), p.scales, p.rng)
			},
		},
		{
			Name: "mala", Title: "Langevin (MALA)", Short: "MALA", Words: "the Metropolis-adjusted Langevin algorithm",
			About:      "A random walk whose proposals lean uphill, along the gradient. The Hastings factor pays for the lean, and longer steps are accepted.",
			Continuous: true, Gradient: true, Picture: Langevin, Speed: 10, FirstWidth: 0.6, WidthLabel: "Step size",
			options: chain + " width widths", controls: "width chains", moreControls: "tune", burn: 5000,
			build: func(p kernelPlan) (sampler.Kernel, error) {
				return sampler.NewMALA(p.target, p.starts[0], p.proposal, p.rng)
			},
		},
		{
			Name: "hamiltonian", Title: "Hamiltonian", Words: "Hamiltonian Monte Carlo",
			About:      "The point is given a random push and slides over the density like a puck, so it travels far and is seldom rejected.",
			Continuous: true, Gradient: true, Picture: Trajectory, Speed: 2, FirstWidth: 0.2, WidthLabel: "Step size",
			options: chain + " width widths leaps", controls: "width leaps chains", moreControls: "tune",
			build: func(p kernelPlan) (sampler.Kernel, error) {
				return sampler.NewHamiltonian(p.target, p.starts[0], p.proposal, cmp.Or(p.Leaps, 20), p.rng)
			},
		},
		{
			Name: "nuts", Title: "No-U-Turn (NUTS)", Short: "NUTS", Words: "the No-U-Turn sampler (Hoffman and Gelman 2014)",
			About:      "Stan's sampler. A Hamiltonian trajectory doubles until it makes a U-turn, and the next point is drawn from all of it. Crosses mark divergences, where the steps were too long for the curvature.",
			Continuous: true, Gradient: true, Picture: Tree, Speed: 1, FirstWidth: 0.25, WidthLabel: "Step size",
			options: chain + " width widths targetAcceptance maxDepth", controls: "width tune chains", moreControls: "targetAcceptance maxDepth", burn: 1000,
			build: func(p kernelPlan) (sampler.Kernel, error) {
				settings := sampler.NUTSSettings{Acceptance: p.TargetAcceptance, MaxDepth: p.MaxDepth, WarmUp: p.Burn}
				return sampler.NewNUTS(p.target, p.starts[0], p.proposal, settings, p.rng)
			},
		},
		{
			Name: "tempering", Title: "Parallel tempering", Words: "parallel tempering",
			About:  "Hot chains roam a flattened density. Swaps hand what they find down the ladder to β = 1, whose chain alone gives the draws.",
			Ladder: "adaptive", Swaps: true, Speed: 200, options: tempered + " swapEvery", controls: "ladder swapEvery", moreControls: "width",
			build: func(p kernelPlan) (sampler.Kernel, error) {
				ladder := p.ladder()
				return sampler.NewTempering(p.target, p.rungStarts(ladder), p.proposal, ladder, p.rng)
			},
		},
		{
			Name: "apt", Title: "APT (self-tuning tempering)", Words: "parallel tempering with the control system of Gregory (2005)",
			About: "Parallel tempering with a control system, which adjusts each rung's widths until a quarter of its proposals are accepted.",
			Short: "APT", Ladder: "uniform", Swaps: true, Controlled: true, Learns: true, Speed: 10000,
			options: tempered + " swapEvery", controls: "ladder width", moreControls: "swapEvery",
			build: func(p kernelPlan) (sampler.Kernel, error) {
				ladder := p.ladder()
				return sampler.NewAPT(p.target, p.rungStarts(ladder), p.firstWidths(), ladder, p.rng)
			},
		},
		{
			Name: "simulated-tempering", Title: "Simulated tempering", Words: "simulated tempering",
			About:  "One chain warms and cools as it goes. Only its visits to β = 1 are kept as draws.",
			Ladder: "geometric", Learns: true, Speed: 200, options: tempered, controls: "ladder", moreControls: "width",
			build: func(p kernelPlan) (sampler.Kernel, error) {
				return sampler.NewSimulatedTempering(p.target, p.starts[0], p.proposal, p.ladder().Betas, p.rng)
			},
		},
		{
			Name: "flattening", Title: "Stepwise flattening", Words: "stepwise flattening",
			About:  "Search a flattened density, close the limits round the best points, cool, and repeat. It finds one peak and does not weigh the others.",
			Ladder: "geometric", Learns: true, Search: true, Speed: 200, options: tempered, controls: "ladder", moreControls: "width",
			build: func(p kernelPlan) (sampler.Kernel, error) {
				const stepsAParameter = 150
				return sampler.NewFlattening(p.target, p.starts[0], p.proposal, p.ladder().Betas, stepsAParameter*p.target.Dim, p.rng)
			},
		},
		{
			Name: "plain", Title: "Plain Monte Carlo",
			About:      "Points fall evenly over a box, and the estimate is its volume times the mean of the integrand. A point where that is small adds next to nothing.",
			Continuous: true, Direct: true, Weighted: true, Even: true, Speed: 100, options: "estimate", controls: "estimate",
		},
		{
			Name: "rejection", Title: "Rejection sampling",
			About:      "Points fall evenly under a flat ceiling, and those beneath the density are kept. They are independent, but many are wasted.",
			Continuous: true, Direct: true, Even: true, Speed: 100, options: "estimate", controls: "estimate",
		},
		{
			Name: "importance", Title: "Importance sampling",
			About:      "Points come from the dashed proposal, and each is weighted by density ÷ proposal. Larger dots weigh more.",
			Continuous: true, Direct: true, Weighted: true, Speed: 100, options: "estimate width", controls: "estimate width",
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

// Controls lists the keys of the settings that the playground shows, the chief one first.
// Besides those of options there is "tune", the switch between a fixed width and a tuned one.
func (m Method) Controls() []string { return strings.Fields(m.controls) }

// MoreControls lists those that it folds away.
func (m Method) MoreControls() []string { return strings.Fields(m.moreControls) }

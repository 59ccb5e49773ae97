package posterior

import "tempera/sampler"

// The phases of a sampler. Only the automatic one has any but the last, of which burn-in is a part.
const (
	PhaseSearch   = "Searching"
	PhaseLearning = "Learning"
	PhaseSampling = "Sampling"
)

// Scene is one phase of an Engine, as an Onlooker sees it. Its points are those of the Target.
type Scene struct {
	Phase string
	// Kernel is to be observed and read, but never stepped or frozen.
	Kernel sampler.Kernel
	// Classic marks a sampler that takes a start and widths, and Scales holds a width that would suit each parameter.
	Classic bool
	Scales  []float64
	// Burns marks a sampler that takes a burn-in, which lasts at least Burn steps.
	Burns bool
	Burn  int
	// Survey gives some draws by which to picture the posterior, or else the proposal. It may give none.
	Survey func() [][]float64
}

// Onlooker follows an Engine step by step. It never changes the draws.
type Onlooker interface {
	// Begin is called before the first step of each Scene.
	Begin(Scene)
	// Stepped is called after each step. A step that is not kept is burning.
	Stepped(burning bool)
}

// Relay shows an Onlooker a sampler that is no [sampler.Kernel], as if it were one.
type Relay struct {
	onlooker Onlooker
	// free turns one of the sampler's points into one of the Target.
	free  func(x []float64) []float64
	phase string

	states   [1]sampler.State
	counts   sampler.Counts
	observer func(*sampler.Event)
}

// NewRelay makes a Relay that is in no phase yet.
func NewRelay(o Onlooker, free func(x []float64) []float64) *Relay {
	return &Relay{onlooker: o, free: free}
}

// Phase is that of the last Scene entered.
func (r *Relay) Phase() string { return r.phase }

// Enter begins a Scene, with the sampler at x.
func (r *Relay) Enter(scene Scene, x []float64) {
	r.phase, r.states[0].X, r.counts, scene.Kernel = scene.Phase, r.free(x), sampler.Counts{}, r
	r.onlooker.Begin(scene)
}

// Tell passes on a proposal from where the sampler stands.
func (r *Relay) Tell(e sampler.Event) {
	e.From, e.To, e.Axis, e.Chain, e.Other = r.states[0].X, r.free(e.To), -1, 0, 0
	r.counts.Evaluations++
	r.counts.Proposed++
	if r.observer != nil {
		r.observer(&e)
	}
	if e.Accepted {
		r.counts.Accepted++
		r.states[0].X = e.To
	}
}

// Stepped ends a step.
func (r *Relay) Stepped(burning bool) { r.onlooker.Stepped(burning) }

// States implements [sampler.Kernel].
func (r *Relay) States() []sampler.State { return r.states[:] }

// Counts implements [sampler.Kernel].
func (r *Relay) Counts() sampler.Counts { return r.counts }

// Observe implements [sampler.Kernel].
func (r *Relay) Observe(f func(*sampler.Event)) { r.observer = f }

// Step does nothing, since the Engine makes the steps.
func (*Relay) Step() {}

// Freeze does nothing either.
func (*Relay) Freeze() {}

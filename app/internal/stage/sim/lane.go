package sim

import (
	"cmp"
	"fmt"
	"math"
	"math/rand/v2"
	"slices"

	"tempera/internal/catalog"
	"tempera/sampler"
	"tempera/sampler/analysis"
)

// MostRungs is the longest ladder that the stage can show.
const MostRungs = 40

// lane is one set-up: a few independent chains that take their steps in turn.
//
// A kernel's step may be hundreds of proposals. They are queued as it makes
// them and then played one by one, so any speed runs the same code and gives
// the same draws.
type lane struct {
	world    *World
	settings analysis.Sampler
	method   catalog.Method
	chains   []*chain
	turn     int

	queue  []proposal
	queued int
	played int
	recent [24]proposal // the latest is at proposals % len

	steps       int
	proposals   int64
	evaluations int64
	// mostEvaluations, if positive, ends the run.
	mostEvaluations int64

	// adapts says that the kernel changes until it is frozen, at step burn or
	// when it has settled.
	adapts, frozen bool
	burn           int
	// burnCost is the evaluations spent by then.
	burnCost int64

	record        *record
	ladder        *ladderLog
	direct        *direct
	divergences   ring
	box, trailBox Box
	boxAxes       [2]int
}

type chain struct {
	kernel sampler.Kernel
	// heads is where the played proposals have left each walker or rung.
	heads     [][]float64
	snapshots [][][]float64
	spent     int64
}

// proposal is a sampler.Event that owns its slices, but for Factor, and whose
// points are as the World sees them.
type proposal struct {
	sampler.Event
	chain int
	cost  int64
	// partner and third are where the walkers Other and Third stood.
	partner, third []float64
	tree           sampler.Tree
}

func newLane(w *World, s analysis.Sampler, seed uint64, index int, before *lane) (*lane, error) {
	if _, betas := s.FirstLadder(w.Target.Dim); s.Rungs == 0 && len(betas) > MostRungs {
		s.Rungs = MostRungs // the usual ladder of a fit with very many parameters
	}
	l := &lane{world: w, settings: s, method: catalog.MethodOf(s.Name)}
	if err := w.checkRoom(l.method); err != nil {
		return nil, err
	}
	l.adapts = adapts(s, l.method)
	l.burn = l.burnIn(before != nil)
	l.settings.Burn = l.burn // a kernel may plan its tuning by it
	chains := max(s.Chains, 1)
	if l.method.Ladder != "" || l.method.Direct {
		chains = 1
	}
	for i := range chains {
		var resume [][]float64
		if before != nil && i < len(before.chains) {
			resume = before.chains[i].positions(w)
		}
		if err := l.addChain(resume, rand.New(rand.NewPCG(seed, uint64(4*index+i)))); err != nil {
			return nil, err
		}
	}
	if k, ok := l.chains[0].kernel.(interface{ Betas() []float64 }); ok {
		if n := len(k.Betas()); n > MostRungs {
			return nil, fmt.Errorf("the stage has room for %d rungs, not %d", MostRungs, n)
		}
		l.ladder = newLadderLog(l.chains[0].kernel, k.Betas(), w.columns())
	}
	l.record = newRecord(w.columns(), chains, len(l.chains[0].kernel.States()))
	l.record.see = w.see
	l.passed()
	return l, nil
}

func adapts(s analysis.Sampler, m catalog.Method) bool {
	switch {
	case m.Ensemble || m.Direct:
		return false
	case m.Learns:
		return true
	case m.Ladder != "":
		kind, _ := s.FirstLadder(1)
		return s.Width == 0 || kind == "adaptive"
	}
	return s.Shrink > 0 || s.Width == 0
}

// The usual burn-ins, in steps. They are short, since they are watched.
const (
	tuningSteps = 150 // for each coordinate
	// A chain that tunes nothing need only find its way in, which NUTS does at once.
	arrivalSteps     = 50
	treeArrivalSteps = 10
	// A walk in many dimensions needs so many steps for each to reach the typical set.
	crossingSteps = 10
)

func (l *lane) burnIn(carried bool) int {
	dim, m := l.world.Target.Dim, l.method
	if l.world.radial() && m.TunesAllAtOnce() || m.Picture == catalog.Tree {
		dim = min(dim, 2)
	}
	switch {
	case l.settings.NoBurn:
		return 0
	case l.adapts:
		return cmp.Or(l.settings.Burn, tuningSteps*dim)
	case carried || m.Direct:
		return 0
	case l.settings.Burn > 0:
		return l.settings.Burn
	case m.Picture == catalog.Tree:
		return treeArrivalSteps
	case l.world.radial():
		return max(arrivalSteps, crossingSteps*dim)
	}
	return arrivalSteps
}

// states holds one for each walker or rung.
func (c *chain) states() []sampler.State {
	if k, ok := c.kernel.(interface{ Rungs() []sampler.State }); ok {
		return k.Rungs()
	}
	return c.kernel.States()
}

// positions is where another kernel can take over: the heads, if they are whole points.
func (c *chain) positions(w *World) (points [][]float64) {
	if !w.radial() {
		return c.heads
	}
	for _, s := range c.states() {
		points = append(points, s.X)
	}
	return points
}

func (l *lane) addChain(resume [][]float64, rng *rand.Rand) (err error) {
	var kernel sampler.Kernel
	setup, index := l.world.KernelSetup, len(l.chains)
	setup.Resume = resume
	if resume == nil && index > 0 {
		setup.Resume = [][]float64{l.otherStart(index, rng)}
	}
	if l.method.Direct {
		l.direct, err = newDirect(l.world, l.settings, rng)
		if err == nil {
			kernel = l.direct.kernel
		}
	} else {
		kernel, err = analysis.NewKernel(l.settings, setup, rng)
	}
	if err != nil {
		return err
	}
	l.adopt(kernel)
	return nil
}

// adopt adds a kernel's chain to the lane, and listens to it.
func (l *lane) adopt(kernel sampler.Kernel) {
	c, index := &chain{kernel: kernel}, len(l.chains)
	for _, s := range c.states() {
		c.heads = append(c.heads, l.world.see(nil, s.X))
	}
	c.spent = c.kernel.Counts().Evaluations
	c.kernel.Observe(func(e *sampler.Event) { l.enqueue(index, e) })
	l.chains = append(l.chains, c)
}

// otherStart spreads the second to fourth chains over the picture, by reflecting
// the first one's start in its middle.
func (l *lane) otherStart(index int, rng *rand.Rand) []float64 {
	w := l.world
	x := slices.Clone(l.chains[0].kernel.States()[0].X)
	if d := w.Density; d != nil {
		for i := range x {
			if index>>i&1 == 1 {
				x[i] = d.Lo[i] + d.Hi[i] - x[i]
			}
		}
		if len(x) == 1 && index >= 2 {
			x[0] = (2*x[0] + d.Lo[0] + d.Hi[0]) / 4
		}
		if d.Integer {
			x[0] = math.Round(x[0])
		}
	}
	for try := 0; try < 1000 && !(w.Target.LogDensity(x) > math.Inf(-1)); try++ {
		w.Target.DrawPrior(rng, x)
	}
	return x
}

func (l *lane) enqueue(index int, e *sampler.Event) {
	if l.queued == len(l.queue) {
		l.queue = append(l.queue, proposal{})
	}
	p, c := &l.queue[l.queued], l.chains[index]
	l.queued++
	w, old := l.world, p.Event
	p.Event = *e
	p.From, p.To, p.Centre, p.Path = w.see(old.From[:0], e.From), w.see(old.To[:0], e.To), w.see(old.Centre[:0], e.Centre), w.see(old.Path[:0], e.Path)
	p.Widths = old.Widths[:0]
	if !w.radial() { // where a proposal has no shape that could be drawn
		p.Widths = append(p.Widths, e.Widths...)
	}
	if e.Tree != nil {
		room := p.tree.Forwards[:0]
		p.tree = *e.Tree
		p.tree.Forwards = room
		p.tree.Forwards = append(p.tree.Forwards, e.Tree.Forwards...)
	}
	spent := c.kernel.Counts().Evaluations
	p.chain, p.cost, c.spent = index, spent-c.spent, spent
}

// next plays one proposal.
func (l *lane) next() {
	for l.played == l.queued {
		l.played, l.queued = 0, 0
		l.chains[l.turn].kernel.Step()
		if l.queued == 0 {
			l.endTurn()
		}
	}
	l.proposals++
	p := &l.recent[l.proposals%int64(len(l.recent))]
	*p, l.queue[l.played] = l.queue[l.played], *p
	l.played++
	l.evaluations += p.cost

	heads := l.chains[p.chain].heads
	member := min(p.Chain, len(heads)-1) // a single chain's Chain is its level
	p.partner = append(p.partner[:0], heads[min(p.Other, len(heads)-1)]...)
	p.third = append(p.third[:0], heads[min(p.Third, len(heads)-1)]...)
	if p.Tree != nil && p.tree.Stop == sampler.Diverged {
		l.noteDivergence(p)
	}
	switch {
	case !p.Accepted:
	case p.Kind == sampler.Swap:
		heads[member], heads[p.Other] = heads[p.Other], heads[member]
	default:
		copy(heads[member], p.To)
	}
	if l.ladder != nil {
		l.ladder.note(p, heads[member])
	}
	if l.direct != nil {
		l.direct.note(p)
	}
	if l.played == l.queued {
		l.endTurn()
	}
}

func (l *lane) endTurn() {
	c := l.chains[l.turn]
	l.world.see(c.heads[0][:0], c.kernel.States()[0].X) // an excursion may have been refused
	l.turn++
	if l.turn < len(l.chains) {
		return
	}
	l.turn = 0
	l.record.add(l.steps, l.chains)
	l.steps++
	if l.ladder != nil {
		l.ladder.endStep()
	}
	l.passed()
}

// passed does what is due once l.steps steps are complete.
func (l *lane) passed() {
	if l.method.Ensemble && slices.Contains(SnapshotSteps, l.steps) {
		for _, c := range l.chains {
			var snapshot [][]float64
			for _, x := range c.heads {
				snapshot = append(snapshot, slices.Clone(x))
			}
			c.snapshots = append(c.snapshots, snapshot)
		}
	}
	if l.frozen || l.steps < l.burn {
		return
	}
	if k, ok := l.chains[0].kernel.(sampler.Settler); ok && !k.Settled() {
		return
	}
	l.frozen, l.burn, l.burnCost, l.divergences = true, l.steps, l.evaluations, ring{}
	for _, c := range l.chains {
		c.kernel.Freeze()
	}
	if l.ladder != nil && !l.method.Search {
		clear(l.ladder.visits)
	}
}

func (l *lane) done() bool {
	if l.mostEvaluations > 0 && l.evaluations >= l.mostEvaluations {
		return true
	}
	return l.frozen && l.settings.Steps > 0 && l.steps >= l.burn+l.settings.Steps
}

// firstKept is the step of the burn-in marker, which cannot be dragged back into
// adaptation: those steps are not draws from the target.
func (l *lane) firstKept(look Look) int {
	own := l.burn
	if !l.frozen {
		own = max(own, l.steps)
	}
	switch {
	case look.Burn < 0 || l.direct != nil:
		return own
	case l.adapts:
		return max(look.Burn, own)
	}
	return look.Burn
}

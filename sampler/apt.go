package sampler

import (
	"math"
	"math/rand/v2"
	"slices"
)

// APT is parallel tempering whose proposal widths are set by Gregory's control
// system (Bayesian Logical Data Analysis for the Physical Sciences, 2005, ch. 12).
//
// Each rung counts its acceptances over a major cycle. If they are far from a
// quarter, it runs one minor cycle for each parameter, with that width alone
// scaled, and then updates all its widths. Gregory gives the cycles and their
// constants; the update rule is this package's own.
type APT struct {
	*Tempering
	controls []control
	history  []Cycle
}

// Cycle is one major cycle of the rung at β = 1.
type Cycle struct {
	// Step is the step at which it ended.
	Step int
	// Error is the number of proposals accepted, less the number aimed at.
	Error  float64
	Widths []float64
}

// Gregory's constants.
const (
	majorCycle = 1000 // n1
	minorCycle = 100  // n2
	aptAim     = 0.25 // λ
	aptDamping = 1.6  // γ
	aptLimit   = 0.1  // sc_max
)

// mostCycles ends the control of a rung that cannot reach the aim.
const mostCycles = 40

// NewAPT is like [NewTempering], with widths as the first widths of every rung.
func NewAPT(t Target, starts [][]float64, widths []float64, l Ladder, rng *rand.Rand) (*APT, error) {
	tempering, err := NewTempering(t, starts, Proposal{Widths: widths}, l, rng)
	if err != nil {
		return nil, err
	}
	k := &APT{Tempering: tempering}
	for i, w := range k.walks {
		k.controls = append(k.controls, control{
			axes: k.target.Axes, widths: w.Widths, axis: allAxes, response: make([]float64, t.Dim), settled: k.drawsPrior(i),
		})
	}
	return k, nil
}

// Step moves every rung once, and then tries swaps.
func (k *APT) Step() {
	for i := range k.states {
		accepted := k.explore(&k.states[i], i)
		c := &k.controls[i]
		if c.settled || !c.count(accepted) {
			continue
		}
		if c.axis != allAxes {
			c.endMinor()
			continue
		}
		if i == 0 {
			k.history = append(k.history, Cycle{Step: k.steps + 1, Error: c.miss(), Widths: slices.Clone(c.widths)})
		}
		c.endMajor()
	}
	k.exchange()
}

// Settled reports whether control has ended on every rung.
func (k *APT) Settled() bool {
	return !slices.ContainsFunc(k.controls, func(c control) bool { return !c.settled })
}

// History returns the major cycles so far. It belongs to the kernel.
func (k *APT) History() []Cycle { return k.history }

// Freeze implements [Kernel].
func (k *APT) Freeze() {
	for i := range k.controls {
		c := &k.controls[i]
		if c.axis != allAxes {
			c.widths[c.axis] /= c.factor
		}
		c.axis, c.settled = allAxes, true
	}
	k.Tempering.Freeze()
}

// control is the control system of one rung.
type control struct {
	axes            []Axis
	widths          []float64
	axis            int // whose minor cycle this is; allAxes in a major cycle
	steps, accepted int
	cycles          int
	rate            float64   // of acceptance, in the last major cycle
	factor          float64   // by which a minor cycle scales its width
	response        []float64 // how much each width holds acceptance down
	settled         bool
}

// count takes in one verdict, and reports whether it ends a cycle.
func (c *control) count(accepted bool) bool {
	c.steps++
	if accepted {
		c.accepted++
	}
	return c.steps == majorCycle || c.axis != allAxes && c.steps == minorCycle
}

func (c *control) miss() float64 { return float64(c.accepted) - aptAim*majorCycle }

// takeRate returns the cycle's acceptance, kept off 0 and 1, and begins another.
func (c *control) takeRate() float64 {
	rate := (float64(c.accepted) + 0.5) / float64(c.steps+1)
	c.steps, c.accepted = 0, 0
	return rate
}

func (c *control) endMajor() {
	miss := math.Abs(c.miss()) / math.Sqrt(aptAim*majorCycle)
	c.rate = c.takeRate()
	c.cycles++
	c.settled = miss < 1 || c.cycles == mostCycles
	if c.settled || miss <= 1.5 {
		return
	}
	// A hundred steps show a fall in acceptance far more clearly than a rise, so
	// a width is narrowed only when there is too little acceptance left to fall.
	c.factor = 1 / math.Sqrt(aptLimit)
	if c.rate < 0.1 {
		c.factor = aptLimit
	}
	c.axis = 0
	c.widths[0] *= c.factor
}

func (c *control) endMinor() {
	c.widths[c.axis] /= c.factor
	c.response[c.axis] = (slack(c.rate) - slack(c.takeRate())) / math.Log(c.factor)
	c.axis++
	if c.axis < len(c.widths) {
		c.widths[c.axis] *= c.factor
		return
	}
	c.axis = allAxes
	c.update()
}

// update moves the widths together, to bring acceptance to the aim, and apart,
// so that each bears an equal share of the rejections.
func (c *control) update() {
	top := max(slices.Max(c.response), 0.1)
	var meanLog float64
	for i, r := range c.response {
		c.response[i] = max(r/top, 0.1) // less than that is lost in the noise
		meanLog += math.Log(c.response[i]) / float64(len(c.response))
	}
	together := slack(c.rate) - slack(aptAim)
	for i, share := range c.response {
		// A narrow width's share grows as its square.
		change := together + (meanLog-math.Log(share))/2
		if c.factor < 1 {
			change = together * share // spare the widths that are not to blame
		}
		c.widths[i] *= min(max(math.Exp(change/aptDamping), aptLimit), 1/aptLimit)
		if cycle := c.axes[i].Cycle; cycle > 0 {
			c.widths[i] = min(c.widths[i], cycle)
		}
	}
}

// slack is ln(2σ/w) for a walk of width w on a Gaussian of width σ, whose
// acceptance is (2/π) atan(2σ/w).
func slack(rate float64) float64 { return math.Log(math.Tan(math.Pi * rate / 2)) }

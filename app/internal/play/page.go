// Package play is the playground: any sampler on any teaching target.
package play

import (
	"cmp"
	"encoding/json"
	"math"
	"slices"
	"strconv"
	"time"

	"tempera/app/internal/present"
	"tempera/app/internal/stage"
	"tempera/app/internal/stage/sim"
	"tempera/app/internal/ui"
	"tempera/internal/numfmt"
	"tempera/internal/target"
	"tempera/sampler/analysis"
)

// Service is the name under which NewService is to be registered.
const Service = "stage"

// NewService is the worker of the playground.
func NewService(post func([]byte)) ui.Service { return sim.NewService(sim.Teaching(), post) }

// The keys of Spec.View. They are in links, and so can never change.
const (
	viewPreset   = "preset"
	viewSpeed    = "speed"
	viewMarker   = "marker"
	viewQuantity = "quantity"
	viewRound    = "round"
	viewTune     = "tune"
	viewSweep    = "sweep"
)

// ViewBudget is the key of Spec.View that ends a run after so many evaluations, until a setting is changed.
const ViewBudget = "budget"

// quantities are the values of viewQuantity. The last is ln density in any dimension.
var quantities = []string{"x", "y", "density"}

type page struct {
	host      ui.Host
	options   ui.Options
	player    *stage.Player
	presenter *present.Presenter

	spec analysis.Spec
	// density is nil if the spec's target is not valid.
	density *target.Density
	// tune leaves a single chain's width to be found in burn-in.
	tune bool
	// sweep raises the dimension once its cost is measured; stoppedAt is when it last did.
	sweep     bool
	stoppedAt time.Duration
	// budget is the value of ViewBudget, or 0.
	budget int64
	// editing is the set-up of a race whose settings are on show.
	editing int
	preset  string
	notice  string
	// draft is a typed density that was refused, and draftError why.
	draft      string
	draftError error
}

// New makes the playground.
func New(host ui.Host, o ui.Options) ui.Page {
	p := &page{host: host, options: o, player: stage.InWorker(host, Service)}
	if o.Embedded {
		p.player = stage.InFigure(host, Service)
	}
	p.player.OnState, p.player.OnMeasured = host.SetState, p.measured
	p.presenter = present.New(host)
	p.presenter.Show = p.show
	if !o.Embedded { // a figure in someone's course is of one set-up, unless it lists more
		for _, preset := range presets() {
			p.presenter.Usual = append(p.presenter.Usual, preset.name)
		}
	}
	if !o.Embedded || o.Controls != ui.NoControls {
		p.player.OnStart = p.setStart
	}
	return p
}

func (p *page) Open(spec analysis.Spec) {
	p.player.Pause()
	p.open(p.presenter.Open(spec))
}

// show opens a set-up that the user has asked to see, and plays it.
func (p *page) show(spec analysis.Spec) {
	p.Open(spec)
	if !p.host.ReducedMotion() {
		p.Run()
	}
}

func (p *page) open(spec analysis.Spec) {
	p.notice, p.editing, p.draftError = "", 0, nil
	p.preset = spec.View[viewPreset]
	if p.preset != "" {
		var err error
		spec, err = withPreset(spec, p.preset)
		if err != nil {
			p.notice, p.preset = err.Error(), ""
		}
	}
	view := spec.View
	p.spec = analysis.Spec{Version: cmp.Or(spec.Version, analysis.SpecVersion), Target: spec.Target, Sampler: spec.Sampler, Seed: spec.Seed}
	p.spec.Sampler.Rivals = slices.Clone(spec.Sampler.Rivals)
	p.density, _ = target.New(target.Choice(spec.Target)) // the stage explains a bad one
	if p.density != nil {
		p.spec.Target.Name = p.density.Name
	}

	p.tune, p.player.Round = view[viewTune] == "1", view[viewRound] == "1"
	p.sweep, p.stoppedAt = view[viewSweep] == "1", 0
	p.budget, _ = strconv.ParseInt(view[ViewBudget], 10, 64) // what is not a number is no budget
	p.player.Speed, p.player.Look.Burn = 0, -1
	if view[viewSpeed] == "max" {
		p.player.Speed = math.Inf(1)
	} else if speed, err := strconv.ParseFloat(view[viewSpeed], 64); err == nil && speed > 0 {
		p.player.Speed = max(speed, 0.1)
	}
	if marker, err := strconv.Atoi(view[viewMarker]); err == nil {
		p.player.Look.Burn = marker
	}
	p.player.Look.Column = max(slices.Index(quantities, view[viewQuantity]), 0)
	if view[viewQuantity] == quantities[2] {
		p.player.Look.Column = math.MaxInt // whichever column is the last
	}
	p.load(false)
}

// load hands the set-up to the stage. With carry, the chains go on from where they are.
func (p *page) load(carry bool) {
	for i := range 1 + len(p.spec.Sampler.Rivals) {
		s := p.setup(i)
		if s.Name == "" {
			s.Name = stage.Methods[0].Name
		}
		if s.Width == 0 && !p.alwaysTuned(s.Name) && (i > 0 || !p.tune) {
			s.Width = p.usualWidth(s.Name)
		}
	}
	if look := &p.player.Look; p.density != nil {
		look.Axes[1], look.Column = min(p.density.Dim()-1, 1), min(look.Column, sim.Columns(p.density))
	}
	p.player.Load(sim.Setup{Spec: p.spec, Carry: carry, Evaluations: p.budget})
}

// alwaysTuned reports whether a method has no width that is right as it stands. Any
// other is shown with a fixed one, which spares the newcomer a burn-in spent on tuning.
func (p *page) alwaysTuned(name string) bool {
	method := stage.MethodOf(name)
	return method.FirstWidth == 0 || method.Gradient && p.radial()
}

func (p *page) usualWidth(name string) float64 {
	if p.density == nil {
		return 1
	}
	method, width := stage.MethodOf(name), p.density.Widths[0]
	if p.radial() && method.OneAxis { // its steps need not shrink as dimensions are added
		width *= math.Sqrt(float64(p.density.Dim()))
	}
	width *= cmp.Or(method.FirstWidth, 1)
	rounded, _ := strconv.ParseFloat(strconv.FormatFloat(width, 'e', 1, 64), 64)
	return rounded
}

// setup returns the first set-up, or one of its rivals.
func (p *page) setup(i int) *analysis.Sampler {
	if i == 0 {
		return &p.spec.Sampler
	}
	return &p.spec.Sampler.Rivals[i-1]
}

// change applies an edit to the set-up on show.
func (p *page) change(carry bool, edit func(*analysis.Sampler)) {
	// A Spec that was handed out shares the slice.
	p.spec.Sampler.Rivals = slices.Clone(p.spec.Sampler.Rivals)
	edit(p.setup(min(p.editing, len(p.spec.Sampler.Rivals))))
	p.preset, p.notice, p.player.Look.Burn, p.budget = "", "", -1, 0
	p.load(carry)
}

func (p *page) setStart(at sim.Point) {
	if p.density == nil {
		return
	}
	start := map[string]float64{}
	for i, v := range []float64{at.X, at.Y}[:min(p.density.Dim(), 2)] {
		text := numfmt.ToError(v, (p.density.Hi[i]-p.density.Lo[i])/50)
		if p.density.Integer {
			text = numfmt.Fixed(v, 0)
		}
		start["x"+strconv.Itoa(i+1)], _ = strconv.ParseFloat(text, 64)
	}
	if x := []float64{start["x1"], start["x2"]}[:len(start)]; !(p.density.Log(x) > math.Inf(-1)) {
		p.notice = "the density is zero there, so a chain cannot start from it"
		return
	}
	p.change(false, func(*analysis.Sampler) { p.spec.Sampler.Start = start })
}

func (p *page) Spec() analysis.Spec {
	spec, look := p.spec, p.player.Look
	spec.View = map[string]string{}
	switch speed := p.player.Speed; {
	case math.IsInf(speed, 1):
		spec.View[viewSpeed] = "max"
	case speed > 0:
		spec.View[viewSpeed] = numfmt.Exact(speed)
	}
	if look.Burn >= 0 {
		spec.View[viewMarker] = strconv.Itoa(look.Burn)
	}
	if look.Column > look.Axes[1] {
		spec.View[viewQuantity] = quantities[2]
	} else if look.Column > 0 {
		spec.View[viewQuantity] = quantities[1]
	}
	if p.tune {
		spec.View[viewTune] = "1"
	}
	if p.player.Round {
		spec.View[viewRound] = "1"
	}
	if p.sweep && p.radial() {
		spec.View[viewSweep] = "1"
	}
	if p.budget > 0 {
		spec.View[ViewBudget] = strconv.FormatInt(p.budget, 10)
	}
	p.presenter.Save(spec.View)
	return spec
}

func (p *page) Run() {
	if p.player.State() != ui.Running {
		p.player.Play()
	}
}

func (p *page) Pause() { p.player.Pause() }

// Result is the figures under the stage, for each set-up. What is not known is null.
func (p *page) Result() []byte {
	var lanes []map[string]any
	for i, r := range p.player.Readings() {
		lane := map[string]any{"sampler": p.setup(min(i, len(p.spec.Sampler.Rivals))).Name}
		figures := map[string]float64{
			"draws": r.Draws, "acceptance": r.Acceptance, "mean": r.Mean, "mcse": r.Error, "ess": r.ESS, "tau": r.Tau, "rhat": r.Rhat,
			"miss": math.Abs(r.Mean - r.Exact), "divergences": float64(r.Divergent), "roundTrips": float64(r.RoundTrips), "evaluations": float64(r.Evaluations),
		}
		for key, v := range figures {
			lane[key] = nil
			if !math.IsNaN(v) && !math.IsInf(v, 0) {
				lane[key] = v
			}
		}
		lanes = append(lanes, lane)
	}
	if lanes == nil {
		return nil
	}
	text, _ := json.Marshal(map[string]any{"seed": p.spec.Seed, "runs": lanes}) // finite numbers and strings cannot fail
	return text
}

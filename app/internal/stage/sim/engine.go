package sim

import (
	"cmp"
	"slices"
	"time"

	"tempera/app/internal/ui"
	"tempera/internal/catalog"
	"tempera/internal/target"
	"tempera/internal/wire"
	"tempera/sampler/analysis"
)

// World is the density on which a run takes place.
type World struct {
	analysis.KernelSetup
	Names, Units []string
	// Density is nil for a fit.
	Density *target.Density
}

// Builder makes the World of a Setup. It is given the last one, to keep if it can.
type Builder func(s Setup, last *World) (*World, error)

// Teaching returns the Builder of teaching targets.
func Teaching() Builder {
	var built analysis.Target
	return func(s Setup, last *World) (*World, error) {
		if last != nil && s.Spec.Target == built {
			return last, nil
		}
		d, err := target.New(target.Choice(s.Spec.Target))
		if err != nil {
			return nil, err
		}
		built = s.Spec.Target
		names := namesOf(d)
		return &World{
			KernelSetup: analysis.KernelSetup{Target: d.Target(), Start: d.Start, Widths: d.Widths},
			Names:       names, Units: make([]string, len(names)), Density: d,
		}, nil
	}
}

func namesOf(d *target.Density) []string {
	switch {
	case d.Distance != nil:
		return []string{firstColumn: "x₁", distanceColumn: "r", acrossColumn: "", upColumn: ""}
	case d.Centred != nil:
		return []string{"z", "y"}
	}
	return []string{"x", "y"}[:d.Dim()]
}

// Engine holds one run.
type Engine struct {
	build Builder
	world *World
	lanes []*lane
	// shown is the ladder whose backdrops the page has.
	shown []float64
}

// NewEngine makes an engine with no run.
func NewEngine(build Builder) *Engine { return &Engine{build: build} }

// Do carries out an order.
func (e *Engine) Do(o Order) Frame {
	var f Frame
	if o.Setup != nil {
		before := e.world
		err := e.load(*o.Setup)
		if e.world != before {
			f.Scenery, e.shown = e.world.scenery(), nil
		}
		if err != nil {
			f.Problem, e.lanes = err.Error(), nil
		}
	}
	if len(e.lanes) == 0 {
		return f
	}
	f.Done = e.advance(o.Proposals, o.Budget)
	look := e.world.within(o.Look)
	for _, l := range e.lanes {
		f.Lanes = append(f.Lanes, l.picture(look))
		if o.Read || f.Done {
			f.Readings = append(f.Readings, l.read(look))
		}
	}
	if ladder := f.Lanes[0].Ladder; ladder != nil && len(e.lanes) == 1 && !slices.Equal(ladder.Betas, e.shown) {
		e.shown, f.Rungs = ladder.Betas, e.world.rungBackdrops(ladder.Betas)
	}
	return f
}

func (e *Engine) load(s Setup) error {
	world, err := e.build(s, e.world)
	if err != nil {
		return err
	}
	old := e.lanes
	if !s.Carry || world != e.world {
		old = nil
	}
	e.world, e.lanes = world, nil
	if err := s.Spec.Sampler.Check(); err != nil {
		return err
	}
	for i, settings := range append([]analysis.Sampler{s.Spec.Sampler}, s.Spec.Sampler.Rivals...) {
		settings.Name = cmp.Or(settings.Name, catalog.Metropolis)
		if settings.Start == nil {
			settings.Start = s.Spec.Sampler.Start
		}
		var before *lane
		if i < len(old) && old[i].settings.Name == settings.Name {
			before = old[i]
		}
		l, err := newLane(world, settings, s.Spec.Seed, i, before)
		if err != nil {
			return err
		}
		l.mostEvaluations = s.Evaluations
		e.lanes = append(e.lanes, l)
	}
	return nil
}

// advance always moves the lane that has spent least, so that a race is run at
// equal evaluations of the density. It reports whether the run is over.
func (e *Engine) advance(proposals int, budget time.Duration) (done bool) {
	// Reading the clock costs more than a teaching density, and less than a fit.
	between := 1
	if e.world.Density != nil && !e.world.radial() {
		between = 128
	}
	began := time.Now()
	for i := range proposals * len(e.lanes) {
		if e.lanes[0].done() || i%between == between-1 && time.Since(began) > budget {
			break
		}
		last := e.lanes[0]
		for _, l := range e.lanes[1:] {
			if l.evaluations < last.evaluations {
				last = l
			}
		}
		last.next()
	}
	return e.lanes[0].done()
}

// within brings a Look into the range of this world's coordinates.
func (w *World) within(l Look) Look {
	last := w.columns() - 1
	l.Axes = [2]int{min(max(l.Axes[0], 0), last), min(max(l.Axes[1], 0), last)}
	l.Column = min(max(l.Column, 0), last+1)
	return l
}

// NewService returns a worker that runs an Engine.
func NewService(build Builder, post func([]byte)) ui.Service { return &service{NewEngine(build), post} }

type service struct {
	engine *Engine
	post   func([]byte)
}

func (s *service) Receive(message []byte) {
	var o Order
	if err := wire.Unmarshal(message, &o); err != nil {
		s.post(wire.Marshal(Frame{Problem: err.Error()}))
		return
	}
	s.post(wire.Marshal(s.engine.Do(o)))
}

func (*service) Work() bool { return false }

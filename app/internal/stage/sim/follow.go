package sim

import (
	"math"
	"slices"

	"tempera/internal/catalog"
	"tempera/sampler"
	"tempera/sampler/analysis"
)

// Follower is the lane of a kernel that something else steps, as a fit steps its
// chains. It queues the proposals of each step and plays them one by one, and
// never changes the kernel.
type Follower struct {
	lane *lane
	// whole is true while the queue holds a whole step. A kernel may be interrupted in the middle of one.
	whole bool
}

// Follow begins the record of a kernel that has not yet moved. The first burn steps are its burn-in.
func Follow(w *World, settings analysis.Sampler, kernel sampler.Kernel, burn int) *Follower {
	// A frozen lane leaves it to the kernel's owner to end its adaptation.
	l := &lane{world: w, settings: settings, method: catalog.MethodOf(settings.Name), burn: burn, frozen: true}
	l.adopt(kernel)
	if k, ok := kernel.(interface{ Betas() []float64 }); ok && len(k.Betas()) <= MostRungs {
		l.ladder = newLadderLog(kernel, k.Betas(), w.Target.Dim)
	}
	l.record = newRecord(w.Target.Dim, 1, len(kernel.States()))
	l.record.see = w.see
	l.passed()
	return &Follower{lane: l}
}

// Stepped is told that the kernel has made a step. Every proposal of it must be played before the next.
func (f *Follower) Stepped(burning bool) {
	l := f.lane
	if burning {
		l.burn = max(l.burn, l.steps+1)
	}
	f.whole = l.queued > 0
	if !f.whole {
		l.endTurn()
	}
}

// Play plays the next proposal, and returns nil if none is waiting. The Event is valid until the next call.
func (f *Follower) Play() *sampler.Event {
	l := f.lane
	if !f.whole {
		return nil
	}
	l.next()
	if l.played == l.queued {
		l.played, l.queued, f.whole = 0, 0, false
	}
	return &l.recent[l.proposals%int64(len(l.recent))].Event
}

// Steps is the number of whole steps played.
func (f *Follower) Steps() int { return f.lane.steps }

// Burn is the number of steps that are not kept, as far as that is known.
func (f *Follower) Burn() int { return f.lane.burn }

// Burning reports whether the step being played belongs to the burn-in.
func (f *Follower) Burning() bool { return f.lane.steps < f.lane.burn }

// Head is where the first walker, or the coldest rung, stands. The caller must not change it.
func (f *Follower) Head() []float64 { return f.lane.chains[0].heads[0] }

// Frame pictures the run. With read, it has the diagnostics too.
func (f *Follower) Frame(look Look, read bool) Frame {
	look = f.lane.world.within(look)
	frame := Frame{Lanes: []Lane{f.lane.picture(look)}}
	if read {
		frame.Readings = []Reading{f.lane.read(look)}
	}
	return frame
}

// Nearest returns the sample on show that is nearest to a point of the stage, or nil if none is near.
func (f *Follower) Nearest(look Look, to Point) (sample []float64) {
	const reach = 0.06 // of the stage's sides
	box, least := f.lane.box, reach
	f.lane.record.dots.each(func(_, _ int, row []float64) {
		at := look.project(row)
		distance := math.Hypot((at.X-to.X)/(box.Hi.X-box.Lo.X), (at.Y-to.Y)/(box.Hi.Y-box.Lo.Y))
		if distance < least {
			sample, least = row[:len(row)-1], distance
		}
	})
	return slices.Clone(sample)
}

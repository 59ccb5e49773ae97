package stage

import (
	"cmp"
	"slices"
	"time"

	"tempera/app/internal/stage/sim"
	"tempera/app/internal/ui"
	"tempera/sampler"
)

// flight is a swap on its way between two rungs.
type flight struct {
	sim.Event
	replicas [2]int
	bornAt   time.Duration
}

// notice starts the animation of the proposals that are new in a lane.
func (p *Player) notice(l sim.Lane) {
	var seen int64
	if len(p.lanes) > 0 && p.lanes[0].Proposals <= l.Proposals {
		seen = p.lanes[0].Proposals
	} else {
		p.flights = nil
	}
	if l.Proposals == seen {
		return
	}
	p.bornAt = p.host.Now()
	if l.Ladder == nil || p.host.ReducedMotion() || p.state == ui.Running && p.speed() > 1000 {
		return
	}
	for _, e := range l.Recent {
		// At speed, each pair shows one swap at a time; more would be a tangle.
		crowded := !e.Accepted || slices.ContainsFunc(p.flights, func(f flight) bool { return f.Member == e.Member })
		if e.Serial > seen && e.Kind == sampler.Swap && (p.slow() || !crowded) {
			p.flights = append(p.flights, flight{e, [2]int{l.Ladder.Replicas[e.Other], l.Ladder.Replicas[e.Member]}, p.bornAt})
		}
	}
}

// slow reports whether single proposals can be followed.
func (p *Player) slow() bool { return p.state != ui.Running || p.speed() <= 5 }

// moveTime is how long the animation of one proposal lasts.
func (p *Player) moveTime() time.Duration {
	const usual = 0.7
	seconds := cmp.Or(pictureOf(p.method().Name).seconds, usual)
	if p.state == ui.Running {
		seconds = min(seconds, 0.8/p.speed())
	}
	return time.Duration(seconds * float64(time.Second))
}

func (p *Player) flightTime() time.Duration { return max(p.moveTime(), 450*time.Millisecond) }

// phase is how far, from 0 to 1, the latest proposal's animation has got.
func (p *Player) phase() float64 {
	span := p.moveTime()
	if span < 50*time.Millisecond || p.bornAt == 0 || p.host.ReducedMotion() {
		return 1
	}
	return min(float64(p.host.Now()-p.bornAt)/float64(span), 1)
}

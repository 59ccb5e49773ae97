package analysis

import (
	"context"

	"tempera/sampler/internal/run"
)

// Replicas is the number of independent chains in a run. They give R-hat and a
// check on the error of ln Z, and need no shared memory.
const Replicas = run.Replicas

type (
	// Session directs a run in rounds, holds its draws, and decides when to stop.
	// It is not safe for concurrent use.
	Session = run.Session
	// Progress is how far a run has got.
	Progress = run.Progress
	// Replica is one chain of a run. Its draws depend on the Spec and its index
	// alone, and not on how its work is sliced. It is not safe for concurrent use.
	Replica = run.Replica
	// Live is a glimpse of a replica at work.
	Live = run.Live
)

// Run samples a problem on so many goroutines; with 0, on all processors. The
// draws do not depend on their number. progress, unless nil, is called before
// each round. If the context ends first, the Session holds the finished rounds, or
// the best fit so far, and comes back with the context's error.
func Run(ctx context.Context, p *Problem, workers int, progress func(Progress)) (*Session, error) {
	return run.Run(ctx, p.posed, workers, progress)
}

// NewSession returns a run that is ready to give its first order.
func NewSession(p *Problem) *Session { return run.NewSession(p.posed) }

// NewReplica returns the chain with that index, from 0 to Replicas−1.
func NewReplica(p *Problem, index int) *Replica { return run.NewReplica(p.posed, index) }

// Package run directs four replicas of a sampler, in rounds, until they have converged.
package run

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"runtime"
	"sync"

	"tempera/sampler/internal/posterior"
)

// Run samples a problem on so many goroutines; with 0, on all processors. The
// draws do not depend on their number. progress, unless nil, is called before
// each round. If the context ends first, the Session holds the finished rounds, or
// the best fit so far, and comes back with the context's error.
func Run(ctx context.Context, p *posterior.Problem, workers int, progress func(Progress)) (*Session, error) {
	s := NewSession(p)
	return s, s.Run(ctx, workers, progress)
}

// Run is the function Run, for a session that is new.
func (s *Session) Run(ctx context.Context, workers int, progress func(Progress)) error {
	if workers <= 0 {
		workers = runtime.GOMAXPROCS(0)
	}
	seats := make(chan struct{}, workers)
	var replicas [Replicas]*Replica
	for i := range replicas {
		replicas[i] = NewReplica(s.problem, i)
	}
	for order := s.Order(); order != nil; order = s.Order() {
		if progress != nil {
			progress(s.Progress())
		}
		var wg sync.WaitGroup
		var failures [Replicas]error
		for i, r := range replicas {
			wg.Go(func() { failures[i] = finishRound(ctx, r, order, seats) })
		}
		wg.Wait()
		if err := errors.Join(failures[:]...); err != nil {
			for _, r := range replicas {
				s.Note(r.Live().Rows...)
			}
			return cmp.Or(ctx.Err(), err)
		}
		for _, r := range replicas {
			if _, err := s.Absorb(r.Report()); err != nil {
				return err
			}
		}
	}
	return nil
}

// finishRound gives up its seat after every few slices, so that replicas of
// unequal length share the processors evenly.
func finishRound(ctx context.Context, r *Replica, order []byte, seats chan struct{}) error {
	if err := r.Begin(order); err != nil {
		return err
	}
	for done := false; !done; {
		if err := ctx.Err(); err != nil {
			return err
		}
		var err error
		done, err = takeTurn(r, seats)
		if err != nil {
			return err
		}
	}
	return nil
}

// takeTurn gives a fault of the program as an error, since no caller could
// recover from it on this goroutine, and other runs may be under way.
func takeTurn(r *Replica, seats chan struct{}) (done bool, err error) {
	const slicesATurn = 8
	seats <- struct{}{}
	defer func() {
		<-seats
		if cause := recover(); cause != nil {
			err = fmt.Errorf("a fault in Tempera ended the run: %v", cause)
		}
	}()
	for n := 0; n < slicesATurn && !done; n++ {
		done = r.Work()
	}
	return done, nil
}

package main

import (
	"fmt"
	"io"
	"sync"
	"sync/atomic"
	"time"

	"tempera/sampler/analysis"
)

const progressEvery = 3 * time.Second

// reportProgress prints what was last noted, now and then until it is stopped. It goes
// by the clock, since a hard fit's warm-up is one round that may last a minute.
func reportProgress(w io.Writer) (note func(analysis.Progress), stop func()) {
	var latest atomic.Pointer[analysis.Progress]
	var reporter sync.WaitGroup
	began, stopped := time.Now(), make(chan struct{})
	reporter.Go(func() {
		for {
			select {
			case <-stopped:
				return
			case <-time.After(progressEvery):
				if at := latest.Load(); at != nil {
					_, _ = fmt.Fprintf(w, "%s: %d draws after %.0f s\n", at.Phase, at.Draws, time.Since(began).Seconds()) // progress is a courtesy
				}
			}
		}
	})
	note = func(at analysis.Progress) { latest.Store(&at) }
	return note, func() {
		close(stopped)
		reporter.Wait()
	}
}

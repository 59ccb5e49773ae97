package main

import (
	"context"
	"fmt"
	"io"
	"runtime"
	"sync"
	"sync/atomic"
)

// sideBySide does jobs 0 to n−1 on so many processors, or with 0 on all, and starts none
// once the context has ended. A job may start goroutines of its own, so the limit is put on
// the whole process; the last jobs then spread over the processors that the others have left.
func sideBySide(ctx context.Context, n, workers int, job func(i int)) {
	if workers > 0 && workers < runtime.GOMAXPROCS(0) {
		defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(workers))
	}
	var next atomic.Int64
	var wg sync.WaitGroup
	for range min(n, runtime.GOMAXPROCS(0)) {
		wg.Go(func() {
			for i := int(next.Add(1)) - 1; i < n && ctx.Err() == nil; i = int(next.Add(1)) - 1 {
				job(i)
			}
		})
	}
	wg.Wait()
}

// sharedLog lets jobs that run side by side write whole lines to one place.
type sharedLog struct {
	mutex sync.Mutex
	to    io.Writer
}

// headed returns a writer that puts a heading before each write.
func (l *sharedLog) headed(heading string) io.Writer { return headedLog{l, heading} }

type headedLog struct {
	*sharedLog
	heading string
}

func (l headedLog) Write(line []byte) (int, error) {
	l.mutex.Lock()
	defer l.mutex.Unlock()
	_, err := fmt.Fprintf(l.to, "%s: %s", l.heading, line)
	return len(line), err
}

package main

import (
	"strings"
	"testing"
	"testing/synctest"
	"time"

	"tempera/sampler/analysis"
)

func TestProgressIsReportedWithinALongRound(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		var out strings.Builder
		note, stop := reportProgress(&out)
		note(analysis.Progress{Phase: "Warming up"})
		time.Sleep(7 * time.Second)
		note(analysis.Progress{Phase: "Sampling", Draws: 400})
		time.Sleep(3 * time.Second)
		stop()
		time.Sleep(time.Minute)
		if want := "Warming up: 0 draws after 3 s\nWarming up: 0 draws after 6 s\nSampling: 400 draws after 9 s\n"; out.String() != want {
			t.Errorf("it printed %q, want %q", out.String(), want)
		}
	})
}

package work

import (
	"context"
	"errors"
	"fmt"
	"reflect"
	"strings"
	"testing"
	"time"

	"tempera/app/internal/ui/uitest"
	"tempera/sampler/analysis"
	"tempera/sampler/dataset"
)

// lineSpec is a straight line through twelve points.
func lineSpec() analysis.Spec {
	text := "x y sigma\n"
	for i := range 12 {
		text += fmt.Sprintf("%d %g 0.5\n", i, 1+0.5*float64(i)+0.4*float64(i%3-1))
	}
	return analysis.Spec{
		Version: analysis.SpecVersion, Seed: 7,
		Data:    dataset.Source{Files: []dataset.File{{Name: "line.txt", Content: []byte(text)}}},
		Model:   analysis.Model{Kind: "formula", Formula: "a + b*x", Noise: "none"},
		Sampler: analysis.Sampler{Name: "metropolis", Steps: 20000},
	}
}

func newPool(t *testing.T) (*uitest.Host, *Pool) {
	host := uitest.New(t)
	host.Services[ServiceName] = NewService
	return host, NewPool(host)
}

var drawsQuery = NewQuery("test.draws", func(b *Bench, _ bool) ([][][]float64, error) {
	if b.Fit == nil {
		return nil, errors.New("no fit")
	}
	return b.Fit.Draws.Values, nil
})

var panicQuery = NewQuery("test.panic", func(*Bench, bool) (bool, error) { panic("on purpose") })

// finish waits for a run, and gives the draws that the analyst then has on show.
func finish(t *testing.T, host *uitest.Host, r *Run) (draws [][][]float64) {
	t.Helper()
	host.Until(func() bool { return !r.State.Active() })
	if r.State != Done {
		t.Fatalf("the run ended in state %d: %v", r.State, r.Err)
	}
	drawsQuery.Ask(r.pool, true, func(values [][][]float64, err error) {
		if draws = values; err != nil {
			t.Fatal(err)
		}
	})
	host.Until(func() bool { return draws != nil })
	return draws
}

func alive(host *uitest.Host) (n int) {
	for _, w := range host.Workers {
		if !w.Closed {
			n++
		}
	}
	return n
}

func TestDrawsDependOnTheSpecAlone(t *testing.T) {
	for _, sampler := range []analysis.Sampler{lineSpec().Sampler, {}} {
		spec := lineSpec()
		spec.Sampler = sampler
		problem, err := new(Bench).Problem(spec)
		if err != nil {
			t.Fatal(err)
		}
		native, err := analysis.Run(context.Background(), problem, 2, nil)
		if err != nil {
			t.Fatal(err)
		}
		for workers := 1; workers <= 4; workers++ {
			host, pool := newPool(t)
			r := pool.Start(spec, Options{Workers: workers})
			for workers > 2 && r.State.Active() {
				r.Pause()
				host.Advance(40 * time.Millisecond)
				r.Resume()
				host.Step()
			}
			if !reflect.DeepEqual(finish(t, host, r), native.Draws().Values) {
				t.Errorf("%q on %d workers gave other draws than the command line", sampler.Name, workers)
			}
			if alive(host) != workers+1 {
				t.Errorf("asked for %d workers and an analyst, and got %d", workers, alive(host))
			}
		}
	}
}

func endless() analysis.Spec {
	spec := lineSpec()
	spec.Sampler.Steps = 2e9
	return spec
}

func TestPauseHoldsAndStopGivesAResult(t *testing.T) {
	host, pool := newPool(t)
	heard := 0
	r := pool.Start(endless(), Options{Workers: 1, Live: func(int, analysis.Live) { heard++ }})
	host.Until(func() bool { return r.Progress.Draws > 0 && heard > 0 })
	r.Pause()
	host.Advance(100 * time.Millisecond)
	progress, before := r.Progress, heard
	host.Advance(time.Second)
	if r.Progress != progress || heard != before {
		t.Error("a paused run went on")
	}
	r.Stop()
	host.Until(func() bool { return r.State == Stopped })
	if r.Result == nil || r.Result.Draws == 0 {
		t.Fatalf("a run that had kept draws stopped with the result %+v", r.Result)
	}
	r.Longer(2)
	host.Until(func() bool { return r.Progress.Evaluations > progress.Evaluations })
}

func TestStopBeforeAnyDraws(t *testing.T) {
	host, pool := newPool(t)
	r := pool.Start(endless(), Options{})
	r.Stop()
	host.Until(func() bool { return !r.State.Active() })
	if r.State != Stopped || r.Result != nil {
		t.Errorf("state %d, result %v, error %v", r.State, r.Result, r.Err)
	}
}

func TestLongerIsTheSameAfterTheWorkersHaveBeenEnded(t *testing.T) {
	var longer [2][][][]float64
	for i, idle := range []bool{false, true} {
		host, pool := newPool(t)
		r := pool.Start(lineSpec(), Options{Workers: 2})
		first, evaluations := finish(t, host, r), r.Result.Evaluations
		if idle {
			host.Until(func() bool { return alive(host) == 0 })
			if !reflect.DeepEqual(finish(t, host, r), first) {
				t.Error("the draws changed while there was no analyst")
			}
		}
		r.Longer(3)
		longer[i] = finish(t, host, r)
		if r.Result.Evaluations < 2*evaluations {
			t.Errorf("three times as long took %d evaluations, after %d", r.Result.Evaluations, evaluations)
		}
	}
	if !reflect.DeepEqual(longer[0], longer[1]) {
		t.Error("ending the workers changed the longer run")
	}
}

func TestWorkersEndSoonerOutOfSight(t *testing.T) {
	host, pool := newPool(t)
	pool.Warm(0)
	host.Advance(time.Minute)
	if alive(host) != 4 {
		t.Errorf("%d of 4 workers were left after a minute in sight", alive(host))
	}
	host.SetVisible(false)
	host.Advance(2 * hiddenTime)
	if alive(host) != 0 {
		t.Errorf("%d workers were left out of sight", alive(host))
	}
}

func TestADeadWorkerFailsTheRunAndTheNextOneWorks(t *testing.T) {
	for victim := range 3 {
		host, pool := newPool(t)
		r := pool.Start(endless(), Options{Workers: 2})
		host.Advance(100 * time.Millisecond)
		host.Workers[victim].Kill()
		if r.State != Failed || !strings.Contains(r.Err.Error(), "out of memory") {
			t.Errorf("killing worker %d: state %d, error %v", victim, r.State, r.Err)
		}
		finish(t, host, pool.Start(lineSpec(), Options{Workers: 2}))
	}
}

func TestANewRunIgnoresTheReportsOfTheOld(t *testing.T) {
	host, pool := newPool(t)
	want := finish(t, host, pool.Start(lineSpec(), Options{}))
	for frames := range 8 {
		old := pool.Start(endless(), Options{})
		for range frames {
			host.Step()
		}
		if !reflect.DeepEqual(finish(t, host, pool.Start(lineSpec(), Options{})), want) || old.State != Stopped {
			t.Errorf("a run displaced after %d frames (state %d) disturbed the next", frames, old.State)
		}
	}
}

func TestARehearsalLeavesNoTraceOnTheRun(t *testing.T) {
	host, pool := newPool(t)
	want := finish(t, host, pool.Start(lineSpec(), Options{}))
	for _, frames := range []int{0, 2, 500} {
		host, pool = newPool(t)
		pool.Warm(0)
		pool.Rehearse()
		for range frames {
			host.Step()
		}
		if !reflect.DeepEqual(finish(t, host, pool.Start(lineSpec(), Options{})), want) {
			t.Errorf("a rehearsal of %d frames disturbed the run", frames)
		}
	}
}

func TestAFaultyQueryKeepsTheDraws(t *testing.T) {
	host, pool := newPool(t)
	r := pool.Start(lineSpec(), Options{})
	finish(t, host, r)
	var fault error
	panicQuery.Ask(pool, true, func(_ bool, err error) { fault = err })
	finish(t, host, r)
	if fault == nil || !strings.Contains(fault.Error(), "on purpose") {
		t.Errorf("got the error %v", fault)
	}
}

func TestAnImpossiblePriorFailsTheRun(t *testing.T) {
	host, pool := newPool(t)
	spec := lineSpec()
	spec.Priors = map[string]string{"a": "uniform(2,1)"}
	r := pool.Start(spec, Options{})
	host.Until(func() bool { return !r.State.Active() })
	if r.State != Failed || !strings.Contains(r.Err.Error(), "reversed") {
		t.Errorf("state %d, error %v", r.State, r.Err)
	}
}

func TestARunThatWasMadeAheadGivesTheSameDraws(t *testing.T) {
	host, pool := newPool(t)
	later := lineSpec()
	later.Seed++
	want := finish(t, host, pool.Start(later, Options{}))

	host.SpareCores = 4
	pool.Expect([]analysis.Spec{later}, Options{})
	ahead := pool.ahead[0]
	first := pool.Start(lineSpec(), Options{})
	first.Pause()
	if ahead.State != Paused {
		t.Errorf("a pause left the other run in state %d", ahead.State)
	}
	first.Resume()
	host.Until(func() bool { return first.State == Done && ahead.State == Done })
	told := false
	claimed := pool.Start(later, Options{Changed: func(*Run) { told = true }})
	host.Until(func() bool { return told })
	claimed.Show(func(error) {})
	if got := finish(t, host, claimed); claimed != ahead || !reflect.DeepEqual(got, want) {
		t.Error("the run was made again, or its draws differ")
	}
}

package fit

import (
	"context"
	"math"
	"reflect"
	"strings"
	"testing"
	"time"

	"tempera/app/internal/ui"
	"tempera/app/internal/work"
	"tempera/sampler/analysis"
)

// sameAsCommandLine fails unless the result on show is what the page's Spec gives when it is run plainly.
func (u user) sameAsCommandLine() {
	u.t.Helper()
	problem, err := new(work.Bench).Problem(u.page.Spec())
	if err != nil {
		u.t.Fatal(err)
	}
	session, err := analysis.Run(context.Background(), problem, 1, nil)
	if err != nil {
		u.t.Fatal(err)
	}
	want, err := session.Result()
	if err != nil {
		u.t.Fatal(err)
	}
	got := u.page.shown.Result
	for name, w := range want.Parameters {
		if g := got.Parameters[name]; got.Draws != want.Draws || got.Evaluations != want.Evaluations || g.Mean != w.Mean && !math.IsNaN(w.Mean) {
			u.t.Fatalf("the page has %s = %v from %d draws, and its set-up gives %v from %d", name, g.Mean, got.Draws, w.Mean, want.Draws)
		}
	}
}

func (u user) place() (steps int, proposals int64) {
	at := u.page.watch.theatre.Place()
	return at.Steps, at.Proposals
}

// watch presses a button, and waits until the chain is on the stage.
func (u user) watch(button string) {
	u.t.Helper()
	u.Click(button)
	u.Until(func() bool { return u.page.watch.theatre != nil && len(u.page.watch.theatre.Place().Head) > 0 })
	u.settle()
}

func TestSpeedAndStepsNeverChangeTheDraws(t *testing.T) {
	for _, link := range []string{
		"example=table12-4&sampler=auto", "example=table12-4&sampler=componentwise", "example=table12-4&sampler=stretch&walkers=8",
		"example=table12-4&sampler=tempering&rungs=3", "example=table12-4&sampler=nuts",
		"example=flare&sampler=gibbs", "example=flare&maxChanges=3",
	} {
		t.Run(link, func(t *testing.T) {
			u := visit(t, link+"&steps=100&burn=50&view.speed=20", ui.Options{})
			u.watch("Run")
			u.Click("Step")
			u.settle()
			_, before := u.place()
			for range 3 {
				u.Click("Step")
				u.settle()
			}
			if _, after := u.place(); after != before+3 || u.State != ui.Paused {
				t.Errorf("three steps made %d proposals, and left the page %s", after-before, u.State)
			}
			for _, canvas := range []string{"stage-ground", "stage-cloud", "stage", "theatre-curves", "stage-trace", "stage-acf"} {
				if u.Paint(canvas).Len() == 0 {
					t.Errorf("%s is empty", canvas)
				}
			}
			u.Set("Speed", "10")
			u.Click("Resume")
			u.Advance(100 * time.Millisecond)
			u.press("Finish")
			u.sameAsCommandLine()
		})
	}
}

func TestTheSpeedIsInProposalsASecond(t *testing.T) {
	u := visit(t, "example=table12-4&sampler=metropolis&view.speed=20", ui.Options{})
	u.watch("Run")
	before, _ := u.place()
	u.Advance(5 * time.Second)
	if after, _ := u.place(); math.Abs(float64(after-before)-100) > 2 {
		t.Errorf("five seconds made %d steps", after-before)
	}
}

func TestTheAutomaticSamplerCanBeJoinedAndShowsItsPhases(t *testing.T) {
	u := visit(t, "example=table12-4&view.speed=200", ui.Options{})
	u.watch("Run")
	u.says("First a search")
	u.Click("Skip the search")
	u.Until(func() bool { return u.page.watch.theatre.Place().Phase == analysis.PhaseLearning })
	u.says("The contours are the proposal's")
	u.Click("Skip the learning")
	u.Until(func() bool { return u.page.watch.theatre.Place().Phase == analysis.PhaseSampling })

	u = visit(t, "example=table12-4", ui.Options{})
	u.Click("Run")
	u.Step()
	u.watch("Step")
	u.press("Resume")
	u.sameAsCommandLine()
}

func TestASearchShowsPeriodsByTheirLogarithm(t *testing.T) {
	u := visit(t, "example=hd73526&view.speed=200", ui.Options{})
	u.watch("Run")
	axes, period := strings.Join(u.Paint("stage-ground").Texts(), " "), u.page.watch.theatre.Head()["P1"]
	if !strings.Contains(axes, "log₁₀(P₁ / d)") || period < 0.5 || period > 3732 {
		t.Errorf("the stage shows %s, and the period is %v", axes, period)
	}
}

func TestAWidthActsAtOnceAndKeepsNoEarlierDraws(t *testing.T) {
	u := visit(t, "example=table12-4&sampler=componentwise&view.speed=200&steps=300&noBurn=1&start.centre1=30", ui.Options{})
	u.watch("Run")
	u.Click("Pause")
	u.settle()
	head := u.page.watch.theatre.Head()
	u.Set("Width of centre1", "0.001")
	u.settle()
	if steps, _ := u.place(); steps != 0 || !reflect.DeepEqual(u.page.watch.theatre.Head(), head) || u.State != ui.Paused {
		t.Errorf("the chain is %s at %v after %d steps, and stood at %v", u.State, u.page.watch.theatre.Head(), steps, head)
	}
	u.press("Finish")
	u.sameAsCommandLine()
	if centre := u.page.shown.Result.Parameters["centre1"]; math.Abs(centre.Mean-head["centre1"]) > 0.1 {
		t.Errorf("with tiny steps from %v the mean is %v", head["centre1"], centre.Mean)
	}
	u.Click("Run")
	if start := u.page.Spec().Sampler.Start; !reflect.DeepEqual(start, map[string]float64{"centre1": 30}) {
		t.Errorf("a new run starts at %v", start)
	}
}

func TestTheBurnInCutsOneChainForEveryResult(t *testing.T) {
	u := visit(t, "example=table12-4&sampler=metropolis&steps=3000&burn=400", ui.Options{})
	u.press("Run")
	end := u.page.watch.theatre.Head()
	u.Set("Burn-in", "1400")
	u.finish()
	if r := u.page.shown.Result; r.Draws != 4*2000 || r.Run.Burn != 1400 || !reflect.DeepEqual(u.page.watch.theatre.Head(), end) {
		t.Errorf("%d draws after %d steps end at %v, not %v", r.Draws, r.Run.Burn, u.page.watch.theatre.Head(), end)
	}
	u.sameAsCommandLine()
	u.Set("Burn-in", "0")
	u.finish()
	if r := u.page.shown.Result; r.Draws != 4*3400 || r.Run.Burn != 0 {
		t.Errorf("with no burn-in there are %d draws after %d steps", r.Draws, r.Run.Burn)
	}
	if u.Set("Burn-in", "-3") == "" {
		t.Error("a negative burn-in was taken")
	}
}

func TestAPlainTransientAsksForMoreBurnIn(t *testing.T) {
	u := visit(t, "example=table12-4&sampler=componentwise&noBurn=1&start.amplitude1=60&widths.amplitude1=0.5&widths.centre1=0.5&steps=8000", ui.Options{})
	u.press("Run")
	if text := u.Text(); !strings.Contains(text, "Raise the burn-in to") || strings.Contains(text, "times as long") || strings.Contains(text, "--burn") {
		t.Fatalf("the page says: %.600s", text)
	}
	u.page.setBurnIn(u.page.shown.Result.Verdict.BurnIn)
	u.finish()
	if v := u.page.shown.Result.Verdict; !v.Converged || v.BurnIn != 0 {
		t.Errorf("after the advice: %s", v.Text)
	}
}

func TestStopGivesTheStepsThatWereSeen(t *testing.T) {
	u := visit(t, "example=table12-4&sampler=metropolis&burn=20&view.speed=200", ui.Options{})
	u.watch("Run")
	u.Click("Pause")
	u.settle()
	seen, _ := u.place()
	u.press("Stop")
	if draws := u.page.shown.Result.Draws; draws != 4*(seen-20) {
		t.Errorf("%d steps were seen, and there are %d draws", seen, draws)
	}
	u.sameAsCommandLine()
}

func TestTheStageFollowsTheParameterThatMoved(t *testing.T) {
	u := visit(t, "example=table12-5&sampler=componentwise", ui.Options{})
	u.watch("Step")
	moved := map[string]bool{}
	for range 20 {
		u.Click("Step")
		u.settle()
		_, story, _ := strings.Cut(u.Text(), "Proposal for ")
		symbol, _, _ := strings.Cut(story, " ")
		moved[symbol] = true
		if axes := strings.Join(u.Paint("stage-ground").Texts(), " "); symbol == "" || !strings.Contains(axes, symbol) {
			t.Fatalf("%q moved, and the stage shows %s", symbol, axes)
		}
	}
	if len(moved) < 3 {
		t.Errorf("only %v moved", moved)
	}
}

func TestWatchItStartsOffThePeakAndAClickMovesTheStart(t *testing.T) {
	u := visit(t, "example=table12-4", ui.Options{})
	u.watch("Watch it")
	u.says("Skip the burn-in", "20 a second", "accepted")
	u.Paint("stage")
	u.Fire("click", "stage", ui.Event{X: 320, Y: 200})
	u.Click("Pause")
	u.Click("Resume")
	u.settle()
	if start := u.page.run.Spec.Sampler.Start; len(start) != 2 {
		t.Errorf("after a click the run starts at %v", start)
	}
}

func TestResultsSurviveAReload(t *testing.T) {
	first := visit(t, "example=table12-4", ui.Options{})
	first.Set("Models to compare", "1")
	first.press("Compare")
	link, err := first.page.Spec().Link()
	if err != nil {
		t.Fatal(err)
	}
	kept := revisit(t, link, ui.Options{}, first.Storage, first.Deposits)
	if kept.State != ui.Done || string(kept.page.Result()) != string(first.page.Result()) {
		t.Fatalf("the page is %s, and says: %.600s", kept.State, kept.Text())
	}
	kept.says("Bayes factor", "Data, model and residuals")
	kept.press("Sample twice as long")
	if kept.page.shown.Result.Draws <= first.page.shown.Result.Draws {
		t.Error("the run that was kept could not be made longer")
	}

	first.press("Run")
	repeated := revisit(t, link, ui.Options{}, first.Storage, nil)
	repeated.finish()
	repeated.sameAsCommandLine()
	if other := revisit(t, "example=table12-4&seed=5", ui.Options{}, first.Storage, first.Deposits); other.State != ui.Ready {
		t.Errorf("another set-up is %s", other.State)
	}
}

func TestAParameterIsFixedNearItsBestValue(t *testing.T) {
	u := visit(t, "example=14her", ui.Options{})
	u.openPrior("P1")
	u.Set("Family", "fixed")
	u.settle()
	if prior := u.page.Spec().Priors["P1"]; !strings.HasPrefix(prior, "fixed(17") {
		t.Errorf("a period near 1750 d is %s", prior)
	}
}

func TestARunStoppedInItsSearchShowsItsBestFit(t *testing.T) {
	u := visit(t, "example=hd208487", ui.Options{})
	u.Click("Run")
	u.Until(func() bool { return len(u.page.live.latest[0].Rows) > 0 })
	u.Click("Stop")
	u.settle()
	u.says("best fit so far", "P₂")
	if u.State != ui.Done || u.Paint("best-so-far").Len() == 0 || strings.Contains(u.Text(), "Corner plot") {
		t.Errorf("the page is %s, and says: %s", u.State, u.Text())
	}
	u.Click("Go on")
	if u.State != ui.Running {
		t.Errorf("after Go on the page is %s", u.State)
	}
}

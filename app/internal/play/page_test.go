package play

import (
	"encoding/json"
	"reflect"
	"slices"
	"strings"
	"testing"
	"time"

	"tempera/app/internal/draw"
	"tempera/app/internal/stage"
	"tempera/app/internal/ui"
	"tempera/app/internal/ui/uitest"
	"tempera/sampler/analysis"
)

func visit(t *testing.T, link string, o ui.Options) (*uitest.Host, ui.Page) {
	t.Helper()
	parsed, err := analysis.ParseLink(link)
	if err != nil {
		t.Fatal(err)
	}
	h := uitest.New(t)
	h.Services = map[string]ui.NewService{Service: NewService}
	p := New(h, o)
	h.Root = p
	p.Open(parsed.Spec)
	paintAll(p) // before the first frame has come
	h.Advance(100 * time.Millisecond)
	return h, p
}

func paintAll(p ui.Page) {
	for _, c := range ui.Render(p.View(), "").Canvases {
		c.Paint(draw.New(330, 240, draw.Dark))
	}
}

func says(t *testing.T, h *uitest.Host, want string) {
	t.Helper()
	if text := h.Text(); !strings.Contains(text, want) {
		t.Errorf("the page does not say %q:\n%.600s", want, text)
	}
}

// Between a choice and the worker's answer, the new view is drawn from the old run.
func TestEverySamplerRunsOnEveryTarget(t *testing.T) {
	h, p := visit(t, "view.speed=1000", ui.Options{})
	h.Click("Play")
	for _, target := range targetOptions() {
		h.Set("Target", target.Value)
		if target.Value == "gaussian" {
			h.Set("Dimension", "2") // the stop for 5
		}
		for _, m := range stage.Methods {
			if target.Value == "poisson" && m.Continuous || target.Value == "gaussian" && m.Direct {
				continue
			}
			h.Set("Sampler", m.Name)
			paintAll(p)
			h.Advance(60 * time.Millisecond)
			h.Click("Step")
			h.Advance(60 * time.Millisecond)
			paintAll(p)
			if text := h.Text(); h.State != ui.Paused || strings.Contains(text, "NaN") || strings.Contains(text, "Inf") || strings.Contains(text, "n/a") {
				t.Fatalf("%s on %s is %s, and says:\n%.900s", m.Name, target.Value, h.State, text)
			}
			h.Click("Play")
		}
	}
}

func TestEveryPresetSurvivesALink(t *testing.T) {
	for _, preset := range presets() {
		h, p := visit(t, "view.preset="+preset.name, ui.Options{Embedded: true, Controls: ui.AllControls})
		link, err := p.Spec().Link()
		if err != nil || h.State != ui.Ready {
			t.Fatalf("%s is %s: %v", preset.name, h.State, err)
		}
		_, again := visit(t, link, ui.Options{Embedded: true})
		if !reflect.DeepEqual(p.Spec(), again.Spec()) {
			t.Errorf("%+v came back as %+v", p.Spec(), again.Spec())
		}
	}
}

func TestDroppingTheHastingsFactorShowsItsBias(t *testing.T) {
	h, p := visit(t, "view.preset=hastings&steps=20000&view.speed=max", ui.Options{})
	mean := func() (value, standardError float64) {
		h.Click("Play")
		h.Until(func() bool { return h.State == ui.Done })
		h.Advance(100 * time.Millisecond)
		var result struct {
			Runs []struct{ Mean, MCSE float64 }
		}
		if err := json.Unmarshal(p.Result(), &result); err != nil {
			t.Fatal(err)
		}
		return result.Runs[0].Mean, result.Runs[0].MCSE
	}
	if value, e := mean(); value < -4*e || value > 4*e {
		t.Errorf("with the factor the mean is %v ± %v", value, e)
	}
	h.Fire("change", "Drop the Hastings factor", ui.Event{Checked: true})
	if value, e := mean(); value < 10*e {
		t.Errorf("without it the mean is %v ± %v", value, e)
	}
	says(t, h, "the run is biased")
}

func TestARaceIsBuiltAndTakenApart(t *testing.T) {
	h, p := visit(t, "", ui.Options{})
	h.Click("Race it against another")
	h.Click("Add a third")
	h.Set("Sampler", "stretch")
	held := p.Spec()
	h.Click("Play")
	h.Advance(time.Second)
	if texts := h.Paint("stage-ground").Texts(); !slices.Contains(texts, "Walkers") || !slices.Contains(texts, "Metropolis, width 5") {
		t.Errorf("the stage says %q", texts)
	}
	h.Click("First")
	h.Click("Remove this set-up")
	paintAll(p)
	h.Click("Second")
	h.Click("Remove this set-up")
	if s := p.Spec().Sampler; s.Width != 5 || len(s.Rivals) != 0 || held.Sampler.Rivals[1].Name != "stretch" {
		t.Errorf("%+v is left of %+v", s, held.Sampler)
	}
}

func TestASwapTravelsBetweenItsPanels(t *testing.T) {
	h, _ := visit(t, "sampler=tempering&betas=1,0.99&width=1", ui.Options{})
	for range 3 {
		h.Advance(time.Second)
		h.Click("Step")
	}
	h.Advance(200 * time.Millisecond)
	says(t, h, "offer to exchange")
	early := h.Paint("stage-strip").Encode(nil)
	h.Advance(200 * time.Millisecond)
	later := h.Paint("stage-strip").Encode(nil)
	h.Advance(time.Second)
	if slices.Equal(early, later) || slices.Equal(later, h.Paint("stage-strip").Encode(nil)) {
		t.Error("nothing moved")
	}
}

func TestBadInputKeepsTheRun(t *testing.T) {
	h, p := visit(t, "sampler=tempering&betas=1,0.5&density=step(x)*exp(-x-y^2)", ui.Options{})
	before := p.Spec()
	for _, text := range []string{"0.5, 0.2", "1, two", "1", "1, 2"} {
		if h.Set("Values of β", text) == "" {
			t.Errorf("the ladder %q was taken", text)
		}
	}
	h.Set("Density in x and y", "x*z")
	says(t, h, `"z" has no value`)
	h.Set("Density in x and y", "-1")
	says(t, h, "not positive anywhere")
	h.Paint("stage")
	h.Fire("click", "stage", ui.Event{X: 200, Y: 150})
	says(t, h, "density is zero there")
	if !reflect.DeepEqual(before, p.Spec()) {
		t.Errorf("the set-up became %+v", p.Spec())
	}
}

func TestADeadWorkerIsReportedAndReplaced(t *testing.T) {
	h, _ := visit(t, "target=ring", ui.Options{})
	h.Click("Play")
	h.Advance(time.Second)
	h.Workers[0].Kill()
	h.Advance(time.Second)
	says(t, h, "stopped unexpectedly")
	h.Click("Play")
	h.Advance(time.Second)
	if h.State != ui.Running || len(h.Workers) != 2 || strings.Contains(h.Text(), "unexpectedly") {
		t.Errorf("the page is %s with %d workers", h.State, len(h.Workers))
	}
}

func TestAnEmbedShowsOnlyWhatIsAsked(t *testing.T) {
	h, p := visit(t, "target=ring", ui.Options{Embedded: true, Panels: []string{"acf"}, Controls: ui.NoControls})
	p.Run()
	h.Advance(time.Second)
	if canvases := ui.Render(p.View(), "").Canvases; len(canvases) != 1 || len(h.Workers) != 1 || strings.Contains(h.HTML(), "<button") {
		t.Errorf("%d canvases and %d workers:\n%s", len(canvases), len(h.Workers), h.Text())
	}
}

package play

import (
	"slices"
	"strings"
	"testing"
	"time"

	"tempera/app/internal/ui"
	"tempera/app/internal/ui/uitest"
)

func press(h *uitest.Host, key string) {
	h.Fire("shortcut", "", ui.Event{Key: key})
	h.Advance(100 * time.Millisecond)
}

func TestALecturersOwnSlidesTravelInTheLink(t *testing.T) {
	h, p := visit(t, "target=ring&sampler=slice&seed=7", ui.Options{})
	h.Set("Title of this set-up", "A <b>ring</b>, sliced | twice")
	h.Click("Add this set-up")
	h.Set("Demonstration", "tempering")
	h.Click("Add this set-up")
	h.Set("Demonstration", "gibbs")
	h.Click("Add this set-up")
	h.Click("Remove slide 2")
	h.Click("Full screen")
	link, err := p.Spec().Link()
	if err != nil {
		t.Fatal(err)
	}

	h, p = visit(t, link, ui.Options{})
	press(h, "PageDown")
	says(t, h, "A <b>ring</b>, sliced | twice")
	says(t, h, "1 of 2")
	if s := p.Spec(); s.Target.Name != "ring" || s.Sampler.Name != "slice" || s.Seed != 7 || h.State != ui.Running {
		t.Errorf("the first slide is %s, with %+v", h.State, s)
	}
	for range 3 { // the last stays
		press(h, "PageDown")
	}
	says(t, h, "Gibbs: Ellipse")
	says(t, h, "2 of 2")
	press(h, "Escape")
	says(t, h, "Reading the run")
	if view := p.Spec().View; view["present"] != "" || strings.Count(view["slides"], "|") != 1 {
		t.Errorf("after leaving, the view is %v", view)
	}
}

func TestABadSlideIsExplainedAndCanBePassed(t *testing.T) {
	h, p := visit(t, "view.present=1&view.slides=gibbs,nutz|widht%3D2|mala", ui.Options{})
	says(t, h, "Gibbs on a correlated Gaussian")
	press(h, "PageDown")
	says(t, h, `no demonstration called "nutz"`)
	press(h, "PageDown")
	says(t, h, "Slide 3 cannot be opened")
	press(h, "PageDown")
	if text := h.Text(); p.Spec().Sampler.Name != "mala" || strings.Contains(text, "cannot be opened") {
		t.Errorf("the last slide says:\n%s", text)
	}
}

func TestASweepMeasuresEachDimensionInTurn(t *testing.T) {
	h, p := visit(t, "view.preset=race-dimensions&view.speed=10000", ui.Options{})
	h.Click("Play")
	var seen []int
	h.Until(func() bool {
		seen = slices.Compact(append(seen, p.Spec().Target.Dimension))
		return len(seen) == 4
	})
	if !slices.Equal(seen, dimensions[:4]) || p.Spec().Sampler.Width != 0.75 {
		t.Errorf("the sweep went through %v, to a width of %v", seen, p.Spec().Sampler.Width)
	}
	measured := h.Paint("stage-cost").Len()
	h.Set("Dimension", "9")
	h.Advance(100 * time.Millisecond)
	h.Click("Pause")
	if s := p.Spec(); s.Target.Dimension != 1000 || s.View[viewSweep] != "" || h.Paint("stage-cost").Len() != measured {
		t.Errorf("the slider led to %+v", s)
	}
}

func TestADemonstrationTakesADimension(t *testing.T) {
	_, p := visit(t, "view.preset=race-dimensions&dimension=7", ui.Options{})
	if got := p.Spec().Target; got.Name != "gaussian" || got.Dimension != 7 {
		t.Errorf("the target is %+v", got)
	}
}

func TestSettingsFromTheCatalogHaveABox(t *testing.T) {
	h, p := visit(t, "sampler=nuts&width=0.01", ui.Options{})
	if h.Set("Most doublings", "40") == "" || h.Set("Target acceptance", "1") == "" {
		t.Error("a setting out of range was taken")
	}
	h.Set("Most doublings", "2")
	h.Click("Step")
	h.Advance(time.Second)
	says(t, h, "doubled 2 times, which is the most allowed")
	if s := p.Spec().Sampler; s.MaxDepth != 2 || s.TargetAcceptance != 0 {
		t.Errorf("%+v", s)
	}
}

package home

import (
	"strings"
	"testing"
	"time"

	"tempera/app/internal/play"
	"tempera/app/internal/ui"
	"tempera/app/internal/ui/uitest"
)

func TestTheTourVisitsEverySceneUntilOneIsChosen(t *testing.T) {
	h := uitest.New(t)
	h.Services[play.Service] = play.NewService
	h.Root = New(h)
	for _, s := range scenes {
		h.Until(func() bool { return h.Root.(*home).scene == s })
		h.Advance(time.Second)
		if h.State != ui.Running || h.Paint("stage").Len() < 4 {
			t.Errorf("%s is %s", s.label, h.State)
		}
	}
	h.Click(scenes[1].label)
	h.Advance(20 * time.Second)
	if !strings.Contains(h.Text(), scenes[1].story) {
		t.Error("the tour went on")
	}
}

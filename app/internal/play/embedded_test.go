package play

import (
	"slices"
	"testing"
	"time"

	"tempera/app/internal/ui"
)

func TestAFigureOutOfSightEndsItsWorkerAndLosesNothing(t *testing.T) {
	for _, link := range []string{"target=ring", "target=ridge&rival=stretch", "target=far-peaks&sampler=tempering"} {
		var results []string
		for _, away := range []time.Duration{time.Second, time.Minute} {
			h, p := visit(t, link+"&view.speed=500", ui.Options{Embedded: true, Panels: []string{"stage", "numbers"}})
			player := p.(*page).player
			for range 20 {
				player.Advance(10)
				h.Advance(100 * time.Millisecond)
			}
			h.SetVisible(false)
			h.Advance(away)
			if ended := h.Workers[0].Closed; ended != (away == time.Minute) {
				t.Errorf("%s: after %v out of sight, its worker has ended: %v", link, away, ended)
			}
			h.SetVisible(true)
			player.Advance(10)
			h.Advance(time.Second)
			results = append(results, h.Text())
		}
		if results[0] != results[1] {
			t.Errorf("%s went on to\n%s\nand after a rest to\n%s", link, results[0], results[1])
		}
	}
}

func TestOnlyThePanelsOfTheSamplerAreOffered(t *testing.T) {
	for link, want := range map[string][]string{"sampler=metropolis": nil, "sampler=stretch": {"strip"}, "sampler=apt": {"strip", "braid", "control"}} {
		_, p := visit(t, link, ui.Options{})
		var offered []string
		for _, panel := range ui.Offered(p) {
			if slices.Contains([]string{"strip", "braid", "control"}, panel.Name) {
				offered = append(offered, panel.Name)
			}
		}
		if !slices.Equal(offered, want) {
			t.Errorf("%s offers %v, want %v", link, offered, want)
		}
	}
}

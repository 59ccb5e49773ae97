package ui_test

import (
	"strings"
	"testing"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"tempera/app/internal/ui"
	"tempera/app/internal/ui/uitest"
)

type view func() g.Node

func (v view) View() g.Node { return v() }

func show(t *testing.T, v view) *uitest.Host {
	host := uitest.New(t)
	host.Root = v
	return host
}

func TestNestedHandlersReachTheirOwnState(t *testing.T) {
	var counts [2]int
	host := show(t, func() g.Node {
		return h.Div(ui.Button("A", func() { counts[0]++ }), ui.Disclosure("More", ui.Button("B", func() { counts[1]++ })))
	})
	for _, name := range []string{"B", "A", "B"} {
		host.Click(name)
	}
	if counts != [2]int{1, 2} {
		t.Errorf("counted %v", counts)
	}
}

func TestNumberTakesOnlyWhatItCanUse(t *testing.T) {
	value := 5.0
	host := show(t, func() g.Node {
		return ui.Number{Label: "Steps", Value: value, Min: -3, Max: 100, Integer: true, Set: func(v float64) { value = v }}
	})
	for text, want := range map[string]string{"": "a number", "1,5": "a number", "Inf": "a number", "2.5": "whole", "-4": "-3 or more", "1e3": "100 or less"} {
		if got := host.Set("Steps", text); !strings.Contains(got, want) || value != 5 {
			t.Errorf("%q was met with %q, and left %v", text, got, value)
		}
	}
	if got := host.Set("Steps", " −2 "); got != "" || value != -2 {
		t.Errorf("−2 was met with %q, and left %v", got, value)
	}
}

func TestLogSliderGivesRoundValues(t *testing.T) {
	value := 1.0
	host := show(t, func() g.Node {
		return ui.Slider{Label: "Width", Value: value, Min: 0.01, Max: 100, Log: true, Set: func(v float64) { value = v }}
	})
	for position, want := range map[string]float64{"0": 0.01, "100": 1, "126": 3.3, "200": 100} {
		host.Set("Width", position)
		if value != want || !strings.Contains(host.HTML(), `value="`+position+`"`) {
			t.Errorf("position %s gave %v, shown as %s", position, value, host.HTML())
		}
	}
}

func TestLinksAreRelativeToTheSite(t *testing.T) {
	for root, want := range map[string]string{"": `"./"`, "../../": `"../../"`} {
		if got := ui.Render(h.A(ui.Href("")), root).HTML(); !strings.Contains(got, want) {
			t.Errorf("from %q the home page is %s", root, got)
		}
	}
}

func TestZoomLastsUntilTheChartChanges(t *testing.T) {
	c := ui.Chart{ID: "a", Version: "1"}
	tree := ui.Render(c, "")
	tree.Handlers[0](ui.Event{X: 2, Width: 3})
	tree = tree.Next(c)
	if tree.Zoom(c) != [2]float64{2, 5} || !strings.Contains(tree.HTML(), "Zoom out") {
		t.Errorf("zoomed to %v in %s", tree.Zoom(c), tree.HTML())
	}
	c.Version = "2"
	if tree.Next(c).Zoom(c) != [2]float64{} {
		t.Error("new data kept the old zoom")
	}
}

func TestASteadyPartIsBuiltOnlyAfterAChangeOrAnEvent(t *testing.T) {
	builds, presses := 0, 0
	view := func(version int) g.Node {
		return ui.Steady(version, func() g.Node {
			builds++
			return ui.Button("Press", func() { presses++ })
		})
	}
	first := ui.Render(view(1), "")
	second := first.Next(view(1))
	if builds != 1 || second.HTML() != first.HTML() {
		t.Errorf("%d builds gave %s, and then %s", builds, first.HTML(), second.HTML())
	}
	second.Handle(0, ui.Event{})
	second.Next(view(1)).Next(view(2))
	if builds != 3 || presses != 1 {
		t.Errorf("there were %d builds and %d presses", builds, presses)
	}
}

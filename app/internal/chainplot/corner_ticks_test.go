package chainplot

import (
	"testing"

	"pgregory.net/rapid"

	"tempera/app/internal/draw"
)

func TestEveryCellOfACornerHasAScale(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		lo := rapid.Float64Range(-100, 100).Draw(t, "lo")
		a := draw.Axis{Min: lo, Max: lo + rapid.Float64Range(1e-3, 500).Draw(t, "span")}
		if ticks := cornerTicks(a, rapid.Float64Range(5, 20).Draw(t, "ems")); len(ticks) < 2 {
			t.Fatalf("%+v has the ticks %v", a, ticks)
		}
	})
}

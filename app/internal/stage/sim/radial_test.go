package sim

import (
	"math"
	"slices"
	"testing"

	"tempera/internal/wire"
	"tempera/sampler"
)

func TestAThousandDimensionsAreKeptInFourColumns(t *testing.T) {
	r := start(t, "target=gaussian&dimension=1000&sampler=nuts&steps=400")
	r.look.Column = distanceColumn
	f := r.play(1e6)
	got, head := f.Readings[0], f.Lanes[0].Chains[0].Heads.At(0)
	if !(math.Abs(got.Mean-31.615) < 4*got.Error) || got.Error > 0.15 || math.Abs(got.Exact-31.615) > 1e-3 {
		t.Errorf("the mean distance is %v ± %v, and is said to be exactly %v", got.Mean, got.Error, got.Exact)
	}
	state := r.lanes[0].chains[0].kernel.States()[0]
	if distance := math.Sqrt(-2 * (state.LogPrior + state.LogLikelihood)); math.Abs(math.Hypot(head.X, head.Y)-distance) > 1e-9 {
		t.Errorf("a point at the distance %v is shown at %v", distance, head)
	}
	if size, columns := len(wire.Marshal(f)), r.lanes[0].record.columns; size > 150_000 || columns != radialColumns+1 {
		t.Errorf("a frame is %d bytes, and a row %d columns", size, columns)
	}
}

func TestEveryDivergenceIsMarkedInTheNeck(t *testing.T) {
	f := start(t, "target=funnel&sampler=nuts&width=0.5&steps=5000").play(1e6)
	marks := f.Lanes[0].Divergences
	if n := f.Readings[0].Divergent; n < 10 || int64(marks.Len()) != n {
		t.Fatalf("%d of %d divergences are marked", marks.Len(), n)
	}
	// A step of 0.5 is unstable below y = 2 ln 0.25 = −2.8. One that is thrown far may land anywhere.
	low := 0
	for i := range marks.Len() {
		if marks.At(i).Y < -2 {
			low++
		}
	}
	if low < marks.Len()*3/4 {
		t.Errorf("only %d of %d marks are in the neck", low, marks.Len())
	}
}

func TestADoublingGrowsFromItsOwnEnd(t *testing.T) {
	got := parents(&sampler.Tree{Forwards: []bool{true, false, true}}, 7)
	if want := []int{0, 0, 0, 2, 1, 4, 5}; !slices.Equal(got, want) {
		t.Errorf("the parents are %v, want %v", got, want)
	}
}

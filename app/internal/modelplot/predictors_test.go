package modelplot

import (
	"slices"
	"testing"
)

func TestBinMeansKeepEqualValuesTogether(t *testing.T) {
	var x, y []float64
	for row := range 100 {
		x, y = append(x, float64(row%2)), append(y, float64(10*(row%2)+row%4/2))
	}
	if means := binMeans(x, y); !slices.Equal(means.X, []float64{0, 1}) || !slices.Equal(means.Y, []float64{0.5, 10.5}) {
		t.Errorf("the means are %v at %v", means.Y, means.X)
	}
}

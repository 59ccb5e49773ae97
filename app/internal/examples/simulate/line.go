package main

import (
	"fmt"
	"math/rand/v2"
	"strings"
)

// lineWithOutliers has three wild points, two of them at one end, where they have most leverage.
func lineWithOutliers() string {
	rng, wild := rand.New(rand.NewPCG(1, 0)), map[int]float64{4: 6, 21: -7, 24: -9}
	var out strings.Builder
	out.WriteString("# SIMULATED data, not observations: a straight line with three wild points.\n")
	out.WriteString("# True line: level = 2 + 0.5 time, with noise of 0.5. The points at times 4, 21 and 24 are off by 6, -7 and -9.\ntime level error\n")
	for x := 1; x <= 25; x++ {
		fmt.Fprintf(&out, "%d %.2f 0.5\n", x, 2+0.5*float64(x)+0.5*rng.NormFloat64()+wild[x])
	}
	return out.String()
}

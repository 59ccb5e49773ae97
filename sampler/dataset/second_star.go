package dataset

import (
	"slices"

	"tempera/sampler/dataset/internal/meaning"
)

// suspectSecondStar warns of two files that move against each other at the times that they
// share. It proposes the one that moves farther, and so is the lighter, as the second star.
func (in *Inspection) suspectSecondStar(parts []part) {
	const fewestTimes, opposed = 6, -0.95
	if len(parts) != 2 || parts[0].Secondary || parts[1].Secondary {
		return
	}
	first := map[float64]float64{}
	for row, time := range parts[0].X {
		first[time] = parts[0].Y[row]
	}
	var shared [2][]float64
	for row, time := range parts[1].X {
		if v, found := first[time]; found {
			shared[0], shared[1] = append(shared[0], v), append(shared[1], parts[1].Y[row])
		}
	}
	if len(shared[0]) < fewestTimes || !(meaning.Correlation(shared[0], shared[1]) < opposed) {
		return
	}
	second := 1
	if slices.Max(shared[0])-slices.Min(shared[0]) > slices.Max(shared[1])-slices.Min(shared[1]) {
		second = 0
	}
	in.Files[second].LikelySecondary = true
	parts[second].grid.Warn("Its velocities move against those of %s, as the two stars of a binary do. If they are, read it as the second star (--secondary %d).",
		parts[1-second].title(), second+1)
}

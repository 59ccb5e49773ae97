package sim

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/stat"
)

// surveySide is the number of cells along a side of the picture of a survey.
const surveySide = 72

// Survey pictures a density that is known only by some draws from it, in two of
// their coordinates. The kernel has the draws' own covariance, so a ridge stays thin.
func Survey(draws [][]float64, axes [2]int) Backdrop {
	const fewest, margin = 50, 0.25
	if len(draws) < fewest || axes[0] == axes[1] {
		return Backdrop{}
	}
	// Each coordinate is measured in cells.
	var cells [2][]float64
	var lo, hi [2]float64
	for i, axis := range axes {
		for _, x := range draws {
			cells[i] = append(cells[i], x[axis])
		}
		least, most := slices.Min(cells[i]), slices.Max(cells[i])
		if !(most > least) {
			return Backdrop{}
		}
		lo[i], hi[i] = least-margin*(most-least), most+margin*(most-least)
		for j, v := range cells[i] {
			cells[i][j] = surveySide * (v - lo[i]) / (hi[i] - lo[i])
		}
	}
	logs := smoothed(cells[0], cells[1])
	for i, v := range logs {
		logs[i] = math.Log(v)
	}
	return backdropOver(Box{Point{lo[0], lo[1]}, Point{hi[0], hi[1]}}, surveySide, logs)
}

// smoothed bins the points x, y and convolves them with a Gaussian. They are first drawn
// towards their mean, by as much as leaves the picture with their own covariance.
func smoothed(x, y []float64) []float64 {
	// A kernel is no thinner than a cell, and no wider than would join separate peaks.
	const leastVariance, mostVariance, reach = 0.4, 12.0, 10
	// Twice the variance of Scott's rule, which is for independent draws and leaves the outer contours ragged.
	share := 2 * math.Pow(float64(len(x)), -1.0/3)
	share = min(share, mostVariance/max(stat.Variance(x, nil), stat.Variance(y, nil)))
	xx, yy, xy := share*stat.Variance(x, nil)+leastVariance, share*stat.Variance(y, nil)+leastVariance, share*stat.Covariance(x, y, nil)

	counts := make([]float64, surveySide*surveySide)
	meanX, meanY, shrink := stat.Mean(x, nil), stat.Mean(y, nil), math.Sqrt(1-share)
	for i := range x {
		counts[int(meanY+shrink*(y[i]-meanY))*surveySide+int(meanX+shrink*(x[i]-meanX))]++
	}
	density := make([]float64, len(counts))
	for dy := -reach; dy <= reach; dy++ {
		for dx := -reach; dx <= reach; dx++ {
			u, v := float64(dx), float64(dy)
			weight := math.Exp(-(yy*u*u - 2*xy*u*v + xx*v*v) / (2 * (xx*yy - xy*xy)))
			for row := max(0, -dy); row < min(surveySide, surveySide-dy); row++ {
				for column := max(0, -dx); column < min(surveySide, surveySide-dx); column++ {
					density[(row+dy)*surveySide+column+dx] += weight * counts[row*surveySide+column]
				}
			}
		}
	}
	return density
}

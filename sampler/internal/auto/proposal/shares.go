package proposal

import "math/rand/v2"

// shares is the weights of a few alternatives, each with a floor, that are fitted by EM.
type shares struct{ weights, floors, seen []float64 }

func newShares(weights, floors []float64) shares {
	s := shares{make([]float64, len(weights)), floors, weights}
	s.update()
	return s
}

func (s *shares) pick(rng *rand.Rand) int {
	u := rng.Float64()
	for i, w := range s.weights {
		u -= w
		if u < 0 {
			return i
		}
	}
	return 0
}

// observe divides a weight among the alternatives in proportion to parts, and
// returns what falls to the first.
func (s *shares) observe(parts []float64, weight float64) float64 {
	var total float64
	for _, part := range parts {
		total += part
	}
	if total == 0 {
		return 0
	}
	for i, part := range parts {
		s.seen[i] += weight * part / total
	}
	return weight * parts[0] / total
}

func (s *shares) update() {
	total, free := 0.0, 1.0
	for i, v := range s.seen {
		total, free = total+v, free-s.floors[i]
	}
	for i := 0; total > 0 && i < len(s.seen); i++ {
		s.weights[i] = s.floors[i] + free*s.seen[i]/total
	}
	clear(s.seen)
}

package catalog

import (
	"cmp"
	"errors"
	"math"
	"strconv"
	"strings"

	"tempera/sampler"
)

// BurnIn returns the steps that a chain in so many dimensions discards first. Unless
// one is set, that is a tenth of Steps, within limits that leave room for tuning.
func (s Sampler) BurnIn(dim int) int {
	const most, leastAParameter = 50_000, 1000
	if s.NoBurn || s.Burn > 0 {
		return s.Burn
	}
	return cmp.Or(MethodOf(s.Name).burn, max(min(s.Steps/10, most), leastAParameter*dim))
}

// tuning returns the steps of the burn-in in which the sampler adapts.
func (s Sampler) tuning(dim int) int { return min(cmp.Or(s.Tuning, math.MaxInt), s.BurnIn(dim)) }

// Burning reports whether k, after that many steps, is still in burn-in. A kernel
// that controls itself is so at least until it has settled.
func (s Sampler) Burning(k sampler.Kernel, steps int) bool {
	return unsettled(k) || steps < s.BurnIn(len(k.States()[0].X))
}

// Adapting reports whether k, after that many steps, is still to adapt. Then it is frozen, and any burn-in that is left follows.
func (s Sampler) Adapting(k sampler.Kernel, steps int) bool {
	return unsettled(k) || steps < s.tuning(len(k.States()[0].X))
}

func unsettled(k sampler.Kernel) bool {
	settler, ok := k.(sampler.Settler)
	return ok && !settler.Settled()
}

// SetBurnIn sets a burn-in of so many steps, which may be none.
func (s *Sampler) SetBurnIn(steps int) { s.Burn, s.NoBurn, s.Tuning = steps, steps == 0, 0 }

// MoveBurnIn is SetBurnIn, but keeps the chain as it is: the sampler adapts for no longer than it did.
func (s *Sampler) MoveBurnIn(steps, dim int) {
	tuning := s.tuning(dim)
	s.SetBurnIn(steps)
	if tuning < steps && MethodOf(s.Name).Takes("tuning") {
		s.Tuning = tuning
	}
}

// parseBurnIn reads --burn. In a stored set-up a burn of 0 has always meant the usual one, so none at all has a key of its own.
func parseBurnIn(s *Sampler, text string) error {
	steps, err := strconv.ParseFloat(strings.TrimSpace(text), 64)
	if err != nil || steps < 0 || steps > math.MaxInt32 || steps != math.Round(steps) {
		return errors.New("expected a whole number of steps, zero or above")
	}
	s.Burn, s.NoBurn = int(steps), steps == 0
	return nil
}

package sampler

import (
	"errors"
	"fmt"
	"math/rand/v2"

	"gonum.org/v1/gonum/floats"
)

// initEnsemble is init for walkers that move along the lines between each other.
func (c *core) initEnsemble(method string, t Target, starts [][]float64, rng *rand.Rand) error {
	if err := c.init(t, rng, starts...); err != nil {
		return err
	}
	if err := c.needReal(method); err != nil {
		return err
	}
	return c.needSpread()
}

// needSpread refuses an ensemble that lies in a plane, since moves along
// the lines between its walkers can never leave that plane.
func (c *core) needSpread() error {
	dim, n := c.target.Dim, len(c.states)
	if least := dim + 2; n < least {
		return fmt.Errorf("%d walkers are too few for %d parameters: use at least %d", n, dim, least)
	}
	// Gram–Schmidt on each coordinate's offsets from the first walker, scaled to
	// unit length so that the parameters' units do not matter.
	var basis [][]float64
	for d := range dim {
		v := make([]float64, n)
		for i, s := range c.states {
			v[i] = s.X[d] - c.states[0].X[d]
		}
		length := floats.Norm(v, 2)
		if length == 0 {
			return fmt.Errorf("all walkers start at the same %s, so no move can change it: spread them out", c.name(d))
		}
		floats.Scale(1/length, v)
		for _, b := range basis {
			floats.AddScaled(v, -floats.Dot(v, b), b)
		}
		length = floats.Norm(v, 2)
		if length < 1e-10 {
			return errors.New("the walkers start on one line or plane, which no move can leave: spread them out")
		}
		floats.Scale(1/length, v)
		basis = append(basis, v)
	}
	return nil
}

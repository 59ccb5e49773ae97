package orbit

import (
	"slices"

	"gonum.org/v1/gonum/floats"

	"tempera/internal/role"
	"tempera/sampler/internal/data"
	"tempera/sampler/internal/model"
	"tempera/sampler/internal/param"
)

// ofStar confines a basis to the rows of one star of a binary, and reverses it for
// the second. A time that is no row of the table belongs to the first.
func ofStar(basis *model.Basis, stars []int, star int) *model.Basis {
	return &model.Basis{Cost: basis.Cost + 1, PrepareRows: func(x []float64, rows []int) func(shape, a, b []float64) {
		fill, signs := basis.Prepare(x), make([]float64, len(x))
		for i := range signs {
			seen := 0
			if rows != nil && rows[i] != model.None {
				seen = stars[rows[i]]
			}
			if seen == star {
				signs[i] = float64(1 - 2*star)
			}
		}
		return func(shape, a, b []float64) {
			fill(shape, a, b)
			floats.Mul(a, signs)
			floats.Mul(b, signs)
		}
	}}
}

// mirrored reverses the second star's residuals, which then show the binary's orbit as the first star's do.
func mirrored(d *data.Rows, residuals []float64) []float64 {
	residuals = slices.Clone(residuals)
	for i, star := range d.Star {
		residuals[i] *= float64(1 - 2*star)
	}
	return residuals
}

// addStellarMasses adds M sin³i = P(1 − e²)^1.5 (K + KB)² × the other star's amplitude/2πG, and with an inclination M itself.
func (p *planet) addStellarMasses(b *model.Builder, inputs []int) {
	p.derive(b, param.NonNegative("massRatio", "q", "Mass of the second star over that of the first", "", "").As(role.MassRatio), inputs,
		func(row []float64) float64 { return row[p.amplitude] / row[p.secondary] })
	for _, s := range []struct {
		letter, which string
		other         int
	}{{"A", "first", p.secondary}, {"B", "second", p.amplitude}} {
		projected := func(row []float64) float64 {
			root, sum := p.axisRatio(row), row[p.amplitude]+row[p.secondary]
			return root * root * root * sum * sum * row[s.other] / p.meanMotion(row) / gmSun
		}
		about := "Mass of the " + s.which + " star"
		p.derive(b, param.NonNegative("mass"+s.letter, "M"+s.letter+" sin³i", about+", times sin³i", solarMasses, ""), inputs, projected)
		if p.inclination != model.None {
			p.derive(b, param.NonNegative("trueMass"+s.letter, "M"+s.letter, about, solarMasses, ""), inputs,
				func(row []float64) float64 { return projected(row) / p.sinCubed(row) })
		}
	}
}

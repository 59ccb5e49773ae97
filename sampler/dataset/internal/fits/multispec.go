package fits

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"

	"tempera/sampler/dataset/internal/grid"
)

// readMultispec recognises IRAF's multispec images by CTYPE1. Each row is an order
// with a dispersion of its own, which the WAT2 cards give; a third axis holds the bands.
func readMultispec(f *file, u *unit) (*grid.Grid, error) {
	if !strings.HasPrefix(u.cards["CTYPE1"], "MULTISPE") {
		return nil, nil
	}
	im, orders := u.along(0), 1
	if len(u.axes) > 1 {
		orders = u.axes[1]
	}
	bands := min(im.count/orders, mostBands)
	g := &grid.Grid{Format: "IRAF multispec", Kind: grid.Spectrum, Spectrum: true}
	first, end := g.PickOrders(orders, f.choice)
	if err := grid.CheckSize((end-first)*im.length, bands+2); err != nil {
		return nil, err
	}
	name, unit := axisName("", "", strings.ToLower(u.cards["WAT1_001"]))
	g.Columns = []grid.Column{{Name: name, Unit: unit, Role: grid.RoleX}, {Name: "flux", Unit: u.cards["BUNIT"], Role: grid.RoleY}}
	for band := 2; band <= bands; band++ {
		g.Columns = append(g.Columns, grid.Column{Name: im.bandName(band)})
	}
	g.Declare(grid.RoleSigma, g.Find("error"))
	g.Columns = append(g.Columns, grid.Column{Name: "order"})
	specs := u.multispecs()
	for order := first; order < end; order++ {
		wavelengths, err := u.dispersion(specs[key("spec", order+1)], im.length)
		if err != nil {
			return nil, err
		}
		parts := [][]float64{wavelengths}
		for band := range bands {
			parts = append(parts, im.spectrum(band*orders + order)[:len(wavelengths)])
		}
		for i, values := range append(parts, slices.Repeat([]float64{float64(order + 1)}, len(wavelengths))) {
			g.Columns[i].Values = append(g.Columns[i].Values, values...)
		}
	}
	g.Number(len(g.Columns[0].Values))
	return g, nil
}

// multispecs returns the quoted numbers of each attribute, such as spec1 = "1 50 0 5000. 0.05 200 0. 10. 20.".
func (u *unit) multispecs() map[string][]float64 {
	const cardWidth = 68
	var joined strings.Builder
	for n := 1; ; n++ {
		piece, found := u.cards[fmt.Sprintf("WAT2_%03d", n)]
		if !found {
			break
		}
		fmt.Fprintf(&joined, "%-*s", cardWidth, piece)
	}
	specs := map[string][]float64{}
	for pair := range slices.Chunk(strings.Split(joined.String(), `"`), 2) {
		words := strings.Fields(strings.TrimRight(pair[0], " ="))
		if len(pair) < 2 || len(words) == 0 {
			continue
		}
		name := words[len(words)-1]
		for word := range strings.FieldsSeq(pair[1]) {
			specs[name] = append(specs[name], grid.Number(word, '.'))
		}
	}
	return specs
}

// The fields of a multispec attribute, and its types of dispersion.
const (
	specType, specStart, specStep, specPixels, specDoppler, specFunctions = 2, 3, 4, 5, 6, 9

	linear, logLinear, functions = 0, 1, 2
)

// dispersion returns the wavelengths of an order's valid pixels.
func (u *unit) dispersion(spec []float64, length int) ([]float64, error) {
	if len(spec) < specFunctions || !(spec[specPixels] >= 1) {
		return nil, nonLinear("MULTISPE")
	}
	// A section of an image keeps the pixel numbers of the whole.
	offset, scale := u.number("LTV1", 0), cmp.Or(u.number("LTM1_1", 1), 1)
	wavelengths := grid.Counting(1, int(min(float64(length), spec[specPixels])))
	for i, logical := range wavelengths {
		pixel := (logical - offset) / scale
		w := spec[specStart] + spec[specStep]*(pixel-1)
		switch spec[specType] {
		case linear:
		case logLinear:
			w = math.Pow(10, w)
		case functions:
			w = sumOfPolynomials(spec[specFunctions:], pixel)
		default:
			w = pixel
		}
		if math.IsNaN(w) {
			return nil, nonLinear("MULTISPE")
		}
		wavelengths[i] = w / (1 + spec[specDoppler])
	}
	return wavelengths, nil
}

// sumOfPolynomials evaluates dispersion functions, each given as its weight, zero,
// type, number of terms, first and last pixel, and coefficients. It is NaN for a
// type other than Chebyshev's (1) and Legendre's (2).
func sumOfPolynomials(fields []float64, pixel float64) (sum float64) {
	const chebyshev, legendre, head, mostTerms = 1, 2, 6, 30
	if len(fields) == 0 || len(fields) > 4*(head+mostTerms) {
		return math.NaN()
	}
	for len(fields) > 0 {
		if len(fields) <= head || fields[2] != chebyshev && fields[2] != legendre || !(fields[3] >= 1 && fields[3] <= float64(len(fields)-head)) {
			return math.NaN()
		}
		terms := fields[head : head+int(fields[3])]
		x := (2*pixel - fields[4] - fields[5]) / (fields[5] - fields[4])
		value, this, next := 0.0, 1.0, x
		for i, coefficient := range terms {
			value += coefficient * this
			n := float64(i + 1)
			if fields[2] == chebyshev {
				this, next = next, 2*x*next-this
			} else {
				this, next = next, ((2*n+1)*x*next-n*this)/(n+1)
			}
		}
		sum += fields[0] * (fields[1] + value)
		fields = fields[head+len(terms):]
	}
	return sum
}

package param

import (
	"fmt"
	"math"
	"strconv"
)

// TwoFigures rounds a positive number to two significant figures, up or down,
// which keeps default priors readable and steady under small changes to the data.
func TwoFigures(v float64, direction func(float64) float64) float64 {
	unit := math.Pow(10, math.Floor(math.Log10(v))-1)
	return Tidy(direction(Tidy(v/unit)) * unit)
}

// Tidy removes the last digits, in which rounding errors show.
func Tidy(v float64) float64 {
	rounded, _ := strconv.ParseFloat(strconv.FormatFloat(v, 'g', 13, 64), 64)
	return rounded + 0 // which turns −0 into 0
}

// UniformAbout is the prior that covers at least the given reach on both sides of a centre.
func UniformAbout(centre, reach float64) string {
	unit := math.Pow(10, math.Floor(math.Log10(reach))-1)
	return fmt.Sprintf("uniform(%g,%g)", Tidy(math.Floor(Tidy((centre-reach)/unit))*unit), Tidy(math.Ceil(Tidy((centre+reach)/unit))*unit))
}

// ScaleFree is a loguniform or modjeffreys prior that covers at least lo to hi.
func ScaleFree(family string, lo, hi float64) string {
	return fmt.Sprintf("%s(%g,%g)", family, TwoFigures(lo, math.Floor), TwoFigures(max(hi, 2*lo), math.Ceil))
}

package check

import (
	"math"
	"math/cmplx"
	"math/rand/v2"
	"strings"
	"testing"

	"gonum.org/v1/gonum/mat"
	"gonum.org/v1/gonum/stat/distuv"

	"tempera/internal/vec"
)

func TestFourierPowerMatchesThePlainSum(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 2))
	times, values := make([]float64, vec.Padded(37)), make([]float64, vec.Padded(37))
	for i := range times {
		times[i], values[i] = 2455000+3000*rng.Float64(), rng.NormFloat64()
	}
	const first, step, cells = 0.013, 1.0 / 9000, 45001
	power := fourierPower(times, values, first, step, cells)
	for _, cell := range []int{0, 1, 31, 32, 63, 64, 1000, cells - 1} {
		var sum complex128
		for i, at := range times {
			sum += cmplx.Rect(values[i], 2*math.Pi*(first+float64(cell)*step)*(at-times[0]))
		}
		if want := math.Pow(cmplx.Abs(sum), 2); math.Abs(power[cell]-want) > 1e-6 {
			t.Errorf("cell %d: got %v, want %v", cell, power[cell], want)
		}
	}
}

func TestTailsMatchTheExactDistributions(t *testing.T) {
	for _, freedom := range []float64{10, 30, 300} {
		for _, statistic := range []float64{4, 15, 40} {
			exact := math.Log(distuv.F{D1: 2, D2: freedom}.Survival(statistic / 2))
			if got := logTail(deviate(statistic, freedom), 2); math.Abs(got-exact) > 1e-6 {
				t.Errorf("two columns, F %v with %v: got %v, want %v", statistic, freedom, got, exact)
			}
			exact = math.Log(2 * distuv.StudentsT{Sigma: 1, Nu: freedom}.CDF(-math.Sqrt(statistic)))
			if got := logTail(deviate(statistic, freedom), 1); math.Abs(got-exact) > 0.5 {
				t.Errorf("one column, t² %v with %v: got %v, want %v", statistic, freedom, got, exact)
			}
		}
	}
}

func TestFrameIsWeightedLeastSquares(t *testing.T) {
	const rows, columns = 25, 3
	rng := rand.New(rand.NewPCG(3, 4))
	var points []point
	y, table := make([]float64, rows), make([][]float64, columns)
	design, weighted := mat.NewDense(rows, columns, nil), mat.NewVecDense(rows, nil)
	for i := range rows {
		err := 0.5 + rng.Float64()
		points, y[i] = append(points, point{rows: []int{i}, shares: []float64{1}, err: err}), rng.NormFloat64()
		weighted.SetVec(i, y[i]/err)
		for j := range table {
			table[j] = append(table[j], math.Pow(10+float64(i), float64(j)))
			design.Set(i, j, table[j][i]/err)
		}
	}
	var want mat.VecDense
	if err := want.SolveVec(design, weighted); err != nil {
		t.Fatal(err)
	}
	f := newFrame(points, y).with(table[0], table[1], table[1])
	if got := f.coefficient(table[2]); math.Abs(got-want.AtVec(2)) > 1e-12 || f.freedom() != rows-2 {
		t.Errorf("got %v with %v degrees of freedom; want %v with %v", got, f.freedom(), want.AtVec(2), rows-2)
	}
}

func TestNumbersForFlags(t *testing.T) {
	for _, c := range []struct{ got, want string }{
		{roundestWithin(2456688.2, 2456713.9), "2456700"},
		{roundestWithin(-3, 2), "0"},
		{roundestWithin(0.12341, 0.12349), "0.12345"},
		{uniform(6562.123, 6566.987), "uniform(6562.12,6566.99)"},
		{strings.Join(runs([]int{3, 4, 9, 10, 11, 12, 20}), ","), "3,4,9-12,20"},
		{quoted("s_index,fwhm"), "s_index,fwhm"},
		{quoted("a;b,c"), "'a;b,c'"},
		{quoted("it's $(x)"), `'it'"'"'s $(x)'`},
	} {
		if c.got != c.want {
			t.Errorf("got %s, want %s", c.got, c.want)
		}
	}
}

func TestColumnsThatRestateTheDataAreLeftOut(t *testing.T) {
	for _, heading := range []string{"O-C", "rv_raw", "e_FWHM", "sig_bis", "errvel", "Residual", "model", "BJD", "svrad", "phase"} {
		if !restatesData(heading) {
			t.Errorf("%s would be tried", heading)
		}
	}
	for _, heading := range []string{"fwhm", "bis_span", "S-index", "logRhk", "Halpha", "berv", "airmass", "temperature", "pressure", "water level", "contrast"} {
		if restatesData(heading) {
			t.Errorf("%s would be left out", heading)
		}
	}
}

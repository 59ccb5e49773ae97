package noise

import (
	"math"
	"math/rand/v2"
	"testing"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"

	"tempera/internal/catalog"
	"tempera/sampler/dataset"
	"tempera/sampler/internal/data"
	"tempera/sampler/internal/param"
	"tempera/sampler/internal/simulate"
)

// textbookOscillator is the covariance by cases, in terms of the quality Q.
func textbookOscillator(variance, omega, q, t float64) float64 {
	c, f := omega/(2*q), math.Sqrt(math.Abs(4*q*q-1))
	switch {
	case f < 1e-7:
		return variance * (1 + omega*t) * math.Exp(-omega*t)
	case q > 0.5:
		return variance * math.Exp(-c*t) * (math.Cos(c*f*t) + math.Sin(c*f*t)/f)
	}
	return variance * ((1+1/f)*math.Exp(-c*(1-f)*t) + (1-1/f)*math.Exp(-c*(1+f)*t)) / 2
}

// textbook takes the amplitude, and then the kernel's own parameters.
func textbook(kernel string, p []float64, lag float64) float64 {
	t, variance := math.Abs(lag), p[0]*p[0]
	switch kernel {
	case "matern32":
		return variance * (1 + math.Sqrt(3)*t/p[1]) * math.Exp(-math.Sqrt(3)*t/p[1])
	case "sho":
		return textbookOscillator(variance, 2*math.Pi/p[1], math.Pi*p[2]/p[1], t)
	case "rotation":
		q1, q2, mix := 0.5+p[2]+p[3], 0.5+p[2], p[4]
		return textbookOscillator(variance/(1+mix), 4*math.Pi*q1/(p[1]*math.Sqrt(4*q1*q1-1)), q1, t) +
			textbookOscillator(mix*variance/(1+mix), 8*math.Pi*q2/(p[1]*math.Sqrt(4*q2*q2-1)), q2, t)
	}
	ripple, fade := math.Sin(math.Pi*t/p[2])/p[3], t/p[1]
	return variance * math.Exp(-(ripple*ripple+fade*fade)/2)
}

func correlated(t testing.TB, kernel string, table *dataset.Table) (*Model, *param.Priors) {
	t.Helper()
	d, err := data.New(table, true, true)
	if err != nil {
		t.Fatal(err)
	}
	var list param.List
	n, err := New(&list, d, catalog.Model{Noise: "jitter", GP: kernel}, Scale{Knee: 1, Stellar: true})
	if err != nil {
		t.Fatal(err)
	}
	priors, err := param.NewPriors(list.Slots, nil, nil)
	if err != nil {
		t.Fatal(err)
	}
	return n, priors
}

func logLikelihood(w *Weights, x, r, whitened []float64) float64 {
	w.Update(x)
	w.Whiten(whitened, r)
	return w.LogNorm - floats.Dot(whitened, whitened)/2
}

func TestTheOscillatorHasItsPublishedValues(t *testing.T) {
	o := oneOscillator([]float64{1.5, 3.4, 2.345})[0]
	for lag, want := range map[float64]float64{0: 2.25, 1: 0.008351, 2: -0.961377, 5: -0.215427} {
		if got := o.variance * o.over(lag).keep; math.Abs(got-want) > 1e-6 {
			t.Errorf("at %v: %v, want %v", lag, got, want)
		}
	}
}

func TestEachKernelEqualsItsDenseTwin(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 1))
	for trial := range 240 {
		kernel := []string{"matern32", "sho", "rotation", "quasiperiodic"}[trial%4]
		table := simulate.Share(simulate.Velocities(rng, 4+rng.IntN(30), 60, 2, 4), []string{"b", "a"}, []float64{0, 0})
		table.X[2], table.X[3] = table.X[1], table.X[1] // equal times, within an instrument and across two
		n, priors := correlated(t, kernel, table)
		x := priors.Centre()
		priors.Draw(rng, x)
		p := x[n.process.parameters[0]:]
		if kernel == "sho" && trial%8 == 1 {
			p[2] = p[1] / (2 * math.Pi) * (1 + []float64{0, 1e-15, -1e-15, 1e-9, -1e-9}[trial/8%5]) // Q is ½
		}
		d, rows := n.data, len(table.X)
		r := d.InLayout(table.Y)
		covariance := mat.NewSymDense(rows, nil)
		for i := range rows {
			for j := range i + 1 {
				covariance.SetSym(i, j, textbook(kernel, p, d.X[i]-d.X[j]))
			}
			covariance.SetSym(i, i, covariance.At(i, i)+n.Variance(x, i))
		}
		near := func(what string, got, want float64) {
			if !(math.Abs(got-want) < 1e-8*(1+math.Abs(want))) {
				t.Fatalf("%s at %v: %s is %v, want %v", kernel, p, what, got, want)
			}
		}
		whitened := make([]float64, len(r))
		near("ln L", logLikelihood(n.NewWeights(), x, r, whitened), simulate.LogNormal(r[:rows], make([]float64, rows), covariance))
		n.factorAt(x).colour(whitened)
		near("L·L⁻¹r − r", floats.Distance(whitened, r, 1), 0)

		var solved mat.VecDense
		if err := solved.SolveVec(covariance, mat.NewVecDense(rows, r[:rows])); err != nil {
			t.Fatal(err)
		}
		at := []float64{d.X[1], 70, -3, table.X[1], 31.4}
		means := n.MeanAt(x, r, at)
		for k, time := range at {
			var want float64
			for i := range rows {
				want += textbook(kernel, p, time-d.X[i]) * solved.AtVec(i)
			}
			near("the mean", means[k], want)
		}
		near("the mean in a row", n.Mean(x, r)[1], means[0])
	}
}

// BenchmarkRotation times one likelihood under the rotation kernel, with new parameters each time.
func BenchmarkRotation(b *testing.B) {
	for name, rows := range map[string]int{"1000points": 1000, "10000points": 10_000} {
		b.Run(name, func(b *testing.B) {
			table := simulate.Velocities(rand.New(rand.NewPCG(1, 1)), rows, float64(rows), 2, 4)
			n, priors := correlated(b, "rotation", table)
			w, x, r := n.NewWeights(), priors.Centre(), n.data.InLayout(table.Y)
			whitened := make([]float64, len(r))
			for b.Loop() {
				x[len(x)-1] = 1.1 - x[len(x)-1]
				logLikelihood(w, x, r, whitened)
			}
			b.ReportMetric(float64(b.Elapsed())/float64(b.N*rows), "ns/point")
		})
	}
}

package curves

import (
	"cmp"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"gonum.org/v1/gonum/mat"

	"tempera/internal/catalog"
	"tempera/internal/spec"
	"tempera/sampler/dataset"
	"tempera/sampler/internal/model"
	"tempera/sampler/internal/param"
	"tempera/sampler/internal/simulate"
)

const degree = math.Pi / 180

// options is a model and its priors, with the number of components as a plain number.
type options struct {
	Kind                                   dataset.Kind
	Components                             int
	StellarMass                            float64
	Noise, Trend, GP, Shape, Sign, Formula string
	Priors                                 map[string]string
}

func (o options) spec() spec.Spec {
	m := catalog.Model{
		Kind: string(o.Kind), Components: &o.Components, StellarMass: o.StellarMass,
		Noise: o.Noise, Trend: o.Trend, GP: o.GP, Shape: o.Shape, Sign: o.Sign, Formula: o.Formula,
	}
	return spec.Spec{Model: m, Priors: o.Priors}
}

func build(t testing.TB, o options, table *dataset.Table) *model.Model {
	t.Helper()
	m, err := New(o.spec(), table)
	if err != nil {
		t.Fatal(err)
	}
	return m
}

// quasiperiodic is the covariance of correlated noise, as a textbook gives it.
func quasiperiodic(m *model.Model, x []float64, lag float64) float64 {
	v := func(name string) float64 { return value(m, x, name) }
	exponent := math.Pow(math.Sin(math.Pi*lag/v("gpPeriod"))/v("gpSmoothness"), 2) + math.Pow(lag/v("gpDecay"), 2)
	return math.Pow(v("gpAmplitude"), 2) * math.Exp(-exponent/2)
}

// value returns a parameter by name, or 0 if the model has none.
func value(m *model.Model, x []float64, name string) float64 {
	if i := slices.IndexFunc(m.Parameters, func(p param.Parameter) bool { return p.Name == name }); i >= 0 {
		return x[i]
	}
	return 0
}

// plainOrbits is the likelihood as a textbook gives it, with a dense covariance.
func plainOrbits(m *model.Model, x []float64) float64 {
	t := m.Data.Table
	v := func(name string) float64 { return value(m, x, name) }
	mean, covariance := make([]float64, len(t.X)), mat.NewSymDense(len(t.X), nil)
	for i, time := range t.X {
		name, fromMiddle := "_"+t.Instruments[t.Instrument[i]], time-slices.Max(t.X)/2
		mean[i] = v("offset") + v("offset"+name) + v("slope")*fromMiddle + v("curvature")*fromMiddle*fromMiddle
		for _, k := range []string{"1", "2"}[:len(m.Components)] {
			mean[i] += simulate.Planet{P: v("P" + k), K: v("K" + k), E: v("e" + k), Omega: v("omega" + k), Phase: v("phase" + k)}.Velocity(time)
		}
		for j := 0; j <= i && m.Noise.Correlated(); j++ {
			covariance.SetSym(i, j, quasiperiodic(m, x, time-t.X[j]))
		}
		covariance.SetSym(i, i, covariance.At(i, i)+t.Sigma[i]*t.Sigma[i]/cmp.Or(v("scale"), 1)+math.Pow(v("jitter")+v("jitter"+name), 2))
	}
	return simulate.LogNormal(t.Y, mean, covariance)
}

// viaGram returns the likelihood from the Gram matrix, with every amplitude open that accepts allows.
func viaGram(l *model.Likelihood, x []float64) float64 {
	v, g := make([]float64, l.Width+1), make([]float64, (l.Width+1)*(l.Width+1))
	v[l.Width] = -1
	for _, linear := range l.Linear {
		v[linear.Column] = x[linear.Amplitude] - linear.Origin
		if linear.Angle != model.None {
			v[linear.Column], v[linear.Column+1] = x[linear.Amplitude]*math.Cos(x[linear.Angle]*degree), -x[linear.Amplitude]*math.Sin(x[linear.Angle]*degree)
		}
	}
	logNorm, vector := l.Gram(x, g), mat.NewVecDense(len(v), v)
	return logNorm - mat.Inner(vector, mat.NewDense(len(v), len(v), g), vector)/2
}

func TestOrbitLikelihoodMatchesThePlainTwin(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 1))
	one := simulate.Velocities(rng, 37, 300, 2, 1, simulate.Planet{P: 31, K: 20, E: 0.3})
	three := simulate.Share(simulate.Velocities(rng, 41, 300, 2, 1, simulate.Planet{P: 31, K: 20}), []string{"c", "a", "b"}, []float64{0, 30000, -15})
	fixedGP := map[string]string{"gpAmplitude": "fixed(3)", "gpDecay": "fixed(50)", "gpPeriod": "fixed(20)", "gpSmoothness": "fixed(0.5)"}
	for _, table := range []*dataset.Table{one, three} {
		for _, o := range []options{
			{}, {Components: 1}, {Components: 2, Trend: "quadratic"}, {Components: 1, Noise: "scale", Trend: "linear"}, {Components: 2, Noise: "none"},
			{Components: 1, GP: "quasiperiodic"}, {Components: 2, GP: "quasiperiodic", Priors: fixedGP},
			{Components: 1, GP: "quasiperiodic", Noise: "none", Priors: fixedGP}, {Components: 1, GP: "quasiperiodic", Noise: "scale", Priors: fixedGP},
		} {
			m := build(t, o, table)
			whole, open := m.NewLikelihood(), m.NewOpenLikelihood(func(_, _ int) bool { return true })
			partly := m.NewOpenLikelihood(func(amplitude, angle int) bool { return angle == model.None && amplitude%2 == 1 })
			x, fresh := m.Priors.Centre(), m.Priors.Centre()
			for step := range 30 {
				// Changing few parameters at a time puts the caches to the test.
				m.Priors.Draw(rng, fresh)
				for i := range x {
					if step%10 == 0 || rng.IntN(len(x)) == 0 {
						x[i] = fresh[i]
					}
				}
				want := plainOrbits(m, x)
				for way, got := range []float64{whole.Log(x), viaGram(open, x), viaGram(partly, x)} {
					if !(math.Abs(got-want) < 1e-8*(1+math.Abs(want))) {
						t.Fatalf("%+v, %d instruments, way %d: ln L is %v, want %v", o, len(table.Instruments), way, got, want)
					}
				}
			}
		}
	}
}

func TestLikelihoodDoesNotAllocate(t *testing.T) {
	rng := rand.New(rand.NewPCG(2, 1))
	m := build(t, options{Components: 2}, simulate.Velocities(rng, 50, 300, 2, 1))
	l, x := m.NewLikelihood(), m.Priors.Centre()
	if n := testing.AllocsPerRun(20, func() { m.Priors.Draw(rng, x); l.Log(x) }); n != 0 {
		t.Errorf("%v allocations an evaluation", n)
	}
}

func TestCorrelatedMeanIsTheConditionalMean(t *testing.T) {
	table := simulate.Velocities(rand.New(rand.NewPCG(3, 1)), 21, 100, 2, 4)
	m := build(t, options{GP: "quasiperiodic"}, table)
	x, n := m.Priors.Centre(), len(table.X)
	offset := value(m, x, "offset")
	signal, total, r := mat.NewDense(n, n, nil), mat.NewDense(n, n, nil), mat.NewVecDense(n, nil)
	signal.Apply(func(i, j int, _ float64) float64 { return quasiperiodic(m, x, table.X[i]-table.X[j]) }, signal)
	total.Copy(signal)
	for i, sigma := range m.Errors(x) {
		total.Set(i, i, total.At(i, i)+sigma*sigma)
		r.SetVec(i, table.Y[i]-offset)
	}
	var solved, want mat.VecDense
	if err := solved.SolveVec(total, r); err != nil {
		t.Fatal(err)
	}
	want.MulVec(signal, &solved)
	for i, got := range m.Offsets(x) {
		if math.Abs(got-offset-want.AtVec(i)) > 1e-9 {
			t.Errorf("row %d: %v, want %v", i, got-offset, want.AtVec(i))
		}
	}
}

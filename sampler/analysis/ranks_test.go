package analysis_test

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"
	"gonum.org/v1/gonum/stat/distuv"

	"tempera/sampler/dataset"
	"tempera/sampler/internal/simulate"
)

// world makes data from true values, with arithmetic that shares nothing with the model's.
type world struct {
	name, flags string
	table       *dataset.Table
	// quick is the number of data sets outside make validate.
	quick   int
	observe func(rng *rand.Rand, truth []float64, t *dataset.Table)
}

// eachRow observes rows that are independent.
func eachRow(y func(rng *rand.Rand, v []float64, x, sigma float64) float64) func(*rand.Rand, []float64, *dataset.Table) {
	return func(rng *rand.Rand, truth []float64, t *dataset.Table) {
		for i, x := range t.X {
			t.Y[i] = y(rng, truth, x, t.Sigma[i])
		}
	}
}

func worlds() []world {
	const line = "--prior amplitude=loguniform(0.5,20) --prior centre=uniform(1,48) --prior width=loguniform(1,5) "
	const white = "--prior baseline=uniform(-2,2) --prior jitter=modjeffreys(0.3,3) "
	spectrum := func() *dataset.Table { return simulate.Spectrum(random(22), 48, 1, func(float64) float64 { return 1 }) }
	counts := spectrum()
	counts.Y = slices.Repeat([]float64{1}, len(counts.Y))
	return []world{
		{"line", line + white, spectrum(), 16, eachRow(func(rng *rand.Rand, v []float64, x, sigma float64) float64 {
			return simulate.Gaussian(v[0], v[1], v[2])(x) + v[3] + math.Hypot(sigma, v[4])*rng.NormFloat64()
		})},
		{
			"planet", "--prior P=loguniform(2,500) --prior K=modjeffreys(2,100) --prior e=uniform(0,0.9) --prior offset=uniform(-20,20) --prior jitter=modjeffreys(1,10)",
			simulate.Velocities(random(23), 25, 300, 2, 0), 16,
			eachRow(func(rng *rand.Rand, v []float64, x, sigma float64) float64 {
				return planet{P: v[0], K: v[1], E: v[2], Omega: v[3], Phase: v[4]}.Velocity(x) + v[5] + math.Hypot(sigma, v[6])*rng.NormFloat64()
			}),
		},
		{
			"circular transit", "--prior P=normal(7,0.01) --prior tc=normal(-100,0.2) --prior e=fixed(0) --prior K=uniform(0,8) --prior offset=uniform(-20,20) --noise none",
			simulate.Velocities(random(26), 20, 100, 2, 0), 8,
			eachRow(func(rng *rand.Rand, v []float64, x, sigma float64) float64 {
				return -v[1]*math.Sin(2*math.Pi*(x-v[2])/v[0]) + v[3] + sigma*rng.NormFloat64()
			}),
		},
		{
			"binary", "--prior P=loguniform(5,100) --prior K=uniform(0,40) --prior KB=uniform(0,60) --prior e=uniform(0,0.8) --prior offset=uniform(-20,20) --noise none",
			simulate.Binary(random(27), 24, 150, 2, planet{P: 9, K: 20}, 30), 8, observeBinary,
		},
		{"Student-t", line + white + "--likelihood student --prior nu=loguniform(2,30)", spectrum(), 8, eachRow(func(rng *rand.Rand, v []float64, x, sigma float64) float64 {
			return distuv.StudentsT{Mu: simulate.Gaussian(v[0], v[1], v[2])(x) + v[3], Sigma: math.Hypot(sigma, v[4]), Nu: v[5], Src: rng}.Rand()
		})},
		{"Poisson", line + "--likelihood poisson --prior baseline=uniform(0,3)", counts, 8, eachRow(func(rng *rand.Rand, v []float64, x, _ float64) float64 {
			return distuv.Poisson{Lambda: simulate.Gaussian(v[0], v[1], v[2])(x) + v[3], Src: rng}.Rand()
		})},
		{"tied doublet", line + white + "--lines 2 --tie centre2=centre1+7 --tie width2=1.2*width1 --tie area2=area1/3", spectrum(), 8,
			eachRow(func(rng *rand.Rand, v []float64, x, sigma float64) float64 {
				doublet := simulate.Gaussian(v[0], v[1], v[2])(x) + simulate.Gaussian(v[0]/3.6, v[1]+7, 1.2*v[2])(x)
				return doublet + v[3] + math.Hypot(sigma, v[4])*rng.NormFloat64()
			})},
		{
			"Matérn kernel", "--planets 0 --gp matern32 --prior offset=uniform(-20,20) --prior jitter=modjeffreys(1,5) --prior gpAmplitude=loguniform(1,20) --prior gpDecay=loguniform(2,50)",
			simulate.Velocities(random(25), 30, 200, 2, 0), 8, observeMatern,
		},
	}
}

func observeBinary(rng *rand.Rand, v []float64, t *dataset.Table) {
	amplitudes, shape, offset := []float64{v[1], -v[2]}, planet{P: v[0], K: 1, E: v[3], Omega: v[4], Phase: v[5]}, v[6]
	for i, x := range t.X {
		t.Y[i] = offset + amplitudes[t.Star[i]]*shape.Velocity(x) + t.Sigma[i]*rng.NormFloat64()
	}
}

func observeMatern(rng *rand.Rand, v []float64, t *dataset.Table) {
	offset, jitter, amplitude, decay := v[0], v[1], v[2], v[3]
	covariance := mat.NewSymDense(len(t.X), nil)
	for i, x := range t.X {
		for j := range i {
			lag := math.Sqrt(3) * math.Abs(x-t.X[j]) / decay
			covariance.SetSym(i, j, amplitude*amplitude*(1+lag)*math.Exp(-lag))
		}
		covariance.SetSym(i, i, amplitude*amplitude+jitter*jitter+t.Sigma[i]*t.Sigma[i])
	}
	var factor mat.Cholesky
	factor.Factorize(covariance)
	y := mat.NewVecDense(len(t.Y), t.Y)
	for i := range t.Y {
		t.Y[i] = rng.NormFloat64()
	}
	y.MulVec(factor.RawU().T(), y)
	floats.AddConst(offset, t.Y)
}

// Simulation-based calibration (Talts et al. 2018): if the data come from the
// prior, the true value's rank among the posterior's draws is uniform.
func TestRanksOfTrueValuesAreUniform(t *testing.T) {
	for _, w := range worlds() {
		t.Run(w.name, w.checkRanks)
	}
}

func (w world) checkRanks(t *testing.T) {
	const drawsABin, leastConverged = 20, 0.85
	setup := flagged(t, w.flags)
	sets, bins, rng, target := repeats(w.quick, 200), repeats(4, 10), random(24), pose(t, setup, w.table).Target()
	truth, counts, converged := make([]float64, target.Dim), mat.NewDense(target.Dim, bins, nil), 0
	for set := range sets {
		target.DrawPrior(rng, truth)
		w.observe(rng, truth, w.table)
		setup.Seed = uint64(set)
		r, draws := solve(t, setup, w.table)
		if r.Converged {
			converged++
		}
		rows := draws.Rows(drawsABin*bins - 1)
		for i, axis := range target.Axes {
			rank, column := 0, draws.Column(axis.Name)
			for _, row := range rows {
				if row[column] < truth[i] {
					rank++
				}
			}
			counts.Set(i, rank/drawsABin, counts.At(i, rank/drawsABin)+1)
		}
	}
	t.Logf("%d of %d runs converged", converged, sets)
	if converged < repeats(int(leastConverged*float64(sets)), 196) {
		t.Error("too few runs converged")
	}
	for i, axis := range target.Axes {
		var chi2 float64
		for _, count := range counts.RawRowView(i) {
			chi2 += math.Pow(count-float64(sets/bins), 2) / float64(sets/bins)
		}
		// With few sets the counts may by chance be exactly even, which is no fault.
		plausible(t, "ranks of "+axis.Name, max(chi2, 0.2*float64(bins)), bins-1)
	}
}

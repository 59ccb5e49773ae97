package analysis_test

import (
	"math"
	"os"
	"testing"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"
	"gonum.org/v1/gonum/stat"
	"gonum.org/v1/gonum/stat/distuv"

	"tempera/sampler/analysis"
	"tempera/sampler/dataset"
	"tempera/sampler/internal/simulate"
)

// repeats returns the number of runs of a calibration: few, unless this is make validate.
func repeats(quick, full int) int {
	if os.Getenv("TEMPERA_VALIDATE") != "" {
		return full
	}
	return quick
}

// plausible fails a χ² statistic that is in either far tail.
func plausible(t *testing.T, what string, chi2 float64, freedom int) {
	t.Helper()
	p := distuv.ChiSquared{K: float64(freedom)}.Survival(chi2)
	t.Logf("%s: χ² %.1f on %d, p = %.3f", what, chi2, freedom, p)
	if !(p > 2e-4 && p < 1-2e-4) {
		t.Errorf("%s is not calibrated", what)
	}
}

// gridEvidence integrates over two parameters by the midpoint rule, given as
// quantiles of their priors. columns returns the model's basis at one x; the
// coefficients have normal priors with that deviation, and integrate exactly.
func gridEvidence(table *dataset.Table, cells [2]int, sd float64, columns func(u, v, x float64) []float64) float64 {
	var logs []float64
	n := len(table.X)
	for cell := range cells[0] * cells[1] {
		u, v := (float64(cell/cells[1])+0.5)/float64(cells[0]), (float64(cell%cells[1])+0.5)/float64(cells[1])
		covariance, basis := mat.NewSymDense(n, nil), make([][]float64, n)
		for i, x := range table.X {
			basis[i] = columns(u, v, x)
			for j := range i + 1 {
				covariance.SetSym(i, j, sd*sd*floats.Dot(basis[i], basis[j]))
			}
			covariance.SetSym(i, i, covariance.At(i, i)+table.Sigma[i]*table.Sigma[i])
		}
		logs = append(logs, simulate.LogNormal(table.Y, make([]float64, n), covariance))
	}
	return floats.LogSumExp(logs) - math.Log(float64(len(logs)))
}

func TestStatedErrorsMatchTheScatterOverSeeds(t *testing.T) {
	line := simulate.Spectrum(random(20), 24, 1, simulate.Gaussian(2.5, 15, 1.5))
	orbit := simulate.Velocities(random(21), 16, 60, 2, 0, planet{P: 9, K: 5, E: 0.3, Omega: 40})
	for name, c := range map[string]struct {
		spec  analysis.Spec
		table *dataset.Table
		exact float64
		means []string
	}{
		"line": {
			analysis.Spec{Model: analysis.Model{Noise: "none"}, Priors: priors{"amplitude": "normal(0,3)", "baseline": "normal(0,3)", "centre": "uniform(1,24)", "width": "uniform(1,3)"}},
			line, gridEvidence(line, [2]int{200, 40}, 3, func(u, v, x float64) []float64 { return []float64{1, simulate.Gaussian(1, 1+23*u, 1+2*v)(x)} }),
			[]string{"amplitude1", "centre1", "width1"},
		},
		// A Rayleigh K with a uniform ω makes K·cos ω and K·sin ω normal.
		"planet": {
			analysis.Spec{Model: analysis.Model{Noise: "none"}, Priors: priors{"K": "rayleigh(4)", "offset": "normal(0,4)", "P": "loguniform(3,30)", "e": "fixed(0.3)"}},
			orbit, gridEvidence(orbit, [2]int{800, 20}, 4, func(u, v, x float64) []float64 {
				p := 3 * math.Pow(10, u)
				return []float64{1, planet{P: p, K: 1, E: 0.3, Phase: v}.Velocity(x), planet{P: p, K: 1, E: 0.3, Omega: 90, Phase: v}.Velocity(x)}
			}),
			[]string{"P1", "K1", "offset"},
		},
	} {
		seeds, covered, chi2 := repeats(12, 100), 0, 0.0
		means, variances := map[string][]float64{}, map[string]float64{}
		for seed := range seeds {
			c.spec.Seed = uint64(seed)
			r, _ := solve(t, c.spec, c.table)
			pull := (r.Evidence.LnZ - c.exact) / r.Evidence.Error
			chi2 += pull * pull
			if math.Abs(pull) < 1 {
				covered++
			}
			for _, parameter := range c.means {
				s := r.Parameters[parameter]
				means[parameter], variances[parameter] = append(means[parameter], s.Mean), variances[parameter]+s.MCSE*s.MCSE/float64(seeds)
			}
		}
		t.Logf("%s: the 1σ bar of ln Z holds the exact value for %d of %d seeds", name, covered, seeds)
		plausible(t, name+", error of ln Z", chi2, seeds)
		for _, parameter := range c.means {
			plausible(t, name+", error of the mean of "+parameter, float64(seeds-1)*stat.Variance(means[parameter], nil)/variances[parameter], seeds-1)
		}
	}
}

package learn

import (
	"math"
	"testing"

	"gonum.org/v1/gonum/integrate"
	"gonum.org/v1/gonum/integrate/quad"
	"gonum.org/v1/gonum/stat/distuv"

	"tempera/internal/target"
	"tempera/sampler/dataset"
)

type exactValue func(*testing.T, claim) float64

func constant(v float64) exactValue { return func(*testing.T, claim) float64 { return v } }

func of(f func(float64) float64) exactValue {
	return func(_ *testing.T, c claim) float64 { return f(c.number(0)) }
}

func chiMean(d float64) float64 {
	return integral(func(r float64) float64 { return r * distuv.Chi{K: d}.Prob(r) }, math.Sqrt(d)-6, math.Sqrt(d)+6)
}

// exactValues are found by closed forms and by quadrature, with no random numbers.
var exactValues = map[string]exactValue{
	"normal-within-1": constant(normal.CDF(1) - normal.CDF(-1)),
	"normal-tail":     constant(tail),
	"tail-missed":     constant(math.Pow(1-tail, 1e4)),
	"tail-error":      constant(tailError),
	"tail-equivalent": constant((1 - tail) / tail / (tailError * tailError)),
	"chi-mean":        of(chiMean),
	"chi-sd":          of(func(d float64) float64 { return math.Sqrt(d - chiMean(d)*chiMean(d)) }),
	"ball":            of(ball),
	"ball-odds":       of(func(d float64) float64 { return 1 / ball(d) }),
	"cubic-integral":  constant(2 * integral(func(x float64) float64 { return math.Exp(-x * x * x) }, 0, 5)),

	"poisson":            of(poisson.Prob),
	"poisson-flow":       func(_ *testing.T, c claim) float64 { return flow(c.number(0), c.number(1)) },
	"poisson-stays":      of(func(x float64) float64 { return 1 - leaving(x)/poisson.Prob(x) }),
	"poisson-moves":      of(func(x float64) float64 { return leaving(x) / poissonAcceptance() }),
	"poisson-acceptance": constant(poissonAcceptance()),

	"mean":     func(t *testing.T, c claim) float64 { return moment(t, c.args[0], c.number(1), 1) },
	"variance": func(t *testing.T, c claim) float64 { return variance(t, c.args[0], c.number(1)) },
	"sd":       func(t *testing.T, c claim) float64 { return math.Sqrt(variance(t, c.args[0], c.number(1))) },
	"naive-error": func(t *testing.T, _ claim) float64 {
		return math.Sqrt(variance(t, "two-peaks", 1) / 1e4)
	},
	"ellipse-correlation": func(t *testing.T, _ claim) float64 {
		d := density(t, "ellipse")
		return integral(func(x float64) float64 {
			return integral(func(y float64) float64 { return x * y * d.Normalised([]float64{x, y}) }, -8, 8)
		}, -8, 8) / variance(t, "ellipse", 1)
	},
	"far-share": func(t *testing.T, c claim) float64 {
		d, from := density(t, "far-peaks"), 6*c.number(0)-15
		return integral(func(x float64) float64 { return d.Marginal(0, x) }, from, from+6)
	},

	"control-noise":  constant(math.Sqrt(1000.0 / 4)),
	"orbit-constant": constant(86400 / (2 * math.Pi) / 1000),

	"table3-1.lnZ":     func(t *testing.T, _ claim) float64 { lnZ, _, _ := table31(t, 1); return lnZ },
	"table3-1.factor":  func(t *testing.T, _ claim) float64 { lnZ, _, null := table31(t, 1); return math.Exp(lnZ - null) },
	"table3-1.meanLnL": func(t *testing.T, c claim) float64 { _, mean, _ := table31(t, c.number(0)); return mean },
	"table3-1.trapezoid": func(t *testing.T, c claim) float64 { // from a given rung
		betas := []float64{0, 0.01, 0.2575, 0.505, 0.7525, 1}[int(c.number(0)):]
		means := make([]float64, len(betas))
		for i, beta := range betas {
			_, means[i], _ = table31(t, beta)
		}
		return integrate.Trapezoidal(betas, means)
	},
}

var (
	normal  = distuv.UnitNormal
	poisson = distuv.Poisson{Lambda: 3}
	tail    = normal.Survival(4)
	// tailError is the relative error of 10,000 draws from 4 + Exp(1).
	tailError = math.Sqrt(integral(func(x float64) float64 { return math.Pow(normal.Prob(x)/tail, 2) * math.Exp(x-4) }, 4, 10)-1) / 100
)

func integral(f func(float64) float64, from, to float64) float64 {
	return quad.Fixed(f, from, to, 400, nil, 0)
}

// ball is the share of a cube that its inscribed ball fills.
func ball(d float64) float64 { return math.Pow(math.Pi/4, d/2) / math.Gamma(d/2+1) }

func flow(from, to float64) float64 {
	return poisson.Prob(from) / 2 * min(1, poisson.Prob(to)/poisson.Prob(from))
}

func leaving(x float64) float64 { return flow(x, x-1) + flow(x, x+1) }

func poissonAcceptance() (sum float64) {
	for x := range 40 {
		sum += leaving(float64(x))
	}
	return sum
}

func density(t *testing.T, name string) *target.Density {
	d, err := target.New(target.Choice{Name: name})
	if err != nil {
		t.Fatal(err)
	}
	return d
}

func moment(t *testing.T, name string, axis, power float64) float64 {
	d := density(t, name)
	return integral(func(x float64) float64 { return math.Pow(x, power) * d.Marginal(int(axis)-1, x) }, -15, 15)
}

func variance(t *testing.T, name string, axis float64) float64 {
	return moment(t, name, axis, 2) - math.Pow(moment(t, name, axis, 1), 2)
}

// table31 integrates the one-line model of Gregory's Table 3.1 on a grid, at one β.
func table31(t *testing.T, beta float64) (lnZ, meanLnL, null float64) {
	file := publicFile(t, "gregory_table3_1.txt")
	table, err := dataset.Read(dataset.Source{Files: []dataset.File{file}, Sigma: 1}, dataset.Spectrum)
	if err != nil {
		t.Fatal(err)
	}
	for _, y := range table.Y {
		null += normal.LogProb(y)
	}
	const n = 700
	var z, sum float64
	for i := range n {
		centre := 1 + 43*(float64(i)+0.5)/n
		var overlap, norm float64
		for row, x := range table.X {
			line := math.Exp(-(x - centre) * (x - centre) / 8)
			overlap, norm = overlap+line*table.Y[row], norm+line*line
		}
		for j := range n {
			height := 0.1 * math.Pow(1000, (float64(j)+0.5)/n)
			gain := height*overlap - height*height*norm/2
			weight := math.Exp(beta*gain) / (n * n)
			z, sum = z+weight, sum+weight*gain
		}
	}
	return beta*null + math.Log(z), null + sum/z, null
}

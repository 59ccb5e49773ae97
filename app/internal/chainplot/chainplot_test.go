package chainplot

import (
	"math"
	"math/rand/v2"
	"regexp"
	"slices"
	"strings"
	"testing"

	"tempera/app/internal/draw"
	"tempera/app/internal/tables"
	"tempera/sampler/analysis"
)

// correlated returns two unit normals x and y, in four chains in which ρ(h) = 0.8^h.
func correlated(steps int, correlation float64) *analysis.Draws {
	r := rand.New(rand.NewPCG(1, 2))
	d := &analysis.Draws{Parameters: []analysis.Parameter{{Name: "x"}, {Name: "y"}}, Values: [][][]float64{make([][]float64, 4), make([][]float64, 4)}, Walkers: 1, Thin: 1}
	for c := range 4 {
		var x, z float64
		for range steps {
			x, z = 0.8*x+0.6*r.NormFloat64(), 0.8*z+0.6*r.NormFloat64()
			d.Values[0][c], d.Values[1][c] = append(d.Values[0][c], x), append(d.Values[1][c], correlation*x+math.Sqrt(1-correlation*correlation)*z)
		}
	}
	return d
}

func TestContoursLieWhereANormalHasThem(t *testing.T) {
	for _, rho := range []float64{0, 0.9} {
		d := correlated(50000, rho)
		c := NewCorner(d, []string{"x", "y"}, analysis.Diagnose(d).Parameters, tables.Central)
		for k, share := range []float64{0.6827, 0.9545} {
			var radius float64
			for _, p := range c.Joints[0].Contours[k] {
				x, y := c.Marginals[0].Axis.Scale(0, 1).Value(p.X), c.Marginals[1].Axis.Scale(0, 1).Value(p.Y)
				radius += math.Sqrt((x*x-2*rho*x*y+y*y)/(1-rho*rho)) / float64(len(c.Joints[0].Contours[k]))
			}
			// A quarter of a grid cell is 0.04 σ.
			if want := math.Sqrt(-2 * math.Log(1-share)); math.Abs(radius-want) > 0.04 {
				t.Errorf("correlation %v: the %v contour is at %v σ, want %v", rho, share, radius, want)
			}
		}
	}
}

func TestTheACFGivesBothTimesInSteps(t *testing.T) {
	d := correlated(200000, 0)
	d.Thin = 10
	// They are 1.8/0.2 = 9 and −1/ln 0.8 = 4.48 draws.
	caption := Follow(d, 0, analysis.Mode{}, 0).autocorrelation().Caption
	integrated, exponential := numberAfter(caption, "costs, is "), numberAfter(caption, "forgets, is ")
	if math.Abs(integrated-90) > 5 || math.Abs(exponential-45) > 2 {
		t.Error(caption)
	}
}

func numberAfter(text, lead string) (number float64) {
	_, rest, _ := strings.Cut(text, lead)
	for _, digit := range rest[:strings.IndexAny(rest, " .")] {
		number = 10*number + float64(digit-'0')
	}
	return number
}

func TestBurnInAndModesFilterTheChains(t *testing.T) {
	d := correlated(1000, 0)
	if trace := Follow(d, 0, analysis.Mode{}, 250).Trace().Plot; trace.Series[0].X[0] != 251 || trace.X.Max != 1250 {
		t.Errorf("after a burn-in of 250 the trace runs from %v to %v", trace.Series[0].X[0], trace.X.Max)
	}
	for _, s := range Follow(d, 0, analysis.Mode{Ranges: map[string][2]float64{"x": {1, 9}}}, 0).Trace().Plot.Series {
		if slices.Min(s.Y) < 1 || s.Y[0] != d.Values[0][s.Name[len(s.Name)-1]-'1'][int(s.X[0])-1] {
			t.Errorf("%s strays from its mode, or from its steps", s.Name)
		}
	}
}

func TestDegenerateDrawsStillDraw(t *testing.T) {
	for name, edit := range map[string]func(step int, v float64) float64{
		"constant": func(int, float64) float64 { return 5 },
		"absent":   func(int, float64) float64 { return math.NaN() },
		"gaps":     func(step int, v float64) float64 { return []float64{v, math.NaN(), math.Inf(1)}[step%3] },
		"vast":     func(_ int, v float64) float64 { return math.Exp(100 * v) },
		"counts":   func(_ int, v float64) float64 { return math.Round(v) },
	} {
		for _, steps := range []int{1, 2, 8, 400} {
			d := correlated(steps, 0)
			d.Parameters[0].Integer, d.Walkers = name == "counts", 1+3*(steps/8%2)
			for _, chain := range d.Values[0] {
				for i, v := range chain {
					chain[i] = edit(i, v)
				}
			}
			summaries, l := analysis.Diagnose(d).Parameters, draw.New(600, 600, draw.Dark)
			m := NewMarginal(d, 0)
			m.Mark(summaries["x"], tables.HighestDensity)
			for _, f := range append(Follow(d, 0, analysis.Mode{}, 50).Figures(), m.Figure) {
				f.Plot.Paint(l)
			}
			NewCorner(d, []string{"x", "y"}, summaries, tables.Central).Paint(l)
			if svg := regexp.MustCompile(`base64,[^"]*`).ReplaceAllString(string(l.SVG("")), ""); strings.Contains(svg, "NaN") || !strings.Contains(svg, ">y<") {
				t.Errorf("%s with %d steps is not drawn cleanly", name, steps)
			}
		}
	}
}

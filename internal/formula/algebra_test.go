package formula

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"
)

func TestDerivativesAgreeWithDifferences(t *testing.T) {
	texts := []string{"a*x/(a+x)", "x-a^3", "a^-1+a^1", "x^a", "(a+x)^(a/2)", "-(x-a)^2"}
	for _, name := range Functions() {
		texts = append(texts, name+[]string{"(a*x)", "(a*x,a^2)"}[arity(name)-1])
	}
	for _, text := range texts {
		const a, h = 0.7, 1e-6
		f, data := mustParse(t, text), Data{"x": {0.3, 1.1}}
		batch := NewBatch([]*Formula{f, f.Derivative("a")}, data, []string{"a"})
		above, below := slices.Clone(batch.Eval([]float64{a + h})[0]), slices.Clone(batch.Eval([]float64{a - h})[0])
		for row, got := range batch.Eval([]float64{a})[1] {
			if want := (above[row] - below[row]) / (2 * h); !(math.Abs(got-want) < 1e-6*(1+math.Abs(want))) {
				t.Errorf("the slope of %s is %g, want %g", text, got, want)
			}
		}
	}
}

func TestSeparatedPartsAddUpToTheFormula(t *testing.T) {
	values := map[string]float64{"a": 1.5, "b": -2, "c": 0.7, "d": 3, "x": 1.3}
	at := func(f *Formula) float64 {
		var point []float64
		for _, name := range f.Names() {
			point = append(point, values[name])
		}
		return f.root.scalar(f.Names())(point)
	}
	for text, linear := range map[string]string{
		"a*exp(-x/b)+c": "ac", "a-(b*x-x^2*c/d)": "abc", "a*x+a": "a", "x/b-sqrt(a)*x": "", "-(a+b)*x*c": "ab",
		"(a+b*x+x^2)/(1+c*x)": "ab", "a+(b-a)/(1+x/c)": "ab", "a*a*x": "",
	} {
		f := mustParse(t, text)
		parts, sum := f.Separate(f.Parameters()), 0.0
		if parts.Rest != nil {
			sum = at(parts.Rest)
		}
		for k, name := range parts.Linear {
			sum += values[name] * at(parts.Columns[k])
		}
		if got := strings.Join(parts.Linear, ""); got != linear || math.Abs(sum-at(f)) > 1e-12 {
			t.Errorf("%s: linear in %q with sum %v, want %q and %v", text, got, sum, linear, at(f))
		}
	}
}

func TestFoldingKeepsTheCurveAndFindsTheUsualForm(t *testing.T) {
	rng, data := rand.New(rand.NewPCG(5, 6)), Data{}
	for range 30 {
		data["x"] = append(data["x"], 10*rng.Float64())
	}
	for _, c := range []struct {
		text        string
		given, want []float64
	}{
		{"a/w*exp(-((x-m)/w)^2)", []float64{-2, -1, 4}, []float64{2, 1, 4}},
		{"a*exp(-x*k)+b*exp(-q*x)+c", []float64{1, 5, 2, 3, 7}, []float64{2, 3, 1, 5, 7}},
		{"a*exp(-x*k)-b*exp(-q*x)", []float64{1, 5, 2, 3}, []float64{-2, 3, -1, 5}},
		{"A*(exp(-k*x)-exp(-q*x))", []float64{1, 2, 0.5}, []float64{-1, 0.5, 2}},
		{"a/(w^2+(x-m)^2)+b/(v^2+(x-n)^2)", []float64{1, -1, 8, 2, 3, 2}, []float64{2, 3, 2, 1, 1, 8}},
		{"a*exp(-(x-m)^2/w^2)+b*exp(-(x-n)^2/w^2)", []float64{1, 8, -1, 2, 3}, []float64{2, 3, 1, 1, 8}},
		{"A*sin(2*pi*(f*x+p))", []float64{2, -0.3, 2.1}, []float64{2, 0.3, 0.4}},
		{"A*cos(2*pi*(x-t)/P)", []float64{-2, 7, 4}, []float64{2, 1, 4}},
		{"a*cos(x/P)+b*sin(x/P)+c*cos(x/Q)+d*sin(x/Q)", []float64{1, -5, 2, 3, 4, 6}, []float64{3, 4, 6, 1, 5, -2}},
		{"a*exp(-x/s)+b*exp(-x^2/t)", []float64{1, 5, -2, 3}, []float64{1, 5, -2, 3}},
		{"A*exp(-(x-t))*sin(x-t)", []float64{-1, 9}, []float64{-1, 9}},
	} {
		f := mustParse(t, c.text)
		column, got := f.Column(data["x"]), slices.Clone(c.given)
		f.Symmetry(data, f.Parameters()).Fold(got, make([]float64, len(got)), func(_, _ []float64) bool { return true })
		if fmt.Sprintf("%.6f", got) != fmt.Sprintf("%.6f", c.want) {
			t.Errorf("%s: %v folds to %v, want %v", c.text, c.given, got, c.want)
		}
		if before := slices.Clone(column.Eval(c.given)); !same(column.Eval(got), before, 1) {
			t.Errorf("%s: folding changed the curve", c.text)
		}
	}
}

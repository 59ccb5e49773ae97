package formula

import (
	"errors"
	"math"
	"math/rand/v2"
	"reflect"
	"slices"
	"strings"
	"testing"
)

func mustParse(t testing.TB, text string) *Formula {
	t.Helper()
	f, err := Parse(text)
	if err != nil {
		t.Fatalf("Parse(%q): %v", text, err)
	}
	return f
}

func TestValues(t *testing.T) {
	for text, want := range map[string]float64{
		"1+2*3": 7, "2^3^2": 512, "-2^2": -4, "2^-1": 0.5, "2**3": 8, "8/4/2": 1, "1-2-3": -4,
		"x²−y×2": 3, "y = x+1": 4, "p(x, y) = x*y": 9, "1.5e1+.5": 15.5, "cos(pi)": -1,
		"e^(x-3)": 1, "mod(-1, x)": 2, "step(x-y)+sinc(0)": 2, "max(x,2*y)": 6, "[x+1]^0.5": 2,
	} {
		f, err := mustParse(t, text).Point("x", "y")
		if err != nil {
			t.Fatal(err)
		}
		if got := f([]float64{3, 3}); math.Abs(got-want) > 1e-12 {
			t.Errorf("%s = %v, want %v", text, got, want)
		}
	}
}

func TestErrorsPointAtTheFault(t *testing.T) {
	for _, c := range []struct {
		text string
		at   int
		says string
	}{
		{"", 0, "empty"}, {"T*epx(-x)", 2, `"epx"`}, {"2x", 1, "write *"}, {"a*(x+1", 2, "never closed"},
		{"x)", 1, "never opened"}, {"x+", 2, "ends too soon"}, {"σ+$", 2, `"$"`}, {"sin x", 0, "needs brackets"},
		{"min(x)", 0, "two arguments"}, {"1,5*x", 1, "point"}, {"x*/2", 2, "should come before"},
		{"a*`b", 2, "never closed"}, {`a+""`, 2, "no name"}, {"`a`(x)", 3, "write *"},
		{"1e999", 0, "too large"}, {"x+1=2", 3, "does not belong"}, {"log(y)=x", 6, "does not belong"},
		{strings.Repeat("(", 99), maxDepth, "nested"}, {strings.Repeat("x+", 300), maxLength, "at most"},
	} {
		_, err := Parse(c.text)
		if e, ok := errors.AsType[*Error](err); !ok || e.At != c.at || !strings.Contains(e.Message, c.says) {
			t.Errorf("Parse(%.20q) = %v, want %q at index %d", c.text, err, c.says, c.at)
		}
	}
	_, err := mustParse(t, "x+z").Point("x", "y")
	if e, ok := errors.AsType[*Error](err); !ok || e.At != 2 {
		t.Errorf("a name with no value gave %v", err)
	}
}

func TestParametersComeInOrderOfAppearance(t *testing.T) {
	got := mustParse(t, "b*exp(-x/tau)+a*sqrt(1-e^2)+b*gamma*pi").Parameters()
	if want := []string{"b", "tau", "a", "e", "gamma"}; !slices.Equal(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
}

func TestQuotedNames(t *testing.T) {
	f := mustParse(t, "`offset_harps-n`*\"mass (kg)\"+“2nd”-`pi`*`exp`+`a`+a")
	want := []string{"offset_harps-n", "mass (kg)", "2nd", "pi", "exp", "a"}
	if got := f.Names(); !slices.Equal(got, want) {
		t.Errorf("names %q, want %q", got, want)
	}
	if !sameTree(f.root, mustParse(t, f.String()).root) {
		t.Errorf("%s does not read back", f)
	}
}

func TestLogOfAnExponentialDoesNotUnderflow(t *testing.T) {
	f, _ := mustParse(t, "exp(-x^2)").Log().Point("x")
	if got := f([]float64{100}); got != -1e4 {
		t.Errorf("got %v", got)
	}
}

// randomTree builds expressions from the given operators.
func randomTree(rng *rand.Rand, depth int, operators []string) *node {
	if depth == 0 || rng.IntN(6) == 0 {
		if rng.IntN(4) == 0 {
			return number(float64(1+rng.IntN(8)) / 2)
		}
		return &node{op: opName, name: []string{"x", "x", "a", "b"}[rng.IntN(4)]}
	}
	n := apply(operators[rng.IntN(len(operators))], randomTree(rng, depth-1, operators))
	if n.op != opNegate && arity(n.op) != 1 {
		n.args = append(n.args, randomTree(rng, depth-1, operators))
	}
	return n
}

func sameTree(a, b *node) bool {
	for _, n := range []*node{a, b} {
		n.walk(func(n *node) { n.at = 0 })
	}
	return reflect.DeepEqual(a, b)
}

func TestPrintingAndParsingAreInverse(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 2))
	for range 1000 {
		tree := randomTree(rng, 5, []string{"+", "-", "*", "/", "^", opNegate, "exp", "min"})
		if text := tree.text(); !sameTree(tree, mustParse(t, text).root) {
			t.Fatalf("%s came back as %s", text, mustParse(t, text))
		}
	}
}

func TestColumnAgreesWithPoint(t *testing.T) {
	rng := rand.New(rand.NewPCG(3, 4))
	x := []float64{0.31, 0.77, 1.13, 1.9, -0.6}
	compared := 0
	for range 3000 {
		f := &Formula{randomTree(rng, 4, []string{"+", "-", "*", "*", "/", "^", opNegate, "exp", "tanh", "hypot"})}
		point, _ := f.Point(append([]string{"x"}, f.Parameters()...)...)
		column := f.Column(x)
		for range 2 { // the second call must not see what the first left behind
			values := []float64{0, 0.5 + rng.Float64(), 0.5 + rng.Float64()}
			for i, got := range column.Eval(values[1:]) {
				values[0] = x[i]
				want := point(values)
				if !wellConditioned(f, values) {
					continue
				}
				compared++
				if !(math.Abs(got-want) <= 1e-7*(1+math.Abs(want))) {
					t.Fatalf("%s at %v: column gives %v, point %v", f, values, got, want)
				}
			}
		}
	}
	if compared < 15000 {
		t.Errorf("only %d values were compared", compared)
	}
}

// wellConditioned excludes formulas such as 1/(a*x/a-x), whose value is rounding error.
func wellConditioned(f *Formula, values []float64) bool {
	names, ok := append([]string{"x"}, f.Parameters()...), true
	f.root.walk(func(n *node) {
		size := math.Abs(n.scalar(names)(values))
		ok = ok && size > 1e-4 && size < 1e4
	})
	return ok
}

func TestEvaluationAllocatesNothing(t *testing.T) {
	f := mustParse(t, "a*exp(-(x-b)^2/8)+sin(x)*a+b")
	column, values := f.Column(make([]float64, 64)), []float64{1, 2, 3}
	point, _ := f.Point("a", "b", "x")
	if n := testing.AllocsPerRun(10, func() { column.Eval(values); point(values) }); n != 0 {
		t.Errorf("%v allocations", n)
	}
}

func FuzzParse(f *testing.F) {
	for _, seed := range []string{"a*exp(-x/tau)+c", "y = -x²^-2", "min(1,e^x", "1e9**.5", "[π−x]"} {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, text string) {
		parsed, err := Parse(text)
		if err != nil {
			if e, ok := errors.AsType[*Error](err); !ok || e.At < 0 || e.At > len([]rune(text)) {
				t.Fatalf("the error %v points nowhere", err)
			}
			return
		}
		parsed.Column([]float64{0, 1}).Eval(make([]float64, len(parsed.Parameters())))
		// Printing may lengthen a formula past the limits.
		if again, err := Parse(parsed.String()); err == nil && !sameTree(parsed.root, again.root) {
			t.Fatalf("%s came back as %s", parsed, again)
		}
	})
}

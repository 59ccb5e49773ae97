package learn

import (
	"math"
	"regexp"
	"strconv"
	"strings"
	"testing"
)

const root = "../../.."

// A claim is a quoted result: [[text source]]. Its source is "preset.quantity",
// or the name of an exact value. Either may end in arguments.
type claim struct {
	lesson   lesson
	quantity string
	args     []string
}

// estimate is a range that holds the truth: a point, or four standard errors to each side.
type estimate struct{ lo, hi float64 }

const standardErrors = 4

func around(value, se float64) estimate {
	return estimate{value - standardErrors*se, value + standardErrors*se}
}

func (c claim) number(i int) float64 {
	v, err := strconv.ParseFloat(c.args[i], 64)
	if err != nil {
		return math.NaN()
	}
	return v
}

var call = regexp.MustCompile(`^([^(]+)(?:\((.*)\))?$`)

func measure(t *testing.T, l lesson, source string) estimate {
	parts := call.FindStringSubmatch(source)
	c := claim{l, parts[1], strings.Split(parts[2], ",")}
	if f := exactValues[c.quantity]; f != nil {
		v := f(t, c)
		return estimate{v, v}
	}
	var name string
	name, c.quantity, _ = strings.Cut(c.quantity, ".")
	p, ok := l.Presets[name]
	switch {
	case !ok:
		t.Fatalf("%s is neither a preset nor an exact value", name)
	case p.Page == "play":
		return measurePlay(t, p, c)
	}
	return measureFit(t, p, c)
}

// rounding returns the values that round to a quoted number. Zeros at the end of
// a whole number only hold its place.
func rounding(text string) estimate {
	text, percent := strings.CutSuffix(strings.ReplaceAll(text, ",", ""), "%")
	value, _ := strconv.ParseFloat(text, 64)
	mantissa, power, _ := strings.Cut(text, "e")
	last, _ := strconv.Atoi(power)
	if _, decimals, found := strings.Cut(mantissa, "."); found {
		last -= len(decimals)
	} else if !percent {
		last += len(mantissa) - len(strings.TrimRight(mantissa, "0"))
	}
	half, scale := math.Pow10(last)/2, 1.0
	if percent {
		scale = 0.01
	}
	return estimate{(value - half) * scale, (value + half) * scale}
}

func TestEveryQuotedResultIsTrue(t *testing.T) {
	for _, l := range course(t) {
		for _, m := range marked.FindAllStringSubmatch(l.body, -1) {
			if m[2] == "" || m[2][0] == '@' {
				continue
			}
			t.Run(l.name+"/"+m[2], func(t *testing.T) {
				quoted, got := rounding(m[1]), measure(t, l, m[2])
				t.Logf("quoted %s, found %.5g to %.5g", m[1], got.lo, got.hi)
				if !(got.lo <= quoted.hi && got.hi >= quoted.lo) {
					t.Errorf("the lesson says %s, but it lies between %.5g and %.5g", m[1], got.lo, got.hi)
				}
				if width := got.hi - got.lo; width > math.Abs(quoted.lo+quoted.hi)/2 && width > 3*(quoted.hi-quoted.lo) {
					t.Errorf("a range of %.3g to %.3g is too vague to check %s", got.lo, got.hi, m[1])
				}
			})
		}
	}
}

func TestRounding(t *testing.T) {
	for text, want := range map[string]estimate{
		"0.776": {0.7755, 0.7765}, "70%": {0.695, 0.705}, "1,200": {1150, 1250}, "-93.0": {-93.05, -92.95}, "1.4e6": {1.35e6, 1.45e6},
	} {
		if got := rounding(text); math.Abs(got.lo/want.lo-1) > 1e-12 || math.Abs(got.hi/want.hi-1) > 1e-12 {
			t.Errorf("%s: got %v, want %v", text, got, want)
		}
	}
}

func course(t *testing.T) []lesson {
	t.Helper()
	lessons, err := readLessons(root)
	if err != nil {
		t.Fatal(err)
	}
	return lessons
}

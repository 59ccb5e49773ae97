package modelplot

import (
	"fmt"
	"math"
	"slices"
	"strings"
	"testing"

	"gonum.org/v1/gonum/floats"

	"tempera/app/internal/chainplot"
	"tempera/app/internal/chart"
	"tempera/sampler/analysis"
	"tempera/sampler/dataset"
)

// simulated is 150 points of a curve, with errors of 1 and no scatter, over some 1,000 days.
func simulated(head string, curve func(x float64) float64) dataset.Source {
	file := []byte(head + "\n")
	for i := range 150 {
		x := 6.7*float64(i) + 3*math.Sin(float64(i*i))
		file = fmt.Appendf(file, "%.6f %.6f 1\n", x, curve(x))
	}
	return dataset.Source{Files: []dataset.File{{Name: "simulated.txt", Content: file}}}
}

func TestAFastPlanetIsAnEnvelopeAboutTheSlowOnes(t *testing.T) {
	slow := func(x float64) float64 { return 50*math.Sin(2*math.Pi*x/300) + 20*math.Cos(2*math.Pi*x/95) }
	fit := run(t, analysis.Spec{
		Data:    simulated("time rv error", func(x float64) float64 { return slow(x) + 30*math.Sin(2*math.Pi*x/3.1) }),
		Model:   analysis.Model{Kind: "rv", Components: new(3), Noise: "none"},
		Priors:  map[string]string{"P1": "uniform(3.099,3.101)", "P2": "uniform(94,96)", "P3": "uniform(295,305)", "e": "uniform(0,0.05)"},
		Sampler: analysis.Sampler{Steps: 300},
	})
	figures := Figures(fit, 0)
	f := figures[0]
	if f.ID != "fit" || !strings.Contains(f.Caption, "too fast to draw, because of planet 1") {
		t.Fatalf("the first figure is %s: %s", f.ID, f.Caption)
	}
	envelope, line := marks(f.Plot, chart.Band)[0], marks(f.Plot, chart.Line)[0]
	for i, x := range line.X {
		if y := slow(x); math.Abs(line.Y[i]-y) > 1 || math.Abs(envelope.Hi[i]-y-30) > 1 || math.Abs(envelope.Lo[i]-y+30) > 1 {
			t.Fatalf("at %v the line is %v, in a range from %v to %v; the slow planets give %v", x, line.Y[i], envelope.Lo[i], envelope.Hi[i], y)
		}
	}
	if saved := f.Drawing().Print(0).Texts(); !slices.Contains(saved, envelope.Name) || !slices.Contains(saved, "Without planet 1") {
		t.Errorf("the saved figure says %q", saved)
	}
	corner := chainplot.CornerDefault(fit.Result.Columns, fit.Result.Parameters)
	for planet := 1; planet <= 3; planet++ {
		find(t, figures, fmt.Sprint("tc", planet))
		saved := strings.Join(find(t, figures, fmt.Sprint("fold", planet)).Drawing().Print(0).Texts(), "|")
		for _, symbol := range []string{"P", "K", "e"} {
			if !strings.Contains(saved, symbol+string(rune('₀'+planet))) || !slices.Contains(corner, fmt.Sprint(symbol, planet)) {
				t.Errorf("%s of planet %d is missing from the fold, %s, or the corner plot, %v", symbol, planet, saved, corner)
			}
		}
	}
}

func TestAFastFormulaIsDrawnByItsEnvelope(t *testing.T) {
	fit := run(t, analysis.Spec{
		Data:    simulated("x y sigma", func(x float64) float64 { return 40 * math.Exp(-x/500) * math.Sin(9*x) }),
		Model:   analysis.Model{Kind: "formula", Formula: "a*exp(-x/500)*sin(9*x)", Noise: "none"},
		Sampler: analysis.Sampler{Steps: 100},
	})
	f := Chosen(fit, Choice{Group: Fits})[0]
	envelope := marks(f.Plot, chart.Band)[0]
	if len(marks(f.Plot, chart.Line)) > 0 || len(envelope.X) < 100 {
		t.Fatal(f.Caption)
	}
	for i, x := range envelope.X {
		if want := 40 * math.Exp(-x/500); math.Abs(envelope.Hi[i]/want-1) > 0.03 || math.Abs(envelope.Lo[i]/want+1) > 0.03 {
			t.Fatalf("at %v the range is from %v to %v, not ±%v", x, envelope.Lo[i], envelope.Hi[i], want)
		}
	}
}

func TestBinnedPointsAreWeightedMeans(t *testing.T) {
	got := binned([]float64{0.01, 0.06, 0.5, 1, 0.99}, []float64{10, 20, 7, 1, 3}, []float64{1, 2, 1, 1, 1})
	for _, c := range [][2][]float64{{got.X, {0.02, 0.995}}, {got.Y, {12, 2}}, {got.Err, {math.Sqrt(0.8), math.Sqrt(0.5)}}} {
		if !floats.EqualApprox(c[0], c[1], 1e-12) {
			t.Errorf("got %v, want %v", c[0], c[1])
		}
	}
}

func TestABandIsWholeOrSaidToBeCut(t *testing.T) {
	data := []chart.Series{{Y: []float64{0, 10}}}
	for lowest, whole := range map[float64]bool{-12: true, -1e6: false} {
		a, caption := frameWithBands(densityAxis, data, []chart.Series{{Lo: []float64{lowest}, Hi: []float64{5}}})
		if a.Min <= lowest != whole || (caption == "") != whole || a.Min < -20 || a.Max < 10 {
			t.Errorf("a band down to %v is framed by %+v: %q", lowest, a, caption)
		}
	}
}

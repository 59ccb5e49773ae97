package e2e

import (
	"encoding/json"
	"fmt"
	"math"
	"math/rand/v2"
	"testing"

	"github.com/go-rod/rod/lib/proto"
)

// spectrumResult is as much of a result as the tests of spectra read.
type spectrumResult struct {
	Rows                int
	Converged, Adequate bool
	Parameters          map[string]struct{ Median, SD float64 }
}

// fitSpectrum runs the fit, and holds it to some true values.
func (b *tab) fitSpectrum(truth map[string]float64) (r spectrumResult) {
	b.t.Helper()
	b.fitBy("Run")
	if err := json.Unmarshal(b.download("Result (JSON)"), &r); err != nil {
		b.t.Fatal(err)
	}
	for name, want := range truth {
		if got := r.Parameters[name]; !r.Converged || !(math.Abs(got.Median-want) <= 4*got.SD) {
			b.t.Errorf("%s is %+v, want %v; converged: %v", name, got, want, r.Converged)
		}
	}
	return r
}

func TestNamedLinesGiveTheRedshiftOfAWholeSpectrum(t *testing.T) {
	t.Parallel()
	b := open(t, "fit/")
	b.chooseFile(simulated(t, "simulated-galaxy.txt"))
	b.set("Known lines", "Halpha+NII")
	b.waitText("[N II] 6583: one redshift")
	b.click("Derived quantities and ties")
	b.set("Derived quantities", "N2 = log10(area3/area1)")
	b.fitSpectrum(map[string]float64{"z": 0.0624, "area1": 340, "area2": 110 / 2.94, "N2": math.Log10(110.0 / 340), "ew1": 340 / 13.63})
	b.waitText("Hα against velocity")
	b.waitText("The nearest rivals")
	b.waitText("At this redshift, that is [O III] 5007")
	b.click("Add the 5 known lines that show")
	b.waitText("Model adequate")
	b.waitText("Line 8: [S II] 6731")
	b.screenshots("named-lines")
	b.set("Models to compare", "1")
	b.click("Compare")
	b.waitText("that below has 8 lines")
}

// acrossPlot is the place on the screen that lies a share of the way across the plot of the data.
func (b *tab) acrossPlot(share float64) proto.Point {
	b.t.Helper()
	b.isPainted(".data-plot canvas")
	box := b.MustElement(".data-plot canvas").MustShape().Box()
	return proto.Point{X: box.X + share*box.Width, Y: box.Y + box.Height/2}
}

func TestAClickAddsALineWhichCanBeTied(t *testing.T) {
	t.Parallel()
	b := open(t, "fit/")
	text, rng := "# simulated\nchannel,flux,error\n", rand.New(rand.NewPCG(3, 3))
	for x := 0.0; x < 100; x++ {
		y := 5 + 9*math.Exp(-(x-30)*(x-30)/18) + 4*math.Exp(-(x-70)*(x-70)/18)
		text += fmt.Sprintf("%v,%.2f,0.3\n", x, y+0.3*rng.NormFloat64())
	}
	b.chooseFile(tempFile(t, "simulated-pair.csv", []byte(text)))
	b.waitText("Click to add a line there.")
	for clicks, share := range []float64{0.35, 0.7} {
		at := b.acrossPlot(share)
		b.Mouse.MustMoveTo(at.X, at.Y).MustClick(proto.InputMouseButtonLeft)
		b.until(`(n) => document.querySelectorAll(".fit-edited").length === n`, clicks+1)
	}
	b.screenshots("clicked")
	b.click("Reset all priors")
	b.MustElementR(".fit-prior summary", "^w₂").MustClick()
	b.set("Family", "tied")
	b.waitText("= width1")
	b.screenshots("tied")
	r := b.fitSpectrum(map[string]float64{"width1": 3})
	if r.Parameters["width2"] != r.Parameters["width1"] {
		t.Errorf("the widths are %+v and %+v", r.Parameters["width1"], r.Parameters["width2"])
	}
}

func TestCountsGetPoissonNoiseAndSeveralWindows(t *testing.T) {
	t.Parallel()
	b := open(t, "fit/")
	b.chooseFile(simulated(t, "simulated-photons.txt"))
	b.click("More options")
	if got := b.value("Likelihood"); got != "poisson" {
		t.Errorf("the likelihood is %q", got)
	}
	b.click("Drag several windows")
	for _, window := range [][2]float64{{0.15, 0.25}, {0.35, 0.9}} {
		from, to := b.acrossPlot(window[0]), b.acrossPlot(window[1])
		b.Mouse.MustMoveTo(from.X, from.Y).MustDown(proto.InputMouseButtonLeft)
		b.Mouse.MustMoveTo((from.X+to.X)/2, to.Y).MustMoveTo(to.X, to.Y).MustUp(proto.InputMouseButtonLeft)
		b.waitText("Use these windows")
	}
	b.click("Use these windows")
	b.waitText("Use the whole range")
	if r := b.fitSpectrum(map[string]float64{"baseline": 0.9, "centre1": 6.4, "amplitude1": 4}); r.Rows < 75 || r.Rows > 100 {
		t.Errorf("%d of 120 rows were fitted", r.Rows)
	}
}

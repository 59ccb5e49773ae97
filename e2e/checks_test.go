package e2e

import (
	"encoding/json"
	"fmt"
	"math"
	"math/rand/v2"
	"strings"
	"testing"
)

// flawedStar is simulated: a planet of 23.7 d and 25 m/s, errors of 2 m/s, and whatever the flaw adds to a row.
func flawedStar(t testing.TB, flaw func(row int, time float64) float64) string {
	t.Helper()
	rng, text, time := rand.New(rand.NewPCG(7, 7)), "time,rv (m/s),error (m/s)\n", 2456000.0
	for row := range 50 {
		time += 1 + 12*rng.Float64()
		v := 25*math.Sin(2*math.Pi*time/23.7) + 2*rng.NormFloat64() + flaw(row, time)
		text += fmt.Sprintf("%.4f,%.2f,2\n", time, v)
	}
	return tempFile(t, "simulated-star.csv", []byte(text))
}

// verdictIs waits for the verdict's notice to take a tone.
func (b *tab) verdictIs(tone string) {
	b.t.Helper()
	b.until(`(tone) => document.documentElement.dataset.state === "done" &&
		document.querySelector('[data-panel="verdict"] .notice')?.classList.contains(tone)`, tone)
}

// isPainted waits for a canvas to have something drawn on it.
func (b *tab) isPainted(selector string) {
	b.t.Helper()
	b.until(`(selector) => {
		const c = document.querySelector(selector);
		c?.scrollIntoView();
		return c?.width > 0 && new Set(new Uint32Array(c.getContext("2d").getImageData(0, 0, c.width, c.height).data.buffer)).size > 20;
	}`, selector)
}

func TestRemediesLeadToAGreenVerdict(t *testing.T) {
	for _, c := range []struct {
		check, says string
		flaw        func(row int, time float64) float64
	}{
		{"signal", "a signal of 71", func(_ int, time float64) float64 { return 9 * math.Sin(2*math.Pi*time/71.4) }},
		{"outliers", "lines 12 and 33", func(row int, _ float64) float64 { return map[int]float64{10: 40, 31: -35}[row] }},
		{"jump", "The zero jumps by about", func(row int, _ float64) float64 { return 20 * float64(row/25) }},
	} {
		t.Run(c.check, func(t *testing.T) {
			t.Parallel()
			b := open(t, "fit/")
			b.chooseFile(flawedStar(t, c.flaw))
			b.fitBy("Run")
			b.verdictIs("warning")
			b.waitText("Converged:")
			b.waitText("Model not adequate:")
			card := `[data-check="` + c.check + `"].check-failed`
			if text := b.MustElement(card).MustText(); !strings.Contains(text, c.says) {
				t.Fatalf("the check says %q", text)
			}
			b.isPainted(card + " canvas")
			b.screenshots("check-" + c.check)

			b.click(b.MustElement(card + " button.primary").MustText())
			b.verdictIs("success")
			b.waitText("Model adequate:")
			var r struct {
				fitResult
				Adequate bool
			}
			if err := json.Unmarshal(b.download("Result (JSON)"), &r); err != nil {
				t.Fatal(err)
			}
			if k := r.Parameters["K1"]; !r.Adequate || !r.Converged || math.Abs(k.Median-25) > 4*k.SD || k.SD > 1 {
				t.Errorf("adequate %v, converged %v, K %+v", r.Adequate, r.Converged, k)
			}

			b.click("Your data beside data simulated from the fit")
			b.isPainted(`[data-canvas$="check-predictive-2"]`)
			b.click(b.MustElement(`.check-folds summary`).MustText())
			b.isPainted(`[data-check="scatter"].check-passed canvas`)
			b.screenshots("mended-" + c.check)
		})
	}
}

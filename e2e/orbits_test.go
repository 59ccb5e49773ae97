package e2e

import (
	"encoding/json"
	"fmt"
	"math"
	"os"
	"strings"
	"testing"
)

// holds checks that a converged result has each true value within four of its standard deviations.
func (r fitResult) holds(t *testing.T, truth map[string]float64) {
	t.Helper()
	for name, want := range truth {
		if s := r.Parameters[name]; !r.Converged || !(math.Abs(s.Median-want) < 4*s.SD && s.SD < want/3) {
			t.Errorf("%s is %+v, want %v; converged: %v", name, s, want, r.Converged)
		}
	}
}

func TestOrbitOfATransitingPlanetUnderAKernel(t *testing.T) {
	t.Parallel()
	b := open(t, "fit/")
	b.chooseFile(simulated(t, "simulated-active-star.txt"))
	b.waitText("Periodogram of fwhm")
	b.click("More options")
	b.set("Stellar mass", "0.8")
	b.click("This planet transits")
	b.click("Circular")
	for _, field := range [][2]string{
		{"Period", "3.7421"}, {"Error of period", "0.00002"}, {"Time of transit", "2459641.327"}, {"Error of time of transit", "0.001"}, {"Radius", "1.9"},
	} {
		b.set(field[0], field[1])
	}
	b.set("Regress on", "fwhm")
	b.control("fwhm")
	b.screenshots("transit-form")
	b.click("fwhm")
	b.set("Correlated noise", "sho")
	b.fitBy("Run")
	b.waitText("The correlated noise")
	b.fitResult().holds(t, map[string]float64{"K1": 4.2, "tc1": 2459641.327, "msiniEarth1": 8.8, "density1": 7})
	b.waitText("Earth masses")

	b.click("Limits and dates")
	b.waitText("What could have hidden?")
	b.set("Forecast from", "2027-03-01")
	b.waitText("2027-03-")
	b.screenshots("transit-fit")
}

func TestOrbitsAreCountedByTheSearch(t *testing.T) {
	t.Parallel()
	b := open(t, "fit/")
	b.chooseFile(flawedStar(t, func(_ int, time float64) float64 { return 9 * math.Sin(2*math.Pi*time/71.4) }))
	b.click("Unknown")
	b.set("At most", "3")
	b.fitBy("Run")
	b.waitText("The data call for 2 planets")
	b.waitText("False-inclusion probability")
	var r struct {
		fitResult
		Components int
		Signals    []struct{ Period, FIP float64 }
	}
	if err := json.Unmarshal(b.download("Result (JSON)"), &r); err != nil {
		t.Fatal(err)
	}
	if r.Components != 2 || len(r.Signals) < 2 || r.Signals[1].FIP > 0.01 {
		t.Errorf("%d planets were chosen, with the signals %+v", r.Components, r.Signals)
	}
	r.holds(t, map[string]float64{"P1": 23.7, "P2": 71.4})
	b.screenshots("search")
}

func TestOrbitOfABinaryFromTwoFiles(t *testing.T) {
	t.Parallel()
	content, err := os.ReadFile(simulated(t, "simulated-binary.txt"))
	if err != nil {
		t.Fatal(err)
	}
	var paths []string
	for star, name := range []string{"simulated-bright.txt", "simulated-faint.txt"} {
		text := "JD RV(km/s) error(km/s)\n"
		for line := range strings.Lines(string(content)) {
			if cells := strings.Fields(line); strings.HasPrefix(line, "24") {
				text += fmt.Sprintln(cells[0], cells[1+2*star], cells[2+2*star])
			}
		}
		paths = append(paths, tempFile(t, name, []byte(text)))
	}
	b := open(t, "fit/")
	b.upload("Data files", paths...)
	b.waitText("simulated-faint.txt")
	b.waitText("as the two stars of a binary do")
	b.screenshots("binary-files")
	b.click("Read them as two stars")
	b.waitText("Number of orbits")
	b.fitBy("Run")
	b.verdictIs("success")
	b.waitText("Both stars, folded")
	b.fitResult().holds(t, map[string]float64{"K1": 47800, "KB1": 61300, "massRatio1": 47.8 / 61.3})
	b.screenshots("binary-fit")
}

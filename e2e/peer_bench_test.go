package e2e

import (
	"encoding/json"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"
	"time"

	"tempera/sampler/analysis"
	"tempera/sampler/dataset"
)

// inWasm makes the go command build for the browser.
var inWasm = []string{"GOOS=js", "GOARCH=wasm"}

// mustRun runs a command with more variables in its environment, and returns its output.
func mustRun(b *testing.B, env []string, command ...string) []byte {
	b.Helper()
	cmd := exec.CommandContext(b.Context(), command[0], command[1:]...)
	cmd.Env, cmd.Stderr = append(os.Environ(), env...), os.Stderr
	out, err := cmd.Output()
	if err != nil {
		b.Fatalf("%v: %v", command, err)
	}
	return out
}

// peerRun is what the emcee script reports of its 12,000 steps.
type peerRun struct{ Seconds, EssPerSecond float64 }

// runPeer runs emcee from the answer. It reports false where emcee is absent.
func runPeer(b *testing.B, path string, period float64) (run peerRun, ok bool) {
	b.Helper()
	script := filepath.Join("peers", "emcee_rv.py")
	out, err := exec.CommandContext(b.Context(), "/usr/bin/python3", script, path, fmt.Sprint(period)).Output()
	if err == nil {
		err = json.Unmarshal(out, &run)
	}
	if err != nil {
		b.Logf("skipping the peer, which needs %s with python3-emcee and python3-scipy: %v", script, err)
	}
	return run, err == nil
}

// essRate returns the smallest bulk ESS a second in Chromium, under the peer's priors.
func essRate(b *testing.B, path string, seed uint64) float64 {
	b.Helper()
	content, err := os.ReadFile(path)
	if err != nil {
		b.Fatal(err)
	}
	link, err := analysis.Spec{
		Version: analysis.SpecVersion, Seed: seed, Sampler: analysis.Sampler{Steps: 50_000},
		Data: dataset.Source{Files: []dataset.File{{Name: filepath.Base(path), Content: content}}},
		Priors: map[string]string{
			"P": "loguniform(1,10000)", "K": "modjeffreys(1,400)", "e": "uniform(0,0.95)", "offset": "uniform(-100,100)", "jitter": "modjeffreys(1,100)",
		},
	}.Link()
	if err != nil {
		b.Fatal(err)
	}
	program := filepath.Join(b.TempDir(), "essrate.wasm")
	mustRun(b, inWasm, "go", "build", "-o", program, "-ldflags", "-X main.link="+link, "./essrate")
	out := mustRun(b, nil, "go", "run", "./wasmrun", program)
	rate, err := strconv.ParseFloat(strings.TrimSpace(string(out)), 64)
	if err != nil {
		b.Fatal(err)
	}
	return rate
}

// overSeeds returns the median of a figure over seeds 1 to 3.
func overSeeds(figure func(seed uint64) float64) float64 {
	figures := []float64{figure(1), figure(2), figure(3)}
	slices.Sort(figures)
	return figures[1]
}

// blindSeconds is the wait from Run to a converged result with a precise evidence.
func blindSeconds(b *testing.B, path string, planets int) float64 {
	b.Helper()
	return overSeeds(func(seed uint64) float64 {
		took, r := timeFit(b, path, planets, 0, fmt.Sprint("seed=", seed))
		if !r.Converged || r.Evidence.Error > 0.1 {
			b.Errorf("seed %d did not converge, or ln Z is only good to %v", seed, r.Evidence.Error)
		}
		return took.Seconds()
	})
}

// BenchmarkAgainstEmcee sets the automatic sampler, in Chromium, beside emcee.
func BenchmarkAgainstEmcee(b *testing.B) {
	for _, star := range []struct {
		name   string
		period float64
	}{{"HD 2039", 1190}, {"51 Peg", 4.23075}} {
		b.Run(star.name, func(b *testing.B) {
			path := benchmarkStar(b, star.name)
			rate := overSeeds(func(seed uint64) float64 { return essRate(b, path, seed) })
			b.ReportMetric(0, "ns/op")
			b.ReportMetric(rate, "ESS/s")
			peer, ok := runPeer(b, path, star.period)
			if !ok {
				return
			}
			b.ReportMetric(peer.EssPerSecond, "emcee-ESS/s")
			b.ReportMetric(rate/peer.EssPerSecond, "ESS/emcee")
			if star.name == "HD 2039" {
				b.ReportMetric(peer.Seconds, "emcee-s")
				b.ReportMetric(blindSeconds(b, path, 1)/peer.Seconds, "blind/emcee")
				b.ReportMetric(blindSeconds(b, benchmarkStar(b, "ups And"), 3)/peer.Seconds, "blind-upsAnd/emcee")
			}
		})
	}
}

// BenchmarkTwoWorkers is the same long run on the page, with one worker and with
// two: the four planets of μ Ara, blind.
func BenchmarkTwoWorkers(b *testing.B) {
	path := benchmarkStar(b, "mu Ara")
	b.ReportMetric(0, "ns/op")
	b.ReportMetric(overSeeds(func(seed uint64) float64 {
		var took [2]time.Duration
		for i := range took {
			took[i], _ = timeFit(b, path, 4, i+1, fmt.Sprint("seed=", seed))
		}
		return took[0].Seconds() / took[1].Seconds()
	}), "one/two")
}

package e2e

import (
	"encoding/json"
	"math"
	"os/exec"
	"path/filepath"
	"regexp"
	"strconv"
	"testing"
)

// timings holds the microseconds of one likelihood, by the number of points.
type timings map[string]float64

// contender is a program that times the rotation kernel.
type contender struct {
	command []string
	read    func(out []byte) (timings, error)
}

func peerTimings(out []byte) (t timings, err error) {
	err = json.Unmarshal(out, &t)
	return t, err
}

func goTimings(out []byte) (timings, error) {
	t := timings{}
	for _, line := range regexp.MustCompile(`/(\d+)points\S*\s+\d+\s+(\d+) ns/op`).FindAllSubmatch(out, -1) {
		nanoseconds, err := strconv.ParseFloat(string(line[2]), 64)
		if err != nil {
			return nil, err
		}
		t.keepLeast(timings{string(line[1]): nanoseconds / 1000})
	}
	return t, nil
}

func (t timings) keepLeast(other timings) {
	for points, took := range other {
		if least, ok := t[points]; ok {
			took = math.Min(least, took)
		}
		t[points] = took
	}
}

// rotationContenders builds ours for both targets, and whichever baselines this machine can run.
func rotationContenders(b *testing.B) map[string]contender {
	b.Helper()
	const noise = "../sampler/internal/noise"
	folder := b.TempDir()
	native, wasm, runner, floor := filepath.Join(folder, "native"), filepath.Join(folder, "wasm"), filepath.Join(folder, "run"), filepath.Join(folder, "floor")
	mustRun(b, nil, "go", "test", "-c", "-o", native, noise)
	mustRun(b, inWasm, "go", "test", "-c", "-o", wasm, noise)
	mustRun(b, nil, "go", "build", "-o", runner, "./wasmrun")
	// As the baselines do, take the best of 15 batches of 20 calls.
	flags := []string{"-test.run=^$", "-test.bench=Rotation", "-test.benchtime=20x", "-test.count=15"}
	all := map[string]contender{
		"native": {append([]string{native}, flags...), goTimings},
		"wasm":   {append([]string{runner, wasm}, flags...), goTimings},
	}
	if err := exec.CommandContext(b.Context(), "cc", "-O3", "-o", floor, "peers/celerite_floor.c", "-lm").Run(); err == nil {
		all["floor"] = contender{[]string{floor}, peerTimings}
	} else {
		b.Logf("skipping the floor, which needs a C compiler: %v", err)
	}
	if exec.CommandContext(b.Context(), "python3", "-c", "import celerite2").Run() == nil {
		all["celerite2"] = contender{[]string{"python3", "peers/celerite_gp.py"}, peerTimings}
	} else {
		b.Log("skipping celerite2, which python3 does not have")
	}
	return all
}

// BenchmarkAgainstCelerite sets one likelihood under the rotation kernel beside the
// baselines'. They take turns, and the best turn of each counts.
func BenchmarkAgainstCelerite(b *testing.B) {
	const turns = 7
	contenders, best := rotationContenders(b), map[string]timings{}
	for name := range contenders {
		best[name] = timings{}
	}
	for range turns {
		for name, c := range contenders {
			took, err := c.read(mustRun(b, nil, c.command...))
			if err != nil {
				b.Fatal(err)
			}
			best[name].keepLeast(took)
		}
	}
	for _, points := range []string{"1000", "10000"} {
		b.Run(points+"points", func(b *testing.B) {
			b.ReportMetric(0, "ns/op")
			for name, took := range best {
				b.ReportMetric(took[points], name+"-µs")
				if name != "native" && name != "wasm" {
					b.ReportMetric(best["native"][points]/took[points], "native/"+name)
					b.ReportMetric(best["wasm"][points]/took[points], "wasm/"+name)
				}
			}
		})
	}
}

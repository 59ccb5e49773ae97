package e2e

import (
	"encoding/json"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
)

// hardFit is a command line whose files are named from the folder of published velocities.
type hardFit struct {
	name  string
	files []string
	flags string
	// released says that the first release could fit it too.
	released bool
}

func hardFits() []hardFit {
	const transit = "--prior P1=normal(0.3693038,9.1e-06) --prior tc1=normal(2457582.936,0.0011) --prior e1=fixed(0) --gp "
	return []hardFit{
		{"55 Cnc, five planets", []string{"55Cnc_1_LICK.vels", "55Cnc_2_KECK.vels"}, "--planets 5 --prior P=loguniform(0.5,30000)", true},
		{"mu Ara, four planets", []string{"muAra_benedict2022_mrt.txt"}, "--planets 4", true},
		{"Bennett5", []string{"../nist/Bennett5.dat"}, "--formula b1*(b2+x)^(-1/b3)", true},
		{"Hahn1", []string{"../nist/Hahn1.dat"}, "--formula (b1+b2*x+b3*x^2+b4*x^3)/(1+b5*x+b6*x^2+b7*x^3)", true},
		{"K2-131, rotation", []string{"k2-131.txt"}, transit + "rotation", false},
		{"K2-131, quasi-periodic", []string{"k2-131.txt"}, transit + "quasiperiodic", false},
		{"HD 69830, how many", []string{"HD69830_1_3.6M.vels"}, "--planets auto", false},
	}
}

// processorSeconds runs a fit on one worker, from start to verdict.
func (f hardFit) processorSeconds(b *testing.B, program string, seed uint64) float64 {
	b.Helper()
	args := append([]string{"fit", "--json", "--workers", "1", "--seed", fmt.Sprint(seed)}, strings.Fields(f.flags)...)
	for _, name := range f.files {
		path, found := observationsPath(name)
		if !found {
			b.Skipf("%s is not at hand", name)
		}
		args = append(args, path)
	}
	cmd := exec.CommandContext(b.Context(), program, args...)
	out, err := cmd.Output()
	var result fitResult
	if err != nil || json.Unmarshal(out, &result) != nil || !result.Converged {
		b.Errorf("%s did not converge with seed %d: %v", program, seed, err)
	}
	return (cmd.ProcessState.UserTime() + cmd.ProcessState.SystemTime()).Seconds()
}

// BenchmarkHardFits times the command line, in units of emcee's run on HD 2039 too.
// BASELINE may name another build of it, which is timed straight after it on each seed.
func BenchmarkHardFits(b *testing.B) {
	program := filepath.Join(b.TempDir(), "tempera")
	mustRun(b, nil, "go", "build", "-o", program, "../cmd/tempera")
	peer, hasPeer := runPeer(b, benchmarkStar(b, "HD 2039"), 1190)
	for _, f := range hardFits() {
		b.Run(f.name, func(b *testing.B) {
			baseline, gains := os.Getenv("BASELINE"), map[uint64]float64{}
			seconds := overSeeds(func(seed uint64) float64 {
				took := f.processorSeconds(b, program, seed)
				if baseline != "" && f.released {
					gains[seed] = f.processorSeconds(b, baseline, seed) / took
				}
				return took
			})
			b.ReportMetric(0, "ns/op")
			b.ReportMetric(seconds, "s")
			if hasPeer {
				b.ReportMetric(seconds/peer.Seconds, "of-emcee")
			}
			if len(gains) > 0 {
				b.ReportMetric(overSeeds(func(seed uint64) float64 { return gains[seed] }), "times-as-fast")
			}
		})
	}
}

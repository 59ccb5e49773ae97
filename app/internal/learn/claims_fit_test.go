package learn

import (
	"math"
	"os"
	"path"
	"path/filepath"
	"strings"
	"testing"

	"tempera/app/internal/notation"
	"tempera/app/internal/work"
	"tempera/sampler/dataset"
	"tempera/sampler/diag"
)

// publicFile reads real data from beside the repository, or skips the test.
func publicFile(t *testing.T, name string) dataset.File {
	paths, _ := filepath.Glob(filepath.Join(root, "..", "shared", "data", "public", "*", name))
	if len(paths) == 0 {
		t.Skipf("%s is not on this machine", name)
	}
	content, err := os.ReadFile(paths[0])
	if err != nil {
		t.Fatal(err)
	}
	return dataset.File{Name: name, Content: content}
}

var fitRuns = map[string]*work.Fit{}

func runFit(t *testing.T, p notation.Preset) *work.Fit {
	if p.Original != nil {
		for _, file := range p.Original.Files {
			p.Spec.Data.Files = append(p.Spec.Data.Files, publicFile(t, path.Base(file.Origin)))
		}
	}
	p.Spec.View = nil
	key, err := p.Spec.Link()
	if run, ok := fitRuns[key]; ok && err == nil {
		return run
	}
	if fitRuns[key], err = runPreset(p); err != nil {
		t.Fatal(err)
	}
	return fitRuns[key]
}

// measureFit reads a result off the very run that a preset's link opens.
func measureFit(t *testing.T, p notation.Preset, c claim) estimate {
	run := runFit(t, p)
	r := run.Result
	if !r.Converged {
		t.Errorf("a result is quoted from a run that says: %s", r.Verdict.Text)
	}
	switch c.quantity {
	case "rows":
		return around(float64(r.Rows), 0)
	case "acceptance": // by the binomial error of a chain of one draw a step, doubled for correlation
		return around(r.Acceptance, 2*math.Sqrt(r.Acceptance*(1-r.Acceptance)/float64(r.Draws)))
	case "lnZ":
		return around(r.Evidence.LnZ, r.Evidence.Error)
	case "over": // the Bayes factor against another preset
		other := runFit(t, c.lesson.Presets[c.args[0]]).Result.Evidence
		factor := around(r.Evidence.LnZ-other.LnZ, math.Hypot(r.Evidence.Error, other.Error))
		return estimate{math.Exp(factor.lo), math.Exp(factor.hi)}
	}
	name, statistic, _ := strings.Cut(c.quantity, ".")
	s, ok := r.Parameters[name]
	if !ok {
		t.Fatalf("the fit has no parameter called %s", name)
	}
	chains := run.Draws.Aligned().Values[run.Draws.Column(name)]
	switch statistic {
	case "mean":
		return around(s.Mean, s.MCSE)
	case "median":
		rank, sample := around(0.5, share(chains, math.Inf(-1), s.Median).MCSE()), diag.New(chains)
		return estimate{sample.Quantile(rank.lo), sample.Quantile(rank.hi)}
	case "share":
		within := share(chains, c.number(0), c.number(1))
		return around(within.Mean(), within.MCSE())
	case "spread": // half the central 68.3 % interval
		return around((s.Q84-s.Q16)/2, (s.Q84-s.Q16)/2/math.Sqrt(s.ESSTail))
	}
	t.Fatalf("there is no statistic called %s", statistic)
	return estimate{}
}

// share marks the draws between two values, both included.
func share(chains [][]float64, lo, hi float64) *diag.Sample {
	marks := make([][]float64, len(chains))
	for c, chain := range chains {
		marks[c] = make([]float64, len(chain))
		for i, v := range chain {
			if v >= lo && v <= hi {
				marks[c][i] = 1
			}
		}
	}
	return diag.New(marks)
}

package export

import (
	"math"
	"slices"
	"strings"

	"tempera/app/internal/foreign"
	"tempera/sampler/analysis"
	"tempera/sampler/dataset"
)

// OpenDraws is OpenDrawsFiles for one file.
func OpenDraws(file []byte, burn int) (*analysis.Draws, *analysis.Result, error) {
	return OpenDrawsFiles(dataset.Source{Files: []dataset.File{{Name: "the file", Content: file}}}, burn, 0)
}

// OpenDrawsFiles reads another sampler's draws, drops the first burn of each chain, and
// summarises the rest. Walkers, if positive, is the number of chains whose rows take turns.
func OpenDrawsFiles(src dataset.Source, burn, walkers int) (*analysis.Draws, *analysis.Result, error) {
	run, err := foreign.Read(src, burn, walkers)
	if err != nil {
		return nil, nil, err
	}
	d := &analysis.Draws{Walkers: 1, Thin: 1, Values: run.Values, LogPosterior: run.LogDensity}
	for i, name := range run.Names {
		d.Parameters = append(d.Parameters, guessParameter(name, run.Values[i]))
	}
	r := analysis.Diagnose(d)
	r.Warnings, r.Notes = append(r.Warnings, run.Warnings...), append(r.Notes, run.Notes...)
	if run.Objection != "" && (r.Converged || run.Unordered) {
		r.Converged, r.Verdict.Converged, r.Verdict.Text = false, false, "Not converged: "+run.Objection+"."
	}
	return d, r, nil
}

// guessParameter guesses what it can of a column: whether it counts, and whether it is
// a period or a position, by which separate solutions are told apart.
func guessParameter(name string, chains [][]float64) analysis.Parameter {
	fractional := func(v float64) bool { return math.Abs(v-math.Round(v)) > 0 || math.Abs(v) > 1e9 }
	return analysis.Parameter{
		Name: name, Symbol: name,
		Integer: !slices.ContainsFunc(chains, func(chain []float64) bool { return slices.ContainsFunc(chain, fractional) }),
		Locates: slices.Contains([]string{"P", "per", "period", "centre", "center"}, strings.TrimRight(name, "0123456789_")),
	}
}

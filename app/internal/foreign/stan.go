package foreign

import (
	"slices"
	"strconv"
	"strings"

	"tempera/internal/numfmt"
)

// stanRuns returns the rows of each file that went into a table, without their warm-up. Stan
// writes a file for each chain, and people join them end to end. A new one starts where
// the header comes again, after the timings that end a file, or where the adapted step size changes.
func (r *Run) stanRuns(t *table) (runs [][]int) {
	isStan := t.byName["lp__"] != nil
	var rows []int
	settings, adapted := map[string]string{}, false
	endRun := func() {
		if !adapted {
			rows = rows[min(r.warmUp(settings), len(rows)):]
		}
		if len(rows) > 0 {
			runs = append(runs, t.partByStepSize(rows)...)
		}
		rows, adapted = nil, false
	}
	asides, header := t.asides, t.header()
	for row, line := range t.lines {
		for ; len(asides) > 0 && asides[0].Line < line; asides = asides[1:] {
			text := strings.Trim(asides[0].Text, "#\",; \t")
			name, value, isSetting := strings.Cut(text, "=")
			switch {
			case asides[0].Text == header && t.find(chainLabel) == nil && t.find(walkerLabel) == nil, isStan && strings.HasPrefix(text, "Elapsed Time"):
				if len(rows) > 0 {
					endRun()
				}
			case isStan && strings.HasPrefix(text, "Adaptation terminated"):
				if len(rows) > 0 {
					r.note("The saved warm-up, of %s draws, was left out.", numfmt.Count(len(rows)))
				}
				rows, adapted = nil, true
			case isStan && isSetting:
				value, _, _ = strings.Cut(strings.TrimSpace(value), " ")
				settings[strings.TrimSpace(name)] = value
			}
		}
		rows = append(rows, row)
	}
	endRun()
	if method := settings["method"]; method != "" && method != "sample" {
		r.warn("Stan made these rows with the method %q, not by sampling, so they are at best an approximation.", method)
		r.Objection, r.Unordered = "these rows are not the draws of a Markov chain", true
	}
	return runs
}

// header returns the line that names the columns, if it is not a comment.
func (t *table) header() string {
	for _, aside := range t.asides {
		if aside.Line < t.lines[0] && !strings.HasPrefix(aside.Text, "#") && strings.Contains(aside.Text, t.columns[len(t.columns)-1].name) {
			return aside.Text
		}
	}
	return ""
}

// warmUp returns the number of rows that the settings of CmdStan or RStan say are warm-up.
func (r *Run) warmUp(settings map[string]string) int {
	if saved := settings["save_warmup"]; saved != "1" && saved != "true" || settings["algorithm"] == "fixed_param" {
		return 0
	}
	steps, err := strconv.Atoi(settings["num_warmup"] + settings["warmup"])
	if err != nil || steps <= 0 {
		return 0
	}
	thin, _ := strconv.Atoi(settings["thin"]) // without one, every step was kept
	rows := (steps-1)/max(thin, 1) + 1
	r.note("The saved warm-up, of %s draws, was left out.", numfmt.Count(rows))
	return rows
}

// partByStepSize parts rows into stretches of one length in which the step size is constant, if they are all such.
func (t *table) partByStepSize(rows []int) [][]int {
	const shortest = 10
	size := t.byName["stepsize__"]
	if size == nil || t.find(chainLabel) != nil {
		return [][]int{rows}
	}
	differs := func(rows []int) int {
		return slices.IndexFunc(rows, func(row int) bool { return size.values[row] != size.values[rows[0]] })
	}
	length := differs(rows)
	if length < shortest || len(rows)%length != 0 {
		return [][]int{rows}
	}
	parts := slices.Collect(slices.Chunk(rows, length))
	if slices.ContainsFunc(parts, func(part []int) bool { return differs(part) >= 0 }) {
		return [][]int{rows}
	}
	return parts
}

// countDivergences warns of the transitions in which a Hamiltonian sampler's trajectory blew up.
func (r *Run) countDivergences(chains []chain) {
	// A stray divergence may be harmless, but not one draw in a hundred.
	const tolerated = 0.01
	divergent, all := 0, 0
	for _, c := range chains {
		all += len(c.rows)
		flags := c.find(divergence)
		for _, row := range c.rows {
			if flags != nil && flags.values[row] > 0 {
				divergent++
			}
		}
	}
	if divergent == 0 {
		return
	}
	count := numfmt.Count(divergent) + " of " + numfmt.Count(all) + " transitions diverged"
	r.warn("%s, so the sampler may have missed a part of the posterior. Raise its target acceptance (adapt_delta), or reparameterise the model.", count)
	if float64(divergent) >= tolerated*float64(all) && r.Objection == "" {
		r.Objection = count + ", so the draws may be biased although the chains agree"
	}
}

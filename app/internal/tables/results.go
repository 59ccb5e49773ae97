package tables

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"tempera/internal/numfmt"
	"tempera/sampler/analysis"
)

// Estimates compares the four point estimates of one mode, with the RMS of the fit that each gives.
func Estimates(r *analysis.Result, mode int) Table {
	m := r.Solution(mode)
	t := Table{
		Caption: "The MAP is the peak of the joint posterior; the other three are taken one parameter at a time, and together need not fit well. " +
			"The highest-density interval (HDI) holds 68.3 %.",
		Head: []string{"Parameter", "MAP", "Mean", "Median", "Mode", "SD", "HDI from", "HDI to"},
	}
	if len(m.Ranges) > 0 {
		t.Caption = solutionName(mode, m) + ". " + t.Caption
	}
	for _, p := range r.Columns {
		s := m.Parameters[p.Name]
		if p.Fixed || s.Present == 0 {
			continue
		}
		rounded := func(v float64) Cell { return number(numfmt.ToError(v, (s.Q84-s.Q16)/2)) }
		t.Rows = append(t.Rows, []Cell{parameterCell(p), rounded(s.MAP), rounded(s.Mean), rounded(s.Median), rounded(s.Mode),
			twoDigits(s.SD), rounded(s.HDILow), rounded(s.HDIHigh)})
	}
	if !math.IsNaN(m.RMS.MAP) {
		row := []Cell{words("RMS of residuals")}
		for _, rms := range []float64{m.RMS.MAP, m.RMS.Mean, m.RMS.Median, m.RMS.Mode} {
			row = append(row, number(numfmt.Sig(rms, 3)))
		}
		t.Rows = append(t.Rows, append(row, Cell{}, Cell{}, Cell{}))
	}
	return t
}

// Diagnostics is the evidence for the verdict, over the whole run.
func Diagnostics(r *analysis.Result) Table {
	t := Table{
		Caption: "R-hat should be under 1.01, Gelman–Rubin under 1.05, and both effective sample sizes (ESS) over 400. " +
			"The last two columns are standard errors of the mean, from autocorrelations and from batch means.",
		Head: []string{"Parameter", "R-hat", "Gelman–Rubin", "Bulk ESS", "Tail ESS", "MCSE", "Batch error"},
	}
	alarm := func(text string, bad bool) Cell {
		c := number(text)
		c.Alarm = bad
		return c
	}
	for _, p := range r.Columns {
		if s := r.Parameters[p.Name]; !p.Fixed && s.Present == 1 {
			// The verdict does not judge these, so neither does the table.
			judged := !r.Converged || !p.Derived && !s.Unconstrained
			t.Rows = append(t.Rows, []Cell{parameterCell(p),
				alarm(numfmt.Fixed(s.Rhat, 3), judged && s.Rhat >= 1.01), alarm(numfmt.Fixed(s.GelmanRubin, 3), !r.Converged && s.GelmanRubin >= 1.05),
				alarm(numfmt.Count(math.Floor(s.ESSBulk)), judged && s.ESSBulk <= 400), alarm(numfmt.Count(math.Floor(s.ESSTail)), judged && s.ESSTail <= 400),
				twoDigits(s.MCSE), twoDigits(s.BatchError)})
		}
	}
	return t
}

// Priors lists the prior of each parameter that has one.
func Priors(r *analysis.Result) Table {
	t := Table{Head: []string{"Parameter", "Prior", "Unit"}}
	t.addGrouped(r.Columns, func(p analysis.Parameter) []Cell {
		if p.Prior == "" {
			return nil
		}
		return []Cell{describedCell(p), priorCell(p.Prior), unitCell(p.Unit)}
	})
	t.dropEmptyLastColumn()
	return t
}

// Evidence sets the estimates of ln Z side by side.
func Evidence(e *analysis.Evidence) Table {
	t := Table{Caption: "ln Z = " + numfmt.PlusMinus(e.LnZ, e.Error) + ", by " + e.Method + ".", Head: []string{"Method", "ln Z", "Doubt"}}
	for _, estimate := range e.Estimates {
		t.Rows = append(t.Rows, []Cell{words(estimate.Method), withError(estimate.LnZ, estimate.Error), words(estimate.Doubt)})
	}
	t.dropEmptyLastColumn()
	return t
}

// withError leaves out an error too small to matter to any Bayes factor, such as that of a quadrature.
func withError(lnZ, err float64) Cell {
	const negligible = 1e-4
	if err < negligible {
		return number(numfmt.Fixed(lnZ, 4))
	}
	return Cell{Number: numfmt.Interval(lnZ, lnZ-err, lnZ+err)}
}

// Comparison sets the models side by side.
func Comparison(c *analysis.Comparison) Table {
	first := c.Models[0]
	t := Table{
		Caption: "Comparison of the models by their evidence, Z. Bayes factors are over the model with " + first.Name + ".",
		Head:    []string{"Model", "ln Z", "Bayes factor", "Prior odds", "Probability", "Converged", "Adequate"},
	}
	answer := map[bool]string{true: "yes", false: "no"}
	for _, m := range c.Models {
		t.Rows = append(t.Rows, []Cell{words(m.Name), withError(m.LnZ, m.Error), number(numfmt.Exp(m.LnBayesFactor)),
			number(numfmt.Sig(m.PriorOdds, 3)), number(numfmt.Chance(m.Probability)), words(answer[m.Converged]), words(answer[m.Adequate])})
	}
	return t
}

// Run says in a line how much work went into a result.
func Run(r *analysis.Result) string {
	parts := []string{fmt.Sprintf("%s draws in %d chains", numfmt.Count(r.Draws), r.Chains)}
	if r.Chains == 1 {
		parts[0] = numfmt.Count(r.Draws) + " draws in one chain"
	}
	if r.Evaluations > 0 {
		parts = append(parts, numfmt.Count(r.Evaluations)+" evaluations in "+numfmt.Sig(r.Seconds, 2)+" s",
			numfmt.Percent(r.Acceptance)+" accepted", fmt.Sprintf("seed %d", r.Seed))
	}
	return strings.Join(parts, "; ") + "."
}

// Cautions returns the warnings that neither the verdict nor the list of solutions gives.
func Cautions(r *analysis.Result) []string {
	return slices.DeleteFunc(slices.Clone(r.Warnings), func(w string) bool {
		return w == r.Verdict.Text || w == r.Solutions || slices.ContainsFunc(r.Failures(), func(c analysis.Check) bool { return c.Text == w })
	})
}

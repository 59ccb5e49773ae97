package tables

import (
	"fmt"
	"slices"
	"strings"

	"tempera/sampler/analysis"
)

// solutionsAcrossPage is the number of columns of estimates that a page of a journal holds.
const solutionsAcrossPage = 3

// Paper is a result as a publication gives it.
type Paper struct {
	Result *analysis.Result
	// Comparison is nil unless the model was weighed against others.
	Comparison *analysis.Comparison
	Interval   Interval
	// Title starts the caption, and Label names the first table for LaTeX's \ref.
	Title, Label string
}

// LaTeX is the estimates with their priors, and then any comparison. Several
// solutions leave no room for the priors, which then have a table of their own.
func (p Paper) LaTeX() string {
	var floats []string
	add := func(t Table, suffix string, notes []string) {
		for i, note := range notes {
			notes[i] = latexText(note)
		}
		floats = append(floats, t.LaTeX(p.Label+suffix, append(notes, t.priorKey()...)...))
	}
	r := p.Result
	if len(r.Modes) == 0 {
		add(p.titled(p.withPriors(Summary(r, 0, p.Interval))), "", p.notes())
	}
	for first := 1; first <= len(r.Modes); first += solutionsAcrossPage {
		t, suffix := summary(r, first, min(first+solutionsAcrossPage-1, len(r.Modes)), p.Interval), ""
		for _, row := range t.Rows {
			row[0].About = ""
		}
		if first > 1 {
			suffix = fmt.Sprint("-from-", first)
		}
		add(p.titled(t), suffix, p.notes())
	}
	if len(r.Modes) > 0 {
		if t := p.definitions(); t.any(1, func(c Cell) bool { return c.Prior }) {
			add(t, "-priors", nil)
		}
	}
	if p.Comparison != nil {
		add(Comparison(p.Comparison), "-models", []string{p.Comparison.Sentence})
	}
	return strings.Join(floats, "\n")
}

// Markdown holds the same as LaTeX does.
func (p Paper) Markdown() string {
	text := p.titled(p.withPriors(Summary(p.Result, 0, p.Interval))).Markdown(p.notes()...)
	if p.Comparison != nil {
		text += "\n" + Comparison(p.Comparison).Markdown(p.Comparison.Sentence)
	}
	return text
}

func (p Paper) titled(t Table) Table {
	if p.Title != "" {
		t.Caption = strings.TrimSuffix(p.Title, ".") + ". " + t.Caption
	}
	return t
}

// priorOf is what a paper's column of priors says of a parameter.
func priorOf(p analysis.Parameter) Cell {
	switch {
	case p.Derived:
		return words("derived")
	case p.Fixed:
		return words("fixed")
	}
	return priorCell(p.Prior)
}

func (p Paper) withPriors(t Table) Table {
	columns := p.Result.Columns
	t = t.withColumn("Prior", func(row []Cell) Cell {
		return priorOf(columns[slices.IndexFunc(columns, func(column analysis.Parameter) bool { return column.Name == row[0].Name })])
	})
	t.dropEmptyLastColumn()
	return t
}

// definitions describes every parameter, and gives its prior.
func (p Paper) definitions() Table {
	t := Table{Caption: "The parameters and their priors.", Head: []string{"Parameter", "Prior", "Unit"}}
	t.addGrouped(p.Result.Columns, func(column analysis.Parameter) []Cell {
		return []Cell{describedCell(column), priorOf(column), unitCell(column.Unit)}
	})
	t.dropEmptyLastColumn()
	return t
}

// notes are what the reader of a paper must be told. The Result's own are advice to its author.
func (p Paper) notes() (notes []string) {
	r := p.Result
	if !r.Converged {
		notes = append(notes, "The run had not converged.")
	}
	if r.Failures() != nil {
		notes = append(notes, "The model failed a check against the data.")
	}
	if len(r.Modes) > 0 {
		notes = append(notes, "The posterior has separate solutions; the probability of each is its share of the draws.")
	}
	for number := min(1, len(r.Modes)); number <= len(r.Modes); number++ {
		if slices.ContainsFunc(r.Columns, func(c analysis.Parameter) bool { return r.Solution(number).Parameters[c.Name].Unconstrained }) {
			notes = append(notes, "An unconstrained angle or epoch can lie almost anywhere in its cycle.")
			break
		}
	}
	if e := r.Evidence; e != nil {
		notes = append(notes, "The evidence is ln Z = "+withError(e.LnZ, e.Error).Typeset()+", by "+e.Method+".")
	}
	return notes
}

package tables

import (
	"fmt"
	"slices"
	"strings"
	"unicode/utf8"
)

const (
	// linesInFloat is what a page of a journal holds, under a caption and over the notes.
	linesInFloat = 40
	// lettersInDescription is about the width of the column of descriptions, which wraps.
	lettersInDescription = 34
)

// LaTeX is the table as a float across the page that needs no package, with the
// notes under it. One too long for a page continues in further floats.
func (t Table) LaTeX(label string, notes ...string) string {
	var b strings.Builder
	t = t.described()
	grid, starts := t.grid(latexCell), t.pages()
	for page, first := range starts[:len(starts)-1] {
		b.WriteString("\\begin{table*}\n\\centering\n")
		if page == 0 {
			fmt.Fprintf(&b, "\\caption{%s}\n\\label{%s}\n", latexText(t.Caption), label)
		} else {
			fmt.Fprintf(&b, "Table~\\ref{%s}, continued.\\par\n", label)
		}
		b.WriteString("\\smallskip\n\\footnotesize\n\\setlength{\\tabcolsep}{4pt}\n\\renewcommand{\\arraystretch}{1.3}\n")
		fmt.Fprintf(&b, "\\begin{tabular}{%s}\n\\hline\\hline\n%s \\\\\n", t.latexColumns(), strings.Join(grid[0], " & "))
		for i := first; i < starts[page+1]; i++ {
			heading, grouped := t.Headings[i]
			if grouped || i == first {
				b.WriteString("\\hline\n")
			}
			if grouped {
				fmt.Fprintf(&b, "\\multicolumn{%d}{@{}l}{\\emph{%s}} \\\\\n", len(t.Head), latexText(heading))
			}
			b.WriteString(t.latexRow(grid[i+1]))
		}
		b.WriteString("\\hline\n\\end{tabular}\n")
		if len(notes) > 0 && starts[page+1] == len(t.Rows) {
			fmt.Fprintf(&b, "\\par\\smallskip\n\\parbox{\\linewidth}{\\textbf{Notes.} %s}\n", strings.Join(notes, " "))
		}
		b.WriteString("\\end{table*}\n")
	}
	return b.String()
}

// wrapWidth is the width of a column whose lines are broken, or empty for one that takes what it needs.
func (t Table) wrapWidth(column int) string {
	const crowded = 5
	switch {
	case t.Head[column] == describing && slices.ContainsFunc(slices.Concat(t.Rows...), hasLongUnit):
		return `0.28\linewidth`
	case t.Head[column] == describing:
		return `0.33\linewidth`
	case len(t.Head) >= crowded && t.any(column, hasLongUnit):
		return `0.16\linewidth`
	}
	return ""
}

func hasLongUnit(c Cell) bool {
	const mostLetters = 14
	return c.Unit && utf8.RuneCountInString(c.Words) > mostLetters
}

func (t Table) latexColumns() string {
	columns := ""
	for column := range t.Head {
		switch {
		case t.wrapWidth(column) != "":
			columns += "p{" + t.wrapWidth(column) + "}"
		case t.flushRight(column):
			columns += "r"
		default:
			columns += "l"
		}
	}
	return "@{}" + columns + "@{}"
}

func (t Table) latexRow(cells []string) string {
	end := `\\`
	for column, cell := range cells {
		if t.wrapWidth(column) != "" {
			// \raggedright takes over the usual end of a row.
			cells[column], end = `\raggedright `+strings.ReplaceAll(cell, `\,`, " "), `\tabularnewline`
		}
	}
	return strings.Join(cells, " & ") + " " + end + "\n"
}

// pages returns the first row of each float, and then the number of rows. A
// float ends with a group where it can.
func (t Table) pages() []int {
	starts, lines, lastGroup := []int{0}, 0, 0
	for i := 0; i < len(t.Rows); i++ {
		if _, grouped := t.Headings[i]; grouped {
			lines, lastGroup = lines+1, i
		}
		wrapped := utf8.RuneCountInString(t.Rows[i][0].About) / lettersInDescription
		if slices.ContainsFunc(t.Rows[i], hasLongUnit) {
			wrapped = max(wrapped, 2)
		}
		lines += 1 + wrapped
		if current := slices.Max(starts); lines > linesInFloat && i > current {
			if lastGroup > current {
				i = lastGroup
			}
			starts, lines = append(starts, i), 0
			i--
		}
	}
	return append(starts, len(t.Rows))
}

func latexCell(c Cell) string {
	r := c.Number
	switch {
	case c.Name != "":
		return latexSymbol(c.Words, c.Name)
	case c.Unit:
		return latexUnit(c.Words)
	case c.Prior:
		return latexPrior(c.Words)
	case r.Value == "" || strings.ContainsAny(r.Value, "n%"):
		return latexText(strings.TrimSpace(c.Words + " " + r.Value))
	case c.Words == "<":
		return "$<" + latexNumber(c) + "$"
	}
	return strings.TrimSpace(latexText(c.Words) + " $" + latexNumber(c) + "$")
}

// latexNumber is a cell's number, as mathematics.
func latexNumber(c Cell) string {
	r := c.Number
	text := r.Value
	switch r.Plus {
	case "":
	case r.Minus:
		text += ` \pm ` + r.Plus
	default:
		text += "^{+" + r.Plus + "}_{-" + r.Minus + "}"
	}
	switch {
	case r.Exponent == 0:
		return text
	case r.Plus != "":
		text = "(" + text + ")"
	}
	return text + fmt.Sprintf(` \times 10^{%d}`, r.Exponent)
}

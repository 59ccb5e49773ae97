package main

import (
	"cmp"
	"fmt"
	"io"
	"math"
	"slices"
	"strconv"
	"strings"
	"text/tabwriter"

	"tempera/internal/numfmt"
	"tempera/sampler/dataset"
)

// explain adds to a question the flags that answer it, and the choices that the file offers.
func explain(err error, in *dataset.Inspection) error {
	switch in.Question {
	case "table", "spectrum", "columns":
		return fmt.Errorf("%w\n\n%s", err, strings.TrimSpace(listChoices(in.Files[len(in.Files)-1])))
	case "where":
		f := in.Files[len(in.Files)-1]
		if f.StarColumn > 0 && len(f.Stars) > 0 {
			return fmt.Errorf("%w (as in --where %s)", err, shellWord(columnName(f, f.StarColumn-1)+"="+f.Stars[0]))
		}
		return fmt.Errorf("%w (see --where 'NAME=VALUE')", err)
	case "decimal":
		return fmt.Errorf("%w (--decimal . or --decimal ,)", err)
	case "dates":
		return fmt.Errorf("%w (--dates dmy or --dates mdy)", err)
	}
	return err
}

// listChoices shows a file's tables, spectra and columns, with the flag that chooses each.
func listChoices(f dataset.Reading) string {
	const mostHeadings, mostColumns = 5, 60
	var rows strings.Builder
	if len(f.Tables) > 1 {
		rows.WriteString("Tables:\n")
		for _, t := range f.Tables {
			headings := strings.Join(t.Headings[:min(len(t.Headings), mostHeadings)], ", ")
			if len(t.Headings) > mostHeadings {
				headings += ", …"
			}
			fmt.Fprintf(&rows, "  --from-table %s\t%s rows\t%s\t%s\n", shellWord(t.Title), numfmt.Count(t.Rows), sparkline(t.Glimpse), printable(headings))
		}
		fmt.Fprintf(&rows, "\nIn %s:\n", shellWord(f.Table))
	}
	if f.Spectra > 1 {
		fmt.Fprintf(&rows, "Spectra: --spectrum 1 to --spectrum %d\n", f.Spectra)
	}
	rows.WriteString("Columns, for --columns x=NAME,y=NAME,sigma=NAME (a name, a number, or none for x or sigma):\n")
	for column, heading := range f.Headings[:min(len(f.Headings), mostColumns)] {
		fmt.Fprintf(&rows, "  %d\t%s\t%s\t%s\t%s\n", column+1, printable(heading), sparkline(f.Glimpses[column]), extent(f, column), roleOf(f, column))
	}
	if len(f.Headings) > mostColumns {
		fmt.Fprintf(&rows, "  and %d more\n", len(f.Headings)-mostColumns)
	}
	return aligned(rows.String())
}

// aligned lines up cells that tabs part.
func aligned(rows string) string {
	var out strings.Builder
	columns := tabwriter.NewWriter(&out, 0, 0, 2, ' ', 0)
	_, _ = io.WriteString(columns, rows) // a Builder cannot fail
	_ = columns.Flush()
	lines := strings.Split(out.String(), "\n")
	for i, line := range lines {
		lines[i] = strings.TrimRight(line, " ")
	}
	return strings.Join(lines, "\n")
}

func columnName(f dataset.Reading, column int) string {
	name, _, _ := strings.Cut(f.Headings[column], " (")
	return cmp.Or(name, strconv.Itoa(column+1))
}

func roleOf(f dataset.Reading, column int) string {
	for _, role := range []string{"x", "y", "sigma", "instrument", "y2", "sigma2"} {
		if f.Roles[role] == column+1 {
			return "← " + role
		}
	}
	return ""
}

func finiteOf(values []float64) []float64 {
	return slices.DeleteFunc(slices.Clone(values), func(v float64) bool { return math.IsNaN(v) || math.IsInf(v, 0) })
}

// extent words the range of a column's numbers, or gives its first cell.
func extent(f dataset.Reading, column int) string {
	if values := finiteOf(f.Glimpses[column]); len(values) > 0 {
		return fmt.Sprintf("%.7g to %.7g", slices.Min(values), slices.Max(values))
	}
	if len(f.Preview) == 0 {
		return ""
	}
	return printable(f.Preview[0][column])
}

// sparkline draws values in a few characters.
func sparkline(values []float64) string {
	const width = 16
	levels := []rune("▁▂▃▄▅▆▇█")
	values = finiteOf(values)
	if len(values) == 0 {
		return ""
	}
	lo, hi, n := slices.Min(values), slices.Max(values), min(width, len(values))
	line := make([]rune, n)
	for i := range line {
		line[i] = levels[0]
		if height := (values[i*len(values)/n] - lo) / (hi - lo); height >= 0 && height <= 1 {
			line[i] = levels[int(height*float64(len(levels)-1)+0.5)]
		}
	}
	return string(line)
}

// printable keeps a file's own text from steering the terminal.
func printable(text string) string {
	return strings.Map(func(r rune) rune {
		if !strconv.IsPrint(r) {
			return ' '
		}
		return r
	}, text)
}

// shellWord quotes text where a shell needs it.
func shellWord(text string) string {
	text = printable(text)
	if strings.ContainsAny(text, " '\"\\$&|;<>()[]{}*?!#~`") {
		return "'" + strings.ReplaceAll(text, "'", `'\''`) + "'"
	}
	return text
}

package export

import (
	"cmp"
	"encoding/json"
	"errors"
	"fmt"
	"strings"

	"tempera/app/internal/tables"
	"tempera/app/internal/work"
	"tempera/sampler/analysis"
)

// Format is a kind of file, named as its download is.
type Format string

// The formats that are made in one piece. The draws come from DrawsPart.
const (
	JSON     Format = "result.json"
	LaTeX    Format = "table.tex"
	Markdown Format = "table.md"
	CSV      Format = "table.csv"
	Report   Format = "report.html"
	Project  Format = "project.json"
	// Figures is an archive of every figure as SVG, with their captions.
	Figures Format = "figures.zip"
)

// Choices are the reader's settings that an export follows.
type Choices struct {
	// Mode is the solution that figures show, or 0 for all. Tables list every solution.
	Mode     int
	Interval tables.Interval
	// Corner names the parameters of the corner plot, joined by NameSeparator, if they are not the default ones.
	Corner string
	// Title, if not empty, heads the report and the tables' captions. Author and Notes go in the report.
	Title, Author, Notes string
	// FigureWidth is that of every saved figure, in millimetres. With 0, each takes a journal's column or page.
	FigureWidth float64
}

// NameSeparator joins names into one comparable value. No name holds it.
const NameSeparator = "\x00"

// File writes a fit in one format.
func File(fit *work.Fit, format Format, c Choices) ([]byte, error) {
	r := fit.Result
	switch format {
	case JSON:
		return ResultJSON(r), nil
	case LaTeX:
		return []byte(paper(fit, c).LaTeX()), nil
	case Markdown:
		return []byte(paper(fit, c).Markdown()), nil
	case CSV:
		return summaryCSV(r), nil
	case Report:
		return report(fit, c)
	case Figures:
		return figureArchive(fit, c)
	case Project:
		if fit.Problem == nil {
			return nil, errors.New("another sampler's draws have no set-up to save")
		}
		return fit.Problem.Spec().Project()
	}
	return nil, fmt.Errorf("there is no export named %q", format)
}

func paper(fit *work.Fit, c Choices) tables.Paper {
	return tables.Paper{Result: fit.Result, Comparison: fit.Comparison, Interval: c.Interval, Title: heading(fit, c), Label: label(fit, c)}
}

func heading(fit *work.Fit, c Choices) string { return cmp.Or(strings.TrimSpace(c.Title), title(fit)) }

// label names a table for LaTeX after its title, so that the tables of two fits can share a paper.
func label(fit *work.Fit, c Choices) string {
	const mostWords = 6
	words := strings.FieldsFunc(strings.ToLower(heading(fit, c)), func(r rune) bool { return (r < 'a' || r > 'z') && (r < '0' || r > '9') })
	return "tab:" + cmp.Or(strings.Join(words[:min(len(words), mostWords)], "-"), "fit")
}

// ResultJSON is the result as one indented object.
func ResultJSON(r *analysis.Result) []byte {
	text, _ := json.MarshalIndent(r, "", "  ") // a Result writes null for all that JSON could refuse
	return append(text, '\n')
}

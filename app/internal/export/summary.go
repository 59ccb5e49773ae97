package export

import (
	"math"
	"strconv"
	"strings"

	"tempera/app/internal/checkview"
	"tempera/app/internal/tables"
	"tempera/internal/numfmt"
	"tempera/sampler/analysis"
)

// summaryCSV gives every number of the summaries in full: a row for each
// parameter of each solution, where solution 0 is the whole posterior.
func summaryCSV(r *analysis.Result) []byte {
	text := csvLine(strings.Fields("solution probability parameter unit description median q16 q84 mean sd map mode " +
		"hdiLow hdiHigh upperLimit unconstrained rhat gelmanRubin essBulk essTail mcse batchError")...)
	numbers := func(values ...float64) {
		for _, v := range values {
			text = append(text, ',')
			if !math.IsNaN(v) {
				text = numfmt.AppendExact(text, v)
			}
		}
	}
	for number := range len(r.Modes) + 1 {
		m := r.Solution(number)
		for _, p := range r.Columns {
			s := m.Parameters[p.Name]
			text = strconv.AppendInt(text, int64(number), 10)
			numbers(m.Probability)
			text = append(append(text, ','), csvLine(p.Name, p.Unit, p.About)...)
			text = text[:len(text)-1]
			numbers(s.Median, s.Q16, s.Q84, s.Mean, s.SD, s.MAP, s.Mode, s.HDILow, s.HDIHigh, s.UpperLimit)
			text = append(text, ","+strings.ToUpper(strconv.FormatBool(s.Unconstrained))...)
			numbers(s.Rhat, s.GelmanRubin, s.ESSBulk, s.ESSTail, s.MCSE, s.BatchError)
			text = append(text, '\n')
		}
	}
	return text
}

// Text is a result as a terminal shows it: the verdict, then the table, then the evidence for both,
// and last how the data were read.
func Text(r *analysis.Result, interval tables.Interval) string {
	paragraph := terminalParagraph
	parts := []string{paragraph(r.Verdict.Text) + checkview.Text(r, paragraph)}
	var cautions string
	for _, warning := range tables.Cautions(r) {
		cautions += paragraph("Warning: " + warning)
	}
	if cautions != "" {
		parts = append(parts, cautions)
	}
	if r.Solutions != "" {
		parts = append(parts, paragraph(r.Solutions))
	}
	summary := tables.Summary(r, 0, interval)
	parts = append(parts, summary.Text()+paragraph(strings.Join(append([]string{summary.Caption}, r.Notes...), " ")))
	if r.Evidence != nil {
		parts = append(parts, paragraph(tables.Evidence(r.Evidence).Caption))
	}
	titles, outlook := tables.Outlook(r)
	for i, t := range outlook {
		parts = append(parts, titles[i]+"\n"+t.Text()+paragraph(t.Caption))
	}
	parts = append(parts, tables.Diagnostics(r).Text(), paragraph(tables.Run(r)))
	var reading string
	for _, note := range r.Reading {
		reading += paragraph(note)
	}
	if reading != "" {
		parts = append(parts, reading)
	}
	return strings.Join(parts, "\n")
}

// SearchText comes before the Text of the fit that a search has chosen.
func SearchText(c *analysis.Comparison) string {
	if c == nil || c.Census == nil {
		return ""
	}
	text := terminalParagraph(c.Sentence) + "\n" + tables.Comparison(c).Text() + "\n"
	if signals := tables.Signals(c.Census); signals.Rows != nil {
		text += signals.Text() + terminalParagraph(signals.Caption) + "\n"
	}
	return text + "The fit with " + c.Models[c.Census.Chosen].Name + ":\n\n"
}

func terminalParagraph(text string) string {
	const width = 100
	return wrap(tables.OneLine(text), width)
}

// wrap breaks a paragraph into lines, each with its newline.
func wrap(text string, width int) string {
	var lines []string
	for word := range strings.FieldsSeq(strings.ReplaceAll(text, " %", "\x00%")) {
		if last := len(lines) - 1; last >= 0 && len(lines[last])+len(word) < width {
			lines[last] += " " + word
		} else {
			lines = append(lines, word)
		}
	}
	return strings.ReplaceAll(strings.Join(lines, "\n"), "\x00", " ") + "\n"
}

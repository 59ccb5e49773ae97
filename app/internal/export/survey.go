//go:build !js

package export

import (
	"bytes"
	"cmp"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"tempera/app/internal/tables"
	"tempera/internal/numfmt"
	"tempera/internal/role"
	"tempera/internal/survey"
	"tempera/internal/version"
	"tempera/sampler/analysis"
)

// SurveyTable is the CSV file of a survey, with a row for each star.
func SurveyTable(entries []survey.Entry) []byte {
	columns := surveyColumns(entries)
	head := strings.Split(survey.TableOpening+"converged,adequate,rows,components,lnZ,lnZError,rms,solutions,probability,seconds", ",")
	numbersEnd := len(head)
	for _, c := range columns {
		head = append(head, c.heading, c.heading+"_q16", c.heading+"_q84")
		if c.mixedUnits {
			head = append(head, c.heading+"_unit")
		}
	}
	text := csvLine(append(head, "remarks", "result")...)
	for _, e := range entries {
		row := []string{csvCell(e.Star), e.Verdict.String()}
		if e.Fitted() {
			row = append(row, strings.ToUpper(strconv.FormatBool(e.Converged)), strings.ToUpper(strconv.FormatBool(e.Adequate)))
			row = appendNumbers(row, float64(e.Rows), float64(e.Components), e.LnZ, e.LnZError, e.RMS, float64(e.Solutions), e.Probability, math.Round(100*e.Seconds)/100)
		}
		row = append(row, make([]string, numbersEnd-len(row))...)
		for _, c := range columns {
			row = append(row, c.cells(e)...)
		}
		row = append(row, csvCell(tables.OneLine(strings.Join(e.Remarks, " "))), csvCell(e.Result))
		text = append(text, strings.Join(row, ",")+"\n"...)
	}
	return text
}

func csvCell(text string) string { return strings.TrimSuffix(string(csvLine(text)), "\n") }

func appendNumbers(row []string, values ...float64) []string {
	for _, v := range values {
		if math.IsNaN(v) {
			row = append(row, "")
		} else {
			row = append(row, numfmt.Exact(v))
		}
	}
	return row
}

// surveyColumn is a parameter that some of the stars have.
type surveyColumn struct {
	analysis.Parameter
	heading    string
	mixedUnits bool
}

// surveyColumns leaves out what is named after an instrument, which would give every star columns of its own.
func surveyColumns(entries []survey.Entry) (columns []surveyColumn) {
	ownHeadings := strings.Fields("star verdict converged adequate rows components lnZ lnZError rms solutions probability seconds remarks result")
	for _, e := range entries {
		for _, p := range e.Columns {
			at := slices.IndexFunc(columns, func(c surveyColumn) bool { return c.Name == p.Name })
			switch {
			case p.Stem != "" && strings.HasPrefix(p.Name, p.Stem+"_"):
			case at >= 0:
				columns[at].mixedUnits = columns[at].mixedUnits || columns[at].Unit != p.Unit
			case slices.Contains(ownHeadings, p.Name):
				columns = append(columns, surveyColumn{Parameter: p, heading: p.Name + "_parameter"})
			default:
				columns = append(columns, surveyColumn{Parameter: p, heading: p.Name})
			}
		}
	}
	slices.SortStableFunc(columns, func(a, b surveyColumn) int {
		return cmp.Compare(cmp.Or(a.Component, math.MaxInt), cmp.Or(b.Component, math.MaxInt))
	})
	return columns
}

func (c surveyColumn) cells(e survey.Entry) []string {
	cells, unit := make([]string, 3), ""
	if at := slices.IndexFunc(e.Columns, func(p analysis.Parameter) bool { return p.Name == c.Name }); at >= 0 {
		s := e.Parameters[c.Name]
		cells, unit = appendNumbers(nil, s.Median, s.Q16, s.Q84), e.Columns[at].Unit
	}
	if c.mixedUnits {
		cells = append(cells, csvCell(unit))
	}
	return cells
}

const surveyStyle = `
article { padding: 0.6em 0; border-bottom: 1px solid #e6e6e6; break-inside: avoid; }
article h3 { margin: 0; }
article h3 .hint { margin-left: 0.6em; font-weight: 400; }
article p { margin: 0.2em 0; }
.estimates { display: flex; flex-wrap: wrap; gap: 0 1.6em; font-variant-numeric: tabular-nums; }
.remark { color: #8a4b00; font-size: 0.9em; }
nav ul { display: flex; flex-wrap: wrap; gap: 0.2em 1.6em; padding: 0; list-style: none; }
a { color: #0b63a8; }
`

// surveyAdvice says, by verdict, what it means and what to do next.
var surveyAdvice = map[survey.Verdict]string{
	survey.Failed:           "These could not be read or fitted. They are tried again when the survey is run again.",
	survey.NotConverged:     "Do not quote these numbers. Fit each star by itself, with narrower priors or fewer components.",
	survey.Inadequate:       "The sampling converged, but a check finds that the model does not describe the data.",
	survey.SeveralSolutions: "The data allow separate solutions. Only the most probable is shown.",
	survey.Warned:           "These converged and passed the checks, but came with a warning.",
	survey.Sound:            "These converged and passed every check.",
	survey.Waiting:          "These have no result yet. Another shard may be at work on them; if not, run the survey again.",
}

// SurveyIndex is a page that lists the stars, the most doubtful first. The command says how they were fitted.
func SurveyIndex(entries []survey.Entry, command string) []byte {
	var links, sections g.Group
	rest := survey.DoubtfulFirst(entries)
	for i, count := range survey.Count(entries) {
		if count == 0 {
			continue
		}
		verdict := survey.Verdict(i)
		id, title := strings.ReplaceAll(verdict.String(), " ", "-"), strings.ToUpper(verdict.String()[:1])+verdict.String()[1:]
		links = append(links, h.Li(h.A(h.Href("#"+id), g.Textf("%s: %s", title, numfmt.Count(count)))))
		sections = append(sections, h.Section(h.ID(id), h.H2(g.Text(title)), h.P(h.Class("hint"), g.Text(surveyAdvice[verdict])), g.Map(rest[:count], surveyItem)))
		rest = rest[count:]
	}
	title := "A survey of " + numfmt.Count(len(entries)) + " stars"
	if len(entries) == 1 {
		title = "A survey of one star"
	}
	cover := h.Header(h.H1(g.Text(title)),
		h.P(h.Class("hint"), g.Text("Made with Tempera "+version.Number+": "), h.Code(g.Text(command))),
		h.P(g.Text("The most doubtful fits come first. Values are medians with central 68.3 % intervals, and all of them are in "),
			h.A(h.Href(survey.TableFile), g.Text(survey.TableFile)), g.Text(".")),
		h.Nav(h.Aria("label", "Verdicts"), h.Ul(links)))
	var text bytes.Buffer
	generator := h.Meta(h.Name("generator"), h.Content(survey.Generator))
	_ = h.Doctype(h.HTML(h.Lang("en-GB"), documentHead(title, surveyStyle, generator), h.Body(h.Main(cover, sections)))).Render(&text) // a Buffer cannot fail
	return text.Bytes()
}

func surveyItem(e survey.Entry) g.Node {
	name, facts := g.Text(e.Star), ""
	if e.Result != "" {
		name = h.A(h.Href(cmp.Or(e.Report, e.Result)), name)
	}
	if e.Fitted() {
		facts = numfmt.Count(e.Rows) + " rows"
	}
	if e.Fitted() && !math.IsNaN(e.LnZ) {
		facts += fmt.Sprintf(", ln Z = %s", numfmt.Typeset(numfmt.Fixed(e.LnZ, 1)))
	}
	return h.Article(h.H3(name, g.Text(" "), h.Span(h.Class("hint"), g.Text(facts))),
		g.Map(headlines(e.Columns), func(group []analysis.Parameter) g.Node {
			return h.P(h.Class("estimates"), g.Map(group, func(p analysis.Parameter) g.Node {
				return h.Span(g.Text(cmp.Or(p.Symbol, p.Name) + " " + tables.Estimate(p, e.Parameters[p.Name], tables.Central).WithUnit(p.Unit) + " "))
			}))
		}),
		g.Map(e.Remarks, func(remark string) g.Node { return h.P(h.Class("remark"), g.Text(remark)) }))
}

// headlines returns the main parameters of each planet or line; or if there are none, the first that were sampled.
func headlines(columns []analysis.Parameter) (groups [][]analysis.Parameter) {
	const mostOthers = 8
	main := []role.Role{role.Period, role.Amplitude, role.Eccentricity, role.MinimumMass, role.Centre, role.Width}
	var others []analysis.Parameter
	for _, p := range columns {
		switch {
		case p.Component > 0 && slices.Contains(main, p.Role):
			groups = append(groups, make([][]analysis.Parameter, max(p.Component-len(groups), 0))...)
			groups[p.Component-1] = append(groups[p.Component-1], p)
		case p.Sampled() && len(others) < mostOthers:
			others = append(others, p)
		}
	}
	if groups == nil && others != nil {
		return [][]analysis.Parameter{others}
	}
	return groups
}

package export

import (
	"bytes"
	_ "embed"
	"slices"
	"strings"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"tempera/app/internal/chainplot"
	"tempera/app/internal/checkview"
	"tempera/app/internal/draw"
	"tempera/app/internal/tables"
	"tempera/app/internal/work"
	"tempera/internal/version"
)

//go:embed report.css
var reportStyle string

// section is one part of the report. It is nil where it has nothing to say.
type section func(fit *work.Fit, c Choices) g.Node

// sections lists the parts of the report in order. What judges the result, such
// as the verdict on the sampling, comes before the numbers that it judges.
func sections() []section {
	return []section{
		coverSection, verdictSection, checksSection, comparisonSection, resultsSection, figuresSection, outlookSection,
		convergenceSection, methodSection, samplerSection, priorsSection, dataSection,
	}
}

// report is one HTML file that needs nothing else: its figures are SVG, and it has no script.
func report(fit *work.Fit, c Choices) ([]byte, error) {
	project, err := projectLink(fit)
	if err != nil {
		return nil, err
	}
	page := h.Doctype(h.HTML(h.Lang("en-GB"),
		documentHead(heading(fit, c), checkview.ReportStyle),
		h.Body(h.Main(g.Map(sections(), func(s section) g.Node { return s(fit, c) }), project))))
	var text bytes.Buffer
	err = page.Render(&text)
	return text.Bytes(), err
}

// documentHead is that of a file which runs no script and fetches nothing.
func documentHead(title, style string, more ...g.Node) g.Node {
	return h.Head(h.Meta(h.Charset("utf-8")), h.Meta(h.Name("viewport"), h.Content("width=device-width, initial-scale=1")),
		h.Meta(g.Attr("http-equiv", "Content-Security-Policy"), h.Content("default-src 'none'; style-src 'unsafe-inline'; img-src data:")),
		g.Group(more), h.TitleEl(g.Text(title)), h.StyleEl(g.Raw(reportStyle+style)))
}

func titled(title string, children ...g.Node) g.Node {
	return h.Section(h.H2(g.Text(title)), g.Group(children))
}

func paragraph(text string) g.Node { return g.If(text != "", h.P(g.Text(text))) }

func notices(warnings []string) g.Node {
	return g.Map(warnings, func(warning string) g.Node { return h.P(h.Class("notice"), g.Text(warning)) })
}

func coverSection(fit *work.Fit, c Choices) g.Node {
	made := "Made with Tempera " + version.Number + ". " + tables.Run(fit.Result)
	if heading(fit, c) != title(fit) {
		made = title(fit) + ". " + made
	}
	author, notes := strings.TrimSpace(c.Author), strings.TrimSpace(c.Notes)
	return h.Header(h.H1(g.Text(heading(fit, c))),
		g.If(author != "", h.P(h.Class("author"), g.Text(author))),
		h.P(h.Class("hint"), g.Text(made)),
		g.If(notes != "", h.P(h.Class("notes"), g.Text(notes))))
}

func verdictSection(fit *work.Fit, _ Choices) g.Node {
	r, tone := fit.Result, "notice"
	if r.Sound() {
		tone += " success"
	}
	return g.Group{h.Div(h.Class(tone), checkview.Rulings(r)), notices(tables.Cautions(r))}
}

func checksSection(fit *work.Fit, _ Choices) g.Node { return checkview.Report(fit.Result) }

func comparisonSection(fit *work.Fit, _ Choices) g.Node {
	c := fit.Comparison
	if c == nil {
		return nil
	}
	var signals g.Node
	if c.Census != nil && len(c.Census.Signals) > 0 {
		signals = tables.Signals(c.Census).HTML("Signals")
	}
	return titled("Comparison of models", paragraph(c.Sentence), notices(c.Warnings), tables.Comparison(c).HTML("Comparison of models"), signals, paragraph(comparedModel(fit)))
}

// comparedModel says which model of a comparison a fit is of.
func comparedModel(fit *work.Fit) string {
	components := fit.Problem.Spec().Model.Components
	for _, m := range fit.Comparison.Models {
		if components != nil && m.Components == *components {
			return "The rest of this report is of the model with " + m.Name + "."
		}
	}
	return ""
}

func resultsSection(fit *work.Fit, c Choices) g.Node {
	r := fit.Result
	summary := tables.Summary(r, 0, c.Interval)
	summary.Caption = strings.Join(append([]string{summary.Caption}, r.Notes...), " ")
	return titled("Results", paragraph(r.Solutions), summary.HTML("Parameter estimates"),
		g.Iff(r.Evidence != nil, func() g.Node {
			return h.Div(h.Class("together"), h.H3(g.Text("Evidence")), tables.Evidence(r.Evidence).HTML("Evidence"))
		}))
}

func figuresSection(fit *work.Fit, c Choices) g.Node {
	var shown g.Node
	if c.Mode > 0 {
		shown = h.P(h.Class("hint"), g.Text("The figures show one solution: "+fit.Result.Solution(c.Mode).Label+"."))
	}
	return titled("Figures", shown, gallery(append(modelPictures(fit, c), cornerPictures(fit, c)...)))
}

func outlookSection(fit *work.Fit, _ Choices) g.Node {
	var parts g.Group
	titles, outlook := tables.Outlook(fit.Result)
	for i, t := range outlook {
		parts = append(parts, titled(titles[i], t.HTML(titles[i])))
	}
	return parts
}

func convergenceSection(fit *work.Fit, _ Choices) g.Node {
	return titled("Convergence", tables.Diagnostics(fit.Result).HTML("Diagnostics"), gallery(convergencePictures(fit)))
}

func methodSection(fit *work.Fit, c Choices) g.Node {
	return titled("Method", paragraph(method(fit, c)))
}

// gallery sets narrow pictures in pairs. Each row is a block of its own, between which a page can break.
func gallery(pictures []Picture) g.Node {
	// A page holds two wide figures with their captions, if they are a little flatter than by themselves.
	const flattening = 0.75
	var rows g.Group
	for len(pictures) > 0 {
		inRow, width := 1, float64(draw.PageWidth)
		if pictures[0].Small {
			width = draw.ColumnWidth
		}
		// The next narrow picture comes forward past any wide one, which spares a half-empty row.
		if next := 1 + slices.IndexFunc(pictures[1:], func(p Picture) bool { return p.Small }); pictures[0].Small && next > 0 {
			inRow, pictures = 2, slices.Concat(pictures[:1], pictures[next:next+1], pictures[1:next], pictures[next+1:])
		}
		rows = append(rows, h.Div(h.Class("gallery"), g.If(!pictures[0].Small, h.Data("wide", "")), g.Map(pictures[:inRow], func(p Picture) g.Node {
			if p.Drawing.Height < p.Drawing.Width {
				p.Drawing.Height *= flattening
			}
			return h.Figure(g.Raw(string(p.SVG(width))), h.FigCaption(h.Strong(g.Text(p.Title+". ")), g.Text(p.Caption)))
		})))
		pictures = pictures[inRow:]
	}
	return rows
}

// convergencePictures are the trace and the autocorrelation, over the whole run, of the
// parameters that a corner plot starts with and of the worst, and how the sampler was tuned.
func convergencePictures(fit *work.Fit) []Picture {
	r := fit.Result
	names := chainplot.CornerDefault(r.Columns, r.Parameters)
	var figures []chainplot.Figure
	for column, p := range r.Columns {
		if !slices.Contains(names, p.Name) && p.Name != r.Verdict.Parameter {
			continue
		}
		chains := chainplot.Follow(fit.Draws, column, r.Solution(0), 0)
		trace := chains.Trace()
		if figures != nil {
			trace.Caption = ""
		}
		figures = append(figures, trace)
		for _, f := range chains.Figures() {
			if f.ID == "acf."+p.Name {
				figures = append(figures, f)
			}
		}
	}
	return picturesOf(append(figures, chainplot.Tuning(r)...))
}

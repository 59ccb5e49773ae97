package export

import (
	"encoding/base64"
	"strings"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"tempera/app/internal/tables"
	"tempera/app/internal/work"
	"tempera/internal/numfmt"
)

// mostRowsListed keeps a report of a long spectrum readable. The project file inside it has every row.
const mostRowsListed = 2000

func hasData(fit *work.Fit) bool { return fit.Problem != nil && fit.Problem.Table() != nil }

func samplerSection(fit *work.Fit, _ Choices) g.Node {
	if fit.Problem == nil {
		return nil
	}
	t := tables.Sampler(fit.Result, fit.Problem.Spec().Sampler, fit.Draws.Thin)
	if len(t.Rows) == 0 {
		return titled("Starts, widths and burn-in", paragraph(t.Caption))
	}
	return titled("Starts, widths and burn-in", t.HTML("Starts and proposal widths"))
}

func priorsSection(fit *work.Fit, _ Choices) g.Node {
	if !hasData(fit) {
		return nil
	}
	return titled("Priors", tables.Priors(fit.Result).HTML("Priors"))
}

func dataSection(fit *work.Fit, _ Choices) g.Node {
	if !hasData(fit) {
		return nil
	}
	table := fit.Problem.Table()
	var files []string
	for _, file := range fit.Problem.Spec().Data.Files {
		files = append(files, file.Name)
	}
	return titled("Data",
		paragraph(numfmt.Count(len(table.X))+" rows of "+strings.Join(files, ", ")+" were fitted."),
		notices(table.Warnings), g.Map(table.Notes, paragraph),
		h.Details(h.Summary(g.Text("The rows that were fitted")), tables.Data(table, mostRowsListed).HTML("Data")))
}

// projectLink holds all that it takes to repeat the run.
func projectLink(fit *work.Fit) (g.Node, error) {
	if fit.Problem == nil {
		return nil, nil
	}
	project, err := fit.Problem.Spec().Project()
	return h.P(h.Class("on-screen"),
		h.A(h.Download("tempera-"+string(Project)), h.Href("data:application/json;base64,"+base64.StdEncoding.EncodeToString(project)), g.Text("The project file")),
		g.Text(" is inside this report. It holds the data and every setting, and repeats the run on the page or with "), h.Code(g.Text("tempera fit --spec")), g.Text(".")), err
}

package main

import (
	"errors"
	"flag"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"strconv"
	"strings"

	"tempera/app"
)

// outputFlags say how a result is printed, and which files are written beside it.
type outputFlags struct {
	json, hdi                       bool
	draws, report, project, figures string
	tables                          []string
	solution                        int
	title, author, notes            string
	figureWidth                     float64
}

var tableFormats = map[string]app.Format{".tex": app.LaTeX, ".md": app.Markdown, ".csv": app.CSV}

func addOutputFlags(fs *flag.FlagSet) *outputFlags {
	o := &outputFlags{}
	fs.BoolVar(&o.json, "json", false, "print one JSON object")
	fs.BoolVar(&o.hdi, "hdi", false, "quote highest-density intervals, not central ones")
	fs.Func("draws", "write the draws to this CSV `file`", writable(&o.draws))
	fs.Func("report", "write a self-contained HTML report to this `file`", writable(&o.report))
	fs.Func("project", "write the set-up, with its data, to this `file`, for --spec or the page", writable(&o.project))
	fs.StringVar(&o.figures, "figures", "", "write every figure into this `folder`, as PNG and SVG")
	fs.IntVar(&o.solution, "solution", 1, "the `number` of the solution that figures show, where there are several; 0 is all")
	fs.StringVar(&o.title, "title", "", "the `text` that heads the report and the tables' captions")
	fs.StringVar(&o.author, "author", "", "your `name`, for the report")
	fs.StringVar(&o.notes, "notes", "", "your own `text`, for the report")
	fs.Func("figure-width", "the `width` of every figure: column (88 mm), page (180 mm) or millimetres (default: whichever suits each)", o.setFigureWidth)
	fs.Func("table", "write the table to this `file`: .tex, .md or .csv (repeats)", func(path string) error {
		if tableFormats[strings.ToLower(filepath.Ext(path))] == "" {
			return errors.New("the name must end in .tex, .md or .csv")
		}
		o.tables = append(o.tables, path)
		return writable(new(string))(path)
	})
	return o
}

func (o *outputFlags) setFigureWidth(text string) error {
	// Axes leave no room for data in a narrower figure, and a wider one is a poster.
	const narrowest, widest = 50, 500
	width, named := map[string]float64{"column": app.ColumnWidth, "page": app.PageWidth}[text]
	if !named {
		width, _ = strconv.ParseFloat(strings.TrimSpace(strings.TrimSuffix(text, "mm")), 64) // what is no number is 0, and too narrow
	}
	if !(width >= narrowest && width <= widest) {
		return fmt.Errorf("the width must be column, page, or from %d to %d millimetres", narrowest, widest)
	}
	o.figureWidth = width
	return nil
}

// writable refuses a file in a folder that is not there, before a long run is spent on it.
func writable(into *string) func(string) error {
	return func(path string) error {
		if info, err := os.Stat(filepath.Dir(path)); err != nil || !info.IsDir() {
			return fmt.Errorf("there is no folder %s", filepath.Dir(path))
		}
		*into = path
		return nil
	}
}

func (o *outputFlags) choices(fit *app.Fit) app.Choices {
	return app.Choices{
		Mode: min(o.solution, len(fit.Result.Modes)), Interval: app.Interval(o.hdi),
		Title: o.title, Author: o.author, Notes: o.notes, FigureWidth: o.figureWidth,
	}
}

// deliver prints a result and writes its files. It prints first, so that a file
// that cannot be written does not cost the result.
func (o *outputFlags) deliver(stdout io.Writer, fit *app.Fit) error {
	var (
		text []byte
		err  error
	)
	switch {
	case o.json:
		text, err = app.Export(fit, app.JSON, o.choices(fit))
	case fit.Draws == nil:
		text = []byte(describeBestSoFar(fit.Result))
	default:
		text = []byte(app.SearchText(fit.Comparison) + app.Text(fit.Result, o.choices(fit)))
	}
	if err == nil {
		_, err = stdout.Write(text)
	}
	return errors.Join(err, o.writeFiles(fit))
}

// writeFiles writes all that was asked for, even if one file fails.
func (o *outputFlags) writeFiles(fit *app.Fit) error {
	if n := max(1, len(fit.Result.Modes)); o.solution < 0 || o.solution > n {
		return fmt.Errorf("--solution must be from 0 to %d, the number of solutions found", n)
	}
	write := func(path string, format app.Format) error {
		if path == "" {
			return nil
		}
		content, err := app.Export(fit, format, o.choices(fit))
		if err != nil {
			return err
		}
		return writeFile(path, content)
	}
	if fit.Draws == nil && (o.draws != "" || o.report != "" || o.figures != "" || o.tables != nil) {
		return errors.Join(errors.New("no draws, report, figures or tables were written, since the run had kept no draws"), write(o.project, app.Project))
	}
	errs := []error{o.writeDraws(fit), write(o.report, app.Report), write(o.project, app.Project), o.writeFigures(fit)}
	for _, path := range o.tables {
		errs = append(errs, write(path, tableFormats[strings.ToLower(filepath.Ext(path))]))
	}
	return errors.Join(errs...)
}

func writeFile(path string, content []byte) error { return os.WriteFile(path, content, 0o666) }

func (o *outputFlags) writeDraws(fit *app.Fit) error {
	if o.draws == "" {
		return nil
	}
	file, err := os.Create(o.draws)
	if err != nil {
		return err
	}
	return errors.Join(app.WriteDraws(file, fit), file.Close())
}

func (o *outputFlags) writeFigures(fit *app.Fit) error {
	if o.figures == "" {
		return nil
	}
	if err := os.MkdirAll(o.figures, 0o777); err != nil {
		return err
	}
	return app.SaveFigures(fit, o.choices(fit), func(name string, content []byte) error {
		return writeFile(filepath.Join(o.figures, name), content)
	})
}

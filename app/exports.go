//go:build !js

package app

import (
	"bytes"
	"image/png"
	"io"

	"tempera/app/internal/draw"
	"tempera/app/internal/examples"
	"tempera/app/internal/export"
	"tempera/app/internal/tables"
	"tempera/app/internal/work"
	"tempera/internal/survey"
	"tempera/sampler/analysis"
	"tempera/sampler/dataset"
)

// What the command line needs to write the same files as the page.
type (
	// Fit is a finished run. Its Problem is nil for another program's draws.
	Fit = work.Fit
	// Format is a kind of file.
	Format = export.Format
	// Choices say which solution the figures show, which kind of interval is quoted, and what the author adds.
	Choices = export.Choices
	// Interval is true for highest-density intervals, and false for central ones.
	Interval = tables.Interval
)

// The formats.
const (
	JSON     = export.JSON
	LaTeX    = export.LaTeX
	Markdown = export.Markdown
	CSV      = export.CSV
	Report   = export.Report
	Project  = export.Project
)

// The widths of a journal's column and page, in millimetres.
const (
	ColumnWidth = draw.ColumnWidth
	PageWidth   = draw.PageWidth
)

// WithExample gives a set-up the data of the built-in example that it names, if any.
func WithExample(spec analysis.Spec) (filled analysis.Spec, err error) {
	if len(spec.Data.Files) > 0 || spec.View[examples.ViewKey] == "" {
		return spec, nil
	}
	filled, _, err = examples.Fill(spec)
	return filled, err
}

// Export writes a fit in one format.
func Export(fit *Fit, format Format, c Choices) ([]byte, error) { return export.File(fit, format, c) }

// Text is a result as a terminal shows it.
func Text(r *analysis.Result, c Choices) string { return export.Text(r, c.Interval) }

// SearchText is what a search for the number of planets or lines has found, or nothing for any other comparison.
func SearchText(c *analysis.Comparison) string { return export.SearchText(c) }

// SurveyTable is the CSV file of a survey.
func SurveyTable(entries []survey.Entry) []byte { return export.SurveyTable(entries) }

// SurveyIndex is the page of a survey that the command made.
func SurveyIndex(entries []survey.Entry, command string) []byte {
	return export.SurveyIndex(entries, command)
}

// WriteDraws writes the draws as CSV.
func WriteDraws(w io.Writer, fit *Fit) error {
	for number, more := 0, true; more; number++ {
		var part []byte
		part, more = export.DrawsPart(export.Aligned(fit, 0), number)
		if _, err := w.Write(part); err != nil {
			return err
		}
	}
	return nil
}

// OpenDraws summarises a CSV file of another sampler's draws, less the first burn of each chain.
func OpenDraws(file []byte, burn int) (*Fit, error) {
	draws, result, err := export.OpenDraws(file, burn)
	return &Fit{Draws: draws, Result: result}, err
}

// OpenDrawsFiles is OpenDraws for the files of one run, in any format that package dataset
// reads. Walkers, if positive, is the number of chains whose rows take turns in a flat chain.
func OpenDrawsFiles(files dataset.Source, burn, walkers int) (*Fit, error) {
	draws, result, err := export.OpenDrawsFiles(files, burn, walkers)
	return &Fit{Draws: draws, Result: result}, err
}

// SaveFigures hands every figure to save, as SVG and as PNG, and then a file of their captions.
func SaveFigures(fit *Fit, c Choices, save func(name string, content []byte) error) error {
	pictures := export.Pictures(fit, c)
	for _, picture := range pictures {
		l, name := picture.Drawing.Print(c.FigureWidth), export.FileName(picture.ID)
		if err := save(name+".svg", l.SVG(picture.Drawing.Alt)); err != nil {
			return err
		}
		var file bytes.Buffer
		if err := (&png.Encoder{CompressionLevel: png.BestSpeed}).Encode(&file, l.Raster(draw.PrintScale)); err != nil {
			return err
		}
		if err := save(name+".png", draw.WithResolution(file.Bytes())); err != nil {
			return err
		}
	}
	return save(export.CaptionsFile, export.Captions(pictures))
}

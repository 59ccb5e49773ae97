package export

import (
	"archive/zip"
	"bytes"
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"tempera/app/internal/chainplot"
	"tempera/app/internal/modelplot"
	"tempera/app/internal/tables"
	"tempera/app/internal/ui"
	"tempera/app/internal/work"
	"tempera/sampler/analysis"
)

// Aligned returns the draws of one solution, or of all for 0, as they are summarised.
func Aligned(fit *work.Fit, mode int) *analysis.Draws {
	d, _ := fit.Memo("aligned "+strconv.Itoa(mode), func() any {
		return fit.Draws.Within(fit.Result.Solution(mode)).Aligned()
	}).(*analysis.Draws)
	return d
}

// Corner is the corner plot of the named parameters.
func Corner(fit *work.Fit, names []string, c Choices) chainplot.Corner {
	corner := chainplot.NewCorner(Aligned(fit, c.Mode), names, fit.Result.Solution(c.Mode).Parameters, c.Interval)
	if blended(fit, c) {
		corner.Unlabel()
	}
	return corner
}

// blended reports whether a figure holds several solutions, which no one interval describes.
func blended(fit *work.Fit, c Choices) bool { return c.Mode == 0 && len(fit.Result.Modes) > 0 }

// Marginal is the distribution of one parameter, with its projected density if asked.
func Marginal(fit *work.Fit, column int, projected bool, c Choices) chainplot.Figure {
	d := Aligned(fit, c.Mode)
	m := chainplot.NewMarginal(d, column)
	if !blended(fit, c) {
		m.Mark(fit.Result.Solution(c.Mode).Parameters[d.Parameters[column].Name], c.Interval)
	}
	if projected && fit.Problem != nil {
		m.Project(func(values []float64) []float64 { return fit.Problem.Projected(d, column, values) })
	}
	return m.Figure
}

// FileName makes a figure's ID, which may hold a user's column name, safe as the name of a file.
func FileName(id string) string {
	return strings.Map(func(r rune) rune {
		if unicode.IsLetter(r) || unicode.IsDigit(r) || r == '_' {
			return r
		}
		return '-'
	}, id)
}

// Picture is a figure that is ready to be written.
type Picture struct {
	ID, Title, Caption string
	Drawing            ui.Drawing
	// Small marks one that can share a row with another.
	Small bool
}

// Pictures returns every figure of a fit that the page can show.
func Pictures(fit *work.Fit, c Choices) []Picture {
	r := fit.Result
	var figures []chainplot.Figure
	for _, p := range chainplot.Plottable(r.Columns, r.Parameters) {
		column := fit.Draws.Column(p.Name)
		figures = append(figures, Marginal(fit, column, false, c))
		if !p.Derived {
			figures = append(figures, chainplot.Follow(fit.Draws, column, r.Solution(c.Mode), 0).Figures()...)
		}
	}
	if fit.Draws.LogPosterior != nil {
		figures = append(figures, chainplot.Follow(fit.Draws, chainplot.LogPosterior, r.Solution(c.Mode), 0).Trace())
	}
	return slices.Concat(modelPictures(fit, c), cornerPictures(fit, c), picturesOf(figures), picturesOf(chainplot.Tuning(r)))
}

// CaptionsFile is the name under which Captions goes with the figures.
const CaptionsFile = "captions.txt"

// Captions gives the title and the caption of each picture, under the name of its file.
func Captions(pictures []Picture) (text []byte) {
	for _, p := range pictures {
		text = fmt.Appendf(text, "%s\n%s. %s\n\n", FileName(p.ID), tables.OneLine(p.Title), tables.OneLine(p.Caption))
	}
	return text
}

// SVG is the picture as a file, that many millimetres wide or, for 0, as wide as suits it.
func (p Picture) SVG(millimetres float64) []byte {
	return p.Drawing.Print(millimetres).SVG(p.Drawing.Alt)
}

func figureArchive(fit *work.Fit, c Choices) ([]byte, error) {
	var file bytes.Buffer
	archive := zip.NewWriter(&file)
	add := func(name string, content []byte) error {
		w, err := archive.Create(name)
		if err == nil {
			_, err = w.Write(content)
		}
		return err
	}
	pictures := Pictures(fit, c)
	err := add(CaptionsFile, Captions(pictures))
	for _, p := range pictures {
		err = errors.Join(err, add(FileName(p.ID)+".svg", p.SVG(c.FigureWidth)))
	}
	err = errors.Join(err, archive.Close())
	return file.Bytes(), err
}

func modelPictures(fit *work.Fit, c Choices) (pictures []Picture) {
	for _, f := range modelplot.Figures(fit, c.Mode) {
		pictures = append(pictures, Picture{f.ID, f.Title, f.Caption, f.Drawing(), f.Small})
	}
	return pictures
}

func picturesOf(figures []chainplot.Figure) (pictures []Picture) {
	for _, f := range figures {
		pictures = append(pictures, Picture{f.ID, f.Title, f.Caption, f.Drawing(), true})
	}
	return pictures
}

// cornerPictures holds the corner plot, unless no parameter varies.
func cornerPictures(fit *work.Fit, c Choices) []Picture {
	names := chainplot.CornerDefault(fit.Result.Columns, fit.Result.Parameters)
	if c.Corner != "" {
		names = strings.Split(c.Corner, NameSeparator)
	}
	if names == nil {
		return nil
	}
	drawing := Corner(fit, names, c).Drawing()
	return []Picture{{"corner", "Corner plot", chainplot.CornerCaption, drawing, !drawing.Wide}}
}

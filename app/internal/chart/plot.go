// Package chart describes an x–y plot once, and shows it in two ways: through
// go-echarts on a page, with tooltips and zoom, and through package draw for
// files and reports, which must not need a browser.
package chart

import (
	"cmp"
	"unicode/utf8"

	"tempera/app/internal/draw"
)

// Mark is the way in which a series is drawn.
type Mark uint8

// The marks.
const (
	// Line joins X and Y; a NaN leaves a gap.
	Line Mark = iota
	// Points are dots at X and Y, with error bars if the series has Err.
	Points
	// Band fills the space between Lo and Hi over X.
	Band
	// Bars rise from zero to Y. They are centred on X, and as wide as its least spacing.
	Bars
	// Steps is a Line that is level around each X, as for a spectrum.
	Steps
)

// Series is one set of marks. Later series are drawn over earlier ones.
type Series struct {
	Mark Mark
	// Name, if not empty, goes in the legend and the tooltip, as plain text.
	Name   string
	X, Y   []float64
	Err    []float64
	Lo, Hi []float64
	// Color is the accent by default. Give a Band a translucent one.
	Color draw.Color
	// Size is the width of a line, or the radius of a dot.
	Size   float64
	Dashed bool
}

// Rule is a dashed line across the plot at one value of x, or of y if it is Horizontal.
type Rule struct {
	At         float64
	Horizontal bool
	Label      string
	// Color is muted by default.
	Color draw.Color
}

// Plot is a chart. An axis whose Min and Max are equal is fitted to the series.
type Plot struct {
	X, Y   draw.Axis
	Series []Series
	Rules  []Rule
}

func (s Series) color() draw.Color { return cmp.Or(s.Color, draw.Accent) }

func (s Series) size() float64 {
	if s.Mark == Points {
		return cmp.Or(s.Size, 3)
	}
	return cmp.Or(s.Size, 1.75)
}

// errorBars gives the lower and upper end of each error bar in turn.
func (s Series) errorBars() (x, y []float64) {
	for i, e := range s.Err {
		x, y = append(x, s.X[i], s.X[i]), append(y, s.Y[i]-e, s.Y[i]+e)
	}
	return x, y
}

func (s Series) barWidth() float64 {
	width := 0.0
	for i := 1; i < len(s.X); i++ {
		if gap := max(s.X[i]-s.X[i-1], s.X[i-1]-s.X[i]); gap > 0 && (width == 0 || gap < width) {
			width = gap
		}
	}
	return cmp.Or(width, 1)
}

// outline gives the corners of a Band or of Bars as one polygon, and those of Steps as a line.
func (s Series) outline(floor float64) (x, y []float64) {
	switch s.Mark {
	case Band:
		x, y = append(x, s.X...), append(y, s.Hi...)
		for i := len(s.X) - 1; i >= 0; i-- {
			x, y = append(x, s.X[i]), append(y, s.Lo[i])
		}
	case Bars:
		half := 0.46 * s.barWidth()
		for i, v := range s.X {
			top := floor
			if s.Y[i] > floor || (floor == 0 && s.Y[i] < 0) {
				top = s.Y[i]
			}
			x, y = append(x, v-half, v-half, v+half, v+half), append(y, floor, top, top, floor)
		}
	case Steps:
		for i, v := range s.X {
			x, y = append(x, (v+s.X[max(i-1, 0)])/2, (v+s.X[min(i+1, len(s.X)-1)])/2), append(y, s.Y[i], s.Y[i])
		}
	case Line, Points:
		return s.X, s.Y
	}
	return x, y
}

// floor is the level from which bars rise.
func floor(y draw.Axis) float64 {
	if y.Log {
		return y.Min
	}
	return 0
}

// Digits is the number of characters in the longest number that the upright axis may have.
func (p Plot) Digits() (most int) {
	const mostTicks = 8
	_, y := p.axes()
	for _, t := range y.Ticks(mostTicks) {
		most = max(most, utf8.RuneCountInString(t.Text))
	}
	return most
}

// axes gives the axes with their ranges filled in.
func (p Plot) axes() (x, y draw.Axis) {
	var xs, ys [][]float64
	padX, grounded := 0.0, false
	for _, s := range p.Series {
		ox, oy := s.outline(0)
		_, ends := s.errorBars()
		xs, ys = append(xs, ox), append(ys, oy, ends)
		if s.Mark == Points {
			padX = 0.025
		}
		grounded = grounded || s.Mark == Bars
	}
	x, y = p.X, p.Y
	if x.Min == x.Max {
		x = x.Fit(padX, xs...)
	}
	if y.Min == y.Max {
		y = y.Fit(0.06, ys...)
		if grounded && y.Fit(0, ys...).Min == 0 {
			y.Min = 0
		}
	}
	return x, y
}

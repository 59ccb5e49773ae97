package chainplot

import (
	"strings"

	"tempera/app/internal/draw"
	"tempera/app/internal/tables"
	"tempera/internal/numfmt"
)

// Quote is an estimate as a figure writes it, with unequal errors stacked. Symbol and Unit may be empty.
type Quote struct {
	Symbol   string
	Estimate tables.Cell
	Unit     string
}

// errorSize is that of stacked errors, and errorGap the space before them, in ems.
const errorSize, errorGap = 0.76, 0.15

// String is the quote on one line, as in "K₁ = 55.9 ± 0.6 m/s" or "e₁ < 0.027".
func (q Quote) String() string { return q.lead() + q.Estimate.WithUnit(q.Unit) }

func (q Quote) lead() string {
	switch {
	case q.Symbol == "":
		return ""
	case q.Estimate.Words == "":
		return q.Symbol + " = "
	}
	return q.Symbol + " "
}

// pieces splits the quote about its errors. All is in before unless they are stacked.
func (q Quote) pieces() (before, plus, minus, after string) {
	r := q.Estimate.Number
	if r.Plus == r.Minus {
		return q.String(), "", "", ""
	}
	return q.lead() + numfmt.Typeset(r.Value), "+" + r.Plus, "−" + r.Minus, strings.TrimSpace(r.Power() + " " + tables.Unit(q.Unit))
}

// widths are those of the three pieces, in ems.
func (q Quote) widths() (before, errs, after float64) {
	first, plus, minus, last := q.pieces()
	if plus != "" {
		errs = max(draw.TextWidth(plus, errorSize), draw.TextWidth(minus, errorSize)) + 2*errorGap
	}
	return draw.TextWidth(first, 1), errs, draw.TextWidth(last, 1)
}

func (q Quote) width() float64 {
	before, errs, after := q.widths()
	return before + errs + after
}

func (q Quote) paint(l *draw.List, centre draw.Point, size float64) {
	first, plus, minus, last := q.pieces()
	if plus == "" {
		l.Text(draw.Font{Size: size, Align: draw.Centre}, centre, first)
		return
	}
	before, errs, _ := q.widths()
	x := centre.X + (before-q.width()/2)*size
	l.Text(draw.Font{Size: size, Align: draw.Right}, draw.Point{X: x, Y: centre.Y}, first)
	l.Text(draw.Font{Size: errorSize * size}, draw.Point{X: x + errorGap*size, Y: centre.Y - 0.4*size}, plus)
	l.Text(draw.Font{Size: errorSize * size}, draw.Point{X: x + errorGap*size, Y: centre.Y + 0.4*size}, minus)
	if last != "" {
		l.Text(draw.Font{Size: size}, draw.Point{X: x + errs*size, Y: centre.Y}, last)
	}
}

// PaintQuotes centres quotes along the top of a drawing, on as many lines as they need, and returns their height.
func PaintQuotes(l *draw.List, quotes []Quote) (height float64) {
	const gap, lineHeight, usual, smallest = 0.6, 1.9, 0.92, 0.74
	size, total := usual*l.Em, 0.0
	for _, q := range quotes {
		total += q.width() + gap
	}
	// Smaller type is better than a second line.
	if total*smallest*l.Em <= l.Width {
		size = min(size, l.Width/total)
	}
	for len(quotes) > 0 {
		n, width := 1, quotes[0].width()
		for ; n < len(quotes) && (width+gap+quotes[n].width())*size <= l.Width; n++ {
			width += gap + quotes[n].width()
		}
		left := (l.Width - width*size) / 2
		for _, q := range quotes[:n] {
			q.paint(l, draw.Point{X: left + q.width()*size/2, Y: height + lineHeight*size/2}, size)
			left += (q.width() + gap) * size
		}
		quotes, height = quotes[n:], height+lineHeight*size
	}
	return height
}

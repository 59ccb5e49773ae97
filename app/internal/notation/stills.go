package notation

import (
	"slices"
	"strings"

	"tempera/app/internal/draw"
	"tempera/app/internal/ui"
	"tempera/internal/lazy"
)

// The widths of a still: alone in its row, or one of two.
const (
	FullWidth = 760
	HalfWidth = 380
)

// Stills gives the pictures of a rendered page a size, and lays each moving one over its ground.
func Stills(view *ui.Tree) (all []ui.Drawing) {
	for _, c := range view.Charts {
		all = append(all, ui.Drawing{Alt: c.Alt, Width: FullWidth, Height: 300, Paint: c.Paint})
	}
	var layers []ui.Canvas
	for _, c := range view.Canvases {
		if c.Layer == ui.Over {
			continue
		}
		layers = append(layers, c)
		if c.Layer == ui.Under {
			continue
		}
		alt, _, _ := strings.Cut(c.Alt, " Keys:")
		stack := slices.Clone(layers)
		d := ui.Drawing{Alt: alt, Width: FullWidth, Height: 200, Paint: func(l *draw.List) {
			for _, layer := range stack {
				layer.Paint(l)
			}
		}}
		switch c.ID {
		case "stage":
			d.Height = 320
		case "corner":
			d.Height = FullWidth
		case "stage-marginal-0", "stage-marginal-1", "stage-lag", "stage-error", "stage-widths":
			d = Halved(d)
		}
		all, layers = append(all, d), nil
	}
	return all
}

// Halved makes a drawing share its row.
func Halved(d ui.Drawing) ui.Drawing {
	d.Width, d.Height = HalfWidth, 220
	return d
}

var dotFraction = lazy.NewRegexp(`( c[xy]="\d+)\.\d+`)

// SVG writes a still. Its thousands of dots need no more than whole pixels, and then compress to half the size.
func SVG(d ui.Drawing) []byte { return dotFraction.Get().ReplaceAll(d.SVG(), []byte("$1")) }

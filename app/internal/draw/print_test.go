package draw

import (
	"bytes"
	"image/color"
	"image/png"
	"math"
	"testing"

	"pgregory.net/rapid"
)

func TestAPrintIsWhiteAndKnowsItsWidth(t *testing.T) {
	l := NewPrint(ColumnWidth, 60)
	if svg := l.SVG(""); !bytes.Contains(svg, []byte(`width="88mm" height="60mm"`)) || !bytes.Contains(svg, []byte(`fill="#ffffff"`)) {
		t.Errorf("the SVG is %s", svg)
	}
	var file bytes.Buffer
	if err := png.Encode(&file, l.Raster(PrintScale)); err != nil {
		t.Fatal(err)
	}
	marked := WithResolution(file.Bytes())
	picture, err := png.Decode(bytes.NewReader(marked))
	if err != nil {
		t.Fatal(err)
	}
	if inches := ColumnWidth / 25.4; math.Abs(float64(picture.Bounds().Dx())-400*inches) > 1 || color.GrayModel.Convert(picture.At(5, 5)) != (color.Gray{Y: 255}) {
		t.Errorf("the PNG is %v, on %v", picture.Bounds(), picture.At(5, 5))
	}
	if !bytes.Contains(marked, []byte("pHYs\x00\x00\x3d\x84\x00\x00\x3d\x84\x01")) || !bytes.Equal(WithResolution(marked), marked) {
		t.Error("the PNG does not give its resolution, once")
	}
}

func TestALevelAxisKeepsTwoWholeNumbers(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		lo := rapid.SampledFrom([]float64{-3, 0, 4.2307, 6562, 2450412}).Draw(t, "origin") + rapid.Float64Range(0, 1).Draw(t, "shift")
		x := Axis{Min: lo, Max: lo + math.Pow(10, rapid.Float64Range(-1.5, 4).Draw(t, "decades"))}
		l := New(rapid.Float64Range(320, 900).Draw(t, "width"), 200, Light)
		f := l.Axes(l.Bounds(), x, Axis{Label: "Density", Bare: true})
		ticks := l.XTicks(x, f.Area.W)
		// The one other text is the title.
		if len(ticks) < 2 || len(l.Texts()) != len(ticks)+1 {
			t.Fatalf("%+v has the ticks %v and the texts %q", x, ticks, l.Texts())
		}
	})
}

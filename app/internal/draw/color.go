package draw

import (
	"errors"
	"fmt"
	"math"
)

// Color is a role in the palette, or a literal colour, with an opacity. Roles
// are resolved late, so one drawing serves both themes. The zero Color draws nothing.
type Color struct {
	role    role
	literal [3]uint8
	alpha   uint8
}

type role uint8

const (
	literal role = iota
	paper
	ink
	muted
	grid
	good
	bad
	firstSeries
)

// The roles of the palette. Good and Bad differ in lightness as well as hue.
var (
	Paper  = Color{role: paper, alpha: 255}
	Ink    = Color{role: ink, alpha: 255}
	Muted  = Color{role: muted, alpha: 255}
	Grid   = Color{role: grid, alpha: 255}
	Good   = Color{role: good, alpha: 255}
	Bad    = Color{role: bad, alpha: 255}
	Accent = Series(0)
)

const seriesCount = 8

// The series follow the hues of Okabe and Ito (2008), which stay apart under
// the common kinds of colour blindness. static/css/base.css has the same values.
var palettes = [...][firstSeries + seriesCount]uint32{
	Light: {0, 0xfcfbf8, 0x1d2329, 0x59636e, 0xe4e1da, 0x00795a, 0xc2410c,
		0x0b63a8, 0xd9820b, 0x009670, 0xc2609a, 0x4aa8dd, 0xcf4f12, 0x7657b8, 0x8c8320},
	Dark: {0, 0x14181d, 0xe9e7e2, 0xa2abb5, 0x2c333b, 0x4fd1a5, 0xff8f5e,
		0x6cb8f5, 0xf2b04a, 0x3fc9a0, 0xe89ac6, 0xb3e0f7, 0xf58551, 0xb19cf0, 0xe0d75a},
	Print: {0, 0xffffff, 0x000000, 0x262626, 0xe6e6e6, 0x00795a, 0xc2410c,
		0x0b63a8, 0xd9820b, 0x009670, 0xc2609a, 0x4aa8dd, 0xcf4f12, 0x7657b8, 0x8c8320},
}

// Theme is Light or Dark on a screen, and Print, which is black on white, in a file.
type Theme uint8

// The themes.
const (
	Light Theme = iota
	Dark
	Print
)

// Series is the colour of the i-th chain, instrument or component, from 0.
func Series(i int) Color {
	return Color{role: firstSeries + role((i%seriesCount+seriesCount)%seriesCount), alpha: 255}
}

// RGB is a colour that is the same in both themes.
func RGB(r, g, b uint8) Color { return Color{literal: [3]uint8{r, g, b}, alpha: 255} }

// Alpha multiplies the opacity by a, which is cut to [0, 1].
func (c Color) Alpha(a float64) Color {
	c.alpha = uint8(math.Round(float64(c.alpha) * unit(a)))
	return c
}

// MarshalBinary lets a colour cross from a worker to the page.
func (c Color) MarshalBinary() ([]byte, error) {
	return append([]byte{byte(c.role), c.alpha}, c.literal[:]...), nil
}

// UnmarshalBinary undoes MarshalBinary.
func (c *Color) UnmarshalBinary(b []byte) error {
	if len(b) != 5 || role(b[0]) >= firstSeries+seriesCount {
		return errors.New("not a colour")
	}
	*c = Color{role: role(b[0]), alpha: b[1], literal: [3]uint8(b[2:])}
	return nil
}

// RGBA resolves c. The channels are not premultiplied.
func (t Theme) RGBA(c Color) [4]uint8 {
	if c.role == literal {
		return [4]uint8{c.literal[0], c.literal[1], c.literal[2], c.alpha}
	}
	v := palettes[t][c.role]
	return [4]uint8{uint8(v >> 16), uint8(v >> 8), uint8(v), c.alpha}
}

// Mix is the colour a share s of the way from a to b.
func (t Theme) Mix(a, b Color, s float64) Color {
	from, to := t.RGBA(a), t.RGBA(b)
	for i := range from {
		from[i] = uint8(math.Round(float64(from[i]) + unit(s)*(float64(to[i])-float64(from[i]))))
	}
	return Color{literal: [3]uint8(from[:3]), alpha: from[3]}
}

// CSS writes c as #rrggbbaa.
func (t Theme) CSS(c Color) string { return fmt.Sprintf("#%x", t.RGBA(c)) }

// unit cuts v to [0, 1], and takes NaN as 0.
func unit(v float64) float64 {
	if v > 0 {
		return min(v, 1)
	}
	return 0
}

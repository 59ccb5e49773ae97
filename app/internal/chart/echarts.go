//go:build !light

package chart

import (
	"encoding/json"
	"fmt"
	"math"
	"strconv"

	"github.com/go-echarts/go-echarts/v2/charts"
	"github.com/go-echarts/go-echarts/v2/opts"
	"github.com/go-echarts/go-echarts/v2/types"

	"tempera/app/internal/draw"
	"tempera/internal/numfmt"
)

// option is what static/js/charts.js is given. It is put together from the parts
// of go-echarts, whose whole charts would bring a template engine into the download.
//
// Ticks and margins are those of package draw, so that a chart and its saved copy
// agree. For the same reason ECharts sees a logarithmic axis as a linear one of logarithms.
type option struct {
	Animation bool               `json:"animation"`
	Grid      opts.Grid          `json:"grid"`
	X         []axis             `json:"xAxis"`
	Y         []axis             `json:"yAxis"`
	Legend    opts.Legend        `json:"legend"`
	Tooltip   opts.Tooltip       `json:"tooltip"`
	Series    charts.MultiSeries `json:"series"`
	// Anchor is a point in view, on which the shapes of custom series are hung.
	Anchor pair `json:"anchor"`
}

type axis struct {
	opts.XAxis
	NameTextStyle opts.TextStyle `json:"nameTextStyle"`
}

// pair is a point, with null for a value that JSON cannot hold.
type pair [2]float64

func (p pair) MarshalJSON() ([]byte, error) {
	text := []byte{'['}
	for _, v := range p {
		if math.Abs(v) <= math.MaxFloat64 {
			text = append(strconv.AppendFloat(text, v, 'g', -1, 64), ',')
		} else {
			text = append(text, "null,"...)
		}
	}
	text[len(text)-1] = ']'
	return text, nil
}

// Beyond this many points, a series has no tooltips and is drawn in bulk.
const mostLabelledPoints = 2000

func (p Plot) option(l *draw.List, zoom [2]float64) []byte {
	if zoom != [2]float64{} {
		p.X.Min, p.X.Max = p.X.Backward(zoom[0]), p.X.Backward(zoom[1])
	}
	keys, legendHeight := p.legend(l, l.Bounds())
	x, y := p.axes()
	f := l.Layout(l.Bounds().Inset(legendHeight, 0, 0, 0), x, y)
	pixels := func(v float64) string { return strconv.Itoa(int(v)) }
	css := l.Theme.CSS
	names := []string{}
	for _, k := range keys {
		names = append(names, k.name)
	}
	o := option{
		Grid: opts.Grid{Left: pixels(f.Area.X), Top: pixels(f.Area.Y), Width: pixels(f.Area.W), Height: pixels(f.Area.H)},
		X:    []axis{newAxis(l, f.X.Axis, l.XTicks(x, f.Area.W), l.Height-f.Area.Y-f.Area.H-1.3*l.Em, true)},
		Y:    []axis{newAxis(l, f.Y.Axis, l.YTicks(y, f.Area.H), f.Area.X-1.3*l.Em, false)},
		Legend: opts.Legend{
			Show: opts.Bool(len(names) > 0), Data: names, Left: "0", Top: "0", Icon: "circle", InactiveColor: css(draw.Muted.Alpha(0.4)),
			ItemWidth: int(0.7 * l.Em), ItemHeight: int(0.7 * l.Em), TextStyle: &opts.TextStyle{Color: css(draw.Muted), FontSize: int(l.Em)},
		},
		Tooltip: opts.Tooltip{Trigger: "item", BackgroundColor: css(draw.Paper)},
		Anchor:  pair{(x.Forward(f.X.Min) + x.Forward(f.X.Max)) / 2, (y.Forward(f.Y.Min) + y.Forward(f.Y.Max)) / 2},
	}
	for _, s := range p.Series {
		o.Series = append(o.Series, s.series(l, f)...)
	}
	for _, r := range p.Rules {
		o.Series = append(o.Series, r.series(l, f))
	}
	text, err := json.Marshal(o)
	if err != nil {
		panic(err) // every number in an option is finite, or a pair
	}
	return text
}

func newAxis(l *draw.List, a draw.Axis, ticks []draw.Tick, nameGap float64, level bool) axis {
	labels := [][2]any{}
	for _, t := range ticks {
		labels = append(labels, [2]any{a.Forward(t.Value), t.Text})
	}
	rule := &opts.LineStyle{Color: l.Theme.CSS(draw.Muted.Alpha(0.7))}
	lo, hi := a.Forward(a.Min), a.Forward(a.Max)
	return axis{
		XAxis: opts.XAxis{
			Type: "value", Min: min(lo, hi), Max: max(lo, hi), Inverse: opts.Bool(lo > hi), Data: labels,
			Name: a.Title(), NameLocation: "middle", NameGap: int(nameGap),
			AxisLine:  &opts.AxisLine{Show: opts.Bool(level), OnZero: opts.Bool(false), LineStyle: rule},
			AxisTick:  &opts.AxisTick{Show: opts.Bool(level), LineStyle: rule},
			AxisLabel: &opts.AxisLabel{Show: opts.Bool(!a.Bare), Color: l.Theme.CSS(draw.Muted), FontSize: int(math.Round(0.92 * l.Em))},
			SplitLine: &opts.SplitLine{Show: opts.Bool(!a.Bare), LineStyle: &opts.LineStyle{Color: l.Theme.CSS(draw.Grid.Alpha(0.7))}},
		},
		NameTextStyle: opts.TextStyle{Color: l.Theme.CSS(draw.Ink), FontSize: int(l.Em)},
	}
}

func pairs(f draw.Frame, x, y []float64) []pair {
	points := make([]pair, min(len(x), len(y)))
	for i := range points {
		points[i] = pair{f.X.Forward(x[i]), f.Y.Forward(y[i])}
	}
	return points
}

func (s Series) series(l *draw.List, f draw.Frame) []charts.SingleSeries {
	x, y := s.outline(floor(f.Y.Axis))
	points := pairs(f, x, y)
	main := charts.SingleSeries{Name: s.Name, Data: points, ItemStyle: &opts.ItemStyle{Color: l.Theme.CSS(s.color()), Opacity: opts.Float(1)}}
	switch s.Mark {
	case Line, Steps:
		main.Type, main.Symbol = types.ChartLine, "none"
		main.LineStyle = &opts.LineStyle{Width: float32(s.size())}
		if s.Dashed {
			main.LineStyle.Type = "dashed"
		}
	case Band, Bars:
		main.Type, main.RenderItem = types.ChartCustom, "polygon"
	case Points:
		main.Type, main.SymbolSize = types.ChartScatter, 2*s.size()
		main.Large = opts.Bool(len(points) > mostLabelledPoints)
		if !*main.Large {
			main.Data = s.labelled(f, points)
		}
	}
	if s.Mark != Points || len(s.Err) == 0 {
		return []charts.SingleSeries{main}
	}
	x, y = s.errorBars()
	// The bars come second, because the legend takes its colour from the first series of a name.
	return []charts.SingleSeries{main, {
		Name: s.Name, Type: types.ChartCustom, RenderItem: "segments", Data: pairs(f, x, y),
		ItemStyle: &opts.ItemStyle{Color: l.Theme.CSS(s.color().Alpha(errorBarAlpha))},
	}}
}

// labelled gives each point the text of its tooltip.
func (s Series) labelled(f draw.Frame, points []pair) []opts.ScatterData {
	data := make([]opts.ScatterData, len(points))
	for i, p := range points {
		y := reading(f.Y.Axis, s.Y[i])
		if i < len(s.Err) {
			y = numfmt.PlusMinus(s.Y[i], s.Err[i])
		}
		text := fmt.Sprintf("%s: %s\n%s: %s", f.X.Title(), numfmt.Typeset(reading(f.X.Axis, s.X[i])), f.Y.Title(), numfmt.Typeset(y))
		data[i] = opts.ScatterData{Name: text, Value: p}
	}
	return data
}

// reading rounds a value to finer than the eye can place it on an axis.
func reading(a draw.Axis, v float64) string {
	if a.Log {
		return numfmt.Sig(v, 4)
	}
	return numfmt.ToError(v, math.Abs(a.Max-a.Min)/1000)
}

func (r Rule) series(l *draw.List, f draw.Frame) charts.SingleSeries {
	key, at := "xAxis", f.X.Forward(r.At)
	if r.Horizontal {
		key, at = "yAxis", f.Y.Forward(r.At)
	}
	color := l.Theme.CSS(r.color())
	lines := &opts.MarkLines{MarkLineStyle: opts.MarkLineStyle{
		Symbol:    []string{"none", "none"},
		Label:     &opts.Label{Color: color, FontSize: float32(l.Em), Position: "insideEndTop"},
		LineStyle: &opts.LineStyle{Color: color, Type: "dashed", Width: 1},
	}}
	if math.Abs(at) <= math.MaxFloat64 {
		lines.Data = []any{map[string]any{key: at, "name": r.Label}}
	}
	return charts.SingleSeries{Type: types.ChartLine, MarkLines: lines}
}

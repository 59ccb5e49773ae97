package stage

import (
	"slices"

	"tempera/app/internal/present"
	"tempera/app/internal/ui"
)

// Slide arranges the wanted panels for presenter mode. The page adds a title and controls.
func (p *Player) Slide(wanted func(ui.Panel) bool) present.Slide {
	p.plotIDs = nil
	s := present.Slide{Wide: len(p.setups()) > 1, Keys: []present.Key{
		{Names: []string{" "}, Label: "Space", Does: "play or pause", Press: p.Toggle},
		{Names: []string{"."}, Label: ".", Does: "step", Press: p.Step},
		{Names: []string{"r"}, Label: "R", Does: "reset", Press: p.Reset},
		{Names: []string{"ArrowUp"}, Label: "↑", Does: "faster", Press: func() { p.shiftSpeed(1) }},
		{Names: []string{"ArrowDown"}, Label: "↓", Does: "slower", Press: func() { p.shiftSpeed(-1) }},
	}}
	if wanted(stagePanel) {
		s.Main = p.picture(nil)
	}
	if wanted(stripPanel) {
		s.Strip = p.strip()
	}
	s.Caption = p.Problem()
	if s.Caption == nil && wanted(captionPanel) && len(p.setups()) == 1 {
		s.Caption = p.caption()
	}
	shown := func(plot ui.Panel) bool { return wanted(plot) && (p.beside(plot) || !wanted(stagePanel)) }
	if figures := p.plotFigures(shown); len(figures) > 0 {
		s.Side = figures
	}
	if wanted(numbersPanel) {
		s.Numbers = p.numbers()
	}
	return s
}

func (p *Player) shiftSpeed(by int) { p.Speed = ShiftedSpeed(p.speed(), by) }

// ShiftedSpeed moves along the stops of the speed's slider.
func ShiftedSpeed(speed float64, by int) float64 {
	position, _ := slices.BinarySearch(speeds, speed)
	return speeds[min(max(position+by, 0), len(speeds)-1)]
}

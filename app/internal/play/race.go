package play

import (
	"slices"
	"strconv"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"tempera/app/internal/stage"
	"tempera/app/internal/ui"
	"tempera/internal/catalog"
	"tempera/sampler/analysis"
)

const mostRivals = 2

// raceControls is the sampler's settings: in a race, those of one set-up at a time.
func (p *page) raceControls() g.Node {
	rivals := len(p.spec.Sampler.Rivals)
	var which g.Node
	if rivals > 0 {
		options := []ui.Option{{Value: "0", Label: "First"}, {Value: "1", Label: "Second"}, {Value: "2", Label: "Third"}}
		which = h.Div(ui.Key("play-which"), ui.Segmented{
			Label: "Set-up to change", Value: strconv.Itoa(p.editing), Options: options[:1+rivals],
			Set: func(v string) { p.editing, _ = strconv.Atoi(v) },
		})
	}
	add := "Race it against another"
	if rivals > 0 {
		add = "Add a third"
	}
	return g.Group{which, p.samplerControls(), h.Div(ui.Key("play-race"), h.Class("row"),
		g.If(rivals < mostRivals && !stage.MethodOf(p.spec.Sampler.Name).Direct, ui.Button(add, p.addRival)),
		g.If(rivals > 0, ui.QuietButton("Remove this set-up", p.removeSetup)))}
}

// addRival enters a set-up that differs from the last in a way worth seeing.
func (p *page) addRival() {
	p.change(false, func(*analysis.Sampler) {
		last := p.setup(len(p.spec.Sampler.Rivals))
		rival := analysis.Sampler{}
		if m := stage.MethodOf(last.Name); m.FirstWidth > 0 && m.Picture != catalog.Conditional && last.Width > 0 {
			rival = analysis.Sampler{Name: last.Name, Width: 5 * last.Width}
		}
		p.spec.Sampler.Rivals = append(p.spec.Sampler.Rivals, rival)
		p.editing = len(p.spec.Sampler.Rivals)
	})
}

func (p *page) removeSetup() {
	p.change(false, func(*analysis.Sampler) {
		first := p.spec.Sampler
		if p.editing == 0 {
			p.spec.Sampler = first.Rivals[0]
			p.spec.Sampler.Start, p.spec.Sampler.Steps, p.spec.Sampler.Rivals = first.Start, first.Steps, first.Rivals[1:]
		} else {
			p.spec.Sampler.Rivals = slices.Delete(first.Rivals, p.editing-1, p.editing)
		}
		p.editing = 0
	})
}

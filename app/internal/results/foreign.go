package results

import (
	"fmt"
	"strconv"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"tempera/app/internal/ui"
	"tempera/sampler/analysis"
	"tempera/sampler/dataset"
)

// foreign is the state of opening another sampler's draws.
type foreign struct {
	// drawsFile has no name unless it is on show, less the first burn draws of each chain.
	drawsFile
	burn int
	// arriving is the file that the browser is handing over, and opening that which the analyst is being sent.
	arriving drawsFile
	opening  *drawsFile
	// status and problem tell of the latest attempt to open one.
	status, problem string
}

// drawsFile is the files of one run, end to end. They are kept in parts, since copying them whole would hold the page.
type drawsFile struct {
	name  string
	parts [][]byte
	files []drawsExtent
	size  int
}

// drawsExtent is the name and size of one of those files.
type drawsExtent struct {
	Name string
	Size int
}

// cutFiles parts bytes that hold files end to end.
func cutFiles(all []byte, extents []drawsExtent) (src dataset.Source) {
	for _, extent := range extents {
		size := min(extent.Size, len(all))
		src.Files, all = append(src.Files, dataset.File{Name: extent.Name, Content: all[:size]}), all[size:]
	}
	return src
}

// take adds a part, and reports whether it was the next one: a file that was chosen earlier may still be coming.
func (f *drawsFile) take(e ui.Event) bool {
	part := e.Files[0]
	index, _ := strconv.Atoi(e.Value) // a lone file need not be numbered
	if e.Offset == 0 && index == 0 {
		*f = drawsFile{name: part.Name}
	}
	if e.Offset == 0 && index == len(f.files) {
		f.files = append(f.files, drawsExtent{Name: part.Name})
	}
	if index != len(f.files)-1 || f.files[index] != (drawsExtent{part.Name, e.Offset}) {
		return false
	}
	f.parts = append(f.parts, part.Content)
	f.files[index].Size += len(part.Content)
	f.size += len(part.Content)
	if index > 0 {
		f.name = fmt.Sprintf("%s and %d more", f.files[0].Name, index)
	}
	return true
}

func (p *Panel) receiveDraws(e ui.Event) {
	file := &p.foreign.arriving
	switch {
	case e.Problem != "":
		p.foreign.status, p.foreign.problem = "", e.Problem
	case len(e.Files) == 0 || !file.take(e):
	case file.size > dataset.MaxBytes:
		p.foreign.status = ""
		p.foreign.problem = fmt.Sprintf("The draws are larger than the limit of %d MB. Thin them, or keep only the columns that you need.", dataset.MaxBytes>>20)
		*file = drawsFile{}
	default:
		p.foreign.status, p.foreign.problem = "Reading "+file.name+"…", ""
		if !e.More {
			p.openDraws(*file, 0)
		}
	}
}

// OpenDraws lets the reader bring draws from any other sampler.
func (p *Panel) OpenDraws() g.Node {
	return h.Div(ui.Key("open-draws"), ui.Disclosure("Check draws from another sampler",
		h.Div(h.Class("stack"), ui.InParts(), ui.On("drop", p.receiveDraws),
			h.P(h.Class("muted"), g.Text("Draws from Stan, PyMC, emcee or your own code get the same verdict, tables and corner plot. "+
				"Give a column to each parameter, and either a file to each chain or a column named “chain”.")),
			h.Label(h.Class("button"), g.Text("Open draws"),
				h.Input(h.Type("file"), h.Multiple(), h.Class("visually-hidden"), ui.On("change", p.receiveDraws))),
			h.P(h.Class("hint"), h.Role("status"), g.Text(p.foreign.status)),
			g.If(p.foreign.problem != "", ui.Notice(ui.Error, g.Text(p.foreign.problem))))))
}

// openDraws sends the analyst one part at a time. Its answer to the last is the result.
func (p *Panel) openDraws(file drawsFile, burn int) {
	p.foreign.status, p.foreign.opening = "Reading "+file.name+"…", &file
	var send func(i int)
	send = func(i int) {
		last := i == len(file.parts)-1
		openQuery.Ask(p.asker, openArg{file.parts[i], i, last, file.files, burn}, func(r *analysis.Result, err error) {
			switch {
			case !last && p.foreign.opening != &file:
			case err != nil:
				p.foreign.status, p.foreign.problem = "", "The draws could not be opened. "+err.Error()+"."
				p.host.Update()
			case last:
				p.showDraws(file, burn, r)
			default:
				send(i + 1)
			}
		})
	}
	send(0)
}

func (p *Panel) showDraws(file drawsFile, burn int, r *analysis.Result) {
	p.SetResult(r)
	p.foreign.drawsFile, p.foreign.burn, p.foreign.status = file, burn, ""
	if p.hooks.Opened != nil {
		p.hooks.Opened(r)
	}
	p.host.Reveal(".results-verdict")
	p.host.Update()
}

package datapanel

import (
	"bytes"
	"errors"
	"fmt"
	"slices"
	"strings"

	"tempera/app/internal/examples"
	"tempera/app/internal/ui"
	"tempera/sampler/dataset"
)

// receive takes files that were chosen, dropped or pasted, in place of the data in use.
func (p *Panel) receive(e ui.Event) {
	p.admit(e, func(files []dataset.File) {
		p.shown = 0
		// A formula suits any table, so someone who has typed one keeps it.
		kind := dataset.Unknown
		if p.current != nil && p.current.kind == dataset.Points {
			kind = dataset.Points
		}
		p.Set(dataset.Source{Files: files}, kind)
	})
}

// add takes further files, as further instruments.
func (p *Panel) add(e ui.Event) {
	p.admit(e, func(files []dataset.File) {
		p.edit(p.current, func(s *dataset.Source) { s.Files = append(s.Files, files...) })
	})
}

func (p *Panel) admit(e ui.Event, use func([]dataset.File)) {
	files := e.Files
	switch {
	case e.Problem != "": // to go on with the rest would lose an instrument unnoticed
		p.begin("")
		p.fail(errors.New(e.Problem))
		return
	case len(files) == 0 && strings.TrimSpace(e.Value) != "":
		files = []dataset.File{{Name: "pasted.txt", Content: []byte(e.Value)}}
	}
	if p.hooks.Other != nil {
		files = slices.DeleteFunc(slices.Clone(files), p.hooks.Other)
	}
	if len(files) > 0 {
		p.convertWorkbooks(slices.Clone(files), use)
	}
}

// convertWorkbooks replaces each workbook by its text, with a module that is loaded only now.
func (p *Panel) convertWorkbooks(files []dataset.File, use func([]dataset.File)) {
	size := 0
	for _, file := range files {
		size += len(file.Content)
	}
	if size > dataset.MaxBytes { // refused here, to spare copying it to a worker
		p.begin("")
		p.fail(fmt.Errorf("the data are larger than the limit of %d MB; keep only the rows and columns that you need", dataset.MaxBytes>>20))
		return
	}
	i := slices.IndexFunc(files, func(f dataset.File) bool { return bytes.HasPrefix(f.Content, []byte("PK\x03\x04")) })
	if i < 0 {
		use(files)
		return
	}
	latest := p.begin("Opening the workbook…")
	var worker ui.Worker
	worker = p.host.Spawn("workbook", func(text []byte) {
		worker.Close()
		reason, refused := bytes.CutPrefix(text, []byte("!"))
		switch {
		case !latest():
		case refused:
			p.fail(fmt.Errorf("%s: %s", files[i].Name, reason))
		default:
			files[i].Content = bytes.Clone(text)
			p.convertWorkbooks(files, use)
		}
	}, func(err error) {
		if latest() {
			p.fail(fmt.Errorf("%s could not be opened (%w); try again, or save the sheet as CSV", files[i].Name, err))
		}
	})
	worker.Post(files[i].Content)
}

// originalSuffix marks the menu's entries for real observations.
const originalSuffix = ":real"

func (p *Panel) pickExample(value string) {
	id, original := strings.CutSuffix(value, originalSuffix)
	e, found := examples.Find(id)
	switch {
	case !found || p.hooks.Example == nil:
	case original && e.Original != nil:
		p.loadOriginal(e)
	default:
		p.begin("")
		p.hooks.Example(e.Spec())
	}
}

// loadOriginal fetches an example's real observations: from this site if they
// were bundled with it, and otherwise from their public address.
func (p *Panel) loadOriginal(e examples.Example) {
	latest := p.begin("Fetching " + e.Original.Title + "…")
	p.host.Fetch(examples.BundleIndex, func(index []byte, _ error) { // without an index, nothing is bundled
		p.fetchRest(e, strings.Split(string(index), "\n"), nil, latest)
	})
}

func (p *Panel) fetchRest(e examples.Example, bundled []string, files []dataset.File, latest func() bool) {
	if !latest() {
		return
	}
	if len(files) == len(e.Original.Files) {
		p.activity = ""
		p.hooks.Example(e.SpecFor(files))
		return
	}
	remote := e.Original.Files[len(files)]
	address := remote.Address()
	if slices.Contains(bundled, remote.BundledAddress()) {
		address = remote.BundledAddress()
	}
	p.host.Fetch(address, func(content []byte, err error) {
		if err == nil && !remote.Matches(content) {
			err = errors.New("what arrived does not have the right checksum")
		}
		if err == nil {
			p.fetchRest(e, bundled, append(files, dataset.File{Name: remote.Name, Content: content}), latest)
		} else if latest() {
			p.twin = &e
			p.fail(fmt.Errorf("the observations of %s could not be loaded: %w", e.Original.Title, err))
		}
	})
}

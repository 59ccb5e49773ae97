package mount

import (
	"encoding/json"
	"errors"
	"fmt"
	"hash/crc32"
	"strings"

	"tempera/app/internal/ui"
	"tempera/sampler/analysis"
	"tempera/sampler/dataset"
)

const (
	// LongestFragment is a length that all browsers, and most mail and course pages, keep whole.
	LongestFragment = 60_000
	// Larger data than mostLinked cannot shrink to a fragment, nor than mostStored to the browser's storage.
	mostLinked = 600_000
	mostStored = 8_000_000
	heldKey    = "tempera.data"
)

// keeper turns set-ups into fragments. Data too large for one are held back, in
// memory for Back and Forward and in storage for a reload, and named by a checksum.
type keeper struct {
	// storage is nil where nothing should be stored.
	storage ui.Host

	mark, text string
	// name is the checksum of the data marked dataMark, if they are held back.
	dataMark, name string
	held           []heldFiles
	// stored is false if held data would not survive a reload.
	stored bool
}

type heldFiles struct {
	name  string
	files []dataset.File
}

// dataMark is cheap, and changes when a Spec's files do: their contents are never edited in place.
func dataMark(s analysis.Spec) string {
	var mark []byte
	for _, f := range s.Data.Files {
		mark = fmt.Appendf(mark, "%q %p %d ", f.Name, f.Content, len(f.Content))
	}
	return string(mark)
}

// specMark changes when a Spec does, and is cheap enough for every view.
func specMark(s analysis.Spec) string {
	data := dataMark(s)
	s.Data.Files = nil
	settings, _ := json.Marshal(s) // one that cannot be written has no link either
	return data + string(settings)
}

// fragment gives the fragment of a set-up, and whether its data are inside. For
// a set-up that could not be opened again, it gives that of the last one that could.
func (k *keeper) fragment(s analysis.Spec) (text string, whole bool) {
	if mark := specMark(s); mark != k.mark {
		k.mark = mark
		if mark := dataMark(s); mark != k.dataMark {
			k.dataMark, k.name = mark, k.hold(s.Data.Files)
		}
		suffix := ""
		if k.name != "" {
			s.Data.Files, suffix = nil, "&page=fit&held="+k.name
		}
		if text, err := s.Link(); err == nil {
			k.text = text + suffix
		}
	}
	return k.text, k.name == ""
}

// hold keeps files that are too large for a link, and gives their name.
func (k *keeper) hold(files []dataset.File) string {
	size, sum := 0, uint32(0)
	for _, f := range files {
		size += len(f.Content)
		sum = crc32.Update(crc32.Update(sum, crc32.IEEETable, []byte(f.Name)), crc32.IEEETable, f.Content)
	}
	name, packed := fmt.Sprintf("%x-%x", size, sum), ""
	if size <= mostLinked || (size <= mostStored && k.storage != nil) {
		packed, _ = analysis.Spec{Data: dataset.Source{Files: files}}.Link() // left empty, the data count as too large
	}
	if packed != "" && len(packed) <= LongestFragment {
		return ""
	}
	const mostHeld = 4
	k.held = append(k.held[max(len(k.held)-mostHeld+1, 0):], heldFiles{name, files})
	k.stored = packed != "" && k.storage != nil && k.storage.Store(heldKey, name+"#"+packed)
	return name
}

var errDataLeftBehind = errors.New("its data were too large to go with it. The other settings are here: " +
	"drop the data file on the page, or ask for the project file")

// restore puts back the data that a link's fragment left out.
func (k *keeper) restore(link *analysis.Link) error {
	name := link.Page["held"]
	if name == "" {
		return nil
	}
	for _, h := range k.held {
		if h.name == name {
			link.Spec.Data.Files = h.files
			return nil
		}
	}
	if text, _ := k.storage.Load(heldKey); strings.HasPrefix(text, name+"#") {
		if stored, err := analysis.ParseLink(text); err == nil {
			link.Spec.Data.Files = stored.Spec.Data.Files
			return nil
		}
	}
	return errDataLeftBehind
}

package sheet

import (
	"encoding/json"
	"slices"

	"tempera/app/internal/ui"
)

const (
	draftKey   = storagePrefix + "draft"
	earlierKey = storagePrefix + "earlier"
	// mostEarlier is the number of replaced drafts that are kept.
	mostEarlier = 8
)

// drafts keeps the lecturer's text between visits, and those that it has replaced.
type drafts struct {
	storage ui.Host
	// stored is the text that this tab last read or wrote.
	stored string
	// earlier stands in for the stored list where storage is denied.
	earlier []string
	failed  bool
}

func (d *drafts) read() string {
	d.stored, _ = d.storage.Load(draftKey)
	return d.stored
}

// changedElsewhere reports whether another tab has written the draft since this one did.
func (d *drafts) changedElsewhere() bool {
	now, found := d.storage.Load(draftKey)
	return found && now != d.stored
}

func (d *drafts) write(text string) {
	if d.changedElsewhere() {
		d.shelve(d.read())
	}
	d.failed = !d.storage.Store(draftKey, text)
	if !d.failed {
		d.stored = text
	}
}

// list gives the replaced drafts, the latest first.
func (d *drafts) list() []string {
	if kept, found := d.storage.Load(earlierKey); found && !d.failed {
		_ = json.Unmarshal([]byte(kept), &d.earlier) // what cannot be read is no loss
	}
	return d.earlier
}

func (d *drafts) shelve(text string) {
	others := slices.DeleteFunc(slices.Clone(d.list()), func(other string) bool { return other == text })
	d.earlier = append([]string{text}, others[:min(len(others), mostEarlier-1)]...)
	list, _ := json.Marshal(d.earlier) // text cannot fail
	d.failed = !d.storage.Store(earlierKey, string(list))
}

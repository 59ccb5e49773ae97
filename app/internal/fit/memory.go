package fit

import (
	"crypto/sha256"
	"encoding/json"
	"fmt"
	"hash/crc32"
	"slices"
	"strings"
	"time"

	"tempera/app/internal/ui"
	"tempera/app/internal/work"
	"tempera/internal/wire"
	"tempera/sampler/analysis"
)

// Results outlive a reload. Their draws go to the browser's vault, under a name
// made from the set-up; where that has lost them, the set-up is run again.

const (
	// finishedKey stores the names of the last set-ups that were run, between spaces.
	finishedKey  = "tempera.fit.finished"
	mostFinished = 3
	// repeatableMark follows a name whose set-up alone gives its result again.
	repeatableMark = "+"
)

// memento is the results on the page.
type memento struct {
	// Saved holds the runs of a comparison, or else the one on show, which is Shown.
	Saved work.Saved
	Shown int
	// Odds is nil without a comparison.
	Odds       []float64
	Unfinished int
}

// nameOf is the same for set-ups that give the same draws.
func nameOf(spec analysis.Spec) string {
	spec.View, spec.Data.Files = nil, slices.Clone(spec.Data.Files)
	for i, f := range spec.Data.Files {
		spec.Data.Files[i].Content = fmt.Append(nil, len(f.Content), crc32.ChecksumIEEE(f.Content))
	}
	text, _ := json.Marshal(spec) // one that cannot be written cannot be run either
	return fmt.Sprintf("%.16x", sha256.Sum256(text))
}

func (p *page) finished() []string {
	text, _ := p.host.Load(finishedKey)
	return strings.Fields(text)
}

// remember keeps the results on show, if they are those of the set-up in the address.
func (p *page) remember() {
	if p.options.Embedded || !p.current() {
		return
	}
	name, runs, m := nameOf(p.spec), []*work.Run{p.shown}, memento{}
	if c := p.comparison; c != nil && c.current(p.spec) && slices.Contains(c.runs, p.shown) {
		runs, m = c.runs, memento{Shown: slices.Index(c.runs, p.shown), Odds: slices.Clone(c.odds), Unfinished: c.unfinished}
	}
	entry := name
	if p.shown.Repeatable() {
		entry += repeatableMark
	}
	others := slices.DeleteFunc(p.finished(), func(e string) bool { return strings.HasPrefix(e, name) })
	p.host.Store(finishedKey, strings.Join(append(others[max(0, len(others)-mostFinished+1):], entry), " "))
	p.deposit(name, m, runs)
}

// deposit puts runs in the vault. Their draws pass through the page, so many wait
// until the figures have been drawn, and too many are left to be run again.
func (p *page) deposit(name string, m memento, runs []*work.Run) {
	const manyValues, mostValues, wait = 500_000, 8_000_000, 1500 * time.Millisecond
	values, shown := 0, p.shown
	for _, r := range runs {
		values += r.Result.Draws * len(r.Result.Columns)
	}
	vault, ok := p.host.Host.(ui.Vault)
	save := func() {
		if p.shown != shown || p.active() {
			return
		}
		p.pool.Save(runs, func(saved work.Saved) {
			m.Saved = saved
			vault.Deposit(name, wire.Marshal(m))
		})
	}
	switch {
	case !ok || values > mostValues:
	case values > manyValues:
		p.host.After(wait, save)
	default:
		save()
	}
}

// recall puts back the results of the set-up that the page was loaded with, if it had any.
func (p *page) recall() {
	name, outline := nameOf(p.spec), p.outlines
	entries := p.finished()
	at := slices.IndexFunc(entries, func(e string) bool { return strings.HasPrefix(e, name) })
	// overtaken reports whether the user has done something else meanwhile.
	overtaken := func() bool { return outline != p.outlines || p.run != nil || p.active() || p.data.Busy() }
	giveUp := func() {
		p.recalling = false
		if at >= 0 && strings.HasSuffix(entries[at], repeatableMark) && !overtaken() {
			p.watch.hurried = true
			p.launch(p.wantsTheatre(), 0, true)
		}
		p.announce()
	}
	vault, ok := p.host.Host.(ui.Vault)
	if at < 0 || !ok {
		giveUp()
		return
	}
	vault.Withdraw(name, func(data []byte) {
		var m memento
		if overtaken() || data == nil || wire.Unmarshal(data, &m) != nil {
			giveUp()
			return
		}
		p.pool.Revive(m.Saved, p.runOptions(), func(runs []*work.Run, err error) {
			if err != nil || overtaken() {
				giveUp()
				return
			}
			p.reinstate(m, runs)
		})
	})
}

func (p *page) reinstate(m memento, runs []*work.Run) {
	if m.Odds != nil {
		p.comparison = &comparison{base: p.spec, odds: m.Odds, runs: runs, unfinished: m.Unfinished}
		for n, r := range runs {
			r.Spec = p.spec.Trial(nthNumber(p.spec.Model, n))
		}
	}
	p.run, p.recalling = runs[m.Shown], false
	p.run.Spec = p.spec
	p.show(p.run)
	p.weigh()
	p.revealTop()
	p.announce()
}

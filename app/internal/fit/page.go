// Package fit is the page on which users fit their own data. It holds the set-up
// and drives the runs; all heavy work happens in the workers of a work.Pool.
package fit

import (
	"cmp"
	"reflect"
	"slices"

	"tempera/app/internal/datapanel"
	"tempera/app/internal/examples"
	"tempera/app/internal/export"
	"tempera/app/internal/present"
	"tempera/app/internal/results"
	"tempera/app/internal/ui"
	"tempera/app/internal/work"
	"tempera/sampler/analysis"
	"tempera/sampler/dataset"
)

// The keys of Spec.View. They are in links, and so can never change.
const (
	compareKey   = "compare"
	estimatesKey = "estimates"
	modeKey      = "mode"
	speedKey     = "speed"
	workersKey   = "workers"
)

type page struct {
	// host counts every change but those of the theatre, which has the browser within it.
	host      *ui.CountingHost
	options   ui.Options
	pool      *work.Pool
	data      *datapanel.Panel
	results   *results.Panel
	presenter *present.Presenter

	spec analysis.Spec
	// table is nil until the spec's data have been read.
	table *dataset.Table
	// outline describes the spec. Outlines counts those asked for, and outlined is the last to arrive.
	outline            outline
	outlines, outlined int
	// tidyDue is true from a change of model until its outline has arrived.
	tidyDue bool
	// shelf holds the priors of parameters that the model has had, and may have again.
	shelf map[string]string
	// kinds holds the settings last used with each other kind of model, on these data.
	kinds map[dataset.Kind]analysis.Spec
	// beforeResiduals is the set-up whose residuals are now the data.
	beforeResiduals *analysis.Spec

	// given is a set-up that came without data, and offered one that was left behind with the last data.
	given, offered *analysis.Spec

	// wanted is what to do as soon as the set-up has been read and outlined.
	wanted func()
	// run is the latest run, and shown the one whose result is on the page.
	run, shown *work.Run
	comparison *comparison
	// comparisonStopped is true after a comparison was stopped with nothing to compare.
	comparisonStopped bool
	// mostToCompare is the user's choice of the largest model to compare, or 0.
	mostToCompare int
	live          live
	figures       figures
	watch         watch
	pins          pins

	// fault is what went wrong last. unreadable is true after a file was refused.
	fault      string
	unreadable bool
	// misnamed is true when a link named no known example. Only the user may run the one on show.
	misnamed bool
	// tab names the open one of the tabbed sections.
	tab string
	// recalling is true from the loading of the page until it has the results of its set-up back, or knows that there are none.
	recalling bool
	// unfolded holds the folds whose content is made only when they are open.
	unfolded map[string]bool
}

// New makes the fitting page.
func New(browser ui.Host, o ui.Options) ui.Page {
	host := &ui.CountingHost{Host: browser}
	p := &page{host: host, options: o, pool: work.NewPool(host), unfolded: map[string]bool{}}
	p.pool.Lost, p.recalling = p.lost, !o.Embedded && len(p.finished()) > 0
	p.data = datapanel.New(host, p.pool, datapanel.Hooks{
		Changed: p.dataRead, Failed: p.dataRefused, Example: p.openExample, Other: p.openProject, AddLine: p.addLineAt, Marks: p.lineMarks,
	})
	p.results = results.New(host, p.pool, results.Hooks{
		Longer: p.runLonger, Burn: p.setBurnIn, Precision: p.runToPrecision, Remedy: p.remedyHook(), ModeChanged: p.modeChosen, Opened: p.foreignOpened,
	})
	p.presenter = present.New(host)
	p.presenter.Show = p.showSlide
	host.OnVisible(p.visibilityChanged)
	return p
}

func (p *page) Spec() analysis.Spec {
	spec, mode := p.spec, map[string]string{}
	p.presenter.Save(mode)
	spec.View = merged(spec.View, mode)
	return spec
}

func (p *page) Result() []byte {
	if best := p.bestSoFar(); best != nil {
		return export.ResultJSON(best)
	}
	return p.results.JSON()
}

func (p *page) Open(spec analysis.Spec) { p.open(p.presenter.Open(spec)) }

func (p *page) open(spec analysis.Spec) {
	spec.View = without(spec.View, present.Owns)
	p.forget()
	p.table, p.outline, p.shelf, p.kinds, p.beforeResiduals, p.wanted = nil, outline{}, nil, nil, nil, nil
	p.outlines++ // an outline that is on its way is of the old set-up
	p.tidyDue, p.misnamed = false, false
	spec.Version, spec.Target = cmp.Or(spec.Version, analysis.SpecVersion), analysis.Target{}
	p.given, p.offered, p.pins = nil, nil, pins{}
	if len(spec.Data.Files) == 0 {
		if spec.View[examples.ViewKey] == "" {
			p.given = new(spec)
		}
		spec = p.withExample(spec)
	}
	p.spec = spec
	if p.onlyWatches() && spec.Sampler.Name == "" && spec.Model.MaxChanges == 0 {
		p.spec.Sampler.Name = "stretch" // what such a figure has always shown
	}
	p.data.Set(spec.Data, dataset.Kind(spec.Model.Kind))
	p.announce()
}

func (p *page) setKind(kind string) { p.data.Set(p.spec.Data, dataset.Kind(kind)) }

// edit changes the set-up. The change must replace the spec's maps, not write to them.
func (p *page) edit(change func(*analysis.Spec)) {
	p.unpin()
	change(&p.spec)
	p.fault, p.unreadable = "", false
	p.describe(false)
	p.followEdit()
}

func (p *page) editModel(change func(*analysis.Model)) {
	p.unpin()
	change(&p.spec.Model)
	p.fault, p.unreadable = "", false
	p.describe(true)
	p.followEdit()
}

// describe brings the outline up to date. With tidy, settings for parameters
// that the model no longer has are put aside.
func (p *page) describe(tidy bool) {
	p.outlines++
	p.tidyDue = p.tidyDue || tidy
	serial := p.outlines
	if !p.options.Embedded {
		p.pool.Warm(p.workers())
	}
	outlineQuery.Ask(p.pool, p.spec, func(o outline, err error) {
		if serial != p.outlines {
			return
		}
		if err != nil {
			o, o.Fault = p.outline, err.Error()
		}
		p.outline, p.outlined = o, serial
		changed := p.restock(p.tidyDue)
		p.tidyDue = false
		if changed {
			p.describe(false)
			return
		}
		if wanted := p.wanted; wanted != nil && !p.data.Busy() {
			p.wanted = nil
			wanted()
		}
		if p.recalling {
			p.recall()
		}
		p.pool.Rehearse()
		p.announce()
	})
}

// restock moves priors between the spec and the shelf, and reports whether the spec changed.
func (p *page) restock(tidy bool) bool {
	o, before := p.outline, p.spec
	if len(o.Parameters) == 0 && o.Fault != "" {
		return false
	}
	all := merged(p.shelf, before.Priors)
	aside := func(name string) bool {
		// A link's own priors are never put aside unasked, so that a misspelt name is reported.
		inTheWay := o.Fault != "" && (tidy || p.shelf[name] != "")
		return !o.takes(name, all[name]) && (inTheWay || before.Priors[name] == "")
	}
	p.spec.Priors, p.shelf = without(all, aside), without(all, func(name string) bool { return !aside(name) })

	s, free := &p.spec.Sampler, o.free()
	unused := func(name string) bool {
		fixed := o.knows(name) && !slices.ContainsFunc(free, func(v analysis.Parameter) bool { return v.Name == name })
		return fixed || tidy && !slices.ContainsFunc(o.Parameters, func(v analysis.Parameter) bool { return v.Name == name })
	}
	s.Start, s.Widths, s.Precision = without(s.Start, unused), without(s.Widths, unused), without(s.Precision, unused)
	return !sameSetup(p.spec, before)
}

// sameSetup reports whether two Specs give the same draws.
func sameSetup(a, b analysis.Spec) bool {
	for _, s := range []*analysis.Spec{&a, &b} {
		s.View, s.Priors = nil, merged(s.Priors)
		s.Sampler.Start, s.Sampler.Widths, s.Sampler.Precision = merged(s.Sampler.Start), merged(s.Sampler.Widths), merged(s.Sampler.Precision)
	}
	return reflect.DeepEqual(a, b)
}

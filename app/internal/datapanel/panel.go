// Package datapanel is the part of the fitting page that takes in data, shows how
// they were read, and lets the user read them otherwise. Parsing happens in a worker.
package datapanel

import (
	"errors"
	"slices"

	"tempera/app/internal/chart"
	"tempera/app/internal/examples"
	"tempera/app/internal/ui"
	"tempera/app/internal/work"
	"tempera/sampler/analysis"
	"tempera/sampler/dataset"
)

// Hooks tell the page what the user did. Any may be nil.
type Hooks struct {
	// Changed is called when a source has been read, whether it came from Set or from the user.
	Changed func(dataset.Source, *dataset.Table)
	// Failed is called when one could not be. The panel shows why, and keeps the data that it had.
	Failed func(error)
	// Example is called with the set-up of an example that was picked. The page is to open it.
	Example func(analysis.Spec)
	// Other is offered each new file first, and reports whether it took it.
	Other func(dataset.File) bool
	// AddLine is called for a click on a spectrum, with how far from x the user may have meant.
	AddLine func(x, reach float64)
	// Marks returns places to show on the plot.
	Marks func() []chart.Rule
}

// Panel is the data of a page.
type Panel struct {
	host  ui.Host
	asker work.Asker
	hooks Hooks

	// current is the data in use; pending is a source that waits for the user to answer a question.
	current, pending *reading
	problem          string
	// twin is offered when its real observations could not be loaded.
	twin *examples.Example

	// activity says what is being waited for. Only the latest job, numbered serial, may finish.
	activity string
	serial   int
	// awaited is the source being read, so that quick edits build on one another.
	awaited *reading

	pasting bool
	pasted  string
	// shown is the file whose columns are on show.
	shown int
	// picker is set while the user points at a file's table and columns.
	picker *picker
	tools  tools
}

// reading is a source with the account of how it was read.
type reading struct {
	source dataset.Source
	kind   dataset.Kind
	*dataset.Inspection
	serial int

	// example is set if the files are those of an example, and original if they are its real ones.
	example  *examples.Example
	original bool
}

type request struct {
	Source dataset.Source
	Kind   dataset.Kind
}

type reply struct {
	Inspection *dataset.Inspection
	Problem    string
}

var inspect = work.NewQuery("inspect", func(_ *work.Bench, r request) (reply, error) {
	inspection, err := dataset.Inspect(r.Source, r.Kind)
	if err != nil {
		return reply{inspection, err.Error()}, nil
	}
	return reply{Inspection: inspection}, nil
})

// New makes a panel with no data.
func New(host ui.Host, asker work.Asker, hooks Hooks) *Panel {
	return &Panel{host: host, asker: asker, hooks: hooks}
}

// Busy reports whether data are on their way.
func (p *Panel) Busy() bool { return p.activity != "" }

// Set reads a source as the given kind of data, which may be Unknown.
func (p *Panel) Set(source dataset.Source, kind dataset.Kind) {
	p.read(&reading{source: source, kind: kind})
}

// begin starts a job, and returns a test of whether it is still the latest.
func (p *Panel) begin(activity string) (latest func() bool) {
	p.serial++
	p.activity, p.awaited, p.twin, p.picker = activity, nil, nil, nil
	serial := p.serial
	return func() bool { return serial == p.serial }
}

func (p *Panel) read(r *reading) {
	latest := p.begin("Reading…")
	p.awaited, r.serial = r, p.serial
	inspect.Ask(p.asker, request{r.source, r.kind}, func(answer reply, err error) {
		if !latest() {
			return
		}
		if err == nil && answer.Problem != "" {
			err = errors.New(answer.Problem)
		}
		r.Inspection = answer.Inspection
		if err != nil {
			p.fail(err)
			if r.Inspection != nil && r.Question != "" {
				p.pending, p.shown = r, len(r.Files)-1
				if pointable(r.Question) {
					p.openPicker(r, len(r.Files)-1, answer.Problem)
				}
			}
			return
		}
		p.accept(r)
	})
}

func (p *Panel) accept(r *reading) {
	if e, original, found := examples.Identify(r.source.Files); found {
		r.example, r.original = &e, original
	}
	r.kind = r.Table.Kind
	p.current, p.pending, p.awaited = r, nil, nil
	p.activity, p.problem, p.pasting, p.shown = "", "", false, min(p.shown, len(r.Files)-1)
	p.host.Update()
	if p.hooks.Changed != nil {
		p.hooks.Changed(r.source, r.Table)
	}
}

func (p *Panel) fail(err error) {
	p.activity, p.problem, p.pending, p.awaited, p.shown = "", err.Error(), nil, nil, 0
	p.host.Update()
	if p.hooks.Failed != nil {
		p.hooks.Failed(err)
	}
}

// edit reads r's source again with a change. The change gets its own copy of the
// list of files, but must replace the maps and slices in them, which the page's history shares.
func (p *Panel) edit(r *reading, change func(*dataset.Source)) {
	sameFile := func(a, b dataset.File) bool { return a.Name == b.Name && len(a.Content) == len(b.Content) }
	source := r.source
	if p.awaited != nil && slices.EqualFunc(p.awaited.source.Files, source.Files, sameFile) {
		source = p.awaited.source
	}
	source.Files = slices.Clone(source.Files)
	change(&source)
	p.read(&reading{source: source, kind: r.kind})
}

func (p *Panel) editFile(r *reading, file int, change func(*dataset.File)) {
	p.edit(r, func(s *dataset.Source) { change(&s.Files[file]) })
}

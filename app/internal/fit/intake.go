package fit

import (
	"bytes"
	"cmp"
	"slices"

	"tempera/app/internal/examples"
	"tempera/sampler/analysis"
	"tempera/sampler/dataset"
)

// withExample fills a set-up that has no data from the example that it names, or from the default one.
func (p *page) withExample(spec analysis.Spec) analysis.Spec {
	var err error
	// The example's priors are on the shelf too, and go back to it if the model asked for lacks their parameters.
	if spec, p.shelf, err = examples.Fill(spec); err != nil {
		p.fault, p.misnamed = err.Error()+", so the first one is shown", true
	}
	return spec
}

func (p *page) openExample(spec analysis.Spec) {
	spec.Seed, spec.View = p.spec.Seed, with(nil, workersKey, p.spec.View[workersKey])
	p.Open(spec)
}

// openProject takes a project file that was given in place of data.
func (p *page) openProject(file dataset.File) bool {
	start := bytes.TrimLeft(file.Content[:min(len(file.Content), 200)], "\ufeff \t\r\n")
	if !bytes.HasPrefix(start, []byte("{")) {
		return false
	}
	spec, err := analysis.DecodeSpec(file.Content)
	switch {
	case err != nil:
		p.fail(file.Name + " could not be opened: " + err.Error())
	case len(spec.Data.Files) == 0:
		p.fail(file.Name + " holds no data to fit; if it is a set-up of the playground, open it there, under Share")
	default:
		p.Open(spec)
	}
	return true
}

// dataRead takes up a table that the data panel has read.
func (p *page) dataRead(source dataset.Source, table *dataset.Table) {
	before := p.spec
	related := slices.ContainsFunc(source.Files, func(f dataset.File) bool {
		return slices.ContainsFunc(before.Data.Files, func(old dataset.File) bool { return old.Name == f.Name && bytes.Equal(old.Content, f.Content) })
	})
	switch {
	case !related:
		p.forget()
		p.kinds, p.shelf, p.beforeResiduals = nil, nil, nil
		p.startAfresh(table.Kind)
	case p.table != nil && table.Kind != p.table.Kind:
		before.Priors, p.shelf = merged(p.shelf, before.Priors), nil
		p.kinds = merged(p.kinds, map[dataset.Kind]analysis.Spec{p.table.Kind: before})
		last := p.kinds[table.Kind]
		p.spec.Model, p.spec.Priors, p.spec.Sampler = last.Model, last.Priors, last.Sampler
		p.spec.Ties, p.spec.Derived = last.Ties, last.Derived
	}
	tidy := p.table != nil || !related
	p.table, p.unreadable = table, false
	p.spec.Data, p.spec.Model.Kind = source, string(table.Kind)
	if table.Kind == dataset.Points {
		p.spec.Model.Formula = cmp.Or(p.spec.Model.Formula, "a + b*x")
	}
	p.describe(tidy)
}

func (p *page) dataRefused(error) {
	p.wanted, p.unreadable, p.recalling = nil, true, false
	p.announce()
}

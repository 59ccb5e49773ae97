package fit

import (
	"reflect"

	"tempera/app/internal/ui"
	"tempera/internal/spec"
	"tempera/sampler/analysis"
	"tempera/sampler/dataset"
)

// remedyHook is nil in an embed with no controls, whose set-up is its author's alone.
func (p *page) remedyHook() func(flags string) {
	if p.options.Embedded && p.options.Controls == ui.NoControls {
		return nil
	}
	return p.takeRemedy
}

// takeRemedy lays a check's flags over the set-up that it judged, and fits again.
func (p *page) takeRemedy(flags string) {
	if p.shown == nil {
		return
	}
	// The flags count planets and name lines of that set-up, whatever has been edited since.
	judged := p.shown.Spec
	judged.View = with(p.spec.View, compareKey, "")
	mended, err := spec.Apply(judged, flags)
	if err != nil {
		p.fail(err.Error())
		return
	}
	if reflect.DeepEqual(mended.Data, p.spec.Data) {
		p.spec = mended
		p.editModel(func(*analysis.Model) {})
	} else {
		p.spec = mended
		p.data.Set(mended.Data, dataset.Kind(mended.Model.Kind))
	}
	p.whenReady(p.fit)
}

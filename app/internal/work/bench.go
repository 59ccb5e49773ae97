package work

import (
	"reflect"

	"tempera/sampler/analysis"
	"tempera/sampler/dataset"
)

// Bench is what the analyst holds.
type Bench struct {
	// Fit is the finished run on show. It is nil before there is one.
	Fit *Fit
	// Received holds the first parts of a file that comes in several queries.
	Received [][]byte

	read     lastRead
	sessions map[int]*session
}

// A Fit is a finished run. Problem is nil for another program's draws.
type Fit struct {
	Problem *analysis.Problem
	Draws   *analysis.Draws
	Result  *analysis.Result
	// Comparison is that in which the fit took part, if any. Its exports then hold it.
	Comparison *analysis.Comparison

	memo map[string]any
}

// Memo returns what compute gave the first time that key was asked for.
func (f *Fit) Memo(key string, compute func() any) any {
	v, ok := f.memo[key]
	if !ok {
		v = compute()
		if f.memo == nil {
			f.memo = map[string]any{}
		}
		f.memo[key] = v
	}
	return v
}

type lastRead struct {
	source dataset.Source
	kind   dataset.Kind
	table  *dataset.Table
}

// Read is dataset.Read, but remembers the last table, so that a file is parsed
// once for its preview, its priors and its run. Callers must not change the table.
func (b *Bench) Read(source dataset.Source, kind dataset.Kind) (*dataset.Table, error) {
	last := b.read
	if last.table != nil && (kind == last.kind || kind == last.table.Kind) && reflect.DeepEqual(source, last.source) {
		return last.table, nil
	}
	table, err := dataset.Read(source, kind)
	if err != nil {
		return nil, err
	}
	b.read = lastRead{source, kind, table}
	return table, nil
}

// Problem reads a Spec's data and builds its model.
func (b *Bench) Problem(spec analysis.Spec) (*analysis.Problem, error) {
	table, err := b.Read(spec.Data, dataset.Kind(spec.Model.Kind))
	if err != nil {
		return nil, err
	}
	return analysis.NewProblem(spec, table)
}

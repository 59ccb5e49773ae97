package work

import (
	"math"

	"tempera/sampler/analysis"
	"tempera/sampler/dataset"
)

// A browser compiles WebAssembly properly only once it has seen it run, which on
// a small machine takes the processors from a first fit and doubles its time. So
// while the user looks at the data, one worker warms up one chain on a few made-up
// velocities. All workers share the compiled code.

// Rehearse readies the browser for a first run, unless there has been one.
func (p *Pool) Rehearse() {
	if p.runs == 0 && !p.rehearsed && len(p.lanes[0].samplers) > 0 {
		p.rehearsed = true
		p.lanes[0].samplers[0].send(message{Kind: kindRehearse})
	}
}

// rehearse sets the worker going on work whose reports the page ignores, and which any assignment replaces.
func (w *worker) rehearse() error {
	table := &dataset.Table{Kind: dataset.Velocities, Instruments: []string{"made up"}}
	for i := range 20 {
		t := math.Pow(float64(i), 1.5)
		table.X, table.Y = append(table.X, t), append(table.Y, 10*math.Sin(t/5)+math.Cos(t*t))
		table.Sigma, table.Instrument = append(table.Sigma, 1), append(table.Instrument, 0)
	}
	problem, err := analysis.NewProblem(analysis.Spec{}, table)
	if err != nil {
		return err
	}
	r := &replica{Replica: analysis.NewReplica(problem, 0), working: true}
	w.load, w.replicas, w.crowded = -1, []*replica{r}, true
	return r.Begin(analysis.NewSession(problem).Order())
}

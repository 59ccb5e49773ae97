package sim

import (
	"math"
	"slices"
)

// note takes in one point of a direct method.
func (d *direct) note(p *proposal) {
	d.n++
	row := [3]float64{p.To[0], p.To[len(p.To)-1], 0}
	share := p.Uniform
	if d.weigher != nil {
		_, share = math.Modf(d.n * math.Phi) // only to spread the dots out
		row[2] = math.Exp(p.LogRatio)
	}
	if len(p.To) == 1 {
		row[1] = share
	}
	if d.weigher == nil && p.Accepted {
		g := d.question.g(p.To)
		row[2], d.kept, d.sum, d.squares = 1, d.kept+1, d.sum+g, d.squares+g*g
	}
	d.tries.push(row[:])
	// Points a few per cent apart fill a logarithmic axis evenly.
	if steps := d.running.Steps; len(steps) == 0 || d.n >= 1.04*steps[len(steps)-1] {
		d.extend(&d.running, &d.normalised)
	}
}

// extend adds the present estimates to their histories.
func (d *direct) extend(running, normalised *Running) {
	add := func(r *Running, value, standardError float64) {
		r.Steps, r.Values, r.Errors = append(r.Steps, d.n), append(r.Values, value), append(r.Errors, standardError)
	}
	if d.weigher == nil {
		mean := d.sum / d.kept
		add(running, mean, math.Sqrt(max(d.squares/d.kept-mean*mean, 0)/d.kept))
		return
	}
	value, standardError := d.weigher.Integral()
	add(running, value, standardError)
	if d.covers {
		value, standardError = d.weigher.Mean()
		add(normalised, value, standardError)
	}
}

func (d *direct) picture() *Direct {
	scene := d.scene
	scene.Tries, scene.Marks = d.tries.points(0, 1, everything), d.tries.column(2, everything)
	return &scene
}

// read replaces a chain's figures by the estimate's.
func (d *direct) read(out *Reading) {
	own := func(r Running) Running {
		return Running{slices.Clone(r.Steps), slices.Clone(r.Values), slices.Clone(r.Errors)}
	}
	out.Running, out.Normalised, out.Exact, out.Boxed = own(d.running), own(d.normalised), d.exact, d.boxed
	if d.density.Rough {
		out.Exact = math.NaN()
	}
	out.Draws, out.ESS, out.Acceptance, out.TauExp = d.n, d.kept, d.kept/d.n, math.NaN()
	if d.n == 0 {
		return
	}
	d.extend(&out.Running, &out.Normalised)
	last := len(out.Running.Steps) - 1
	out.Mean, out.Error = out.Running.Values[last], out.Running.Errors[last]
	if d.weigher != nil {
		out.ESS, out.Acceptance = d.weigher.ESS(), math.NaN()
	}
}

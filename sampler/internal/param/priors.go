package param

import (
	"errors"
	"fmt"
	"math/rand/v2"
	"slices"

	"tempera/sampler/prior"
)

// Priors is the joint prior of a model's own parameters: a product, in which a
// bound of one factor may be another parameter.
type Priors struct {
	factors []factor
	// order lists the free parameters, each after those that bound it.
	order []int
}

type factor struct {
	prior.Prior
	// hull is the prior with any named bounds at their widest.
	hull    prior.Prior
	parents [2]int
	linked  bool
	cycle   float64
	// computed marks a function of other parameters. Its default prior only says roughly where it lies.
	computed bool
}

// NewPriors reads each slot's prior, and records it there. stems are as in CheckNames.
func NewPriors(slots []Slot, stems []string, texts map[string]string) (*Priors, error) {
	if err := CheckNames(slots, stems, texts); err != nil {
		return nil, err
	}
	p, names := &Priors{factors: make([]factor, len(slots))}, Names(slots)
	for i := range slots {
		if err := p.factors[i].read(&slots[i], texts, slots); err != nil {
			return nil, fmt.Errorf("the prior of %s: %w", names[i], err)
		}
	}
	state := make([]visit, len(slots))
	for i := range slots {
		if err := p.resolve(i, names, state); err != nil {
			return nil, err
		}
	}
	return p, nil
}

func (f *factor) read(s *Slot, texts map[string]string, all []Slot) (err error) {
	f.parents, f.cycle = [2]int{None, None}, s.Cycle
	if s.Derived {
		return f.readComputed(*s, texts)
	}
	f.Prior, err = s.ReadPrior(texts)
	if err != nil {
		return err
	}
	first, second := f.Names()
	for n, name := range []string{first, second} {
		if name == "" {
			continue
		}
		f.parents[n] = slices.Index(Names(all), name)
		if f.parents[n] == None {
			return fmt.Errorf("its bound %q is neither a number nor a parameter of this model", name)
		}
		if all[f.parents[n]].Derived {
			return fmt.Errorf("%s is set by other parameters, so it cannot be a bound", name)
		}
		if s.Cycle > 0 {
			return errors.New("the bounds of an angle or a phase must be numbers")
		}
	}
	return nil
}

func (f *factor) readComputed(s Slot, texts map[string]string) (err error) {
	if _, given := texts[s.Name]; given {
		return errors.New("it is set by other parameters, so it takes no prior; remove the prior or the tie")
	}
	f.computed = true
	f.Prior, err = s.ReadPrior(nil)
	return err
}

type visit int

const (
	unseen visit = iota
	open
	closed
)

// resolve finds the hull of factor i, after those of its parents. It refuses a
// prior that some values of its parents would leave empty: the joint prior
// would then not be normalised, and the evidence would be wrong.
func (p *Priors) resolve(i int, names []string, state []visit) error {
	if state[i] != unseen {
		if state[i] == open {
			return fmt.Errorf("the prior of %s depends on itself, through its bounds; give one of them a number", names[i])
		}
		return nil
	}
	state[i] = open
	f := &p.factors[i]
	var wide, narrow [2]float64
	for n, parent := range f.parents {
		if parent == None {
			continue
		}
		if err := p.resolve(parent, names, state); err != nil {
			return err
		}
		f.linked, p.factors[parent].linked = true, true
		ends := [2]float64{p.factors[parent].hull.Quantile(1e-9), p.factors[parent].hull.Quantile(1 - 1e-9)}
		wide[n], narrow[n] = ends[n], ends[1-n]
	}
	hull, roomy := f.Given(wide[0], wide[1])
	if _, ok := f.Given(narrow[0], narrow[1]); !roomy || !ok && !p.nested(f.parents) {
		return fmt.Errorf("the prior of %s, %v, has no room for some values of the parameter that bounds it; narrow that parameter's prior", names[i], f.Prior)
	}
	f.hull, state[i] = hull, closed
	if f.Family() != "fixed" && !f.computed {
		p.order = append(p.order, i)
	}
	return nil
}

// nested reports whether one of two bounds is itself bounded by the other, so
// that they can never cross.
func (p *Priors) nested(bounds [2]int) bool {
	lower, upper := bounds[0], bounds[1]
	return lower != None && upper != None && (p.factors[lower].parents[1] == upper || p.factors[upper].parents[0] == lower)
}

// Of returns the prior of parameter i, with any named bounds at their widest.
func (p *Priors) Of(i int) prior.Prior { return p.factors[i].hull }

// Linked reports whether parameter i bounds another, or is bounded by one.
func (p *Priors) Linked(i int) bool { return p.factors[i].linked }

// given returns the prior of parameter i at the values in x of its parents.
func (p *Priors) given(i int, x []float64) (prior.Prior, bool) {
	f := &p.factors[i]
	if f.parents == [2]int{None, None} {
		return f.hull, true
	}
	return f.Given(x[max(f.parents[0], 0)], x[max(f.parents[1], 0)])
}

// Wrap brings a circular value into the cycle on which its prior is written.
func (p *Priors) Wrap(i int, v float64) float64 {
	f := &p.factors[i]
	if f.cycle == 0 {
		return v
	}
	lo, _ := f.hull.Support()
	return Wrap(v, lo, f.cycle)
}

// LogFactor returns the log density of parameter i, given the others.
func (p *Priors) LogFactor(i int, x []float64) float64 {
	given, ok := p.given(i, x)
	if !ok {
		return -inf
	}
	return given.LogDensity(p.Wrap(i, x[i]))
}

// LogDensity returns the log of the joint density of the free parameters.
func (p *Priors) LogDensity(x []float64) (sum float64) {
	for _, i := range p.order {
		sum += p.LogFactor(i, x)
	}
	return sum
}

// Centre returns the point at which every parameter has its median.
func (p *Priors) Centre() []float64 {
	x := make([]float64, len(p.factors))
	for i := range x {
		x[i] = p.Of(i).Quantile(0.5)
	}
	p.fill(x, func() float64 { return 0.5 })
	return x
}

// Draw replaces the free parameters of x by an exact draw.
func (p *Priors) Draw(rng *rand.Rand, x []float64) { p.fill(x, rng.Float64) }

func (p *Priors) fill(x []float64, level func() float64) {
	for _, i := range p.order {
		given, _ := p.given(i, x)
		x[i] = given.Quantile(level())
	}
}

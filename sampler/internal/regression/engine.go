package regression

import (
	"cmp"
	"math"
	"slices"

	"tempera/internal/catalog"
	"tempera/sampler/internal/auto"
	"tempera/sampler/internal/classic"
	"tempera/sampler/internal/posterior"
)

func (r *regression) Engine(s posterior.Setup) posterior.Engine {
	automatic := catalog.MethodOf(s.Sampler.Name).Automatic || len(r.free) == 0
	setup := auto.Setup{Effort: s.Effort, Hints: s.Hints, Replica: s.Index, Tempered: automatic && len(r.free) > 0, Pause: s.Pause}
	if automatic {
		setup.Steps = s.Sampler.Steps
	}
	scout := &autoEngine{regression: r, chain: auto.New(r.Model, setup, s.Rng), row: r.newRow()}
	if automatic {
		return scout
	}
	// A classic kernel is only as good as its start, so the automatic sampler goes
	// ahead. Its importance weights give the kernel's run an evidence, too.
	row := r.newRow()
	return &classic.Engine{
		Setup: s, Target: r.Target(), Cost: r.Cost(), Scout: scout,
		Start:  func() (free, widths []float64) { return scout.start(s.Index) },
		Survey: func() [][]float64 { return scout.survey },
		Row: func(free []float64) []float64 {
			r.Complete(r.place(row, free))
			return row
		},
	}
}

func (r *regression) Start(seed uint64) (free, widths []float64) {
	setup := auto.Setup{Effort: 1, Pause: func(float64) {}}
	scout := &autoEngine{regression: r, chain: auto.New(r.Model, setup, posterior.Stream(seed, 0))}
	if scout.WarmUp() != nil {
		// A kernel that starts here will explain what is wrong.
		free = r.Free(r.Priors.Centre())
		return free, r.widthsAt(free)
	}
	return scout.start(0)
}

// autoEngine runs the automatic sampler.
type autoEngine struct {
	*regression
	chain *auto.Chain
	row   []float64
	// survey holds the draws from which start chose, as points of the Target.
	survey [][]float64
	// watch is nil unless there is an Onlooker, for whom sampling marks the end of the warm-up.
	watch    *autoWatch
	sampling bool
}

func (e *autoEngine) WarmUp() error { return e.chain.WarmUp() }

func (e *autoEngine) Relearn(hints [][]float64) {
	e.sampling = false
	e.chain.Relearn(hints)
}

func (e *autoEngine) Step() {
	e.sampling = true
	if e.watch != nil {
		e.watchedStep()
	} else {
		e.chain.Step()
	}
}

func (e *autoEngine) Phase() (string, float64) { return e.chain.Phase, e.chain.Fraction }

func (e *autoEngine) Emit(keep posterior.Keeper) {
	if x, logLikelihood := e.chain.State(); x != nil {
		copy(e.row, x)
		e.Complete(e.row)
		keep(e.row, logLikelihood, logLikelihood+e.Priors.LogDensity(x))
	}
}

func (e *autoEngine) Tally() posterior.Tally {
	c := e.chain
	t := posterior.Tally{
		Walkers: 1, StepCost: c.StepCost(), Counts: c.Counts(),
		Weights: c.Weights(), Landmarks: c.Landmarks(), Unaided: c.Unaided,
	}
	if c.Tempered {
		traffic, path := c.Ladder()
		t.Path, t.Ladder = path, &posterior.Ladder{Betas: path.Betas, SwapRates: traffic.SwapRates(), RoundTrips: traffic.RoundTrips()}
	}
	return t
}

// start returns a draw for a kernel to start from. The replicas take the middle
// and the far ends of the periods or centres, so that if the posterior has
// several modes and the kernel cannot cross between them, R-hat says so.
func (e *autoEngine) start(replica int) (free, widths []float64) {
	draws := make([][]float64, int(min(max(1e9/e.chain.StepCost(), 200), 2000)))
	for i := range draws {
		e.chain.Step()
		x, _ := e.chain.State()
		draws[i] = slices.Clone(x)
		e.survey = append(e.survey, e.Free(x))
	}
	if len(e.free) == 0 {
		return nil, nil
	}
	// The widest locator, relative to its prior, is the likeliest to have several modes.
	by, widest := e.free[0], 0.0
	for _, i := range e.free {
		if p := e.Priors.Of(i); e.Model.Parameters[i].Locates || len(e.Components) == 0 {
			sortBy(draws, i)
			if width := p.CDF(draws[len(draws)*49/50][i]) - p.CDF(draws[len(draws)/50][i]); width > widest {
				by, widest = i, width
			}
		}
	}
	sortBy(draws, by)
	free = e.Free(draws[len(draws)*[posterior.Replicas]int{50, 2, 98, 25}[replica]/100])
	return free, e.widthsAt(free)
}

func sortBy(draws [][]float64, i int) {
	slices.SortStableFunc(draws, func(a, b []float64) int { return cmp.Compare(a[i], b[i]) })
}

// widthsAt returns, for each axis, about the step over which the posterior's curvature is 1.
func (r *regression) widthsAt(free []float64) []float64 {
	t, x, widths := r.Target(), slices.Clone(free), make([]float64, len(free))
	centre := t.LogDensity(free)
	for n, i := range r.free {
		p := r.Priors.Of(i)
		widths[n] = p.Quantile(0.75) - p.Quantile(0.25)
		for range 40 {
			x[n] = free[n] + widths[n]
			up := t.LogDensity(x) - centre
			x[n] = free[n] - widths[n]
			down := t.LogDensity(x) - centre
			// Beside a bound of the prior, one side has to do.
			if up+down > -2 || math.IsInf(up+down, -1) && math.Abs(max(up, down)) < 1 {
				break
			}
			widths[n] /= 2
		}
		x[n] = free[n]
	}
	return widths
}

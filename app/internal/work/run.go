package work

import (
	"cmp"
	"errors"
	"slices"
	"time"

	"tempera/internal/wire"
	"tempera/sampler/analysis"
)

// State is where a Run stands.
type State int

// A Stopped run has a Result only if it had kept some draws.
const (
	Running State = iota + 1
	Paused
	Stopped
	Done
	Failed
)

// Active reports whether a run is under way, paused or not.
func (s State) Active() bool { return s == Running || s == Paused }

// Run is one analysis on a Pool. Its exported fields are for reading.
type Run struct {
	// ID names the run to Bench.ProblemOf and Bench.FitOf.
	ID       int
	Spec     analysis.Spec
	State    State
	Progress analysis.Progress
	Result   *analysis.Result
	// Best is the best fit so far of a run that was stopped with no draws. It has no more than that one row.
	Best *analysis.Result
	// Err is why the run Failed.
	Err error

	pool    *Pool
	lane    *lane
	options Options
	crew    []*link
	// held is the reports that came after Pause or Stop. They wait, since they would change the draws on show.
	held [][]byte
	// seen holds the latest live rows of each replica.
	seen [analysis.Replicas][][]float64
	// extensions holds the factors of every Longer, of which applied have reached the analyst.
	extensions []float64
	applied    int

	spent time.Duration
	since time.Time
}

// Options are the choices on a run that do not change its draws.
type Options struct {
	// Workers is the number of sampling workers; 0 is one a core.
	Workers int
	// Keep lists the IDs of the earlier runs whose results are still wanted.
	Keep func() []int
	// After, unless 0, is the ID of a kept run with fewer planets or lines, from whose solutions this one starts.
	After int
	// Changed is called when the state changes, and after each round.
	Changed func(*Run)
	// Live, if not nil, is given each replica's recent states, up to 15 times a second.
	Live func(replica int, live analysis.Live)
	// Cue, if not nil, is called whenever the run gets its workers. Unless it gives
	// nil, that is the first message for a Film, whose pictures go to Shot.
	Cue  func() []byte
	Shot func([]byte)
}

// Start begins a run. One that was under way is stopped, with no result.
func (p *Pool) Start(spec analysis.Spec, options Options) *Run {
	if r := p.claim(spec, options); r != nil {
		return r
	}
	r := p.newRun(spec, options)
	r.begin()
	return r
}

func (p *Pool) newRun(spec analysis.Spec, options Options) *Run {
	p.runs++
	return &Run{ID: p.runs, Spec: spec, pool: p, options: options}
}

// begin starts from the seed. The draws depend on the Spec alone, so this is
// also how a run goes on after its workers have been ended or given to another.
func (r *Run) begin() {
	for _, l := range r.pool.lanes {
		if old := l.loaded; old != nil && !slices.Contains(r.pool.ahead, old) {
			if old.State.Active() {
				old.set(Stopped)
			}
			l.unload(nil)
		}
	}
	r.beginOn(r.pool.lanes[0])
}

func (r *Run) beginOn(l *lane) {
	l.unload(nil)
	r.pool.warm(l, r.options.Workers)
	r.lane, l.loaded = l, r
	r.Progress, r.held, r.applied, r.spent, r.Err = analysis.Progress{}, nil, 0, 0, nil
	req := request{Spec: r.Spec, After: r.options.After}
	if r.options.Keep != nil {
		req.Keep = r.options.Keep()
	}
	for _, other := range r.pool.ahead {
		req.Keep = append(req.Keep, other.ID)
	}
	r.drive(beginQuery, req)
	r.enter(Running)
}

// holdsWorkers reports whether the samplers still have its replicas.
func (r *Run) holdsWorkers() bool { return r.lane != nil && r.lane.loaded == r }

// drive sends one of the run's queries, and follows the step that it gives.
func (r *Run) drive(q Query[request, step], req request) {
	req.Run, req.Seconds = r.ID, r.Elapsed().Seconds()
	l, load := r.lane, r.lane.load
	q.Ask(r.pool, req, func(s step, err error) {
		switch {
		case load != l.load:
		case err != nil:
			r.fail(err)
		default:
			r.follow(s)
		}
	})
}

func (r *Run) follow(s step) {
	r.Progress = s.Progress
	if s.Setup != nil {
		r.assign(s.Setup)
	}
	switch {
	case s.Order != nil:
		r.broadcast(message{Kind: kindOrder, Body: s.Order})
		r.enter(r.State)
	case s.Result != nil && r.applied < len(r.extensions):
		r.extend()
	case s.Result != nil:
		r.Result = s.Result
		r.broadcast(message{Kind: kindPause})
		r.enter(Done)
	}
}

// assign deals the replicas out to the workers.
func (r *Run) assign(setup []byte) {
	p := r.pool
	p.warm(r.lane, r.options.Workers)
	r.crew = append([]*link(nil), r.lane.samplers[:p.Workers(r.options.Workers)]...)
	for i, worker := range r.crew {
		a := assignment{Setup: setup, Crowded: len(r.crew) >= p.host.Cores()}
		for index := i; index < analysis.Replicas; index += len(r.crew) {
			a.Replicas = append(a.Replicas, index)
		}
		worker.send(message{Kind: kindLoad, Load: r.lane.load, Body: wire.Marshal(a)})
	}
	if r.options.Cue != nil {
		if cue := r.options.Cue(); cue != nil {
			r.Cue(cue)
		}
	}
	if r.State != Running {
		r.broadcast(message{Kind: kindPause})
	}
}

func (r *Run) extend() {
	r.applied++
	r.drive(extendQuery, request{Factor: r.extensions[r.applied-1]})
}

func (r *Run) hear(m message) {
	switch m.Kind {
	case kindReport:
		r.held = append(r.held, m.Body)
		r.absorb()
	case kindShot:
		r.options.Shot(m.Body)
	case kindLive:
		live, err := decode[analysis.Live](m.Body)
		if err != nil || r.State != Running {
			return
		}
		r.seen[m.Index] = live.Rows
		if r.options.Live != nil {
			r.options.Live(m.Index, live)
		}
	default:
		r.fail(errors.New(m.Text))
	}
}

func (r *Run) absorb() {
	for ; r.State == Running && len(r.held) > 0; r.held = r.held[1:] {
		r.drive(absorbQuery, request{Report: r.held[0]})
	}
}

func (r *Run) fail(err error) {
	r.lane.unload(nil)
	r.Err = err
	r.enter(Failed)
}

func (r *Run) broadcast(m message) {
	for _, worker := range r.crew {
		if !worker.ended {
			worker.send(m)
		}
	}
}

// set changes the state and keeps the clock, which runs only while the run does.
func (r *Run) set(state State) {
	r.spent, r.since = r.Elapsed(), time.Now()
	r.State = state
}

func (r *Run) enter(state State) {
	r.set(state)
	if r.options.Changed != nil {
		r.options.Changed(r)
	}
}

// Elapsed is the time spent running, without pauses.
func (r *Run) Elapsed() time.Duration {
	if r.State == Running {
		return r.spent + time.Since(r.since)
	}
	return r.spent
}

// Pause holds the samplers where they are, with those of the runs that are made ahead.
func (r *Run) Pause() {
	for _, other := range r.pool.ahead {
		other.pause()
	}
	r.pause()
}

func (r *Run) pause() {
	if r.State == Running {
		r.broadcast(message{Kind: kindPause})
		r.enter(Paused)
	}
}

// Resume carries on after Pause or Stop.
func (r *Run) Resume() {
	for _, other := range r.pool.ahead {
		other.resume()
	}
	r.resume()
}

func (r *Run) resume() {
	switch {
	case r.State != Paused && r.State != Stopped:
	case !r.holdsWorkers():
		r.begin()
	default:
		r.pool.touch()
		r.broadcast(message{Kind: kindResume})
		r.enter(Running)
		r.absorb()
	}
}

// Stop ends the run with a result from the rounds finished so far, if they kept any draws.
func (r *Run) Stop() {
	if !r.State.Active() {
		return
	}
	if !r.holdsWorkers() {
		r.enter(Stopped)
		return
	}
	r.broadcast(message{Kind: kindPause})
	r.set(Paused)
	l, load := r.lane, r.lane.load
	stopQuery.Ask(r.pool, request{Run: r.ID, Seconds: r.Elapsed().Seconds(), Seen: slices.Concat(r.seen[:]...)}, func(s step, err error) {
		switch {
		case load != l.load || r.State != Paused:
		case err != nil:
			r.fail(err)
		default:
			r.Result, r.Best = cmp.Or(s.Result, r.Result), s.Best
			r.enter(Stopped)
		}
	})
}

// Longer makes a finished run factor times as long, and lets a stopped or failed one finish.
func (r *Run) Longer(factor float64) {
	switch {
	case r.State == Stopped:
		r.Resume()
	case r.State == Failed:
		r.begin()
	case r.State != Done:
	case !r.holdsWorkers():
		r.extensions = append(r.extensions, factor)
		r.begin()
	default:
		r.extensions = append(r.extensions, factor)
		r.broadcast(message{Kind: kindResume})
		r.extend()
		r.enter(Running)
	}
}

// Repeat makes a finished run again from its seed, with the same draws.
func (r *Run) Repeat() { r.begin() }

// Show makes this run's result the one that queries see, and then calls shown.
func (r *Run) Show(shown func(error)) {
	showQuery.Ask(r.pool, r.ID, func(_ bool, err error) { shown(err) })
}

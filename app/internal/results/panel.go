// Package results shows what a run found: the verdict, the solutions and the
// table, then the plots and diagnostics behind them, and the exports. The draws
// stay in a worker; the page holds the Result and asks for one small plot at a time.
package results

import (
	"strconv"
	"strings"

	g "maragu.dev/gomponents"

	"tempera/app/internal/chainplot"
	"tempera/app/internal/checkview"
	"tempera/app/internal/draw"
	"tempera/app/internal/export"
	"tempera/app/internal/tables"
	"tempera/app/internal/ui"
	"tempera/app/internal/work"
	"tempera/sampler/analysis"
)

// Hooks tell the page what the reader asked for. Without Longer, Burn or Precision,
// their controls are left out.
type Hooks struct {
	// Longer continues the run to that many times its length.
	Longer func(factor float64)
	// Burn moves the end of burn-in to a step of the chains.
	Burn func(steps int)
	// Precision runs until the batch-means error of a parameter's mean is under the limit.
	Precision func(parameter string, limit float64)
	// Remedy changes the set-up by the flags that a failed check offers, and runs again.
	Remedy func(flags string)
	// ModeChanged is told the solution to show, counted from 1; 0 is all.
	ModeChanged func(mode int)
	// Opened is told that another sampler's draws are now on show.
	Opened func(*analysis.Result)
}

// Panel is the state of the results. Its views are separate, so that a page can
// set its own plots between them; each is nil while there is no result.
type Panel struct {
	host  ui.Host
	asker work.Asker
	hooks Hooks

	result *analysis.Result
	// shown counts the results, so that an answer about an earlier one is dropped.
	shown    int
	mode     int
	interval tables.Interval

	parameter string
	inCorner  []string
	projected bool
	// dragged, if not nil, is the step to which the end of burn-in has been dragged in traceFrame.
	dragged    *int
	traceFrame draw.Frame
	pointing   pointing

	corner   slot[export.Choices, chainplot.Corner]
	marginal slot[marginalArg, chainplot.Figure]
	chains   slot[chainsArg, chainsReply]
	checks   checkview.Panel
	saving   saving
	document document
	foreign  foreign
}

// New makes a Panel with no result. The asker must reach the Bench that holds the fit.
func New(host ui.Host, asker work.Asker, hooks Hooks) *Panel {
	return &Panel{host: host, asker: asker, hooks: hooks, checks: checkview.Panel{Apply: hooks.Remedy}}
}

// SetResult shows the result of the fit that the Bench now holds; nil shows none.
// Where there are several solutions it chooses the most probable.
func (p *Panel) SetResult(r *analysis.Result) {
	earlier := p.result
	p.result, p.shown, p.dragged, p.pointing = r, p.shown+1, nil, pointing{}
	p.saving, p.foreign = saving{}, foreign{}
	if r == nil {
		p.mode = 0
		return
	}
	p.mode = min(1, len(r.Modes))
	if earlier == nil || !sameColumns(earlier, r) {
		p.inCorner = chainplot.CornerDefault(r.Columns, r.Parameters)
	}
	if _, known := r.Parameters[p.parameter]; !known || !r.Converged {
		p.parameter = r.Verdict.Parameter
	}
	if p.parameter == "" && len(r.Columns) > 0 {
		p.parameter = r.Columns[0].Name
	}
}

func sameColumns(a, b *analysis.Result) bool {
	for _, column := range a.Columns {
		if other, ok := b.Parameters[column.Name]; !ok || (other.SD > 0) != (a.Parameters[column.Name].SD > 0) {
			return false
		}
	}
	return len(a.Columns) == len(b.Columns)
}

// Holds reports whether there is a result on show.
func (p *Panel) Holds() bool { return p.result != nil }

// Mode is the solution on show, counted from 1; 0 is all.
func (p *Panel) Mode() int { return p.mode }

// SetMode chooses a solution without calling ModeChanged. A number that names none is ignored.
func (p *Panel) SetMode(mode int) {
	if p.result != nil && mode >= 0 && mode <= len(p.result.Modes) {
		p.mode = mode
	}
}

// JSON is the result as it is exported, or nil.
func (p *Panel) JSON() []byte {
	if p.result == nil {
		return nil
	}
	return export.ResultJSON(p.result)
}

func (p *Panel) choices() export.Choices {
	return export.Choices{Mode: p.mode, Interval: p.interval, Corner: strings.Join(p.inCorner, export.NameSeparator)}
}

// slot holds the latest answer to one query. Only one question is out at a time,
// so dragging a slider cannot build up a queue; meanwhile the last answer stays on show.
type slot[Arg comparable, Reply any] struct {
	shown   int
	arg     Arg
	reply   *Reply
	err     error
	waiting bool
	// answers versions the pictures of the reply.
	answers int
}

// view shows the answer for arg, and asks for it if need be.
func (s *slot[Arg, Reply]) view(p *Panel, q work.Query[Arg, Reply], arg Arg, show func(reply Reply, version string) g.Node) g.Node {
	if s.shown != p.shown {
		*s = slot[Arg, Reply]{shown: p.shown, answers: s.answers}
	}
	if shown := p.shown; !s.waiting && (s.arg != arg || s.reply == nil && s.err == nil) {
		s.arg, s.waiting = arg, true
		q.Ask(p.asker, arg, func(reply Reply, err error) {
			if s.shown == shown {
				s.reply, s.err, s.waiting, s.answers = &reply, err, false, s.answers+1
				p.host.Update()
			}
		})
	}
	switch {
	case s.err != nil:
		return ui.Notice(ui.Error, g.Text("This could not be drawn: "+s.err.Error()+"."))
	case s.reply == nil:
		return placeholder()
	}
	return show(*s.reply, strconv.Itoa(s.answers))
}

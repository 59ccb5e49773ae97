package theatre

import (
	"math"
	"slices"
	"time"

	"gonum.org/v1/gonum/stat"

	"tempera/app/internal/draw"
	"tempera/app/internal/modelplot"
	"tempera/app/internal/stage"
	"tempera/app/internal/stage/sim"
	"tempera/app/internal/tables"
	"tempera/sampler/analysis"
)

const (
	// curvesEvery spaces the curves, which cost the page more to draw than the stage does.
	curvesEvery = 45 * time.Millisecond
	// surveyEvery spaces the pictures of a proposal that is still being learnt.
	surveyEvery = time.Second
)

// camera is what the page has been shown of a scene.
type camera struct {
	// chosen are the user's axes, which they last changed after that many proposals, and shown the stage's.
	chosen, shown [2]int
	chosenAfter   int64

	survey     [][]float64
	surveyedAt time.Time
	// backdrops holds the pictures of the survey, by their axes.
	backdrops map[[2]int]sim.Backdrop

	curvesAt    time.Time
	curvesAfter int64
	pointed     []float64
}

// picture gives the parts of a shot that depend on where the user looks.
func (f *film) picture(o sim.Order) shot {
	c := &f.camera
	first := c.backdrops == nil
	learning := f.scene.Phase == analysis.PhaseLearning && o.Proposals > 0 && time.Since(c.surveyedAt) > surveyEvery
	if first || learning {
		f.takeSurvey()
	}
	look := o.Look
	look.Axes = f.axes(look.Axes)
	s := shot{Axes: look.Axes, Frame: f.lane.Frame(look, o.Read)}
	if first || learning || o.Setup != nil || look.Axes != c.shown {
		s.Frame.Scenery = f.scenery(look.Axes)
	}
	c.shown = look.Axes
	if lane := &s.Frame.Lanes[0]; f.cue.Slow && f.unseen(look.Axes) && lane.Ladder == nil {
		lane.Recent = nil // its caption would tell of a step from a point to itself
	}
	s.Curves = f.curves(look, first || o.Read)
	return s
}

func (f *film) scenery(axes [2]int) *sim.Scenery {
	s := &sim.Scenery{Backdrop: f.camera.backdrop(axes)}
	for i, p := range f.free {
		name, unit := p.Symbol, tables.Unit(p.Unit)
		if slices.Contains(f.decades, i) {
			name, unit = "log₁₀("+name+" / "+unit+")", ""
		}
		s.Names, s.Units = append(s.Names, name), append(s.Units, unit)
	}
	return s
}

// unseen reports whether the latest proposal was for one parameter that is on neither axis.
func (f *film) unseen(axes [2]int) bool {
	return len(f.latest.To) > 0 && f.latest.Axis >= 0 && !slices.Contains(axes[:], f.latest.Axis)
}

// axes gives the upright axis to a parameter that has just moved unseen, while there is time to follow it.
func (f *film) axes(chosen [2]int) [2]int {
	c := &f.camera
	if chosen != c.chosen {
		c.chosen, c.chosenAfter = chosen, f.proposals
	}
	if f.cue.Slow && f.proposals > c.chosenAfter && f.unseen(chosen) {
		chosen[1] = f.latest.Axis
	}
	return chosen
}

// takeSurvey also sets the least that the stage must show: the middle of the survey, or else the chain's start.
func (f *film) takeSurvey() {
	c, w := &f.camera, f.world
	c.survey, c.surveyedAt, c.backdrops = nil, time.Now(), map[[2]int]sim.Backdrop{}
	for _, x := range f.scene.Survey() {
		c.survey = append(c.survey, f.decades.shown(x))
	}
	w.Start, w.Widths = slices.Clone(f.lane.Head()), make([]float64, w.Target.Dim)
	for i, start := range w.Start {
		w.Widths[i] = max(f.dials[i].Scale, 1e-6*math.Abs(start), 1e-12)
		if len(c.survey) == 0 {
			continue
		}
		values := sortedColumn(c.survey, i)
		lo, hi := stat.Quantile(0.005, stat.Empirical, values, nil), stat.Quantile(0.995, stat.Empirical, values, nil)
		w.Start[i], w.Widths[i] = (lo+hi)/2, max((hi-lo)/4, 1e-12)
	}
}

func (c *camera) backdrop(axes [2]int) sim.Backdrop {
	b, made := c.backdrops[axes]
	if !made {
		b = sim.Survey(c.survey, axes)
		c.backdrops[axes] = b
	}
	return b
}

// curves gives the model at the chain's state, at its proposal and at a sample that
// is pointed at. Unless forced, it is nil if they are as they were, or were drawn a moment ago.
func (f *film) curves(look sim.Look, forced bool) *curves {
	c := &f.camera
	var pointed []float64
	if f.cue.Pointer != nil {
		pointed = f.lane.Nearest(look, *f.cue.Pointer)
	}
	moved := f.proposals != c.curvesAfter && (forced || time.Since(c.curvesAt) > curvesEvery)
	if !moved && !c.curvesAt.IsZero() && slices.Equal(pointed, c.pointed) {
		return nil
	}
	c.curvesAt, c.curvesAfter, c.pointed = time.Now(), f.proposals, pointed

	target, present, proposed := f.world.Target, f.decades.actual(f.lane.Head()), f.decades.actual(f.latest.To)
	if len(proposed) > 0 {
		present = f.decades.actual(f.latest.From)
	}
	out := &curves{Present: target.LogLikelihood(present), Proposed: math.NaN(), Accepted: f.latest.Accepted}
	drawn := []modelplot.Curve{{Row: f.problem.Row(present), Color: draw.Accent}}
	switch {
	case len(proposed) == 0:
	case !(target.LogPrior(proposed) > math.Inf(-1)):
		out.Proposed = math.Inf(-1) // where a model may have no curve
	default:
		out.Proposed = target.LogLikelihood(proposed)
		drawn = append(drawn, modelplot.Curve{Row: f.problem.Row(proposed), Color: verdictColor(out.Accepted), Dashed: true})
	}
	if pointed != nil {
		out.Pointed = &sim.Point{X: pointed[look.Axes[0]], Y: pointed[look.Axes[1]]}
		drawn = append(drawn, modelplot.Curve{Row: f.problem.Row(f.decades.actual(pointed)), Color: stage.PointedColor})
	}
	out.Step = modelplot.NewStep(f.problem, drawn...)
	return out
}

func verdictColor(accepted bool) draw.Color {
	if accepted {
		return draw.Good
	}
	return draw.Bad
}

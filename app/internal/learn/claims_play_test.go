package learn

import (
	"math"
	"slices"
	"strings"
	"testing"
	"time"

	"gonum.org/v1/gonum/stat"

	"tempera/app/internal/notation"
	"tempera/app/internal/stage/sim"
)

// playRuns holds, by preset, the last frames of several seeds for x and for y.
var playRuns = map[string][][2]sim.Frame{}

// runPlay runs a preset on the playground's own engine: to its end, or else for long.
func runPlay(t *testing.T, p notation.Preset) [][2]sim.Frame {
	const seeds, long, work = 8, 100_000, 400_000
	if runs := playRuns[p.Text]; runs != nil {
		return runs
	}
	proposals := long
	if p.Spec.Sampler.Steps > 0 {
		proposals = math.MaxInt32
	} else if p.Spec.Sampler.Name == "stretch" {
		proposals *= 4 // a step moves every walker
	}
	engine := sim.NewEngine(sim.Teaching())
	for spent := int64(0); p.Spec.Seed <= seeds || spent < work; p.Spec.Seed++ {
		look := sim.Look{Axes: [2]int{0, 1}, Burn: -1}
		x := engine.Do(sim.Order{Setup: &sim.Setup{Spec: p.Spec}, Proposals: proposals, Budget: time.Hour, Look: look, Read: true})
		if x.Problem != "" {
			t.Fatal(x.Problem)
		}
		look.Column = 1
		playRuns[p.Text] = append(playRuns[p.Text], [2]sim.Frame{x, engine.Do(sim.Order{Look: look, Read: true})})
		spent += max(x.Lanes[0].Proposals, x.Lanes[0].Evaluations)
	}
	return playRuns[p.Text]
}

// measurePlay averages over seeds one of the figures that the playground shows.
func measurePlay(t *testing.T, p notation.Preset, c claim) estimate {
	axis := 0
	if strings.HasPrefix(c.quantity, "y.") {
		axis = 1
	}
	var values []float64
	for _, frames := range runPlay(t, p) {
		r, ladder, v := frames[axis].Readings[0], frames[axis].Lanes[0].Ladder, 0.0
		switch c.quantity {
		case "acceptance":
			v = r.Acceptance
		case "refusals":
			v = 1 - r.Acceptance
		case "x.mean":
			v = r.Mean
		case "x.error":
			v = r.Error
		case "x.tau", "y.tau":
			v = r.Tau
		case "y.steps": // to reach a given error
			v = r.Draws * math.Pow(r.Error/c.number(0), 2)
		case "x.cost": // in evaluations, of one effective draw
			v = r.Cost * r.Tau
		case "leaps":
			v = r.Cost
		case "divergences":
			v = float64(r.Divergent) / float64(p.Spec.Sampler.Steps)
		case "worst-swap":
			v = slices.Min(ladder.SwapRates)
		case "round-trips":
			v = float64(ladder.RoundTrips)
		default:
			t.Fatalf("the playground has no quantity called %s", c.quantity)
		}
		values = append(values, v)
	}
	mean, sd := stat.MeanStdDev(values, nil)
	return around(mean, stat.StdErr(sd, float64(len(values))))
}

package stage

import (
	"tempera/app/internal/draw"
	"tempera/app/internal/stage/sim"
	"tempera/internal/catalog"
)

// picture is how one kind of proposal is shown. A sampler's entry in the catalog names its kind.
type picture struct {
	// paint draws a proposal, and story says in a sentence or two what it was.
	paint func(scene, sim.Event)
	story func(*Player, sim.Event) string
	// verdict, if not nil, replaces the ratio and uniform draw under the story.
	verdict func(sim.Event) (text, class string)
	// trail, if not nil, gives the line that joins a chain's last draws.
	trail func([]draw.Point) []draw.Point
	// lands says that the picture itself makes the journey, so that the chain jumps at its end.
	lands bool
	// seconds, if not zero, is how long one proposal takes to draw when there is time.
	seconds float64
}

func pictureOf(method string) picture {
	switch MethodOf(method).Picture {
	case catalog.Conditional:
		return picture{paint: scene.paintConditional, story: (*Player).walkStory, trail: stairs}
	case catalog.Slice:
		return picture{paint: scene.paintSlice, story: (*Player).sliceStory, verdict: sliceVerdict, trail: stairs, lands: true, seconds: 2}
	case catalog.Stretch:
		return picture{paint: scene.paintStretch, story: (*Player).stretchStory}
	case catalog.Difference:
		return picture{paint: scene.paintDifference, story: (*Player).differenceStory}
	case catalog.Langevin:
		return picture{paint: scene.paintLangevin, story: (*Player).langevinStory, trail: straight}
	case catalog.Trajectory:
		return picture{paint: scene.paintTrajectories, story: (*Player).trajectoryStory, lands: true}
	case catalog.Tree:
		return picture{paint: scene.paintTree, story: (*Player).treeStory, verdict: treeVerdict, lands: true, seconds: 2}
	case catalog.Shaped:
		return picture{paint: scene.paintWalk, story: (*Player).shapedStory, trail: straight}
	default:
		return picture{paint: scene.paintWalk, story: (*Player).walkStory, trail: straight}
	}
}

func straight(points []draw.Point) []draw.Point { return points }

// stairs is the trail of a sweep, which goes across and then up.
func stairs(points []draw.Point) (steps []draw.Point) {
	for i := 1; i < len(points); i++ {
		steps = append(steps, draw.Point{X: points[i].X, Y: points[i-1].Y}, points[i])
	}
	return steps
}

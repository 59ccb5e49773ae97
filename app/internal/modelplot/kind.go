package modelplot

import (
	"tempera/app/internal/chart"
	"tempera/sampler/dataset"
)

// kind describes the pictures of one kind of model. Nothing else in this package
// asks which kind it has: a new one is an entry in kindOf, and a new figure is a
// function in a file of its own and an entry in its kind's figures.
type kind struct {
	// figures lists, in order, what makes the figures of each group.
	figures []maker

	// offsets marks data whose instruments each have a zero point, which is subtracted before they are drawn.
	offsets bool
	// channels marks data that, when there are many, are drawn as one stepped line under the model.
	channels bool
	// binned marks a model that has one value for each row, and is level across its bin.
	binned bool
	// extends marks a model that is as sound a little beyond the data, and is drawn to the frame.
	extends bool

	// resolve says how the model can be drawn against x. Nil is for one that never oscillates.
	resolve func(scene) resolution
	// parts draws the separate terms of the best fit, with a sentence about them. It may be nil.
	parts func(s scene, x []float64) ([]chart.Series, string)
	// liveFold gives the component by whose phase a state should be drawn while
	// a run goes on, or 0 to draw it against x. It may be nil.
	liveFold func(m model, row []float64) int
}

// maker makes some figures of a group, or none where they do not apply.
type maker struct {
	group Group
	make  func(scene) []Figure
}

// kindOf is a function and not a table, so that a module that draws no fit links none of this.
func kindOf(k dataset.Kind) kind {
	switch k {
	case dataset.Velocities:
		return kind{
			figures: []maker{{Fits, scene.orbitFigures}, {Planets, scene.elements}, {Planets, scene.residualPeriodogram}, {Exact, scene.exact}},
			offsets: true, extends: true, resolve: scene.resolveOrbits, liveFold: model.fastPlanet,
		}
	case dataset.Spectrum:
		return kind{figures: []maker{{Fits, scene.spectrumFigures}, {Exact, scene.exact}}, channels: true, parts: scene.separateLines, resolve: scene.resolveLines}
	case dataset.Counts:
		return kind{figures: []maker{{Fits, scene.countFigures}}, binned: true}
	default:
		return kind{figures: []maker{{Fits, scene.formulaFigures}, {Exact, scene.exact}}, resolve: scene.resolveCurve}
	}
}

package analysis

import (
	"tempera/sampler/internal/posterior"
	"tempera/sampler/internal/run"
)

type (
	// Onlooker follows a [Replica] step by step, and can hold it back. It never changes the draws.
	Onlooker = run.Onlooker
	// Scene is one phase of a sampler, as an Onlooker sees it.
	Scene = posterior.Scene
)

// The phases of a [Scene]. Only the automatic sampler has any but the last.
const (
	PhaseSearch   = posterior.PhaseSearch
	PhaseLearning = posterior.PhaseLearning
	PhaseSampling = posterior.PhaseSampling
)

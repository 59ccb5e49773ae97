package analysis

import (
	"math/rand/v2"

	"tempera/internal/catalog"
	"tempera/internal/spec"
	"tempera/sampler"
)

// SpecVersion is the newest version of the Spec format.
const SpecVersion = spec.Version

type (
	// Spec is a whole set-up. It is the link, the autosave, the lesson preset, the
	// project file and the command line's input. A zero field means its default.
	Spec = spec.Spec
	// Target names a teaching density, or holds one that the user typed.
	Target = spec.Target
	// Model chooses what is fitted to the data.
	Model = catalog.Model
	// Sampler chooses the method and its settings.
	Sampler = catalog.Sampler
	// Link is what the fragment of an address holds.
	Link = spec.Link
	// KernelSetup is what a kernel needs to know of its problem.
	KernelSetup = catalog.KernelSetup
)

// DecodeSpec reads a project file. It checks all that can be checked without
// reading the data; priors and formulas are left to [NewProblem].
func DecodeSpec(text []byte) (Spec, error) { return spec.Decode(text) }

// OpenSpec reads either a project file or a link.
func OpenSpec(text []byte) (Spec, error) { return spec.Open(text) }

// ParseLink reads an address, or its fragment alone. Readable parameters, such
// as "target=ridge&seed=3", override a packed set-up that stands with them.
func ParseLink(text string) (Link, error) { return spec.ParseLink(text) }

// SamplerNames lists the samplers that can run an analysis.
func SamplerNames() []string { return catalog.SamplerNames() }

// NewKernel makes the kernel that s describes; with no name, Metropolis. Burn it
// in for as long as s.Burning says, and then freeze it.
func NewKernel(s Sampler, setup KernelSetup, rng *rand.Rand) (sampler.Kernel, error) {
	return catalog.NewKernel(s, setup, rng)
}

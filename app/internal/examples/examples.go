// Package examples holds the data sets of the example menu, each with a set-up
// that suits it. All that is built in is simulated. Real observations belong to
// their authors, so only their addresses and checksums are kept here.
package examples

//go:generate go run ./simulate

import (
	"crypto/sha256"
	"embed"
	"encoding/hex"
	"maps"
	"slices"

	"tempera/sampler/analysis"
	"tempera/sampler/dataset"
)

//go:embed data
var data embed.FS

// Example is a simulated data set.
type Example struct {
	// ID goes into links, and so can never change.
	ID, Title, About string
	// Original, if not nil, is the real data of which this is the twin.
	Original *Original

	file       string
	model      analysis.Model
	components int
	priors     map[string]string
	sigma      float64
}

// Original is a set of real observations.
type Original struct {
	Title, Credit string
	Files         []Remote
}

// Remote is a file in a public repository.
type Remote struct {
	Name string
	// Origin is the owner, repository, commit and path on GitHub.
	Origin string
	SHA256 string
}

// Host serves the real data sets. It is contacted only when a user picks one.
const Host = "https://raw.githubusercontent.com"

// BundleIndex is the address, within the site, of the list of files that were bundled with it.
const BundleIndex = "examples/index.txt"

// Address is the file's public address.
func (r Remote) Address() string { return Host + "/" + r.Origin }

// BundledAddress is where a copy is, if BundleIndex has a line that says so.
func (r Remote) BundledAddress() string { return "examples/" + r.Name }

// Matches reports whether content is this file, byte for byte.
func (r Remote) Matches(content []byte) bool {
	sum := sha256.Sum256(content)
	return hex.EncodeToString(sum[:]) == r.SHA256
}

// All returns the examples in the order of the menu.
func All() []Example { return slices.Clone(catalogue) }

// Find returns the example with the given ID.
func Find(id string) (Example, bool) {
	i := slices.IndexFunc(catalogue, func(e Example) bool { return e.ID == id })
	if i < 0 {
		return Example{}, false
	}
	return catalogue[i], true
}

// Default is the set-up with which the fitting page opens.
func Default() analysis.Spec { return catalogue[0].Spec() }

// Spec is the example's data and set-up. Its seed is left to the caller.
func (e Example) Spec() analysis.Spec {
	content, err := data.ReadFile("data/" + e.file)
	if err != nil {
		panic(err) // the catalogue names a file that was not built in
	}
	return e.SpecFor([]dataset.File{{Name: e.file, Content: content, Simulated: true}})
}

// SpecFor is the example's set-up with other files: those of its Original.
func (e Example) SpecFor(files []dataset.File) analysis.Spec {
	spec := analysis.Spec{
		Version: analysis.SpecVersion,
		Data:    dataset.Source{Files: files, Sigma: e.sigma},
		Model:   e.model,
		Priors:  maps.Clone(e.priors),
	}
	if e.components > 0 {
		spec.Model.Components = &e.components
	}
	return spec
}

// Identify returns the example that files belong to, and whether they are its
// real observations. It goes by their content, so credit follows them into links.
func Identify(files []dataset.File) (e Example, original, found bool) {
	for _, e := range catalogue {
		if len(files) == 1 && files[0].Name == e.file && slices.Equal(files[0].Content, e.Spec().Data.Files[0].Content) {
			return e, false, true
		}
		if e.Original != nil && slices.EqualFunc(e.Original.Files, files, func(r Remote, f dataset.File) bool { return r.Name == f.Name && r.Matches(f.Content) }) {
			return e, true, true
		}
	}
	return Example{}, false, false
}

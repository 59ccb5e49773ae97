// Package survey keeps the results of one set-up on many stars in a folder, which
// several machines may share. It decides what is yet to be fitted, and fits nothing itself.
package survey

import (
	"cmp"
	"crypto/sha256"
	"encoding/hex"
	"encoding/json"
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"tempera/internal/version"
	"tempera/internal/wire"
	"tempera/sampler/analysis"
	"tempera/sampler/dataset"
)

// Star is a file, or a part of a catalogue, that gets one fit.
type Star struct {
	Name string
	// Source is a Digest of its files and of the choices made for each.
	Source string
	// Load gives its files, and the choices that select its rows.
	Load func() (dataset.Source, error)

	// stem names its results in the folder.
	stem string
}

// Digest is a short text that changes with any of some values, which JSON must be able to hold.
func Digest(values ...any) string {
	text, _ := json.Marshal(values) // as the caller promises
	return digestOf(text)
}

func digestOf(content []byte) string {
	sum := sha256.Sum256(content)
	return hex.EncodeToString(sum[:12])
}

// setupDigest covers all that decides a result, but for the data.
func setupDigest(s analysis.Spec) string {
	s.Data.Files, s.View, s.Version = nil, nil, cmp.Or(s.Version, analysis.SpecVersion)
	return Digest(version.Number, s)
}

// dataDigest covers the rows of a star wherever they stand in its files, so that
// adding to a catalogue does not outdate the other stars.
func dataDigest(t dataset.Table) string {
	var columns [][]float64
	for _, c := range t.Columns {
		columns = append(columns, c.Values)
	}
	return digestOf(wire.Marshal(struct {
		Words       []string
		X, Y, Sigma []float64
		Instrument  []int
		Star        []int
		Columns     [][]float64
		Counted     bool
	}{append([]string{string(t.Kind), t.XUnit, t.YUnit}, t.Instruments...), t.X, t.Y, t.Sigma, t.Instrument, t.Star, columns, t.Counted}))
}

var (
	unportable = regexp.MustCompile(`^[.+-]|[^A-Za-z0-9._+-]+`)
	// Windows keeps these names for devices, whatever follows a dot.
	device = regexp.MustCompile(`(?i)^(con|prn|aux|nul|com\d|lpt\d)(\.|$)`)
)

// arrange sorts the stars by name, so that all shards agree however the files were
// listed, and gives each a stem that is distinct on any file system.
func arrange(stars []Star) []Star {
	const longestStem, suffixLength = 80, 8
	stars = slices.Clone(stars)
	slices.SortFunc(stars, func(a, b Star) int { return cmp.Compare(a.Name, b.Name) })
	sharers := map[string]int{}
	for i := range stars {
		stem := unportable.ReplaceAllString(stars[i].Name, "_")
		stars[i].stem = stem[:min(len(stem), longestStem)]
		sharers[strings.ToLower(stars[i].stem)]++
	}
	for i, s := range stars {
		if device.MatchString(s.stem) {
			stars[i].stem = "_" + s.stem
		}
		if s.stem == "" || stars[i].stem != s.stem || sharers[strings.ToLower(s.stem)] > 1 {
			stars[i].stem += "-" + Digest(s.Name)[:suffixLength]
		}
	}
	return stars
}

// Shard is one of several machines' share of the stars. Its Index counts from 1.
type Shard struct{ Index, Count int }

// Set reads "I/N", as a flag's value.
func (s *Shard) Set(text string) error {
	index, count, _ := strings.Cut(text, "/")
	i, badIndex := strconv.Atoi(strings.TrimSpace(index))
	n, badCount := strconv.Atoi(strings.TrimSpace(count))
	if badIndex != nil || badCount != nil || i < 1 || i > n {
		return errors.New("expected I/N with I from 1 to N, as in 2/8")
	}
	*s = Shard{i, n}
	return nil
}

func (s *Shard) String() string { return fmt.Sprintf("%d/%d", s.Index, s.Count) }

// Of deals the stars out in turn, so that neighbours in a catalogue, which are often alike, are parted.
func (s *Shard) Of(stars []Star) (own []Star) {
	for i, star := range stars {
		if i%s.Count == s.Index-1 {
			own = append(own, star)
		}
	}
	return own
}

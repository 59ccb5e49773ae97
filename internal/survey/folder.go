package survey

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"math/rand/v2"
	"os"
	"path"
	"path/filepath"
	"slices"

	"tempera/sampler/analysis"
	"tempera/sampler/dataset"
)

// The files of a folder, besides one of JSON for each star.
const (
	TableFile = "survey.csv"
	IndexFile = "index.html"
	reports   = "reports"
)

// Folder holds a survey's results. It is safe for concurrent use, by processes too.
type Folder struct {
	Path string
	// Stars are those of all shards, in order of name.
	Stars []Star
	setup string
}

// stamp says what a result was made from, as digests.
type stamp struct {
	Setup  string `json:"setup"`
	Source string `json:"source"`
	Data   string `json:"data,omitempty"`
}

// head is what a star's JSON has besides the keys of a fit.
type head struct {
	Star   string `json:"star"`
	Error  string `json:"error,omitempty"`
	Survey stamp  `json:"survey"`
}

// Open makes the folder if need be. Unless replace is set, it refuses one in which
// the survey would write over the results of another set-up, or over a file that no survey wrote.
func Open(folder string, setup analysis.Spec, stars []Star, replace bool) (*Folder, error) {
	f := &Folder{Path: folder, Stars: arrange(stars), setup: setupDigest(setup)}
	if err := os.MkdirAll(folder, 0o777); err != nil {
		return nil, err
	}
	if replace {
		return f, nil
	}
	const remedy = "choose another folder, or add --replace"
	for _, s := range f.Stars {
		var h head
		if !f.read(s, &h) {
			continue
		}
		switch {
		case h.Survey.Setup == "":
			return nil, fmt.Errorf("%s was not written by a survey: %s", f.resultPath(s), remedy)
		case h.Survey.Setup != f.setup && h.Error == "":
			return nil, fmt.Errorf("%s holds results of another set-up or release, such as %s: %s to fit them again", folder, s.stem+".json", remedy)
		}
	}
	for _, name := range []string{TableFile, IndexFile} {
		if content, err := os.ReadFile(filepath.Join(folder, name)); err == nil && !isSummary(content) {
			return nil, fmt.Errorf("%s was not written by a survey: %s", filepath.Join(folder, name), remedy)
		}
	}
	return f, nil
}

// Marks by which a survey knows its own table and index.
const (
	// TableOpening is the first headings of the table.
	TableOpening = "star,verdict,"
	// Generator is the content of the index's meta element of that name.
	Generator = "tempera survey"
)

func isSummary(content []byte) bool {
	return bytes.HasPrefix(content, []byte(TableOpening)) || bytes.Contains(content, []byte(`content="`+Generator+`"`))
}

func (f *Folder) resultPath(s Star) string { return filepath.Join(f.Path, s.stem+".json") }

func reportOf(s Star) string { return path.Join(reports, s.stem+".html") }

// read reports whether a star has a result that can be read. One that is damaged counts as none.
func (f *Folder) read(s Star, into any) bool {
	content, err := os.ReadFile(f.resultPath(s))
	return err == nil && json.Unmarshal(content, into) == nil
}

// HasReport reports whether a star's report has been written.
func (f *Folder) HasReport(s Star) bool {
	_, err := os.Stat(filepath.Join(f.Path, reportOf(s)))
	return err == nil
}

// Done reports whether a star has been fitted from these very files. One that failed is not done.
func (f *Folder) Done(s Star) bool {
	var h head
	return f.read(s, &h) && h.Error == "" && h.Survey.Setup == f.setup && h.Survey.Source == s.Source
}

// Renew keeps a star's result if its files have changed but its own rows have not, and reports whether it did.
func (f *Folder) Renew(s Star, table *dataset.Table) (bool, error) {
	var h head
	content, err := os.ReadFile(f.resultPath(s))
	if err != nil || json.Unmarshal(content, &h) != nil || h.Error != "" || h.Survey.Setup != f.setup || h.Survey.Data != dataDigest(*table) {
		return false, nil //nolint:nilerr // what cannot be read is fitted again
	}
	return true, f.write(s.stem+".json", bytes.Replace(content, []byte(h.Survey.Source), []byte(s.Source), 1))
}

// Save writes a fit's JSON object and its report, which may be nil. The JSON comes last, since it marks the star as done.
func (f *Folder) Save(s Star, table *dataset.Table, result, report []byte) error {
	if err := f.setReport(s, report); err != nil {
		return err
	}
	opening := indented(head{Star: s.Name, Survey: stamp{f.setup, s.Source, dataDigest(*table)}})
	return f.write(s.stem+".json", slices.Concat(opening[:len(opening)-len("\n}\n")], []byte(","), result[len("{"):]))
}

// Fail records why a star has no fit.
func (f *Folder) Fail(s Star, cause error) error {
	record := indented(head{Star: s.Name, Error: cause.Error(), Survey: stamp{Setup: f.setup, Source: s.Source}})
	return errors.Join(f.setReport(s, nil), f.write(s.stem+".json", record))
}

func indented(h head) []byte {
	text, _ := json.MarshalIndent(h, "", "  ") // it holds only strings
	return append(text, '\n')
}

// setReport, given none, removes that of an earlier fit.
func (f *Folder) setReport(s Star, report []byte) error {
	if report == nil {
		if !f.HasReport(s) {
			return nil
		}
		return os.Remove(filepath.Join(f.Path, reportOf(s)))
	}
	if err := os.MkdirAll(filepath.Join(f.Path, reports), 0o777); err != nil {
		return err
	}
	return f.write(reportOf(s), report)
}

// write replaces a file at one stroke, so that neither a reader nor a crash meets half of it.
func (f *Folder) write(name string, content []byte) error {
	target := filepath.Join(f.Path, name)
	file, err := os.Create(fmt.Sprintf("%s.%016x.part", target, rand.Uint64()))
	if err != nil {
		return err
	}
	_, err = file.Write(content)
	err = errors.Join(err, file.Sync(), file.Close())
	if err == nil {
		err = os.Rename(file.Name(), target)
	}
	if err != nil {
		_ = os.Remove(file.Name()) // the first error is the one to tell
	}
	return err
}

// Summarise writes the table and the index of all shards' stars, and returns their entries.
// If another shard adds a result meanwhile, it writes them again, so the last to be written are whole.
func (f *Folder) Summarise(table, index func([]Entry) []byte) ([]Entry, error) {
	for entries := f.entries(); ; {
		if err := errors.Join(f.write(TableFile, table(entries)), f.write(IndexFile, index(entries))); err != nil {
			return entries, err
		}
		written := entries
		entries = f.entries()
		if Count(entries)[Waiting] >= Count(written)[Waiting] {
			return written, nil
		}
	}
}

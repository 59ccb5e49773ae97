package main

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"strings"

	"tempera/internal/survey"
	"tempera/sampler/dataset"
)

// starsOfFiles makes a star of each file. Only a digest of it is held until its turn comes.
func starsOfFiles(paths []string, base dataset.Source, data *dataFlags) (stars []survey.Star) {
	sharers := map[string]int{}
	for _, path := range paths {
		sharers[bareName(path)]++
	}
	for _, path := range paths {
		load := func() (dataset.Source, error) {
			content, unreadable := loadFile(path)
			src := base
			src.Files = []dataset.File{{Name: filepath.Base(path), Content: content}}
			src, err := data.apply(src)
			return src, errors.Join(err, unreadable)
		}
		src, _ := load() // a file that cannot be read is a star that fails
		star := survey.Star{Name: bareName(path), Source: survey.Digest(src.Files), Load: load}
		if sharers[star.Name] > 1 {
			star.Name = filepath.ToSlash(path)
		}
		stars = append(stars, star)
	}
	return stars
}

func bareName(path string) string {
	name := filepath.Base(path)
	if bare := strings.TrimSuffix(name, filepath.Ext(name)); bare != "" {
		return bare
	}
	return name
}

// starsOfCatalogues makes a star of each label in a column. One that is in several files gets the rows of all.
func starsOfCatalogues(paths []string, base dataset.Source, data *dataFlags, column string) (stars []survey.Star, err error) {
	base.Files, err = loadFiles(paths)
	if err != nil {
		return nil, err
	}
	all, err := data.apply(base)
	if err != nil {
		return nil, err
	}
	groups, err := dataset.Groups(all, column)
	if err != nil {
		return nil, fmt.Errorf("--each: %w", err)
	}
	if len(groups) == 0 {
		return nil, fmt.Errorf("--each: the column %s is empty", shellWord(column))
	}
	digest := survey.Digest(all.Files, column)
	for _, group := range groups {
		own := all
		own.Files = nil
		for _, i := range group.Files {
			own.Files = append(own.Files, all.Files[i])
		}
		load := func() (dataset.Source, error) { return own.With("where", column+"="+group.Label) }
		stars = append(stars, survey.Star{Name: group.Label, Source: digest, Load: load})
	}
	return stars, nil
}

// surveyPaths returns each path once.
func surveyPaths(given []string) (paths []string, err error) {
	seen := map[string]bool{}
	for _, path := range given {
		if info, err := os.Stat(path); path == "-" || err == nil && !info.Mode().IsRegular() {
			return nil, fmt.Errorf("%s is not a file; for those of a folder, write FOLDER/*", path)
		}
		path = filepath.Clean(path)
		if !seen[path] {
			seen[path], paths = true, append(paths, path)
		}
	}
	return paths, nil
}

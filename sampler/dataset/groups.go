package dataset

import (
	"cmp"
	"fmt"
	"slices"

	"tempera/sampler/dataset/internal/formats"
	"tempera/sampler/dataset/internal/grid"
	"tempera/sampler/dataset/internal/meaning"
)

// Group is the rows of a catalogue that share a label, such as a star's name.
type Group struct {
	// Label is as it is first written. Source.Where keeps the group's rows by it.
	Label string
	// Files indexes the files of the Source that have such rows.
	Files []int
}

// Groups lists the labels in a column, which is given by its name or its number
// from 1, in order of appearance. Only the rows that Where keeps are looked at.
func Groups(src Source, column string) ([]Group, error) {
	if err := src.validate(); err != nil {
		return nil, err
	}
	contents, err := unpack(src.Files)
	if err != nil {
		return nil, err
	}
	var groups []Group
	places := map[string]int{}
	for i, file := range src.Files {
		labels, err := src.labels(contents[i], file, column)
		if err != nil {
			return nil, fmt.Errorf("%s: %w", file.title(), err)
		}
		for _, label := range labels {
			at, known := places[meaning.LabelKey(label)]
			if !known {
				at, groups = len(groups), append(groups, Group{Label: label})
				places[meaning.LabelKey(label)] = at
			}
			groups[at].Files = slices.Compact(append(groups[at].Files, i))
		}
	}
	return groups, nil
}

func (src Source) labels(content []byte, file File, column string) ([]string, error) {
	choices := src.choices(file, Unknown)
	_, table, err := formats.Parse(content, grid.Choice{Style: choices.Style, Table: cmp.Or(file.Table, src.Table), Version1: src.Version1})
	if err != nil {
		return nil, err
	}
	return meaning.Labels(table, choices, column)
}

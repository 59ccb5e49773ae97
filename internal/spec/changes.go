package spec

import (
	"fmt"
	"slices"
	"strings"

	"tempera/sampler/dataset"
)

// Changes is flags as they were given, to be laid over a Spec.
type Changes []Change

// Change is one flag with its value.
type Change struct {
	Flag
	Text string
}

// Apply returns s with the changes. It shares nothing with s that they alter.
func (c Changes) Apply(s Spec) (Spec, error) {
	inTurn := slices.SortedStableFunc(slices.Values(c), func(a, b Change) int { return a.turn - b.turn })
	for _, change := range inTurn {
		if err := change.Set(&s, change.Text); err != nil {
			return s, fmt.Errorf("--%s %s: %w", change.Name, change.Text, err)
		}
	}
	if s.Model.Kind == "" && s.Model.Formula != "" {
		s.Model.Kind = string(dataset.Points)
	}
	return s, nil
}

// Numbers returns the list that was last given to --planets or its like.
func (c Changes) Numbers() (numbers []int) {
	for _, change := range c {
		if kind, counts := kindCountedBy(change.Name); counts {
			numbers, _ = parseNumbers(kind, change.Text) // "auto" is no list, and Apply explains any other fault
		}
	}
	return numbers
}

// Apply lays a line of flags, such as a check's remedy, over a set-up. Quotes keep spaces in a value.
func Apply(s Spec, line string) (Spec, error) {
	flags, words := slices.Concat(DataFlags(), ModelFlags(), RunFlags()), splitWords(line)
	var changes Changes
	for len(words) > 0 {
		i := slices.IndexFunc(flags, func(f Flag) bool { return "--"+f.Name == words[0] })
		switch {
		case i < 0:
			return s, fmt.Errorf("there is no flag %.40q", words[0])
		case flags[i].Switch:
			changes, words = append(changes, Change{flags[i], "true"}), words[1:]
		case len(words) < 2:
			return s, fmt.Errorf("%s needs a value", words[0])
		default:
			changes, words = append(changes, Change{flags[i], words[1]}), words[2:]
		}
	}
	return changes.Apply(s)
}

// splitWords splits a line at its spaces, as a shell does.
func splitWords(line string) (words []string) {
	var word strings.Builder
	var quote rune
	for _, r := range line + " " {
		switch {
		case r == quote:
			quote = 0
		case quote == 0 && (r == '\'' || r == '"'):
			quote = r
		case quote != 0 || r != ' ':
			word.WriteRune(r)
		case word.Len() > 0:
			words = append(words, word.String())
			word.Reset()
		}
	}
	return words
}

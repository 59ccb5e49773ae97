package dataset

import (
	"cmp"
	"errors"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"tempera/sampler/dataset/internal/vocab"
)

// numberInstruments names the instruments of all files, and turns each part's
// Instrument into indices of those names. The second star's files share the
// instruments of the first's, since the two stars have one zero point.
func numberInstruments(parts []part) (names []string, err error) {
	primaries := slices.DeleteFunc(slices.Clone(parts), func(p part) bool { return p.Secondary })
	if len(primaries) == 0 {
		return nil, errors.New("every file is marked as the second star's; add the velocities of the first star")
	}
	firsts := make([]int, len(primaries))
	for i, own := range instrumentNames(primaries) {
		firsts[i], names = len(names), append(names, own...)
	}
	primary, secondary := 0, 0
	for _, p := range parts {
		partner := primary
		if p.Secondary {
			partner = partnerOf(p, primaries, secondary)
			secondary++
		} else {
			primary++
		}
		indices := make([]int, len(p.Labels))
		for i, label := range p.Labels {
			at := slices.Index(primaries[partner].Labels, label)
			switch {
			case at >= 0:
				indices[i] = firsts[partner] + at
			case len(p.Labels) == 1 && len(primaries[partner].Labels) == 1:
				indices[i] = firsts[partner]
			default:
				indices[i], names = len(names), append(names, distinctName(cmp.Or(identifier(label), "secondary"), names))
			}
		}
		for row, label := range p.Instrument {
			p.Instrument[row] = indices[label]
		}
	}
	return names, nil
}

// partnerOf returns the first star's file that has the most times in common with
// the nth file of the second star or, if none has any, the nth.
func partnerOf(p part, primaries []part, n int) int {
	times := slices.Sorted(slices.Values(p.X))
	partner, most := min(n, len(primaries)-1), 0
	for i, primary := range primaries {
		common := 0
		for _, time := range primary.X {
			if _, found := slices.BinarySearch(times, time); found {
				common++
			}
		}
		if common > most {
			partner, most = i, common
		}
	}
	return partner
}

// splitInstruments makes an instrument of each span between the times in which
// one has rows. It returns the new names, and the times that parted nothing.
func splitInstruments(parts []part, names []string, times []float64) (split []string, idle []float64) {
	if len(times) == 0 {
		return names, nil
	}
	times = slices.Compact(slices.Sorted(slices.Values(times)))
	spanOf := func(x float64) int {
		span, at := slices.BinarySearch(times, x)
		if at {
			span++
		}
		return span
	}
	spans := make([][]int, len(names))
	for _, p := range parts {
		for row, instrument := range p.Instrument {
			if span := spanOf(p.X[row]); !slices.Contains(spans[instrument], span) {
				spans[instrument] = append(spans[instrument], span)
			}
		}
	}
	firsts := make([]int, len(names))
	for instrument, name := range names {
		slices.Sort(spans[instrument])
		firsts[instrument] = len(split)
		if len(spans[instrument]) < 2 {
			split = append(split, name)
			continue
		}
		for n := range spans[instrument] {
			split = append(split, distinctName(name+"_"+strconv.Itoa(n+1), slices.Concat(names, split)))
		}
	}
	for _, p := range parts {
		for row, instrument := range p.Instrument {
			p.Instrument[row] = firsts[instrument] + slices.Index(spans[instrument], spanOf(p.X[row]))
		}
	}
	for i, time := range times {
		straddles := func(own []int) bool { return len(own) > 1 && own[0] <= i && i < own[len(own)-1] }
		if !slices.ContainsFunc(spans, straddles) {
			idle = append(idle, time)
		}
	}
	return split, idle
}

func distinctName(base string, taken []string) string {
	name := base
	for n := 2; slices.Contains(taken, name); n++ {
		name = base + "_" + strconv.Itoa(n)
	}
	return name
}

// instrumentNames returns a distinct name for each label of each file. A label
// that two files share is two instruments, since their zero points may differ.
func instrumentNames(parts []part) [][]string {
	stems, uses := fileStems(parts), map[string]int{}
	for _, p := range parts {
		for _, label := range p.Labels {
			uses[label]++
		}
	}
	names := make([][]string, len(parts))
	var taken []string
	for i, p := range parts {
		for _, label := range p.Labels {
			if label == "" || uses[label] > 1 {
				label += "_" + stems[i]
			}
			name := distinctName(cmp.Or(identifier(label), "data"), taken)
			taken, names[i] = append(taken, name), append(names[i], name)
		}
	}
	return names
}

func baseName(path string) string { return path[strings.LastIndexAny(path, `/\`)+1:] }

// fileStems returns what tells the files' names apart: LICK and ELODIE for
// star_1_LICK.vels and star_2_ELODIE.vels.
func fileStems(parts []part) []string {
	words := make([][]string, len(parts))
	for i, p := range parts {
		name := strings.TrimSuffix(baseName(p.Name), ".gz")
		if dot := strings.LastIndexByte(name, '.'); dot > 0 {
			name = name[:dot]
		}
		words[i] = strings.FieldsFunc(name, func(r rune) bool { return strings.ContainsRune("_ .", r) })
	}
	common := func(word string) bool {
		return len(parts) > 1 && !slices.ContainsFunc(words, func(w []string) bool { return !slices.Contains(w, word) })
	}
	serial := func(word string) bool {
		return common(word) || len(parts) > 1 && strings.Trim(word, "0123456789") == ""
	}
	var stems []string
	for _, drop := range []func(string) bool{serial, common, func(string) bool { return false }} {
		stems = stems[:0]
		for _, w := range words {
			if stem := strings.Join(slices.DeleteFunc(slices.Clone(w), drop), "_"); stem != "" && !slices.Contains(stems, stem) {
				stems = append(stems, stem)
			}
		}
		if len(stems) == len(parts) {
			return stems
		}
	}
	stems = stems[:0]
	for _, w := range words {
		stems = append(stems, strings.Join(w, "_"))
	}
	return stems
}

// identifier makes a label fit to end a parameter's name.
func identifier(label string) string {
	const longest = 24
	words := strings.FieldsFunc(vocab.Unaccent(label), func(r rune) bool { return !unicode.IsLetter(r) && !unicode.IsDigit(r) && r != '-' })
	name := []rune(strings.Join(words, "_"))
	return strings.Trim(string(name[:min(len(name), longest)]), "_-")
}

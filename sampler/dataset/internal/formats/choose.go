package formats

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"tempera/sampler/dataset/internal/grid"
	"tempera/sampler/dataset/internal/vocab"
)

// choose gives each table a title of its own, and returns the one that is wanted or,
// if none is, the first of those that look most like data.
func choose(tables []*grid.Grid, wanted string) (*grid.Grid, error) {
	titles := make([]string, len(tables))
	for i, g := range tables {
		base := cmp.Or(grid.Shorten(g.Title, 60), "table "+strconv.Itoa(i+1))
		g.Title = base
		for n := 2; slices.Contains(titles, g.Title); n++ {
			g.Title = base + " " + strconv.Itoa(n)
		}
		titles[i] = g.Title
	}
	best, most, rivals := tables[0], likelihood(tables[0]), 0
	for _, g := range tables[1:] {
		switch score := likelihood(g); {
		case score > most:
			best, most, rivals = g, score, 0
		case score == most:
			rivals++
		}
	}
	if wanted != "" {
		at := tableNamed(titles, wanted)
		if at < 0 {
			return best, grid.Ask("table", "there is no table %s; choose one of the file's %d", grid.Quote(wanted), len(tables))
		}
		best, rivals = tables[at], 0
	}
	if rivals > 0 {
		best.Warn("The file holds %d tables, and only %s was read. Choose the table to use another.", len(tables), grid.Quote(best.Title))
	} else if len(tables) > 1 {
		best.Note("Of the file's %d tables, %s was read.", len(tables), grid.Quote(best.Title))
	}
	return best, nil
}

// tableNamed returns the index of the table with a title or a number from 1, or -1.
func tableNamed(titles []string, name string) int {
	if at := slices.Index(titles, name); at >= 0 {
		return at
	}
	if at := slices.IndexFunc(titles, func(title string) bool { return strings.EqualFold(title, name) }); at >= 0 {
		return at
	}
	if n, err := strconv.Atoi(name); err == nil && n >= 1 && n <= len(titles) {
		return n - 1
	}
	return -1
}

// likelihood ranks a table: above all by a recognised layout, then by having
// enough rows, then by naming an axis and a measurement.
func likelihood(g *grid.Grid) int {
	const recognised, long, named = 16, 4, 2
	has := map[vocab.Quantity]bool{}
	for _, c := range g.Columns {
		has[vocab.Classify(c.Name).Quantity] = true
	}
	score := g.Preference
	timed, signal := has[vocab.JulianDate] || has[vocab.Time], has[vocab.Flux] || has[vocab.Count]
	spectral := g.Spectrum || signal && (has[vocab.Axis] || has[vocab.LogWavelength] || has[vocab.Velocity])
	if g.Doubt == nil && (spectral || timed && (has[vocab.Velocity] || has[vocab.Count])) || g.Doubt != nil && g.Preference == 0 {
		score += named
	}
	if len(g.Lines) > 2 {
		score += long
	}
	if g.Kind != "" {
		score += recognised
	}
	return score
}

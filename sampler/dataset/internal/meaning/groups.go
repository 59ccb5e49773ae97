package meaning

import "tempera/sampler/dataset/internal/grid"

// Labels returns the distinct labels in a named column, of the rows that the choices keep.
func Labels(g *grid.Grid, choices Choices, name string) ([]string, error) {
	if len(g.Lines) == 0 {
		return nil, grid.ErrNoRows
	}
	s := newSheet(g, choices)
	column, err := s.find(name)
	if err != nil {
		return nil, err
	}
	rows, err := s.selectRows(choices.Where)
	return s.distinct(column, rows), err
}

// LabelKey is the same for labels that differ only in case, accents or spacing.
func LabelKey(label string) string { return fold(label) }

package formats

import (
	"fmt"
	"slices"
	"strings"

	"tempera/internal/lazy"
	"tempera/sampler/dataset/internal/grid"
	"tempera/sampler/dataset/internal/text"
)

const vizierDetails = "#---Details of Columns"

var vizierColumn = lazy.NewRegexp(`^(?:#Column)?\s+(\S+)\s+(?:\((.*?)\)\s+)??\((?:\d*[A-Za-z]\d*(?:\.\d+)?|".*?")\)\s*(.*?)\s*(?:\[ucd=(.*?)\].*)?$`)

// parseVizieRTables reads VizieR's output, which says in an INFO line if it was cut at the number of rows asked for.
func parseVizieRTables(lines []text.Line) ([]*grid.Grid, error) {
	tables, err := each(sections(lines, "#Table"), parseVizieR)
	if slices.ContainsFunc(lines, func(l text.Line) bool {
		return strings.HasPrefix(l.Text, "#") && strings.Contains(l.Text, "truncated result")
	}) {
		warnOfTruncation(tables)
	}
	return tables, err
}

// parseVizieR reads one table of VizieR's output. The separated forms have lines
// of names, units and dashes; the plain form lists its columns, and its dashes give their places.
func parseVizieR(lines []text.Line) (*grid.Grid, error) {
	g := &grid.Grid{Format: "VizieR table"}
	plain := false
	var body []text.Line
	for _, line := range lines {
		plain = plain || strings.HasPrefix(line.Text, vizierDetails)
		if name, found := strings.CutPrefix(line.Text, "#Name:"); found && g.Title == "" {
			g.Title = strings.TrimSpace(name)
		}
		if len(body) == 0 && (strings.HasPrefix(line.Text, "#Column") || plain && line.Text[0] != '#') {
			if m := vizierColumn.Get().FindStringSubmatch(strings.TrimRight(line.Text, " \t")); m != nil {
				g.Columns = append(g.Columns, grid.Column{Name: m[1], Unit: m[2], Description: m[3], UCD: m[4]})
				continue
			}
		}
		if line.Text[0] != '#' && (len(body) > 0 || !plain || isDashes(line.Text)) {
			body = append(body, line)
		}
	}
	rule := slices.IndexFunc(body, func(l text.Line) bool { return strings.HasPrefix(l.Text, "-") && text.IsRule(l.Text) })
	if rule < 0 || len(g.Columns) == 0 {
		return text.Parse(lines, 0)
	}
	if !plain {
		return readSeparated(g, body, rule)
	}
	var fields []field
	for i, dashes := 0, body[rule].Text; i < len(dashes); i++ {
		if dashes[i] != '-' {
			continue
		}
		if i == 0 || dashes[i-1] != '-' {
			fields = append(fields, field{start: i})
		}
		fields[len(fields)-1].end = i + 1
	}
	if len(fields) != len(g.Columns) {
		return nil, fmt.Errorf("line %d marks %d columns, but %d are described above it", body[rule].Number, len(fields), len(g.Columns))
	}
	isRule := func(l text.Line) bool { return strings.TrimSpace(l.Text) == strings.TrimSpace(body[0].Text) }
	rows := slices.Clone(body[rule+1:])
	rows = rows[slices.IndexFunc(rows, isRule)+1:] // the headings lie between two rules
	return g, readFixed(g, fields, slices.DeleteFunc(rows, isRule))
}

func readSeparated(g *grid.Grid, body []text.Line, rule int) (*grid.Grid, error) {
	separator := byte('\t')
	if at := strings.IndexAny(body[rule].Text, "\t;|,"); at >= 0 {
		separator = body[rule].Text[at]
	}
	if rule == 0 || len(text.Split(body[0].Text, separator)) != len(g.Columns) {
		return text.Parse(body, 0)
	}
	if rule > 1 {
		units := text.Split(body[1].Text, separator)
		for i, unit := range units[:min(len(units), len(g.Columns))] {
			g.Columns[i].Unit = unit
		}
	}
	return g, readDelimited(g, body[rule+1:], separator)
}

// readDelimited adds the rows of a format that gives every row all its cells.
func readDelimited(g *grid.Grid, lines []text.Line, separator byte) error {
	g.Reserve(len(lines))
	var ragged []int
	for _, line := range lines {
		cells := text.Split(line.Text, separator)
		if len(cells) > len(g.Columns) || len(cells) < len(g.Columns) && separator == text.Blanks {
			ragged = append(ragged, line.Number)
		} else if err := g.Add(line.Number, cells); err != nil {
			return err
		}
	}
	g.Dropped(ragged, "the cells do not match the columns")
	return nil
}

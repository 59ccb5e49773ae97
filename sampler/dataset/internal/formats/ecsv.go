package formats

import (
	"errors"
	"slices"
	"strings"

	"tempera/internal/lazy"
	"tempera/sampler/dataset/internal/grid"
	"tempera/sampler/dataset/internal/text"
)

// ecsvPair matches one of a column's keys, in YAML's flow or block style.
var ecsvPair = lazy.NewRegexp(`(?:^|[{,\n])[ -]*(name|unit|description): +('(?:[^']|'')*'|"[^"]*"|[^,}\n]*)`)

// parseECSV reads Astropy's Enhanced CSV. Of the YAML in its header it needs only
// the delimiter and each column's name, unit and description, which a pattern
// can find at far less cost to the download than a YAML library.
func parseECSV(lines []text.Line) (*grid.Grid, error) {
	g := &grid.Grid{Format: "ECSV"}
	separator := byte(text.Blanks)
	var entries, meta []string
	var rows []text.Line
	section, indent := "", -1
	for _, line := range lines {
		yaml, isHeader := strings.CutPrefix(strings.TrimLeft(line.Text, " "), "#")
		if !isHeader {
			rows = append(rows, line)
			continue
		}
		yaml = strings.TrimPrefix(yaml, " ")
		depth := len(yaml) - len(strings.TrimLeft(yaml, " "))
		switch item := strings.HasPrefix(yaml[depth:], "- "); {
		case depth == 0 && !item && strings.Contains(yaml, ":") && yaml[0] != '#':
			section, _, _ = strings.Cut(yaml, ":")
			if section == "delimiter" && strings.Contains(yaml, ",") {
				separator = ','
			}
		case section == "meta":
			meta = append(meta, yaml)
		case section != "datatype":
		case item && (indent < 0 || depth == indent):
			entries, indent = append(entries, yaml), depth
		case len(entries) > 0 && len(entries[len(entries)-1]) < 4096:
			entries[len(entries)-1] += "\n" + yaml
		}
	}
	if len(rows) == 0 {
		return nil, grid.ErrNoRows
	}
	names := text.Split(rows[0].Text, separator)
	if len(names) != len(entries) {
		return nil, errors.New("the ECSV header describes a different number of columns from that in the table")
	}
	for i, entry := range entries {
		keys := map[string]string{}
		for _, m := range slices.Backward(ecsvPair.Get().FindAllStringSubmatch(entry, 10)) { // the first of each is the column's own
			keys[m[1]] = strings.Trim(m[2], `'" `)
		}
		g.Columns = append(g.Columns, grid.Column{Name: names[i], Unit: keys["unit"], Description: keys["description"]})
	}
	if err := readDelimited(g, rows[1:], separator); err != nil {
		return nil, err
	}
	joinSerialised(g)
	declareTimes(g, meta)
	return g, nil
}

// astropyTime returns the unit of one of Astropy's formats of time, and the Julian date at its zero.
func astropyTime(format string) (unit string, epoch float64) {
	switch format {
	case "jd":
		return "d", 0
	case "mjd":
		return "d", grid.ModifiedEpoch
	case "btjd":
		return "d", grid.TESSEpoch
	case "bkjd":
		return "d", grid.KeplerEpoch
	case "jyear", "byear", "decimalyear":
		return "yr", 0
	case "unix", "unix_tai":
		return "s", grid.JulianDate(1970, 1, 1)
	case "gps":
		return "s", grid.JulianDate(1980, 1, 6)
	case "cxcsec":
		return "s", grid.JulianDate(1998, 1, 1)
	}
	return "", 0
}

// declareTimes takes in the YAML with which Astropy describes a column of times:
// the column's name, below it the class Time, and then the format.
func declareTimes(g *grid.Grid, meta []string) {
	for i := 1; i < len(meta); i++ {
		if !strings.HasSuffix(strings.TrimSpace(meta[i]), ".Time") {
			continue
		}
		name := strings.Trim(meta[i-1], ` :'"`)
		at := slices.IndexFunc(g.Columns, func(c grid.Column) bool { return c.Name == name })
		if at < 0 || g.Columns[at].Unit == "JD" { // two parts make a Julian date, whatever the format
			continue
		}
		const reach = 5
		for _, line := range meta[i:min(i+reach, len(meta))] {
			if format, found := strings.CutPrefix(strings.TrimSpace(line), "format: "); found {
				c := &g.Columns[at]
				c.Unit, c.Epoch = astropyTime(format)
				c.UCD = "time.epoch"
				break
			}
		}
	}
}

// joinSerialised restores what Astropy writes as two columns: a value and its
// mask, and the two parts of a Julian date.
func joinSerialised(g *grid.Grid) {
	for i := 0; i+1 < len(g.Columns); i++ {
		c, next := &g.Columns[i], g.Columns[i+1]
		stem, twoParts := strings.CutSuffix(c.Name, ".jd1")
		switch {
		case next.Name == c.Name+".mask":
			for row, masked := range next.Cells {
				if masked == "True" {
					c.Cells[row] = ""
				}
			}
		case twoParts && next.Name == stem+".jd2":
			values := make([]float64, len(c.Cells))
			for row := range values {
				values[row] = grid.Number(c.Cells[row], '.') + grid.Number(next.Cells[row], '.')
			}
			*c = grid.Column{Name: stem, Unit: "JD", Values: values}
		default:
			continue
		}
		g.Columns = slices.Delete(g.Columns, i+1, i+2)
	}
}

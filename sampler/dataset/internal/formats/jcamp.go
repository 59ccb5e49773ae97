package formats

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"

	"tempera/sampler/dataset/internal/grid"
	"tempera/sampler/dataset/internal/text"
)

// isJCAMP recognises JCAMP-DX (McDonald and Wilks 1988) by its labelled records:
// ##TITLE= or ##JCAMP-DX= is among the first, and a later one starts a table.
func isJCAMP(lines []text.Line) bool {
	has := func(lines []text.Line, labels ...string) bool {
		return slices.ContainsFunc(lines, func(l text.Line) bool {
			label, _, found := jcampLabel(l.Text)
			return found && slices.Contains(labels, label)
		})
	}
	return has(lines[:min(len(lines), 10)], "TITLE", "JCAMPDX") && has(lines, "JCAMPDX", "XYDATA", "XYPOINTS", "PEAKTABLE", "DATATABLE")
}

var labelNoise = strings.NewReplacer(" ", "", "-", "", "/", "", "_", "")

// jcampLabel parts a line such as "##DATA TYPE= RAMAN". Labels ignore case, spaces, dashes, slashes and underscores.
func jcampLabel(line string) (label, value string, found bool) {
	line, found = strings.CutPrefix(strings.TrimLeft(line, " \t"), "##")
	if !found {
		return "", "", false
	}
	label, value, found = strings.Cut(line, "=")
	return labelNoise.Replace(strings.ToUpper(label)), strings.TrimSpace(value), found
}

// jcampBlock is the records of one block, so far.
type jcampBlock map[string]string

// jcampVariable is what the records say of the x or the y of a table. A number that they lack is NaN.
type jcampVariable struct {
	name, unit                 string
	factor, first, last, count float64
}

// parseJCAMP returns a table for each block of a file, and for each page of an NTUPLES block.
func parseJCAMP(lines []text.Line) ([]*grid.Grid, error) {
	var tables []*grid.Grid
	block, rows := jcampBlock{}, 0
	for len(lines) > 0 {
		label, value, found := jcampLabel(withoutRemark(lines[0].Text))
		end := 1
		for end < len(lines) && !strings.HasPrefix(strings.TrimLeft(lines[end].Text, " \t"), "##") {
			end++
		}
		body := lines[1:end]
		lines = lines[end:]
		switch {
		case !found:
		case label == "TITLE":
			block = jcampBlock{label: value}
		case slices.Contains([]string{"XYDATA", "XYPOINTS", "PEAKTABLE", "DATATABLE"}, label):
			g, err := block.readTable(strings.ToUpper(strings.ReplaceAll(value, " ", "")), body, grid.MaxCells/2-rows)
			if err != nil {
				return nil, err
			}
			if len(tables) == grid.MaxTables {
				return nil, grid.ErrTooManyTables
			}
			if label == "PEAKTABLE" {
				g.Preference = -1
				g.Warn("This is a table of peaks, not a sampled spectrum.")
			}
			tables, rows = append(tables, g), rows+len(g.Lines)
		default:
			for _, line := range body[:min(len(body), 3)] {
				value += " " + withoutRemark(line.Text)
			}
			block[label] = strings.TrimSpace(value)
		}
	}
	if tables == nil {
		return nil, errors.New("this JCAMP-DX file holds no spectrum (##XYDATA=, ##XYPOINTS=, ##PEAK TABLE= or ##DATA TABLE=)")
	}
	return tables, nil
}

func withoutRemark(line string) string {
	line, _, _ = strings.Cut(line, "$$")
	return line
}

// jcampNumber reads a record's number, which some programs write with a decimal comma or follow with a unit.
func jcampNumber(value string) float64 {
	value, _, _ = strings.Cut(strings.TrimSpace(value), " ")
	return eitherMark(value)
}

// variable describes the axis "X" or "Y". In NTUPLES, each record lists all variables, in the order of their symbols.
func (b jcampBlock) variable(axis, symbol string) jcampVariable {
	v := jcampVariable{
		unit: b[axis+"UNITS"], factor: jcampNumber(b[axis+"FACTOR"]),
		first: jcampNumber(b["FIRST"+axis]), last: jcampNumber(b["LAST"+axis]), count: jcampNumber(b["NPOINTS"]),
	}
	if at := slices.Index(text.Split(strings.ToUpper(b["SYMBOL"]), ','), symbol); at >= 0 {
		item := func(label string) string {
			if items := text.Split(b[label], ','); at < len(items) {
				return items[at]
			}
			return ""
		}
		v = jcampVariable{item("VARNAME"), item("UNITS"), jcampNumber(item("FACTOR")), jcampNumber(item("FIRST")), jcampNumber(item("LAST")),
			jcampNumber(cmp.Or(b["NPOINTS"], item("VARDIM")))}
	}
	if math.IsNaN(v.factor) || v.factor == 0 {
		v.factor = 1
	}
	return v
}

// readTable reads a table of the form (X++(Y..Y)), in which x advances evenly, or (XY..XY), which lists pairs.
func (b jcampBlock) readTable(form string, body []text.Line, room int) (*grid.Grid, error) {
	symbols := strings.Map(func(r rune) rune {
		if r < 'A' || r > 'Z' {
			return -1
		}
		return r
	}, strings.Split(form, "..")[0])
	symbols = cmp.Or(symbols, "XY")
	if len(symbols) < 2 {
		return nil, fmt.Errorf("the JCAMP-DX table has the unknown form %s", grid.Quote(form))
	}
	xSymbol, ySymbol := symbols[:1], symbols[1:2]
	before, after, even := strings.Cut(form, "++")
	if even {
		xSymbol, ySymbol = strings.Trim(before, "("), strings.Trim(strings.Split(after, "..")[0], "(")
	}
	x, y := b.variable("X", xSymbol), b.variable("Y", ySymbol)
	g := &grid.Grid{Format: "JCAMP-DX", Kind: grid.Spectrum, Spectrum: true, Title: cmp.Or(b["PAGE"], b["TITLE"])}
	var xs, ys []float64
	var err error
	if even {
		xs, ys, err = readEvenTable(g, body, x, min(room, grid.MaxRows))
	} else {
		xs, ys, err = readPairs(body, len(symbols), x.factor, min(room, grid.MaxRows))
	}
	if err != nil {
		return nil, err
	}
	if x.count > 0 && x.count != float64(len(ys)) {
		g.Warn("The file announces %g points, but holds %d. It may be cut short.", x.count, len(ys))
	}
	for i := range ys {
		ys[i] *= y.factor
	}
	g.Number(len(ys))
	if !even && len(body) == len(ys) { // a point on each line is known by that line
		for i, line := range body {
			g.Lines[i], g.Binary = line.Number, false
		}
	}
	g.Columns = []grid.Column{jcampAxis(x), jcampSignal(y)}
	g.Columns[0].Values, g.Columns[1].Values = xs, ys
	if g.Columns[0].Name == "time" {
		g.Kind, g.Spectrum = grid.Points, false
	}
	return g, nil
}

func jcampAxis(x jcampVariable) grid.Column {
	c := grid.Column{Name: cmp.Or(strings.ToLower(x.name), "x"), Unit: x.unit, Role: grid.RoleX}
	switch strings.ToUpper(x.unit) {
	case "1/CM", "CM-1", "CM^-1":
		c.Name, c.Unit = "wavenumber", "1/cm"
	case "MICROMETERS":
		c.Name, c.Unit = "wavelength", "µm"
	case "NANOMETERS":
		c.Name, c.Unit = "wavelength", "nm"
	case "HZ":
		c.Name, c.Unit = "frequency", "Hz"
	case "PPM":
		c.Name, c.Unit = "chemical shift", "ppm"
	case "M/Z":
		c.Name, c.Unit = "m/z", ""
	case "SECONDS":
		c.Name, c.Unit = "time", "s"
	}
	return c
}

func jcampSignal(y jcampVariable) grid.Column {
	c := grid.Column{Name: cmp.Or(strings.ToLower(y.name), "intensity"), Unit: y.unit, Role: grid.RoleY}
	switch unit := strings.ToLower(y.unit); unit {
	case "transmittance", "absorbance", "reflectance", "relative abundance", "counts":
		c.Name, c.Unit = unit, ""
	case "arbitrary units":
		c.Unit = ""
	}
	return c
}

// readPairs reads groups of numbers, each of which starts with x and y.
func readPairs(body []text.Line, group int, xFactor float64, room int) (xs, ys []float64, err error) {
	for _, line := range body {
		content := withoutRemark(line.Text)
		words := strings.FieldsFunc(content, func(r rune) bool { return strings.ContainsRune(" \t,;()", r) })
		if len(words)%group != 0 {
			return nil, nil, fmt.Errorf("line %d does not hold whole pairs of x and y", line.Number)
		}
		for pair := range slices.Chunk(words, group) {
			xs, ys = append(xs, xFactor*grid.Number(pair[0], '.')), append(ys, grid.Number(pair[1], '.'))
		}
		if len(ys) > room {
			return nil, nil, grid.CheckSize(grid.MaxRows+1, 1)
		}
	}
	return xs, ys, nil
}

// readEvenTable reads lines of an x and the y that follow it. The records give x more exactly than the lines do.
func readEvenTable(g *grid.Grid, body []text.Line, x jcampVariable, room int) (xs, ys []float64, err error) {
	d, err := decompress(body, room, true)
	if err != nil {
		return nil, nil, err
	}
	if d.mismatches > 0 { // some programs leave out the checks
		if unchecked, err := decompress(body, room, false); err == nil && float64(len(unchecked.values)) == x.count {
			d = unchecked
		}
	}
	if d.mismatches > 0 {
		g.Warn("%d lines do not start with the value that ends the line before, as this compressed form requires. The file may be damaged.", d.mismatches)
	}
	if len(d.values) == 0 {
		return nil, nil, nil
	}
	first, step := x.first, (x.last-x.first)/max(x.count-1, 1)
	if math.IsNaN(step) || step == 0 {
		head, tail := d.anchors[0], d.anchors[len(d.anchors)-1]
		first, step = head.x*x.factor, (tail.x-head.x)*x.factor/float64(tail.index-head.index)
		if !math.IsNaN(x.last - x.first) {
			first, step = x.first, (x.last-x.first)/float64(max(len(d.values)-1, 1))
		}
	}
	if math.IsNaN(step) || math.IsInf(step, 0) {
		return nil, nil, errors.New("the JCAMP-DX file lacks ##FIRSTX= or ##LASTX=, so its axis is unknown")
	}
	xs = grid.Counting(0, len(d.values))
	for i := range xs {
		xs[i] = first + step*xs[i]
	}
	return xs, d.values, nil
}

// Package export writes a fit as files, for the page and the command line alike,
// and reads the draws of other samplers.
package export

import (
	"bytes"
	"encoding/csv"
	"strconv"
	"strings"

	"tempera/app/internal/foreign"
	"tempera/internal/numfmt"
	"tempera/sampler/analysis"
)

// csvLine quotes texts where they need it. One that a spreadsheet would run as a
// formula gets the apostrophe that marks it as text.
func csvLine(texts ...string) []byte {
	safe := make([]string, len(texts))
	for i, text := range texts {
		safe[i] = text
		if strings.IndexAny(strings.TrimLeft(text, " "), "=+-@\t\r") == 0 {
			safe[i] = "'" + text
		}
	}
	var line bytes.Buffer
	_ = csv.NewWriter(&line).WriteAll([][]string{safe}) // a Buffer cannot fail
	return line.Bytes()
}

// rowsInPart keeps a part of a file of draws to a megabyte or two.
const rowsInPart = 4096

// drawsHead names the columns. A parameter whose name a reader would take for
// the file's own bookkeeping, such as "chain" or "iteration", gets a suffix.
func drawsHead(d *analysis.Draws) []string {
	const suffix = "_parameter"
	head := []string{"chain", "draw"}
	for _, p := range d.Parameters {
		name := p.Name
		for foreign.Reserved(name) || name != p.Name && d.Column(name) >= 0 {
			name += suffix
		}
		head = append(head, name)
	}
	return head
}

// DrawsPart returns one part, counted from 0, of the draws as CSV, and whether
// another follows. Each walker of an ensemble is written as a chain, which is how
// other programs expect it.
func DrawsPart(d *analysis.Draws, part int) (text []byte, more bool) {
	if part == 0 {
		text = csvLine(drawsHead(d)...)
	}
	if len(d.Values) == 0 {
		return text, false
	}
	walkers, end := max(1, d.Walkers), min(d.Len(), (part+1)*rowsInPart)
	for row := part * rowsInPart; row < end; row++ {
		steps := len(d.Values[0][0]) / walkers
		chain, step := row/steps, row%steps
		text = append(strconv.AppendInt(text, int64(chain+1), 10), ',')
		text = strconv.AppendInt(text, int64(step+1), 10)
		for _, chains := range d.Values {
			text = numfmt.AppendExact(append(text, ','), chains[chain/walkers][step*walkers+chain%walkers])
		}
		text = append(text, '\n')
	}
	return text, end < d.Len()
}

package notation

import (
	"fmt"
	"strings"

	"tempera/internal/lazy"
	"tempera/internal/numfmt"
)

// The limits of a document, which docs/worksheets.md lists.
const (
	// MostBytes includes the presets, with any data that are packed in them.
	MostBytes     = 400_000
	mostLines     = 3000
	mostProse     = 60_000
	mostPresets   = 60
	mostData      = 2_000_000
	mostFigures   = 24
	mostQuestions = 60
	mostBudget    = 1_000_000
	mostSettings  = 6
)

// These keep a short text from becoming a huge page, or one that takes minutes to lay out.
const (
	mostColumns   = 24
	mostNesting   = 24
	mostLinkBytes = 4_000_000
	mostFormulae  = 2000
)

// deepList matches a line that opens more lists and quotations than any author would.
var deepList = lazy.NewRegexp(`^(?:[ \t]*(?:>|[-*+][ \t]|\d+[.)][ \t])){10}`)

func tooMany(what string, most int) error {
	return fmt.Errorf("a worksheet may have at most %s %s", numfmt.Count(most), what)
}

// checkSize gives the line at which a text goes beyond a limit, if it does.
func checkSize(lines []string) (line int, err error) {
	all, prose := 0, 0
	for i, text := range lines {
		all += len(text) + 1
		isPreset := presetLine.Get().MatchString(text)
		if !isPreset {
			prose += len(text) + 1
		}
		switch {
		case i >= mostLines:
			err = tooMany("lines", mostLines)
		case all > MostBytes:
			err = tooMany("bytes, with its data", MostBytes)
		case prose > mostProse:
			err = tooMany("bytes of text", mostProse)
		case !isPreset && strings.Count(text, "|") > mostColumns+1:
			err = tooMany("columns in a table", mostColumns)
		case deepList.Get().MatchString(text):
			err = errTooDeep
		}
		if err != nil {
			return i + 1, err
		}
	}
	return 0, nil
}

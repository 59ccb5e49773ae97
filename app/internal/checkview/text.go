package checkview

import (
	"tempera/app/internal/tables"
	"tempera/sampler/analysis"
)

// Text is the verdict on the model and each failure, for a terminal. Wrap ends a paragraph with
// a newline. A remedy is never broken, so that it can be copied.
func Text(r *analysis.Result, wrap func(paragraph string) string) (text string) {
	if r.Adequacy == "" {
		return ""
	}
	text = wrap(r.Adequacy)
	for _, c := range r.Failures() {
		text += "\n" + wrap("Failed: "+c.Text)
		for _, remedy := range c.Remedies {
			text += "  " + tables.OneLine(remedy.Action+": "+remedy.Flags) + "\n"
		}
	}
	return text
}

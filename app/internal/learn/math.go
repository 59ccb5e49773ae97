package learn

import (
	"strings"

	"tempera/app/internal/tex"
)

// fontSheet declares the font of the formulae.
const fontSheet = "learn/" + tex.Sheet

// lift takes the formulae out of Markdown. A display is cut at each \qquad, so
// that its parts can wrap on a phone.
func (p *press) lift(text string) string {
	return formula.ReplaceAllStringFunc(text, func(match string) string {
		source := numbersAsTeX(strings.Trim(match, "$"))
		if !strings.HasPrefix(match, "$$") {
			return p.math.Add(source, false)
		}
		var html strings.Builder
		for part := range strings.SplitSeq(source, `\qquad`) {
			html.WriteString(p.math.Add(part, true))
		}
		return `<div class="lesson-equation" tabindex="0">` + html.String() + "</div>"
	})
}

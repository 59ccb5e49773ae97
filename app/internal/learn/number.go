package learn

import (
	"errors"
	"fmt"
	"regexp"
	"strings"

	"tempera/internal/numfmt"
)

// Every number in a lesson says where it comes from:
//
//	[[0.776 walk.acceptance]]  a result, which the tests recompute
//	[[63% @Gregory]]           a figure that an author published
//	[[8,000]]                  a setting
var marked = regexp.MustCompile(`\[\[(-?[\d,.]+(?:e-?\d+)?%?)(?: (\S+?))?\]\]`)

var (
	formula = regexp.MustCompile(`(?s)\$\$(.+?)\$\$|\$([^$\n]+)\$`)
	// Digits that count nothing: names, years, list markers and the targets of links and figures.
	label = regexp.MustCompile(`(HD|COUP|Table|equation) [\d.]+|14 Her|[Ii]n (19|20)\d\d|(?m:^\d\. )|(?m:^::: .*)|\]\[[\w-]+\]|\]\([^)]*\)`)
	// In a formula, small whole numbers are algebra, and anything else is arithmetic.
	arithmetic = regexp.MustCompile(`\d*\.\d+|\d{4,}`)
	digits     = regexp.MustCompile(`\d[\d,.]*`)
)

// checkNumbers refuses a number that no test would check and no author is named for.
func (l lesson) checkNumbers() error {
	prose, references, _ := strings.Cut(l.body, "## References")
	var faults []error
	for paragraph := range strings.SplitSeq(prose, "\n\n") {
		rest := marked.ReplaceAllString(paragraph, "")
		for _, m := range marked.FindAllStringSubmatch(paragraph, -1) {
			author, published := strings.CutPrefix(m[2], "@")
			switch {
			case published && (!strings.Contains(rest, author) || !strings.Contains(references, author)):
				faults = append(faults, fmt.Errorf("%s needs its author's name in its paragraph and in the references", m[0]))
			case m[2] == "" && !l.isSetting(m[1]):
				faults = append(faults, fmt.Errorf("%s is too precise for a setting that no preset has", m[0]))
			}
		}
		bare := digits.FindAllString(label.ReplaceAllString(formula.ReplaceAllString(rest, ""), ""), -1)
		for _, tex := range formula.FindAllString(rest, -1) {
			bare = append(bare, arithmetic.FindAllString(tex, -1)...)
		}
		for _, number := range bare {
			faults = append(faults, fmt.Errorf("%s does not say where it comes from, in %.60q", number, paragraph))
		}
	}
	return errors.Join(faults...)
}

// isSetting passes a round number, or one that a preset sets. A percentage is always a result.
func (l lesson) isSetting(number string) bool {
	plain := strings.ReplaceAll(number, ",", "")
	if len(strings.Trim(strings.ReplaceAll(plain, ".", ""), "-0")) <= 2 {
		return !strings.HasSuffix(plain, "%")
	}
	setting := regexp.MustCompile(`[=(,]` + regexp.QuoteMeta(plain) + `($|[&),|])`)
	for _, p := range l.Presets {
		if setting.MatchString(p.Text) {
			return true
		}
	}
	return false
}

// numbersAsText and numbersAsTeX replace each marked number by what the reader sees.
func numbersAsText(text string) string {
	return marked.ReplaceAllStringFunc(text, func(m string) string {
		return numfmt.Typeset(strings.Replace(marked.FindStringSubmatch(m)[1], "%", " %", 1))
	})
}

func numbersAsTeX(tex string) string {
	return marked.ReplaceAllStringFunc(tex, func(m string) string {
		return strings.NewReplacer(",", "{,}", "%", `\,\%`).Replace(marked.FindStringSubmatch(m)[1])
	})
}

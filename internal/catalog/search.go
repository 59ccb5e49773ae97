package catalog

import (
	"fmt"
	"strings"

	"tempera/sampler/dataset"
)

// usualSearchLimit is the most planets or lines that a search tries unasked.
const usualSearchLimit = 6

// SearchLimit is the largest number of planets or lines that a search is to try, or 0
// if none is asked for. A free number of changes is no search: it is sampled within one fit.
func (m Model) SearchLimit() int { return max(m.MaxPlanets, m.MaxLines) }

// searchOption describes the limit of a search for a number of "Planets" or "Lines".
func searchOption(kind dataset.Kind, plural string, field func(*Model) any) ModelOption {
	noun := strings.ToLower(plural)
	return ModelOption{Kinds: []dataset.Kind{kind}, Option: Option[Model]{
		Key: "max" + plural, Flag: "max-" + noun, Noun: "the most " + noun, Least: 1, Most: mostCurves, Field: field,
		Help: fmt.Sprintf("the largest `number` of %s under --%s auto (default %d)", noun, noun, usualSearchLimit),
	}, Sentence: func(m Model) string {
		return fmt.Sprintf("The number of %s was chosen by the evidence, from none up to at most %d.", noun, m.SearchLimit())
	}}
}

package stage

import (
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"tempera/app/internal/ui"
	"tempera/internal/numfmt"
)

// BetasField is a box for a typed ladder of at most so many rungs. It takes the
// values in any order. An empty box sets nil, for the sampler's usual ladder.
func BetasField(label string, betas []float64, most int, set func([]float64)) ui.Field {
	var texts []string
	for _, beta := range betas {
		texts = append(texts, numfmt.Exact(beta))
	}
	return ui.Field{Label: label, Value: strings.Join(texts, ", "), Placeholder: "1, 0.3, 0.1", Set: func(text string) error {
		var betas []float64
		for word := range strings.FieldsFuncSeq(text, func(r rune) bool { return strings.ContainsRune(", ;", r) }) {
			beta, err := strconv.ParseFloat(word, 64)
			if err != nil || !(beta >= 0 && beta <= 1) {
				return errors.New("enter numbers between 0 and 1, such as 1, 0.3, 0.1")
			}
			betas = append(betas, beta)
		}
		slices.Sort(betas)
		slices.Reverse(betas)
		betas = slices.Compact(betas)
		if betas != nil && (len(betas) < 2 || len(betas) > most || betas[0] != 1) {
			return fmt.Errorf("enter from 2 to %d different values, one of which is 1", most)
		}
		set(betas)
		return nil
	}}
}

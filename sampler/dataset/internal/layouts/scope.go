package layouts

import (
	"tempera/internal/lazy"
	"tempera/sampler/dataset/internal/grid"
	"tempera/sampler/dataset/internal/vocab"
)

var scopeChannel = lazy.NewRegexp(`(?i)^(?:ch ?\d|channel ?[a-d1-8]|c\d)\b`)

// scopeChannels recognises an oscilloscope's plain table by its headings: a time,
// and then channels, as in "TIME,CH1,CH2". The second channel is not the error of the first.
func scopeChannels(t table) bool {
	if len(t.Columns) < 2 || !scopeChannel.Get().MatchString(t.Columns[1].Name) {
		return false
	}
	if first := t.Columns[0]; vocab.Classify(first.Name).Quantity != vocab.Time && vocab.Days(first.Unit) == 0 && vocab.Days(first.Name) == 0 {
		return false
	}
	t.declare("oscilloscope's export", grid.Points, 0, 1, -1)
	return true
}

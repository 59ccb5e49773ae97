package sheet

import (
	"encoding/json"
	"math/rand/v2"
	"strconv"
	"strings"

	"tempera/app/internal/notation"
	"tempera/app/internal/predict"
	"tempera/app/internal/ui"
)

// answer is all that a student has done with one question or figure.
type answer struct {
	// Guess.Text also holds a number as it was typed, and free text.
	predict.Guess
	// Tries counts the checks of a number, or the finished runs of a challenge.
	Tries   int     `json:"tries,omitempty"`
	Verdict verdict `json:"verdict,omitempty"`
	// Value is the true number, once the student has found it or asked for it.
	Value float64 `json:"value,omitempty"`

	// Settings are a challenge's as they stand, and Best its best run.
	Settings []string `json:"settings,omitempty"`
	Best     *attempt `json:"best,omitempty"`

	// Setup is the preset that repeats a figure's latest run, or that gave a number.
	Setup string `json:"setup,omitempty"`
}

// verdict is that on a number. The names are stored, and so can never change.
type verdict string

const (
	unchecked verdict = ""
	right     verdict = "right"
	wrong     verdict = "wrong"
	revealed  verdict = "shown"
)

// attempt is one finished run of a challenge.
type attempt struct {
	Setup    string          `json:"setup"`
	Settings []string        `json:"settings"`
	Values   notation.Values `json:"values"`
	Met      bool            `json:"met"`
	Score    float64         `json:"score"`
}

const (
	storagePrefix = "tempera.sheet."
	nameKey       = storagePrefix + "name"
	seedKey       = storagePrefix + "seed"
	// A seed is short enough to be read out.
	leastSeed, mostSeed = 1000, 99_999
)

// notebook keeps a student's answers. Each is stored under the worksheet's title and its own
// question, so that mending one part of a worksheet costs nobody their answers to the rest.
type notebook struct {
	// storage keeps nothing in a preview.
	storage ui.Host
	title   string
	name    string
	seed    int
	answers map[string]*answer
	// forgetful is true once the browser has refused to keep something.
	forgetful bool
}

func newNotebook(storage ui.Host) *notebook {
	n := &notebook{storage: storage, answers: map[string]*answer{}}
	n.name, _ = storage.Load(nameKey)
	kept, _ := storage.Load(seedKey)
	n.seed, _ = strconv.Atoi(kept)
	if n.seed < leastSeed || n.seed > mostSeed {
		n.seed = leastSeed + rand.IntN(mostSeed-leastSeed+1)
	}
	n.store(seedKey, strconv.Itoa(n.seed))
	return n
}

func (n *notebook) store(key, value string) {
	if !n.storage.Store(key, value) {
		n.forgetful = true
	}
}

func (n *notebook) key(part *notation.Part) string {
	return storagePrefix + notation.Digest(n.title) + "." + part.Key
}

func (n *notebook) of(part *notation.Part) *answer {
	if n.answers[part.Key] == nil {
		a := &answer{}
		kept, _ := n.storage.Load(n.key(part))
		if json.Unmarshal([]byte(kept), a) != nil {
			*a = answer{}
		}
		n.answers[part.Key] = a
	}
	return n.answers[part.Key]
}

func (n *notebook) keep(part *notation.Part) {
	text, _ := json.Marshal(n.of(part)) // its numbers are finite
	n.store(n.key(part), string(text))
}

func (n *notebook) erase(part *notation.Part) {
	delete(n.answers, part.Key)
	n.store(n.key(part), "")
}

func (n *notebook) setName(name string) error {
	n.name = name
	n.store(nameKey, name)
	return nil
}

// answered reports whether a question has had all that it asks for, right or wrong.
func (n *notebook) answered(part *notation.Part) bool {
	a := n.of(part)
	switch part.Kind {
	case notation.Predict:
		return a.Committed
	case notation.Challenge:
		return a.Best != nil
	}
	return strings.TrimSpace(a.Text) != ""
}

package notation

import (
	"errors"
	"fmt"
	"math"
	"net/url"
	"slices"

	"tempera/internal/numfmt"
	"tempera/sampler/analysis"
)

// Knob is a setting that the student may change in a challenge: any parameter of a link.
type Knob struct {
	Key string
	// Choices are its values. Without any, it runs from Lo to Hi.
	Choices []string
	Lo, Hi  float64
	Integer bool
	// Start is its first value: the preset's if that is allowed, and otherwise the first that is.
	Start string
}

const mostChoices = 20

func (b *Block) addKnob(words []string) error {
	if len(words) < 3 || len(words) > 1+mostChoices {
		return errors.New("give a setting and its values, as in ::: vary width 0.01 to 100, or ::: vary sampler metropolis stretch")
	}
	k := Knob{Key: words[0], Choices: words[1:]}
	if len(words) == 4 && words[2] == "to" {
		lo, loErr := ParseNumber(words[1])
		hi, hiErr := ParseNumber(words[3])
		if errors.Join(loErr, hiErr) != nil || lo >= hi {
			return fmt.Errorf("the range of %.40s needs two numbers, the smaller first", k.Key)
		}
		k.Choices, k.Lo, k.Hi = nil, lo, hi
	}
	b.Knobs = append(b.Knobs, k)
	return nil
}

// Parameter is the setting at a value, as a link has it.
func (k Knob) Parameter(value string) string { return k.Key + "=" + url.PathEscape(value) }

// Allows reports whether a value is one of the knob's.
func (k Knob) Allows(value string) bool {
	if k.Choices != nil {
		return slices.Contains(k.Choices, value)
	}
	v, err := ParseNumber(value)
	return err == nil && v >= k.Lo && v <= k.Hi
}

// fit checks that a link takes the knob's values, and finds where it starts.
func (k *Knob) fit(p Preset) error {
	values := k.Choices
	if values == nil {
		values = []string{numfmt.Exact(k.Lo), numfmt.Exact(k.Hi)}
		// The reader of links knows which settings are whole numbers.
		_, err := analysis.ParseLink(k.Parameter(numfmt.Exact(k.Lo + min(k.Hi-k.Lo, 1)/math.Pi)))
		k.Integer = err != nil
	}
	for _, value := range values {
		if _, err := analysis.ParseLink(k.Parameter(value)); err != nil {
			return fmt.Errorf("%.40s cannot be varied like that: %w", k.Key, err)
		}
	}
	k.Start = values[0]
	if own := p.parameter(k.Key); k.Allows(own) {
		k.Start = own
	}
	return nil
}

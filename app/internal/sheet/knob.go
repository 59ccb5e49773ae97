package sheet

import (
	"cmp"
	"strings"

	g "maragu.dev/gomponents"

	"tempera/app/internal/notation"
	"tempera/app/internal/ui"
	"tempera/internal/catalog"
	"tempera/internal/numfmt"
	"tempera/internal/target"
)

// logarithmicFrom is the ratio of a range's ends from which its slider is logarithmic.
const logarithmicFrom = 20

func knobView(k notation.Knob, value string, set func(string)) g.Node {
	if k.Choices != nil {
		menu := ui.Select{Label: knobLabel(k.Key), Value: value, Set: set}
		for _, choice := range k.Choices {
			menu.Options = append(menu.Options, ui.Option{Value: choice, Label: choiceLabel(k.Key, choice)})
		}
		return menu
	}
	v, _ := notation.ParseNumber(value) // the knob allows it
	slider := ui.Slider{
		Label: knobLabel(k.Key), Text: numfmt.Typeset(numfmt.Exact(v)), Value: v, Min: k.Lo, Max: k.Hi,
		Log: !k.Integer && k.Lo > 0 && k.Hi >= logarithmicFrom*k.Lo,
		Set: func(v float64) { set(numfmt.Exact(v)) },
	}
	if k.Integer {
		slider.Step = 1
	}
	return slider
}

// knobLabel names a parameter of a link.
func knobLabel(key string) string {
	stem, entry, _ := strings.Cut(key, ".")
	name := stem
	for _, o := range catalog.SamplerOptions() {
		if o.Key == stem {
			name = cmp.Or(o.Label, strings.TrimPrefix(o.Noun, "the "))
		}
	}
	if entry != "" {
		name += " of " + entry
	}
	return strings.TrimSuffix(ui.Sentence(name), ".")
}

func choiceLabel(key, value string) string {
	switch key {
	case "sampler":
		return cmp.Or(catalog.MethodOf(value).Title, value)
	case "target":
		return target.TitleOf(target.Choice{Name: value})
	}
	return value
}

// lowered lets a label stand inside a sentence, unless it opens with a symbol such as R-hat.
func lowered(label string) string {
	if len(label) < 2 || label[1] < 'a' || label[1] > 'z' {
		return label
	}
	return strings.ToLower(label[:1]) + label[1:]
}

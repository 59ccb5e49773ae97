package notation

import (
	"bytes"
	"encoding/json"
	"fmt"
	"maps"
	"slices"
	"strings"

	"tempera/app/internal/examples"
	"tempera/sampler/analysis"
)

// Define writes a set-up as the text of a preset: in parameters that an author can
// edit if they mean exactly the same, and otherwise packed.
func Define(page string, spec analysis.Spec) (string, error) {
	packed, err := spec.Link()
	if err != nil {
		return "", err
	}
	want, err := ParsePreset(page + "#" + packed)
	if err != nil {
		return "", err
	}
	text := page + "#" + readable(want.Spec)
	if got, err := ParsePreset(text); err == nil && got.Fragment == want.Fragment {
		return text, nil
	}
	return page + "#" + want.Fragment, nil
}

func readable(spec analysis.Spec) string {
	var parameters []string
	if example, original, found := examples.Identify(spec.Data.Files); found && !original {
		parameters = []string{"example=" + example.ID}
	}
	rivals := spec.Sampler.Rivals
	spec.Data.Files, spec.Sampler.Rivals = nil, nil
	rest := map[string]any{"prior": spec.Priors, "tie": spec.Ties, "derive": spec.Derived, "view": spec.View}
	parameters = slices.Concat(parameters,
		flatten(spec.Target, map[string]string{"name": "target", "formula": "density"}),
		flatten(spec.Data, nil),
		flatten(spec.Model, map[string]string{"kind": "model"}),
		flattenSampler(spec.Sampler),
		flatten(rest, nil))
	if spec.Seed != 1 {
		parameters = append(parameters, fmt.Sprint("seed=", spec.Seed))
	}
	text := strings.Join(parameters, "&")
	for _, rival := range rivals {
		text += "|" + strings.Join(flattenSampler(rival), "&")
	}
	return text
}

func flattenSampler(s analysis.Sampler) []string {
	return flatten(s, map[string]string{"name": "sampler"})
}

// flatten makes parameters of the keys of a value's JSON. Those that are renamed come first.
func flatten(value any, renamed map[string]string) (parameters []string) {
	text, _ := json.Marshal(value) // Define has packed the same values
	decoder := json.NewDecoder(bytes.NewReader(text))
	decoder.UseNumber()
	var fields map[string]any
	_ = decoder.Decode(&fields)
	for _, key := range slices.Sorted(maps.Keys(fields)) {
		if name, first := renamed[key]; first {
			parameters = append(parametersOf(name, fields[key]), parameters...)
		} else {
			parameters = append(parameters, parametersOf(key, fields[key])...)
		}
	}
	return parameters
}

func parametersOf(key string, value any) (parameters []string) {
	switch value := value.(type) {
	case nil:
		return nil
	case map[string]any:
		for _, entry := range slices.Sorted(maps.Keys(value)) {
			parameters = append(parameters, parametersOf(key+"."+entry, value[entry])...)
		}
		return parameters
	case []any:
		var items []string
		for _, item := range value {
			items = append(items, fmt.Sprint(item))
		}
		return parametersOf(key, strings.Join(items, ","))
	}
	escape := strings.NewReplacer("%", "%25", "&", "%26", "#", "%23", "|", "%7C", " ", "%20", "\n", "%0A", "\r", "%0D")
	return []string{escape.Replace(key) + "=" + escape.Replace(fmt.Sprint(value))}
}

package spec

import (
	"reflect"
	"slices"
	"strings"
	"testing"

	"tempera/internal/catalog"
)

func jsonKeys(settings any) (keys []string) {
	for field := range reflect.TypeOf(settings).Fields() {
		key, _, _ := strings.Cut(field.Tag.Get("json"), ",")
		keys = append(keys, key)
	}
	return keys
}

func TestEverySettingIsDescribedOnce(t *testing.T) {
	model, sampler := []string{"kind", "components"}, []string{"name", "rivals"}
	for _, o := range catalog.ModelOptions() {
		model = append(model, o.Key)
	}
	for _, o := range catalog.SamplerOptions() {
		sampler = append(sampler, o.Key)
	}
	for _, c := range [][2][]string{{model, jsonKeys(catalog.Model{})}, {sampler, jsonKeys(catalog.Sampler{})}} {
		described, keys := slices.Sorted(slices.Values(c[0])), slices.Sorted(slices.Values(c[1]))
		if !slices.Equal(described, keys) {
			t.Errorf("described %v, but the keys are %v", described, keys)
		}
	}
}

// example is a value that an option can have, and that asks for something.
func example(o catalog.ModelOption) string {
	if o.Choices != nil {
		return o.Choices[len(o.Choices)-1].Value
	}
	if _, isSwitch := o.Field(new(catalog.Model)).(*bool); isSwitch {
		return "true"
	}
	return "2"
}

func TestAnOptionThatDoesNotApplyIsRefusedByEveryRoute(t *testing.T) {
	flags := ModelFlags()
	for _, o := range catalog.ModelOptions() {
		for _, kind := range catalog.Kinds() {
			base := Spec{Model: catalog.Model{Kind: string(kind.Name)}}
			flag := flags[slices.IndexFunc(flags, func(f Flag) bool { return f.Name == o.Flag })]
			flagged, err := Changes{{flag, example(o)}}.Apply(base)
			if err != nil {
				t.Fatal(err)
			}
			project, _ := flagged.Project()
			_, fromProject := Decode(project)
			link, fromLink := ParseLink("model=" + string(kind.Name) + "&" + o.Key + "=" + example(o))
			for route, err := range map[string]error{"flag": Check(flagged), "project": fromProject, "link": fromLink} {
				refused := err != nil && strings.Contains(err.Error(), "applies to")
				if refused == slices.Contains(o.Kinds, kind.Name) {
					t.Errorf("%s on %s, by %s: %v", o.Key, kind.Name, route, err)
				}
			}
			if fromLink == nil && link.Spec.Model != flagged.Model {
				t.Errorf("%s: the link gives %+v and the flag %+v", o.Key, link.Spec.Model, flagged.Model)
			}
		}
	}
}

func TestARemedyIsLaidOverACopy(t *testing.T) {
	before := Spec{Priors: map[string]string{"K": "uniform(0,9)"}, Model: catalog.Model{Kind: "rv"}}
	after, err := Apply(before, "--planets 2 --prior 'P=loguniform(0.2, 90)' --split 2456700 --scatter")
	if err != nil || after.Model.Number() != 2 || after.Priors["P"] != "loguniform(0.2, 90)" || after.Data.Split[0] != 2456700 || !after.Sampler.Scatter {
		t.Errorf("got %+v, %v", after, err)
	}
	if len(before.Priors) != 1 {
		t.Errorf("the original has the priors %v", before.Priors)
	}
	for _, bad := range []string{"--lines 2", "--planets", "--plants 2", "--steps 0"} {
		if _, err := Apply(before, bad); err == nil {
			t.Errorf("%s was accepted", bad)
		}
	}
}

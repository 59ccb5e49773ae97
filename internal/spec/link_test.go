package spec

import (
	"bytes"
	"compress/zlib"
	"encoding/base64"
	"encoding/json"
	"os"
	"reflect"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"tempera/internal/catalog"
	"tempera/sampler/dataset"
)

// The samples of version 1 must open for ever.
func TestStoredSetUpsOpen(t *testing.T) {
	want := Spec{
		Version: 1,
		Data: dataset.Source{
			Files: []dataset.File{{Name: "simulated.txt", Content: []byte("1 2.5 0.1\n2 3.5 0.1\n")}},
			Unit:  "km/s", Columns: map[string]string{"x": "1"}, Range: &[2]float64{0, 10}, Version1: true,
		},
		Model:   catalog.Model{Kind: "rv", Components: new(0), Noise: "scale", Trend: "linear", StellarMass: 0.9},
		Priors:  map[string]string{"offset": "uniform(-10,10)"},
		Sampler: catalog.Sampler{Name: "tempering", Steps: 500, Widths: map[string]float64{"offset": 0.2}, Betas: []float64{1, 0.5}},
		Seed:    1<<64 - 1,
		View:    map[string]string{"tab": "corner"},
	}
	for _, name := range []string{"project_v1.json", "link_v1.txt"} {
		text, err := os.ReadFile("testdata/" + name)
		if err != nil {
			t.Fatal(err)
		}
		if got, err := Open(text); err != nil || !reflect.DeepEqual(got, want) {
			t.Errorf("%s gave %+v, %v", name, got, err)
		}
	}
}

func TestSetUpsSurviveLinksAndProjects(t *testing.T) {
	file := rapid.Custom(func(t *rapid.T) dataset.File {
		return dataset.File{Name: rapid.String().Draw(t, "name"), Content: rapid.SliceOfN(rapid.Byte(), 1, 300).Draw(t, "content")}
	})
	texts := rapid.MapOfN(rapid.String(), rapid.String(), 1, 3)
	rapid.Check(t, func(t *rapid.T) {
		spec := Spec{
			Version: Version, Seed: rapid.Uint64().Draw(t, "seed"),
			Data:    dataset.Source{Files: rapid.SliceOfN(file, 1, 3).Draw(t, "files")},
			Model:   catalog.Model{Components: new(rapid.IntRange(0, 5).Draw(t, "components")), Formula: rapid.String().Draw(t, "formula")},
			Sampler: catalog.Sampler{Width: rapid.Float64Range(1e-200, 1e200).Draw(t, "width")},
			Priors:  texts.Draw(t, "priors"), View: texts.Draw(t, "view"),
		}
		fragment, err := spec.Link()
		if err != nil {
			t.Fatal(err)
		}
		project, err := json.Marshal(spec)
		if err != nil {
			t.Fatal(err)
		}
		for _, text := range []string{"https://example.org/fit/#" + fragment, string(project)} {
			if got, err := Open([]byte(text)); err != nil || !reflect.DeepEqual(got, spec) {
				t.Fatalf("%s gave %+v, %v", text, got, err)
			}
		}
		cut := rapid.IntRange(len("v1="), len(fragment)-1).Draw(t, "cut")
		if _, err := ParseLink(fragment[:cut]); err == nil || !strings.Contains(err.Error(), "damaged") {
			t.Fatalf("a link cut at %d of %d gave %v", cut, len(fragment), err)
		}
	})
}

func TestReadableParameters(t *testing.T) {
	packed, err := Spec{Target: Target{Name: "ring"}, Seed: 7}.Link()
	if err != nil {
		t.Fatal(err)
	}
	for fragment, want := range map[string]Spec{
		"target=rosenbrock&sampler=stretch&autoplay=1": {Seed: 1, Target: Target{Name: "rosenbrock"}, Sampler: catalog.Sampler{Name: "stretch"}},
		"seed=9&" + packed: {Seed: 9, Target: Target{Name: "ring"}},
		"density=exp(-x%5E2)+1&extent=3&rival=stretch&start.x1=-1": {
			Seed: 1, Target: Target{Formula: "exp(-x^2)+1", Extent: 3},
			Sampler: catalog.Sampler{Rivals: []catalog.Sampler{{Name: "stretch"}}, Start: map[string]float64{"x1": -1}},
		},
		"model=rv&planets=2&prior.P1=uniform(1,2)&range=1,2&betas=1,0.5&scatter=1&example=hd2039&view.tab=a": {
			Seed: 1, Model: catalog.Model{Kind: "rv", Components: new(2)}, Priors: map[string]string{"P1": "uniform(1,2)"},
			Data: dataset.Source{Range: &[2]float64{1, 2}}, Sampler: catalog.Sampler{Betas: []float64{1, 0.5}, Scatter: true},
			View: map[string]string{"example": "hd2039", "tab": "a"},
		},
	} {
		want.Version = Version
		if got, err := ParseLink("#" + fragment); err != nil || !reflect.DeepEqual(got.Spec, want) {
			t.Errorf("%s gave %+v, %v", fragment, got.Spec, err)
		}
	}
}

var badSetUps = map[string]string{
	"":                                   "neither a project file nor a link",
	"https://example.org/fit/":           "neither a project file nor a link",
	"#sampler=strech":                    `no sampler called "strech"`,
	"#target=rosenbrok":                  "rosenbrok",
	"#samplr=stretch":                    `"samplr"`,
	"#model=orbit":                       "choose from rv",
	"#width=NaN":                         "needs a number",
	"#seed=-1":                           "not negative",
	"#planets=-1":                        "must lie between",
	"#walkers=99999999":                  "must lie between",
	"#range=3,1":                         "must be the lower",
	"#range=3":                           "two numbers",
	"#files=a":                           "cannot be set",
	"#v1=%zz":                            "damaged",
	"#v1=AAAA":                           "damaged",
	"#v3=AAAA":                           "newer Tempera",
	"#data=https://example.org/rv.txt":   "does not hold its data",
	"#seed=1&held=1-2":                   "too large",
	`{"version": 3, "future": true}`:     "newer Tempera",
	`{"seed": 1}`:                        `no "version"`,
	`{"version": 1, "sed": 1}`:           `"sed"`,
	`{"version": 1, "seed": "one"}`:      "seed cannot be a string",
	`{"version": 1} {}`:                  "more text",
	`{"version": 1, "model": {"kind": 1`: "not a Tempera project",
	`{"version": 1, "target": {"name": "ring"}, "data": {"files": [{"name": "a"}]}}`: "not both",
}

func TestBadSetUpsAreExplained(t *testing.T) {
	for text, want := range badSetUps {
		if _, err := Open([]byte(text)); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s gave %v, want a mention of %s", text, err, want)
		}
	}
}

func TestALinkCannotExpandWithoutBound(t *testing.T) {
	var packed bytes.Buffer
	w := zlib.NewWriter(&packed)
	if _, err := w.Write(make([]byte, mostLinkBytes+1)); err != nil || w.Close() != nil {
		t.Fatal(err)
	}
	_, err := ParseLink("v1=" + base64.RawURLEncoding.EncodeToString(packed.Bytes()))
	if err == nil || !strings.Contains(err.Error(), "expands") {
		t.Errorf("got %v", err)
	}
}

// Whatever opens can be made a link, which opens too.
func FuzzOpenSpec(f *testing.F) {
	for text := range badSetUps {
		f.Add([]byte(text))
	}
	f.Add([]byte("target=ridge&epsilon=0.1&widths.x1=2&betas=1,0.5"))
	f.Add([]byte(`{"version": 1, "data": {"files": [{"name": "a", "content": "MSAy"}]}}`))
	f.Fuzz(func(t *testing.T, text []byte) {
		spec, err := Open(text)
		if err != nil {
			return
		}
		first, err := spec.Link()
		if err != nil {
			t.Fatal(err)
		}
		if _, err := Open([]byte(first)); err != nil {
			t.Fatal(err)
		}
	})
}

package app_test

import (
	"encoding/json"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"reflect"
	"slices"
	"strings"
	"testing"

	"tempera/app"
	"tempera/app/internal/ui"
	"tempera/app/internal/ui/uitest"
	"tempera/sampler/analysis"
)

// These tests hold the pages to what was released; see internal/promises.

// visitor is a browser with an address, and a parent page that listens.
type visitor struct {
	*uitest.Host
	mount    *app.Mount
	fragment string
	heard    []map[string]any
}

func (*visitor) Site() string                          { return "https://example.org/" }
func (*visitor) Reload()                               {}
func (*visitor) Redirect(string)                       {}
func (v *visitor) Fragment() string                    { return v.fragment }
func (v *visitor) SetFragment(fragment string, _ bool) { v.fragment = fragment }

func (v *visitor) Tell(message []byte) {
	var heard map[string]any
	if json.Unmarshal(message, &heard) == nil {
		v.heard = append(v.heard, heard)
	}
}

func (v *visitor) Spawn(name string, onMessage func([]byte), onDeath func(error)) ui.Worker {
	v.Services[name] = func(post func([]byte)) ui.Service { return app.NewService(name, post) }
	return v.Host.Spawn(name, onMessage, onDeath)
}

func visit(t *testing.T, kind, fragment string, storage map[string]string) *visitor {
	v := &visitor{Host: uitest.New(t), fragment: fragment}
	v.Storage = storage
	v.mount = app.NewMount(v, kind, "", kind == "embed")
	v.mount.Render()
	return v
}

// hear sends a command, if any, and waits for a message with the given value.
func (v *visitor) hear(command, key, value string) (message map[string]any) {
	if command != "" {
		v.heard = nil
		v.mount.Message([]byte(command))
	}
	v.Until(func() bool {
		v.mount.Render()
		i := slices.IndexFunc(v.heard, func(m map[string]any) bool { return m[key] == value })
		if i >= 0 {
			message = v.heard[i]
		}
		return i >= 0
	})
	return message
}

func TestReleasedAutosavesOpenWhole(t *testing.T) {
	paths, _ := filepath.Glob("../internal/promises/testdata/samples/*.link")
	if len(paths) == 0 {
		t.Fatal("there are no samples")
	}
	for _, path := range paths {
		saved, err := os.ReadFile(path)
		if err != nil {
			t.Fatal(err)
		}
		want, err := analysis.OpenSpec(saved)
		if err != nil {
			t.Fatal(err)
		}
		kind, storages := "play", []map[string]string{{"tempera.play": string(saved)}}
		if len(want.Data.Files) > 0 {
			// Large data are stored apart from the settings, under a name.
			const name = "1f-2e"
			kind, storages = "fit", []map[string]string{
				{"tempera.fit": string(saved)},
				{"tempera.fit": string(saved) + "&page=fit&held=" + name, "tempera.data": name + "#" + string(saved)},
			}
		}
		for _, storage := range storages {
			got := savedProject(t, visit(t, kind, "", storage))
			if !holds(t, got, want) {
				got.Data.Files = nil
				t.Errorf("%s opened as %+v", filepath.Base(path), got)
			}
		}
	}
}

// holds reports whether a set-up has all that another has. A page may fill in defaults.
func holds(t *testing.T, whole, part analysis.Spec) bool {
	var alone, overlaid analysis.Spec
	for into, specs := range map[*analysis.Spec][]analysis.Spec{&alone: {whole}, &overlaid: {whole, part}} {
		for _, spec := range specs {
			text, err := json.Marshal(spec)
			if err := errors.Join(err, json.Unmarshal(text, into)); err != nil {
				t.Fatal(err)
			}
		}
	}
	return reflect.DeepEqual(alone, overlaid)
}

// savedProject presses Share and Save project, and reads the file.
func savedProject(t *testing.T, v *visitor) analysis.Spec {
	for _, label := range []string{"Share", "Save project"} {
		before, _, _ := strings.Cut(v.mount.Render(), ">"+label+"<")
		const attribute = `data-on-click="`
		var handler int
		if _, err := fmt.Sscanf(before[strings.LastIndex(before, attribute):], attribute+"%d", &handler); err != nil {
			t.Fatal(err)
		}
		v.mount.Handle(handler, app.Event{})
	}
	spec, err := analysis.DecodeSpec(v.Downloads["tempera-project.json"])
	if err != nil {
		t.Fatal(err)
	}
	return spec
}

func TestReleasedEmbedParametersAreUnderstood(t *testing.T) {
	links := []string{
		"target=ring&controls=none&theme=dark&panels=stage,strip,caption,numbers,braid,control,trace,marginals,acf,lag,mean",
		"page=fit&controls=all&theme=light&panels=verdict,modes,table,fit,data,model,priors,sampler,planets,exact,evidence,compare,corner,diagnostics,tuning,stage,exports",
	}
	for name := range strings.FieldsSeq("hd2039 hd73526 hd208487 14her 51peg 21cm weak-line table12-4 table12-5 flare") {
		links = append(links, "controls=basic&example="+name)
	}
	for name := range strings.FieldsSeq("one-step poisson hastings race-widths shrinking several-starts gibbs walkers affine race-ridge " +
		"hamiltonian tempering classic-tempering apt simulated-tempering flattening plain rejection importance") {
		links = append(links, "view.preset="+name)
	}
	for _, link := range links {
		v := visit(t, "embed", link, nil)
		if page := v.mount.Render(); v.State != ui.Ready || strings.Contains(page, "notice error") || strings.Contains(page, "here is no ") {
			t.Errorf("%s is %s: %.400s", link, v.State, page)
		}
	}
}

func TestReleasedEmbedMessages(t *testing.T) {
	v := visit(t, "embed", "target=ring&autoplay=1", nil)
	v.hear("", "tempera", "ready")
	if m := v.hear("", "state", "running"); m["tempera"] != "state" {
		t.Errorf("a state came as %v", m)
	}
	v.hear(`{"tempera": "pause"}`, "state", "paused")
	v.hear(`{"tempera": "run"}`, "state", "running")
	if m := v.hear(`{"tempera": "set", "link": "sampler=none"}`, "tempera", "error"); m["message"] == nil {
		t.Errorf("an error came as %v", m)
	}
	project, err := os.ReadFile("../internal/promises/testdata/samples/counts.json")
	if err != nil {
		t.Fatal(err)
	}
	v.hear(`{"tempera": "set", "spec": `+string(project)+`}`, "state", "ready")
	for _, command := range []string{`{"tempera": "run"}`, `{"tempera": "result"}`} {
		if result, _ := v.hear(command, "tempera", "result")["result"].(map[string]any); result["parameters"] == nil {
			t.Errorf("%s gave the result %v", command, result)
		}
	}
}

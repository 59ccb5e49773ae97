package promises

import (
	"encoding/json"
	"flag"
	"fmt"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"testing"
)

var recording = flag.Bool("record", false, "record what this code does, as the promise of a release")

// recorded returns what the named file in testdata holds. Under -record, a file
// that is not there yet is first written with the present value.
func recorded(t *testing.T, name string, present []byte) []byte {
	t.Helper()
	path := filepath.Join("testdata", name)
	content, err := os.ReadFile(path)
	if *recording && os.IsNotExist(err) {
		check(t, os.MkdirAll(filepath.Dir(path), 0o755))
		content, err = present, os.WriteFile(path, present, 0o644)
	}
	check(t, err)
	return content
}

// recordedFacts is recorded for a set of facts. Under -record, new facts join the old.
func recordedFacts[T any](t *testing.T, name string, present map[string]T) map[string]T {
	t.Helper()
	facts := map[string]T{}
	if *recording {
		maps.Copy(facts, present)
	}
	check(t, json.Unmarshal(recorded(t, name, []byte("{}")), &facts))
	if *recording {
		check(t, os.WriteFile(filepath.Join("testdata", name), toJSON(t, facts), 0o644))
	}
	return facts
}

// keeps reports each promised fact that is now missing or different. New ones are welcome.
func keeps(t *testing.T, promised, present map[string]string) {
	t.Helper()
	if len(promised) == 0 {
		t.Error("nothing was promised, so the record is damaged")
	}
	for _, key := range slices.Sorted(maps.Keys(promised)) {
		value, found := present[key]
		switch {
		case !found:
			t.Errorf("%s is gone; it was %.80s", key, promised[key])
		case value != promised[key]:
			t.Errorf("%s is %.80s; it was %.80s", key, value, promised[key])
		}
	}
}

// leaves flattens JSON into its values, by paths such as "data.files.0.name".
func leaves(t *testing.T, text []byte) map[string]string {
	t.Helper()
	var root any
	check(t, json.Unmarshal(text, &root))
	found := map[string]string{}
	var walk func(path string, node any)
	walk = func(path string, node any) {
		switch node := node.(type) {
		case map[string]any:
			for key, child := range node {
				walk(path+"."+key, child)
			}
		case []any:
			for i, child := range node {
				walk(fmt.Sprint(path, ".", i), child)
			}
		case nil:
		default:
			found[path[1:]] = fmt.Sprint(node)
		}
	}
	walk("", root)
	return found
}

func toJSON(t *testing.T, value any) []byte {
	t.Helper()
	text, err := json.MarshalIndent(value, "", " ")
	check(t, err)
	return append(text, '\n')
}

func check(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

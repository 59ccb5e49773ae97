package main

import (
	"os"
	"path/filepath"
	"testing"
)

func TestTheCommittedCorpusIsWhatTheSeedGives(t *testing.T) {
	for name, want := range files() {
		if got, err := os.ReadFile(filepath.Join(folder, name)); err != nil || string(got) != want {
			t.Errorf("%s differs (%v): run go generate here", name, err)
		}
	}
}

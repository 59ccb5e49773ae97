package main

import (
	"compress/gzip"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
)

func TestAShrunkModuleIsSmallerAndStillWalksItsStack(t *testing.T) {
	check := func(err error) {
		t.Helper()
		if err != nil {
			t.Fatal(err)
		}
	}
	path := filepath.Join(t.TempDir(), "walker.wasm")
	original, err := module{pkg: "./testdata/walker"}.compile(path)
	check(err)
	shrunk, err := shrink(original)
	check(err)

	var sizes []int
	for _, content := range [][]byte{original, shrunk} {
		packed, err := squeeze(content, func(w io.Writer) io.WriteCloser { return gzip.NewWriter(w) })
		check(err)
		sizes = append(sizes, len(packed))
	}
	if sizes[1] > sizes[0]*9/10 {
		t.Errorf("compressed, it went from %d bytes to %d", sizes[0], sizes[1])
	}

	root, err := goRoot()
	check(err)
	check(os.WriteFile(path, shrunk, 0o600))
	node := exec.Command("node", filepath.Join(root, "lib", "wasm", "wasm_exec_node.js"), path)
	node.Env = []string{} // a module has room for only a few kB of it
	out, err := node.CombinedOutput()
	for _, want := range []string{"500499\n", "index out of range", "main.descend("} {
		if err != nil || !strings.Contains(string(out), want) {
			t.Fatalf("it does not say %q (%v):\n%s", want, err, out)
		}
	}
}

package main

import (
	"go/parser"
	"go/token"
	"io/fs"
	"os"
	"strconv"
	"strings"
	"testing"
)

// Imports point one way: web → app → sampler → internal. Only web touches the browser.
func TestImportsPointOneWay(t *testing.T) {
	allowed := map[string]string{
		"web":     "web app sampler internal",
		"app":     "app sampler internal",
		"sampler": "sampler internal",
		// The teaching targets are written against the interfaces of the root of sampler.
		"internal": "sampler internal",
	}
	root := os.DirFS("../..")
	for layer, below := range allowed {
		err := fs.WalkDir(root, layer, func(name string, _ fs.DirEntry, err error) error {
			if err != nil || !strings.HasSuffix(name, ".go") {
				return err
			}
			if strings.HasPrefix(name, "internal/promises/") {
				return nil // tests alone, which use the product from outside
			}
			file, err := parser.ParseFile(token.NewFileSet(), "../../"+name, nil, parser.ImportsOnly)
			if err != nil {
				return err
			}
			for _, spec := range file.Imports {
				path, _ := strconv.Unquote(spec.Path.Value)
				rest, ours := strings.CutPrefix(path, "tempera/")
				top, _, _ := strings.Cut(rest, "/")
				if (ours && !strings.Contains(below, top)) || (path == "syscall/js" && layer != "web") {
					t.Errorf("%s must not import %s", name, path)
				}
			}
			return nil
		})
		if err != nil {
			t.Fatal(err)
		}
	}
}

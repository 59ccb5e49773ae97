package main

import (
	"fmt"
	"io/fs"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"tempera/app"
)

// addIcons copies static/icons, with the manifest that makes the site installable, to the site's root.
func (b *builder) addIcons() error {
	entries, err := os.ReadDir("static/icons")
	for _, entry := range entries {
		if b.files[entry.Name()], err = os.ReadFile(filepath.Join("static/icons", entry.Name())); err != nil {
			break
		}
	}
	return err
}

func (b *builder) addExampleData() error {
	var folder fs.FS
	if b.data != "" {
		folder = os.DirFS(b.data)
	}
	found, missing, err := app.ExampleData(folder)
	for _, address := range missing {
		fmt.Fprintf(os.Stderr, "%s has no copy of %s\n", b.data, address)
	}
	maps.Copy(b.files, found)
	return err
}

// shippedPackages are the npm packages of which some part ends up in the site.
var shippedPackages = []string{
	"@fontsource/source-sans-3", "@fontsource/source-serif-4", "@fontsource/stix-two-math",
	"echarts", "idiomorph", "temml", "tslib", "zrender",
}

// addLicences gathers the notices that must travel with the site.
func (b *builder) addLicences() error {
	root, err := goRoot()
	if err != nil {
		return err
	}
	listed, err := command([]string{toolchain, "GOOS=js", "GOARCH=wasm"},
		"go", "list", "-tags=sheet", "-deps", "-f", "{{with .Module}}{{.Path}}\t{{.Dir}}{{end}}", "./web/...")
	if err != nil {
		return err
	}
	sources := append(strings.Split(listed, "\n"), "Go\t"+root)
	for _, name := range shippedPackages {
		sources = append(sources, name+"\tnode_modules/"+name)
	}
	slices.Sort(sources)
	text := []byte("\ufeffTempera, and the software and typefaces that it is made with\n")
	for _, source := range slices.Compact(sources) {
		name, dir, _ := strings.Cut(source, "\t")
		entries, _ := os.ReadDir(dir) // a package of the standard library has no module, and is listed as a blank
		for _, entry := range entries {
			if !entry.IsDir() && (strings.HasPrefix(entry.Name(), "LICEN") || entry.Name() == "NOTICE") {
				notice, err := os.ReadFile(filepath.Join(dir, entry.Name()))
				if err != nil {
					return err
				}
				text = fmt.Appendf(text, "\n\n==== %s ====\n\n%s", name, notice)
			}
		}
	}
	b.files["licences.txt"] = text
	return nil
}

package main

import (
	"fmt"
	"maps"
	"os"
	"path"
	"slices"
	"strings"

	"tempera/app"
)

type builder struct {
	// A quick build has one module and no compression. A draft lacks the lessons and the workbook reader too.
	quick, draft  bool
	address, data string
	files         files
	// modules holds the path of each WebAssembly module, by the name that static/js knows it by.
	modules map[string]string
}

func (b *builder) build() error {
	b.files = files{}
	if err := installPackages(); err != nil {
		return err
	}
	if err := b.compileModules(); err != nil {
		return err
	}
	assets, err := b.bundleAssets()
	if err != nil {
		return err
	}
	for _, add := range []func() error{b.addIcons, b.addLicences, b.addExampleData} {
		if err := add(); err != nil {
			return err
		}
	}

	// The version depends on the pages, and then goes into them.
	const unknown = "[version]"
	assets.Address, assets.Version, assets.Draft = b.address, unknown, b.draft
	documents, otherFiles, err := app.Documents(".", assets)
	if err != nil {
		return err
	}
	maps.Copy(b.files, otherFiles)
	for route, html := range documents {
		b.files[route+"index.html"] = []byte(html)
	}
	version := b.files.version()
	for route, html := range documents {
		b.files[route+"index.html"] = []byte(strings.Replace(html, unknown, version, 1))
	}
	if err := b.addServiceWorker(version); err != nil {
		return err
	}
	if b.quick {
		return nil
	}
	return b.compress()
}

func (b *builder) addServiceWorker(version string) error {
	var core, rest []string
	for _, name := range slices.Sorted(maps.Keys(b.files)) {
		switch route := strings.TrimSuffix(name, "index.html"); {
		case name == b.modules["full"] || name == b.modules["scalar"] || name == b.modules["light"]:
			// The service worker picks the one that its browser needs.
		case usuallyNeeded(name):
			core = append(core, route)
		default:
			rest = append(rest, route)
		}
	}
	release := map[string]any{"version": version, "core": core, "rest": rest, "modules": b.modules}
	script, err := bundleScript("offline.js", "", map[string]any{"RELEASE": release})
	b.files["offline.js"] = script
	return err
}

// usuallyNeeded is true of pages and of what they cannot do without. It is false of the pictures in
// the lessons and the manual, copies of real data, the licences, and what only workbooks and worksheets need.
func usuallyNeeded(name string) bool {
	if strings.HasPrefix(name, "assets/math-") || strings.HasPrefix(name, "assets/stix-two-math-") {
		return false
	}
	switch path.Ext(name) {
	case ".html", ".css", ".js", ".json", ".woff2":
		return true
	case ".svg", ".png":
		return path.Dir(name) == "." // the icons
	}
	return false
}

// installPackages runs npm if the lock file is newer than what is installed.
func installPackages() error {
	lock, err := os.Stat("package-lock.json")
	if err != nil {
		return err
	}
	if installed, err := os.Stat("node_modules/.package-lock.json"); err == nil && !installed.ModTime().Before(lock.ModTime()) {
		return nil
	}
	if _, err := command(nil, "npm", "ci", "--prefer-offline"); err != nil {
		return fmt.Errorf("the site needs Node.js and npm for its script packages: %w", err)
	}
	return nil
}

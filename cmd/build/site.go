package main

import (
	"fmt"
	"maps"
	"os"
	"slices"
	"strings"

	"tempera/app"
)

type builder struct {
	// A quick build has one module, no compression and no offline copy. A draft lacks the lessons and the workbook reader too.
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
	documents, lessonFiles, err := app.Documents(".", assets)
	if err != nil {
		return err
	}
	maps.Copy(b.files, lessonFiles)
	for route, html := range documents {
		b.files[route+"index.html"] = []byte(html)
	}
	version := b.files.version()
	for route, html := range documents {
		b.files[route+"index.html"] = []byte(strings.Replace(html, unknown, version, 1))
	}
	if b.quick {
		return nil
	}
	if err := b.addServiceWorker(version); err != nil {
		return err
	}
	return b.compress()
}

func (b *builder) addServiceWorker(version string) error {
	var paths []string
	for _, name := range slices.Sorted(maps.Keys(b.files)) {
		if name != b.modules["full"] && name != b.modules["scalar"] { // a browser needs only one of these
			paths = append(paths, strings.TrimSuffix(name, "index.html"))
		}
	}
	release := map[string]any{"version": version, "files": paths, "full": b.modules["full"], "scalar": b.modules["scalar"]}
	script, err := bundleScript("offline.js", "", map[string]any{"RELEASE": release})
	b.files["offline.js"] = script
	return err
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

package main

import (
	"encoding/json"
	"errors"
	"fmt"
	"path/filepath"
	"slices"
	"strings"

	"github.com/evanw/esbuild/pkg/api"

	"tempera/app"
)

var browsers = []api.Engine{
	{Name: api.EngineChrome, Version: "111"}, {Name: api.EngineFirefox, Version: "115"}, {Name: api.EngineSafari, Version: "16"},
}

func (b *builder) bundleAssets() (assets app.Assets, err error) {
	var errs [6]error
	var charts, math, worker, loader, theme []byte
	charts, errs[0] = bundleScript("charts.js", "temperaCharts", nil)
	math, errs[5] = bundleScript("math.js", "temperaMath", nil)
	worker, errs[1] = bundleScript("worker.js", "", nil)
	paths := map[string]any{"modules": b.modules, "charts": b.files.addAsset("charts.js", charts), "math": b.files.addAsset("math.js", math)}
	loader, errs[2] = bundleScript("loader.js", "", map[string]any{"ASSETS": paths, "WORKER_SOURCE": string(worker)})
	theme, errs[3] = bundleScript("theme.js", "", nil)
	assets.Loader, assets.Theme = b.files.addAsset("loader.js", loader), b.files.addAsset("theme.js", theme)
	assets.Style, errs[4] = b.bundleStyles()
	return assets, errors.Join(errs[:]...)
}

// bundleScript makes a classic script, which unlike a module loads in a sandboxed frame from any server.
func bundleScript(entry, global string, constants map[string]any) ([]byte, error) {
	root, err := goRoot()
	if err != nil {
		return nil, err
	}
	define := map[string]string{"process.env.NODE_ENV": `"production"`}
	for name, value := range constants {
		text, err := json.Marshal(value)
		if err != nil {
			return nil, err
		}
		define[name] = string(text)
	}
	out, err := bundle(api.BuildOptions{
		EntryPoints: []string{"static/js/" + entry}, Format: api.FormatIIFE, GlobalName: global, Define: define,
		Alias: map[string]string{"wasm_exec": filepath.Join(root, "lib", "wasm", "wasm_exec.js")},
	})
	if err != nil {
		return nil, err
	}
	return out[0].Contents, nil
}

// bundleStyles joins every sheet in static/css, the base ones first, and adds the fonts that they name.
func (b *builder) bundleStyles() (string, error) {
	base, _ := filepath.Glob("static/css/base*.css") // the patterns are well formed
	all, _ := filepath.Glob("static/css/*.css")
	var imports strings.Builder
	for _, sheet := range slices.Concat(base, slices.DeleteFunc(all, func(s string) bool { return slices.Contains(base, s) })) {
		fmt.Fprintf(&imports, "@import %q;\n", "./"+filepath.ToSlash(sheet))
	}
	out, err := bundle(api.BuildOptions{
		Stdin:  &api.StdinOptions{Contents: imports.String(), Loader: api.LoaderCSS, ResolveDir: "."},
		Loader: map[string]api.Loader{".woff2": api.LoaderFile},
	})
	style := ""
	for _, file := range out {
		if name := filepath.Base(file.Path); filepath.Ext(name) == ".css" {
			style = b.files.addAsset("style.css", file.Contents)
		} else {
			b.files["assets/"+name] = file.Contents // esbuild has put a hash in the name
		}
	}
	return style, err
}

func bundle(options api.BuildOptions) ([]api.OutputFile, error) {
	options.Bundle, options.Outdir, options.Engines = true, "assets", browsers
	options.MinifyWhitespace, options.MinifyIdentifiers, options.MinifySyntax = true, true, true
	options.LegalComments = api.LegalCommentsNone // licences.txt has them in full
	result := api.Build(options)
	if problems := slices.Concat(result.Errors, result.Warnings); len(problems) > 0 {
		return nil, errors.New(strings.Join(api.FormatMessages(problems, api.FormatMessagesOptions{}), ""))
	}
	return result.OutputFiles, nil
}

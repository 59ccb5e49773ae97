package main

import (
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"tempera/internal/reloop"
)

// toolchain is the first Go with vector instructions for WebAssembly. The Makefile names the same.
const toolchain = "GOTOOLCHAIN=go1.27.3"

// workDir keeps what is slow to make from one build to the next.
const workDir = ".build"

// lean turns off two parts of the toolchain that add much to a download and little to its speed.
const lean = "nojsonv2,nosizespecializedmalloc"

// unhashedWorkbook is that module's path in a quick build, so that a draft's scripts are the same without it.
const unhashedWorkbook = "workbook.wasm"

type module struct {
	name, pkg, tags, experiment string
}

// The sheet module is the full one with worksheets added. Both have vector instructions, and the scalar one stands in for either.
var modules = []module{
	{name: "full", pkg: "./web", experiment: ",simd"},
	{name: "workbook", pkg: "./web/workbook"},
	{name: "sheet", pkg: "./web", tags: "sheet", experiment: ",simd"},
	{name: "scalar", pkg: "./web", tags: "sheet"},
	{name: "light", pkg: "./web", tags: "light"},
}

func (b *builder) compileModules() error {
	b.modules = map[string]string{}
	for _, m := range modules {
		if b.quick && m.name != "full" && m.pkg == "./web" {
			b.modules[m.name] = b.modules["full"]
			continue
		}
		if b.quick && m.name == "full" {
			m.tags = "sheet"
		}
		if b.quick && m.name == "workbook" {
			b.modules[m.name] = unhashedWorkbook
			if b.draft {
				continue
			}
		}
		fmt.Fprintf(os.Stderr, "Compiling the %s module\n", m.name)
		content, err := m.compile(filepath.Join(workDir, m.name+".wasm"))
		if err == nil && !b.quick {
			content, err = shrink(content)
		}
		if err != nil {
			return err
		}
		if b.modules[m.name] == unhashedWorkbook {
			b.files[unhashedWorkbook] = content
		} else {
			b.modules[m.name] = b.files.addAsset(m.name+".wasm", content)
		}
	}
	return nil
}

// compile builds the module into a file, and gives its content with real branches and loops.
func (m module) compile(out string) ([]byte, error) {
	env := []string{toolchain, "GOOS=js", "GOARCH=wasm", "GOEXPERIMENT=" + lean + m.experiment}
	args := []string{"build", "-trimpath", "-buildvcs=false", "-ldflags=-s -w", "-tags=" + m.tags, "-o", out}
	if m.experiment != "" {
		args = append(args, compactFlags()...)
	}
	if _, err := command(env, "go", append(args, m.pkg)...); err != nil {
		return nil, err
	}
	content, err := os.ReadFile(out)
	if err != nil {
		return nil, err
	}
	return reloop.Module(content)
}

// compactFlags compile without inlining the packages on which little time is spent. That takes
// a tenth off the module that a visitor stores. The later flag of two for a package holds.
func compactFlags() (flags []string) {
	cold := []string{
		"tempera/app/...", "tempera/internal/spec", "tempera/internal/catalog", "tempera/sampler/dataset/...",
		"tempera/sampler/internal/check", "tempera/sampler/internal/census", "tempera/sampler/internal/outlook", "tempera/sampler/internal/run",
		"maragu.dev/...", "github.com/...", "archive/...", "encoding/json", "image/...", "regexp/...", "text/...",
	}
	hot := []string{
		"tempera/app/internal/draw", "tempera/app/internal/contour", "tempera/app/internal/stage/sim",
		"tempera/sampler/dataset/internal/text", "tempera/sampler/dataset/internal/grid",
	}
	for _, pattern := range cold {
		flags = append(flags, "-gcflags="+pattern+"=-l")
	}
	for _, pattern := range hot {
		flags = append(flags, "-gcflags="+pattern+"=")
	}
	return flags
}

// goRoot is the folder of the toolchain, whose wasm_exec.js alone suits its modules.
func goRoot() (string, error) { return command([]string{toolchain}, "go", "env", "GOROOT") }

func command(env []string, name string, args ...string) (string, error) {
	cmd := exec.Command(name, args...)
	cmd.Env, cmd.Stderr = append(os.Environ(), env...), os.Stderr
	out, err := cmd.Output()
	if err != nil {
		return "", fmt.Errorf("%s %s: %w", name, args[0], err)
	}
	return strings.TrimSpace(string(out)), nil
}

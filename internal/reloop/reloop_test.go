package reloop

import (
	"bytes"
	"errors"
	"fmt"
	"math/rand/v2"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
)

// tangles is the start of a program. Its functions take any path, stop at any point, and
// hash all that they did. Each runs in its own goroutine, so that they interrupt each other.
const tangles = `package main

import "runtime"

func mix(h, k uint64) uint64 { return (h^k)*0x9e3779b97f4a7c15 + h>>29 }

//go:noinline
func deep(h uint64, n int) uint64 {
	if n == 0 {
		runtime.Gosched()
		return h
	}
	return mix(deep(h+1, n-1), 3)
}

// onHeap shares nothing between goroutines, whose results must not depend on their order.
//
//go:noinline
func onHeap(h uint64) *uint64 { return &h }

func main() {
	results := make([]chan uint64, len(all))
	for i, f := range all {
		results[i] = make(chan uint64)
		go func() {
			var sum uint64
			for seed := range uint64(20) {
				sum = mix(sum, f(seed, []uint64{1, 2, 3, 4, 5, 6, 7}))
			}
			runtime.GC()
			results[i] <- sum
		}()
	}
	for i, result := range results {
		println(i, <-result)
	}
}
`

// tangle writes a function of blocks that jump to each other at random, so that most of its
// loops have several entries. With calls, it also yields, grows its stack, and recovers from panics.
func tangle(rng *rand.Rand, calls bool) string {
	statements := []string{
		"x += float64(h>>50) * 0.25",
		"for i := range h >> 61 { for _, v := range s[:i] { if v&h&1 == 1 { continue }; h = mix(h, v) } }",
		"switch h >> 62 { case 0: h++; case 1: h += 7; fallthrough; case 2: x++ }",
		"s[h%7] ^= h",
	}
	code := "func(h uint64, s []uint64) (out uint64) {\nx, turns := 0.5, 0\n"
	if calls {
		code += "defer func() { if recover() != nil { out = mix(h, 99) } }()\n"
		statements = append(statements,
			"runtime.Gosched()",
			"h = deep(h, int(h>>55))",
			"h += *onHeap(h)",
			"if h>>58 == 0 { h += s[7+h&1] }",
			"if h>>58 == 1 { var p *uint64; if h&1 == 0 { p = onHeap(h) }; _ = *p }",
			"defer func() { out = mix(out, 5) }()",
		)
	}
	blocks := 1 + rng.IntN(14)
	for i, target := range rng.Perm(blocks) {
		code += fmt.Sprintf("b%d:\nif turns++; turns > 60 { return h + uint64(x) }\nh = mix(h, %d)\n%s\n", i, i, statements[rng.IntN(len(statements))])
		code += fmt.Sprintf("if h>>62 == 0 { goto b%d }\nif h>>61 == 2 { goto b%d }\n", target, rng.IntN(blocks))
	}
	return code + "return h + uint64(x)\n},\n"
}

func run(t *testing.T, folder string, env []string, command ...string) []byte {
	t.Helper()
	cmd := exec.CommandContext(t.Context(), command[0], command[1:]...)
	cmd.Dir, cmd.Env = folder, env
	out, err := cmd.CombinedOutput()
	if err != nil {
		t.Fatalf("%v: %v\n%s", command, err, out)
	}
	return out
}

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func TestRandomTanglesDoInWebAssemblyWhatTheyDoNatively(t *testing.T) {
	const functions = 150
	rng, folder := rand.New(rand.NewPCG(1, 2)), t.TempDir()
	source := tangles + "\nvar all = []func(uint64, []uint64) uint64{\n"
	for i := range functions {
		source += tangle(rng, i%3 > 0)
	}
	must(t, os.WriteFile(filepath.Join(folder, "main.go"), []byte(source+"}\n"), 0o600))
	want := run(t, folder, os.Environ(), "go", "run", "main.go")
	if lines := bytes.Count(want, []byte("\n")); lines != functions {
		t.Fatalf("natively it printed %d lines:\n%s", lines, want)
	}

	path := filepath.Join(folder, "tangles.wasm")
	run(t, folder, append(os.Environ(), "GOOS=js", "GOARCH=wasm"), "go", "build", "-o", path, "main.go")
	original, err := os.ReadFile(path)
	must(t, err)
	rewritten, err := Module(original)
	must(t, err)
	must(t, os.WriteFile(path, rewritten, 0o600))
	root := strings.TrimSpace(string(run(t, folder, os.Environ(), "go", "env", "GOROOT")))
	if got := run(t, folder, []string{}, "node", filepath.Join(root, "lib", "wasm", "wasm_exec_node.js"), path); !bytes.Equal(got, want) {
		t.Errorf("it printed\n%s\nand natively\n%s", got, want)
	}

	// Another toolchain might write functions of another shape, which would stay slow.
	_, err = withBodies(original, func(body []byte) ([]byte, error) {
		f, err := parse(body)
		if f == nil && bytes.Contains(body, []byte{opLocalGet, pcLocal, opBrTable}) {
			return nil, errors.New("it has a table, and was not recognised")
		}
		return body, err
	})
	must(t, err)
}

func TestDamagedModulesAreRefused(t *testing.T) {
	const header = "\x00asm\x01\x00\x00\x00"
	function := func(code string) string {
		body := "\x00\x02\x40\x02\x40\x20\x00\x0e\x01\x00\x01\x0b" + code
		return header + string(appendSized([]byte{10}, appendSized([]byte{1}, []byte(body))))
	}
	for module, want := range map[string]string{
		header:                  "no code section",
		header + "\x0a\x09\x01": "cut short",
		function("\x44\x00"):    "cut short",
		function("\xd0"):        "opcode 0xd0 is unknown",
	} {
		if _, err := Module([]byte(module)); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%q gives %v, want %q", module, err, want)
		}
	}
}

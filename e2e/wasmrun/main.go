// Command wasmrun runs a js/wasm program in Chromium, for use with go test -exec.
// The program's loops are rewritten as the site's are. It has no files,
// and its output goes to standard output.
package main

import (
	"fmt"
	"net/http"
	"net/http/httptest"
	"os"
	"os/exec"
	"path/filepath"
	"strings"

	"github.com/go-rod/rod/lib/proto"

	"tempera/e2e/internal/chromium"
	"tempera/internal/reloop"
)

const script = `async (args) => {
	const go = new Go();
	let code = 0;
	go.argv = args;
	go.exit = (status) => (code = status);
	const { instance } = await WebAssembly.instantiateStreaming(fetch("program.wasm"), go.importObject);
	await go.run(instance);
	console.log("\0");
	return code;
}`

func main() {
	code, err := run(os.Args[1:])
	if err != nil {
		fmt.Fprintln(os.Stderr, "wasmrun:", err)
		code = 2
	}
	os.Exit(code)
}

func run(args []string) (int, error) {
	if len(args) == 0 {
		return 0, fmt.Errorf("usage: %s PROGRAM.wasm [ARGUMENT...]", os.Args[0])
	}
	root, err := exec.Command("go", "env", "GOROOT").Output()
	if err != nil {
		return 0, err
	}
	program, err := os.ReadFile(args[0])
	if err == nil {
		program, err = reloop.Module(program)
	}
	if err != nil {
		return 0, err
	}
	server := httptest.NewServer(handler(program, strings.TrimSpace(string(root))))
	defer server.Close()

	browser, stop, err := chromium.Start()
	if err != nil {
		return 0, err
	}
	defer stop()
	page, err := browser.Page(proto.TargetCreateTarget{URL: server.URL})
	if err == nil {
		err = page.WaitLoad()
	}
	if err != nil {
		return 0, err
	}
	relay := page.EachEvent(func(e *proto.RuntimeConsoleAPICalled) (last bool) {
		line := e.Args[0].Value.Str()
		if line != "\x00" {
			fmt.Println(line)
		}
		return line == "\x00"
	})
	relayed := make(chan struct{})
	go func() {
		relay()
		close(relayed)
	}()
	result, err := page.Eval(script, args)
	if err != nil {
		return 0, err
	}
	<-relayed
	return result.Value.Int(), nil
}

func handler(program []byte, goRoot string) http.HandlerFunc {
	return func(w http.ResponseWriter, r *http.Request) {
		switch r.URL.Path {
		case "/program.wasm":
			w.Header().Set("Content-Type", "application/wasm")
			_, _ = w.Write(program)
		case "/wasm_exec.js":
			http.ServeFile(w, r, filepath.Join(goRoot, "lib", "wasm", "wasm_exec.js"))
		default:
			_, _ = w.Write([]byte(`<!doctype html><script src="wasm_exec.js"></script>`))
		}
	}
}

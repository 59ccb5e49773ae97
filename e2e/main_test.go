// Package e2e tests the built site in a real browser, under its production headers.
//
// TEMPERA_SITE names a built site, as it does under make test. Without it a draft is
// built, the rest of a quick build follows if a test asks for it, and tests that need
// a full build, or a missing browser, are skipped.
package e2e

import (
	"errors"
	"fmt"
	"net/http"
	"net/http/httptest"
	"os"
	"os/exec"
	"path/filepath"
	"sync"
	"testing"

	"github.com/go-rod/rod"

	"tempera/e2e/internal/chromium"
	"tempera/internal/serve"
)

var (
	browser *rod.Browser
	// siteDir holds the built site, and siteURL, which ends in a slash, serves it.
	siteDir, siteURL string
	// wholeSite gives a folder that has what a draft lacks.
	wholeSite = func() (string, error) { return siteDir, nil }
)

func TestMain(m *testing.M) {
	code, err := runAll(m)
	if err != nil {
		fmt.Fprintln(os.Stderr, err)
		code = 1
	}
	os.Exit(code)
}

func runAll(m *testing.M) (int, error) {
	siteDir = os.Getenv("TEMPERA_SITE")
	started, stop, err := chromium.Start()
	if errors.Is(err, chromium.ErrMissing) && siteDir == "" {
		fmt.Println("skipping the browser tests:", err)
		return 0, nil
	}
	if err != nil {
		return 0, err
	}
	defer stop()
	browser = started

	if siteDir == "" {
		siteDir, err = buildSite("draft")
		if err != nil {
			return 0, err
		}
		wholeSite = sync.OnceValues(func() (string, error) { return buildSite("quick") })
	}
	site := http.NewServeMux()
	site.Handle("/", serve.Handler(os.DirFS(siteDir)))
	site.HandleFunc("/learn/", serveWholeSite)
	site.HandleFunc("/workbook.wasm", serveWholeSite)
	// Storing the site for offline use takes seconds in every tab. Its own test has a server of its own.
	site.HandleFunc("/offline.js", func(w http.ResponseWriter, _ *http.Request) {
		w.Header().Set("Content-Type", "text/javascript")
		fmt.Fprint(w, `onactivate = (event) => event.waitUntil(clients.claim())`)
	})
	server := httptest.NewServer(site)
	defer server.Close()
	siteURL = server.URL + "/"
	return m.Run(), nil
}

// buildSite builds the site with the named flag of cmd/build, and gives its folder.
func buildSite(kind string) (dir string, err error) {
	dir = filepath.Join(".build", kind)
	build := exec.Command("go", "run", "./cmd/build", "-"+kind, "-out", dir)
	build.Dir = ".."
	if out, err := build.CombinedOutput(); err != nil {
		return "", fmt.Errorf("building the site: %w\n%s", err, out)
	}
	return filepath.Join("..", dir), nil
}

func serveWholeSite(w http.ResponseWriter, r *http.Request) {
	dir, err := wholeSite()
	if err != nil {
		fmt.Fprintln(os.Stderr, err)
		http.Error(w, err.Error(), http.StatusInternalServerError)
		return
	}
	serve.Handler(os.DirFS(dir)).ServeHTTP(w, r)
}

// isFullBuild is false of a quick build, which compresses nothing.
func isFullBuild() bool {
	_, err := os.Stat(filepath.Join(siteDir, "index.html.gz"))
	return err == nil
}

// needFullBuild skips a test of compression, or of the light or scalar module, under a quick build.
func needFullBuild(t *testing.T) {
	t.Helper()
	if !isFullBuild() {
		t.Skip("this needs a full build: run make test")
	}
}

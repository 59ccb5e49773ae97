package e2e

import (
	"io/fs"
	"net/http"
	"os"
	"path"
	"slices"
	"strings"
	"testing"

	"tempera/internal/serve"
)

// routes lists every page of the site but the embed.
func routes(t *testing.T) []string {
	dir, err := wholeSite()
	if err != nil {
		t.Fatal(err)
	}
	return routesIn(t, dir)
}

func routesIn(t *testing.T, dir string) (found []string) {
	for _, name := range filesIn(t, dir) {
		if route, isPage := strings.CutSuffix(name, "index.html"); isPage && route != "embed/" {
			found = append(found, route)
		}
	}
	return found
}

func filesIn(t *testing.T, dir string) (names []string) {
	err := fs.WalkDir(os.DirFS(dir), ".", func(name string, entry fs.DirEntry, err error) error {
		if err == nil && !entry.IsDir() {
			names = append(names, name)
		}
		return err
	})
	if err != nil {
		t.Fatal(err)
	}
	return names
}

func TestReleasedRoutesRemain(t *testing.T) {
	released, err := os.ReadFile("../internal/promises/testdata/routes.txt")
	if err != nil {
		t.Fatal(err)
	}
	built := append(routes(t), "embed/")
	for route := range strings.FieldsSeq(string(released)) {
		if !slices.Contains(built, route[1:]) {
			t.Errorf("the route %s is gone", route)
		}
	}
}

func TestSiteWorksFromASubfolderOfACarelessServer(t *testing.T) {
	t.Parallel()
	const folder = "~astro/course 1/"
	files := http.StripPrefix("/"+folder, http.FileServer(http.Dir(siteDir)))
	root := otherOrigin(t, func(w http.ResponseWriter, r *http.Request) {
		if path.Ext(r.URL.Path) == ".wasm" {
			w.Header().Set("Content-Type", "text/plain")
		}
		files.ServeHTTP(w, r)
	}) + folder
	b := newTab(t)
	b.visit(root)
	b.waitMoving()
	b.click("Fit your data")
	b.until(`() => location.pathname.endsWith("/fit/")`)
	b.waitLoaded()
	b.upload("Data files", tempFile(t, "star.txt", simulatedOrbit()))
	b.waitText("star.txt")
	b.runFit()
}

func TestABrowserWithoutVectorsGetsTheScalarModule(t *testing.T) {
	t.Parallel()
	needFullBuild(t)
	b := newTab(t)
	b.MustEvalOnNewDocument(`WebAssembly.validate = () => false`)
	b.visit(siteURL + "fit/")
	b.upload("Data files", tempFile(t, "star.txt", simulatedOrbit()))
	b.waitText("star.txt")
	b.runFit()
	if loaded := b.eval(`() => performance.getEntriesByType("resource").map((r) => r.name).join()`).Str(); strings.Contains(loaded, "/full-") {
		t.Errorf("the page loaded %s", loaded)
	}
}

func TestPagesShowTheirContentWithoutTheModule(t *testing.T) {
	t.Parallel()
	site := serve.Handler(os.DirFS(siteDir))
	root := otherOrigin(t, func(w http.ResponseWriter, r *http.Request) {
		if path.Ext(r.URL.Path) == ".wasm" {
			http.NotFound(w, r)
			return
		}
		site.ServeHTTP(w, r)
	})
	b := newTab(t)
	b.expectError(".wasm")
	for route, want := range map[string]string{"": "Learn", "play/": "Sampler", "fit/": "Run"} {
		b.visit(root + route)
		b.waitText("could not start")
		if text := b.eval(`() => document.querySelector(".mount").innerText`).Str(); !strings.Contains(text, want) || b.state() != "failed" {
			t.Errorf("/%s, in state %s, says: %s", route, b.state(), text)
		}
	}
}

func TestAFileChosenWhileTheModuleLoadsIsKept(t *testing.T) {
	t.Parallel()
	site, chosen := serve.Handler(os.DirFS(siteDir)), make(chan struct{})
	root := otherOrigin(t, func(w http.ResponseWriter, r *http.Request) {
		if path.Ext(r.URL.Path) == ".wasm" {
			select {
			case <-chosen:
			case <-r.Context().Done():
			}
		}
		site.ServeHTTP(w, r)
	})
	b := newTab(t)
	b.MustNavigate(root + "fit/").MustWaitLoad()
	b.upload("Data files", tempFile(t, "early.txt", simulatedOrbit()))
	close(chosen)
	b.waitText("early.txt")
}

func TestDownloadBeforeTheFirstAnimation(t *testing.T) {
	t.Parallel()
	needFullBuild(t)
	const budget = 1_500_000
	for _, route := range []string{"", "play/#autoplay=1", contractEmbed, "learn/metropolis-hastings/"} {
		b := open(t, route)
		if strings.HasPrefix(route, "learn/") {
			b.startFigure(0)
		}
		b.waitMoving()
		b.settle()
		size := b.eval(`() => performance.getEntries().reduce((sum, entry) => sum + (entry.encodedBodySize ?? 0), 0)`).Int()
		t.Logf("/%s: %d bytes", route, size)
		if size > budget || size < budget/3 {
			t.Errorf("/%s took %d bytes, and may take %d", route, size, budget)
		}
	}
}

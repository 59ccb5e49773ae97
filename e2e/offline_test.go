package e2e

import (
	"bytes"
	"io/fs"
	"net/http"
	"net/http/httptest"
	"os"
	"regexp"
	"slices"
	"strings"
	"sync/atomic"
	"testing"

	"tempera/internal/serve"
)

// The phases of a fickleServer.
const (
	up = iota
	halfUpdated
	down
)

// fickleServer serves the site with its real service worker, until its phase is changed.
func fickleServer(t *testing.T) (root string, phase *atomic.Int32) {
	site, phase := serve.Handler(os.DirFS(siteDir)), new(atomic.Int32)
	return otherOrigin(t, func(w http.ResponseWriter, r *http.Request) {
		switch {
		case phase.Load() == down:
			panic(http.ErrAbortHandler)
		case phase.Load() == halfUpdated && r.URL.Path == "/offline.js":
			// The next release's worker has been uploaded, and its pages have not.
			script := httptest.NewRecorder()
			site.ServeHTTP(script, httptest.NewRequest(http.MethodGet, r.URL.Path, nil))
			w.Header().Set("Content-Type", "text/javascript")
			_, _ = w.Write(bytes.Replace(script.Body.Bytes(), []byte(`version:"`), []byte(`version:"next`), 1))
		default:
			site.ServeHTTP(w, r)
		}
	}), phase
}

// stored lists the files of the offline copy, by their paths from the site's root.
func (b *tab) stored() (names []string) {
	b.t.Helper()
	const paths = `async () => (await (await caches.open((await caches.keys())[0])).keys()).map((request) => new URL(request.url).pathname)`
	for _, address := range b.eval(paths).Arr() {
		name := address.Str()
		if strings.HasSuffix(name, "/") {
			name += "index.html"
		}
		names = append(names, name[1:])
	}
	return names
}

// sentBytes is what a server sends of some files, if it uses their twins with an extension.
func sentBytes(t *testing.T, names []string, extension string) (total int64) {
	for _, name := range names {
		info, err := fs.Stat(os.DirFS(siteDir), name+extension)
		if err != nil {
			info, err = fs.Stat(os.DirFS(siteDir), name)
		}
		if err != nil {
			t.Fatal(err)
		}
		total += info.Size()
	}
	return total
}

func TestOfflineAfterOneVisitAndThroughABrokenUpdate(t *testing.T) {
	t.Parallel()
	root, phase := fickleServer(t)
	b := newTab(t)
	b.visit(root + "fit/")
	b.until(`() => navigator.serviceWorker.controller`)
	if manifest := b.eval(`async () => (await fetch(document.querySelector("[rel=manifest]").href)).json()`); manifest.Get("display").Str() != "standalone" {
		t.Errorf("the manifest is %v", manifest)
	}
	const budget = 5_000_000
	names := b.stored()
	t.Logf("the copy takes %d bytes with Brotli, and %d with gzip", sentBytes(t, names, ".br"), sentBytes(t, names, ".gz"))
	if size := sentBytes(t, names, ".gz"); size > budget && isFullBuild() {
		t.Errorf("the copy takes %d bytes with gzip, and may take %d", size, budget)
	}

	phase.Store(halfUpdated)
	outcome := b.eval(`async () => {
		const next = (await (await navigator.serviceWorker.ready).update()).installing;
		while (next?.state === "installing") await new Promise((changed) => { next.onstatechange = changed });
		return (await caches.keys()).length + " " + (next?.state ?? "redundant");
	}`).Str()
	if outcome != "1 redundant" {
		t.Errorf("a mixed release left caches and a worker: %s", outcome)
	}

	phase.Store(down)
	for _, route := range routesIn(t, siteDir) {
		if status := b.eval(`async (address) => (await fetch(address)).status`, root+route).Int(); status != http.StatusOK {
			t.Errorf("offline, /%s gives %d", route, status)
		}
	}
	b.visit(root + "play/#autoplay=1") // the light module was never fetched
	b.waitMoving()
	b.visit(root + "fit/")
	b.upload("Data files", tempFile(t, "star.txt", simulatedOrbit()))
	b.waitText("star.txt")
	b.runFit()
	b.settle()
	b.until(`() => document.querySelector("[data-chart] canvas")`)
}

func TestSaveDataStoresNothingUntilTheButtonStoresAll(t *testing.T) {
	t.Parallel()
	root, _ := fickleServer(t)
	const button = "Store the whole site for offline use"
	b := newTab(t)
	b.MustEvalOnNewDocument(`Object.defineProperty(navigator, "connection", { value: { saveData: true } })`)
	b.visit(root + "manual/")
	b.control(button)
	// Timers fire in order, so the page's own has by then had its turn.
	const registered = `async () => {
		await new Promise((done) => setTimeout(done, 3500));
		return (await navigator.serviceWorker.getRegistrations()).length;
	}`
	if b.eval(registered).Int() > 0 {
		t.Error("the site was stored for a visitor who is saving data")
	}
	b.click(button)
	b.waitText("The whole site is stored")
	names := b.stored()
	t.Logf("the whole copy takes %d bytes with Brotli, and %d with gzip", sentBytes(t, names, ".br"), sentBytes(t, names, ".gz"))
	// A browser needs one module of the three, and no compressed twin.
	spare := regexp.MustCompile(`\.(br|gz)$|^assets/(light|scalar)-|^offline\.js$`)
	for _, name := range filesIn(t, siteDir) {
		if !spare.MatchString(name) && !slices.Contains(names, name) {
			t.Errorf("the whole copy lacks %s", name)
		}
	}
	b.reload()
	b.waitText("The whole site is stored")
}

package e2e

import (
	"cmp"
	"errors"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"sync"
	"testing"
	"time"

	"github.com/go-rod/rod"
	"github.com/go-rod/rod/lib/input"
	"github.com/go-rod/rod/lib/proto"
	"github.com/ysmood/gson"
)

// patience is how long a test waits for anything. PATIENCE=20s shortens it while a test is being written.
var patience = func() time.Duration {
	asked, _ := time.ParseDuration(os.Getenv("PATIENCE"))
	return cmp.Or(asked, 2*time.Minute)
}()

// tab is a page, or a frame in one, with storage of its own. Any error in its console fails the test.
type tab struct {
	*rod.Page
	t testing.TB
	*console
}

type console struct {
	sync.Mutex
	errors, expected []string
}

// newTab opens a blank tab of 1440 × 900 pixels.
func newTab(t testing.TB) *tab {
	t.Helper()
	profile, err := browser.Incognito()
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() { _ = profile.Close() })
	page, err := profile.Page(proto.TargetCreateTarget{})
	if err != nil {
		t.Fatal(err)
	}
	page = page.WithPanic(func(problem any) { t.Fatal(problem) })
	b := &tab{Page: page, t: t, console: &console{}}
	go page.EachEvent(
		func(e *proto.RuntimeConsoleAPICalled) {
			if e.Type == proto.RuntimeConsoleAPICalledTypeError && len(e.Args) > 0 {
				b.note(e.Args[0].Value.Str() + e.Args[0].Description)
			}
		},
		func(e *proto.RuntimeExceptionThrown) {
			text := e.ExceptionDetails.Text
			if thrown := e.ExceptionDetails.Exception; thrown != nil {
				text += " " + thrown.Description
			}
			b.note(text)
		},
		func(e *proto.LogEntryAdded) {
			if e.Entry.Level == proto.LogLogEntryLevelError {
				b.note(e.Entry.Text + " " + e.Entry.URL)
			}
		})()
	t.Cleanup(func() {
		for _, text := range b.unexpected() {
			t.Errorf("console error: %s", text)
		}
	})
	b.resize(1440, 900)
	return b
}

func (c *console) note(text string) {
	c.Lock()
	defer c.Unlock()
	c.errors = append(c.errors, text)
}

// expectError excuses the console errors that contain a text.
func (c *console) expectError(text string) {
	c.Lock()
	defer c.Unlock()
	c.expected = append(c.expected, text)
}

func (c *console) unexpected() []string {
	c.Lock()
	defer c.Unlock()
	return slices.DeleteFunc(slices.Clone(c.errors), func(text string) bool {
		return slices.ContainsFunc(c.expected, func(part string) bool { return strings.Contains(text, part) })
	})
}

// open opens a path from the site's root, such as "play/#target=ridge", and waits until it has loaded.
func open(t testing.TB, path string) *tab {
	t.Helper()
	b := newTab(t)
	b.visit(siteURL + path)
	return b
}

// visit loads an address afresh, even if only its fragment is new.
func (b *tab) visit(address string) {
	b.t.Helper()
	b.MustNavigate("about:blank").MustNavigate(address)
	b.waitLoaded()
}

func (b *tab) waitLoaded() {
	b.t.Helper()
	b.until(`() => document.readyState === "complete" && location.href !== "about:blank" && document.documentElement.dataset.state !== "loading"`)
}

func (b *tab) reload() {
	b.t.Helper()
	b.eval(`() => { window.beforeReload = true; location.reload() }`)
	b.until(`() => !window.beforeReload`)
	b.waitLoaded()
}

func (b *tab) resize(width, height int) { b.MustSetViewport(width, height, 1, false) }

// eval calls a JavaScript function, and waits for its promise.
func (b *tab) eval(function string, args ...any) gson.JSON {
	b.t.Helper()
	result, err := b.Timeout(patience).Eval(function, args...)
	if err != nil {
		b.t.Fatalf("%s: %v", function, err)
	}
	return result.Value
}

// until waits for a JavaScript function to give something true.
func (b *tab) until(function string, args ...any) {
	b.t.Helper()
	for end := time.Now().Add(patience); ; time.Sleep(40 * time.Millisecond) {
		result, err := b.Timeout(patience).Eval(`async (...args) => Boolean(await (`+function+`)(...args))`, args...)
		if err == nil && result.Value.Bool() {
			return
		}
		if time.Now().After(end) || len(b.unexpected()) > 0 {
			b.t.Fatalf("gave up waiting for %.160s %v (%v) in state %q; the page says:\n%.1500s", function, args, err, b.state(), b.text())
		}
	}
}

func (b *tab) state() string { return b.eval(`() => document.documentElement.dataset.state`).Str() }
func (b *tab) text() string  { return b.eval(`() => document.body.innerText`).Str() }

// waitState waits for a state, and fails at once if the page does.
func (b *tab) waitState(state string) {
	b.t.Helper()
	b.until(`(state) => [state, "failed"].includes(document.documentElement.dataset.state)`, state)
	if state != "failed" && b.state() == "failed" {
		b.t.Fatalf("the page failed, and says:\n%.1500s", b.text())
	}
}

func (b *tab) waitText(text string) {
	b.t.Helper()
	b.until(`(text) => document.body.innerText.includes(text)`, text)
}

// findControl finds a control by what a user would call it, in an open dialog if there is one.
const findControl = `(name) => [...(document.querySelector("dialog[open]") ?? document).querySelectorAll("button, a, summary, input, select, textarea")].find((e) =>
	!e.disabled && (e.type === "file" || e.checkVisibility()) &&
	[e.ariaLabel, e.textContent, e.labels?.[0]?.textContent, e.labels?.[0]?.firstChild?.textContent].some((text) => text?.trim() === name))`

// control waits for the enabled control with the given text or label.
func (b *tab) control(name string) *rod.Element {
	b.t.Helper()
	b.until(findControl, name)
	return b.MustElementByJS(findControl, name)
}

// click presses a control with the mouse. If the page moves the control from under
// the pointer, the press is swallowed and made again.
func (b *tab) click(name string) {
	b.t.Helper()
	for range 20 {
		b.until(findControl, name)
		// The control must hold still for a frame, with nothing over it.
		b.until(`async (name) => {
			const find = `+findControl+`;
			const centre = () => { const r = find(name).getClientRects()[0]; return [r.x + r.width / 2, r.y + r.height / 2] };
			const reachable = () => find(name).contains(document.elementFromPoint(...centre()));
			if (!reachable()) find(name).scrollIntoView({ block: "center", behavior: "instant" });
			const before = centre().join();
			await new Promise(requestAnimationFrame);
			if (centre().join() !== before || !reachable()) return false;
			window.missed = false;
			addEventListener("click", (event) => {
				if (find(name)?.contains(event.target)) return;
				window.missed = true;
				event.preventDefault();
				event.stopImmediatePropagation();
			}, { capture: true, once: true });
			return true;
		}`, name)
		at := b.MustElementByJS(findControl, name).MustShape().OnePointInside()
		b.Mouse.MustMoveTo(at.X, at.Y).MustClick(proto.InputMouseButtonLeft)
		// A press that left the page has no window to ask.
		if missed, err := b.Eval(`() => window.missed`); err != nil || !missed.Value.Bool() {
			return
		}
	}
	b.t.Fatalf("%q would not hold still", name)
}

// set types into a field and presses Enter, or gives a menu or slider a value.
func (b *tab) set(label, value string) {
	b.t.Helper()
	e := b.control(label)
	if e.MustMatches("select, [type=range]") {
		e.MustEval(`(value) => {
			this.value = value;
			for (const kind of ["input", "change"]) this.dispatchEvent(new Event(kind, { bubbles: true }));
		}`, value)
		return
	}
	e.MustSelectAllText()
	b.Keyboard.MustType(input.Backspace)
	b.MustInsertText(value)
	if e.MustMatches("textarea") {
		e.MustBlur()
	} else {
		b.Keyboard.MustType(input.Enter)
	}
}

func (b *tab) value(label string) string {
	b.t.Helper()
	return b.control(label).MustProperty("value").Str()
}

// upload chooses files in the input with the given label.
func (b *tab) upload(label string, paths ...string) {
	b.t.Helper()
	b.control(label).MustSetFiles(paths...)
}

// download clicks a control, and gives the file that the browser saves.
func (b *tab) download(name string) (content []byte) {
	b.t.Helper()
	dir := b.t.TempDir()
	profile := b.Browser().Timeout(patience)
	defer profile.CancelTimeout()
	err := proto.BrowserSetDownloadBehavior{
		Behavior: proto.BrowserSetDownloadBehaviorBehaviorAllowAndName, BrowserContextID: profile.BrowserContextID, DownloadPath: dir,
	}.Call(profile)
	if err != nil {
		b.t.Fatal(err)
	}
	// Every tab hears of every other's downloads, but only this one's go into its folder.
	err = errors.New("no download was completed")
	wait := profile.EachEvent(func(e *proto.PageDownloadProgress) (ours bool) {
		if e.State != proto.PageDownloadProgressStateCompleted {
			return false
		}
		content, err = os.ReadFile(filepath.Join(dir, e.GUID))
		return err == nil
	})
	b.click(name)
	wait()
	if err != nil {
		b.t.Fatalf("%q saved nothing: %v", name, err)
	}
	return content
}

// tempFile writes a file for upload.
func tempFile(t testing.TB, name string, content []byte) string {
	t.Helper()
	path := filepath.Join(t.TempDir(), name)
	if err := os.WriteFile(path, content, 0o600); err != nil {
		t.Fatal(err)
	}
	return path
}

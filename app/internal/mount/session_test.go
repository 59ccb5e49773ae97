package mount

import (
	"bytes"
	"math/rand/v2"
	"strings"
	"testing"
	"time"

	"tempera/app/internal/ui"
	"tempera/sampler/analysis"
	"tempera/sampler/dataset"
)

func TestHistoryHasAnEntryForEachGesture(t *testing.T) {
	b := newBrowser(t, "").openPage()
	for _, drag := range [][]uint64{{2, 3, 4}, {5}} {
		b.Advance(time.Second)
		for _, seed := range drag {
			b.edit(func(s *analysis.Spec) { s.Seed = seed })
		}
	}
	for _, want := range []uint64{4, 1} {
		b.back()
		if b.page.spec.Seed != want {
			t.Fatalf("Back led to the seed %d, want %d", b.page.spec.Seed, want)
		}
	}
	b.Advance(time.Second)
	if len(b.history) != 1 {
		t.Errorf("going back added to the history: %v", b.history)
	}
}

// revisit opens a fragment in a new tab of the same browser.
func revisit(t *testing.T, b *fakeBrowser, fragment string) *fakeBrowser {
	next := newBrowser(t, fragment)
	next.Storage = b.Storage
	return next.openPage()
}

func TestAutosave(t *testing.T) {
	b := newBrowser(t, "seed=3").openPage()
	b = revisit(t, b, "")
	if b.page.spec.Seed != 1 {
		t.Error("a link that was only looked at was saved")
	}
	b.edit(func(s *analysis.Spec) { s.Seed = 8 })
	b.Advance(time.Second)
	b = revisit(t, b, "")
	if b.page.spec.Seed != 8 {
		t.Fatal("a change was not saved")
	}
	b.Click("Start afresh")
	b = revisit(t, b, "")
	if b.page.spec.Seed != 1 {
		t.Error("starting afresh kept the autosave")
	}
}

func TestLargeDataSurviveAReloadButStayOutOfTheLink(t *testing.T) {
	content := make([]byte, 100_000)
	_, _ = rand.NewChaCha8([32]byte{}).Read(content)
	load := func(s *analysis.Spec) { s.Seed, s.Data.Files = 5, []dataset.File{{Name: "big", Content: content}} }

	b := newBrowser(t, "seed=1").openPage()
	b.edit(load)
	if len(b.Fragment()) > 1000 {
		t.Errorf("the fragment has %d characters", len(b.Fragment()))
	}
	if files := revisit(t, b, b.Fragment()).page.spec.Data.Files; len(files) != 1 || !bytes.Equal(files[0].Content, content) {
		t.Error("a reload lost the data")
	}
	if friend := newBrowser(t, b.Fragment()).openPage(); friend.page.spec.Seed != 5 || !strings.Contains(friend.Text(), "too large") {
		t.Errorf("another browser says: %s", friend.Text())
	}

	denied := newBrowser(t, "seed=1")
	denied.Storage = nil
	denied.openPage().edit(load)
	denied.Click("Save the project file")
	if spec, err := analysis.DecodeSpec(denied.Downloads["tempera-project.json"]); err != nil || !bytes.Equal(spec.Data.Files[0].Content, content) {
		t.Errorf("the project file lacks the data: %v", err)
	}
}

func TestABadLinkIsExplainedKeptAndNotRun(t *testing.T) {
	const link = "sampler=%3Cb%3E&autoplay=1"
	b := newBrowser(t, link).openPage()
	b.Advance(time.Second)
	if !strings.Contains(b.Text(), `no sampler called "<b>"`) || b.State == ui.Running || b.Fragment() != link {
		t.Errorf("in state %q at #%s the page says: %s", b.State, b.Fragment(), b.Text())
	}
}

func TestALinkForTheOtherPageGoesThere(t *testing.T) {
	if b := newBrowser(t, "target=ring").openPage(); b.redirected != "play/#target=ring" {
		t.Errorf("went to %q", b.redirected)
	}
}

func TestAnotherHostsFileWaitsForConsent(t *testing.T) {
	for link, asks := range map[string]bool{
		"data=rv.txt":                     false,
		"data=https://example.net/rv.txt": true,
		"data=//example.net/rv.txt":       true,
	} {
		b := newBrowser(t, link+"&autoplay=1")
		b.Files[site+"rv.txt"], b.Files["https://example.net/rv.txt"] = []byte("1"), []byte("1")
		b.openPage().Advance(time.Second)
		if asks {
			if len(b.page.spec.Data.Files) > 0 || b.State == ui.Running || !strings.Contains(b.Text(), "example.net") {
				t.Fatalf("%s did not ask: %s", link, b.Text())
			}
			b.Click("Load the data")
			b.Step()
		}
		if files := b.page.spec.Data.Files; len(files) != 1 || files[0].Name != "rv.txt" || b.State != ui.Running {
			t.Errorf("%s gave %v in state %q", link, files, b.State)
		}
	}
	for link, want := range map[string]string{"data=javascript:1": "not a web address", "data=gone.txt": "404"} {
		b := newBrowser(t, link).openPage()
		b.Step()
		if !strings.Contains(b.Text(), want) {
			t.Errorf("%s says: %s", link, b.Text())
		}
	}
}

func TestAnotherFolderOfTheSameServerWaitsForConsent(t *testing.T) {
	for _, address := range []string{
		"../members/rv.txt", "/members/rv.txt", "/course-staff/rv.txt", "a/../../rv.txt", "%252e%252e/rv.txt", "%25252e%25252e/rv.txt",
		"..%252fmembers/rv.txt", `..\members\rv.txt`, "..;/rv.txt", "http://example.org/course/rv.txt",
	} {
		b := newBrowser(t, "data="+address+"&autoplay=1").openFrame()
		if text := b.Text(); !strings.Contains(text, "outside Tempera’s own folder") || !strings.Contains(text, "can read the results") {
			t.Errorf("data=%s says: %s", address, text)
		}
	}
}

func TestHeavyWorkWaitsForConsent(t *testing.T) {
	for _, link := range []string{"planets=4", "gp=quasiperiodic", "steps=100000000", "example=a&precision.P1=1e-9"} {
		b := newBrowser(t, link+"&autoplay=1").openPage()
		if b.State == ui.Running {
			t.Errorf("%s ran without asking", link)
		}
		b.Click("Start it")
		if b.State != ui.Running {
			t.Errorf("%s did not run when asked", link)
		}
	}
}

func TestShareAndEmbedDialogs(t *testing.T) {
	b := newBrowser(t, "seed=6").openPage()
	b.Click("Share")
	b.Click("Copy")
	if spec, err := analysis.OpenSpec([]byte(b.Clipboard)); err != nil || spec.Seed != 6 || !strings.HasPrefix(b.Clipboard, site+"fit/#") {
		t.Errorf("copied %s (%v)", b.Clipboard, err)
	}
	choose := func(text string) {
		b.Fire("change", "Open project", ui.Event{Files: []dataset.File{{Name: "p.json", Content: []byte(text)}}})
	}
	choose("1 2 3")
	if !strings.Contains(b.Text(), "p.json could not be opened") || b.page.spec.Seed != 6 {
		t.Errorf("a wrong file gave: %s", b.Text())
	}
	choose(`{"version": 1, "seed": 4}`)
	if b.page.spec.Seed != 4 {
		t.Error("a project did not open")
	}

	b.Click("Embed")
	b.Set("Trace", "on")
	b.Set("Start by itself", "on")
	b.Click("Dark")
	b.Click("Copy")
	if want := "&amp;panels=stage,trace&amp;theme=dark&amp;autoplay=1\""; !strings.Contains(b.Clipboard, want) {
		t.Errorf("copied %s", b.Clipboard)
	}
}

package e2e

import (
	"net/http"
	"strings"
	"testing"

	"github.com/go-rod/rod/lib/proto"
)

const lessonCount = 13

// lessonAddresses reads the index.
func lessonAddresses(b *tab) (addresses []string) {
	b.t.Helper()
	b.visit(siteURL + "learn/")
	for _, link := range b.eval(`() => [...document.querySelectorAll(".lesson-list a")].map((a) => a.href)`).Arr() {
		addresses = append(addresses, link.Str())
	}
	if len(addresses) != lessonCount {
		b.t.Fatalf("the index lists %d lessons", len(addresses))
	}
	return addresses
}

// startFigure brings a figure into sight, sets it going, and waits until it runs.
func (b *tab) startFigure(i int) {
	b.t.Helper()
	b.commitPredictions()
	const mount = `document.querySelectorAll(".lesson-figure > .mount")[i]`
	b.until(`(i) => { const m = `+mount+`; m.scrollIntoView({block: "center"}); return m.dataset.state }`, i)
	b.until(`(i) => {
		const m = `+mount+`;
		if (["running", "done", "failed"].includes(m.dataset.state)) return true;
		[...m.querySelectorAll("button")].find((b) => ["Play", "Run"].includes(b.textContent.trim()))?.click();
	}`, i)
	if fault := b.eval(`(i) => `+mount+`.parentElement.querySelector(".notice.error")?.textContent ?? ""`, i).Str(); fault != "" {
		b.t.Errorf("figure %d: %s", i+1, fault)
	}
}

func TestLessonsTypesetAndTheirFiguresStart(t *testing.T) {
	t.Parallel()
	b := newTab(t)
	for _, address := range lessonAddresses(b) {
		b.visit(address)
		b.until(`() => [...document.fonts].some((f) => f.family.includes("Lesson Math") && f.status === "loaded")`)
		if !b.eval(`() => document.querySelector(".lesson-equation math").getBoundingClientRect().height > 10`).Bool() {
			t.Errorf("%s shows no equation", address)
		}
		for _, debris := range []string{"$", `\`, "[[", "][", ":::", "\ue000"} {
			if strings.Contains(b.eval(`() => document.querySelector("main").textContent`).Str(), debris) {
				t.Errorf("%s shows %q", address, debris)
			}
		}
		figures := b.eval(`() => document.querySelectorAll(".lesson-figure").length`).Int()
		if figures == 0 {
			t.Errorf("%s has no figure", address)
		}
		for i := range figures {
			b.startFigure(i)
		}
	}
}

func TestLessonsReadWithoutScripts(t *testing.T) {
	t.Parallel()
	b := newTab(t)
	addresses := lessonAddresses(b)
	if err := (proto.EmulationSetScriptExecutionDisabled{Value: true}).Call(b); err != nil {
		t.Fatal(err)
	}
	b.resize(360, 740)
	b.MustNavigate(addresses[0])
	for _, address := range addresses {
		b.until(`(address) => location.href === address && document.readyState === "complete"`, address)
		b.until(`() => [...document.querySelectorAll(".lesson-figure")].every((figure) => {
			const still = figure.querySelector(".lesson-stills img");
			still.loading = "eager";
			return still.alt && still.naturalWidth > 0 && still.checkVisibility();
		})`)
		if b.eval(`() => document.documentElement.scrollWidth > innerWidth`).Bool() {
			t.Errorf("%s is wider than a phone", address)
		}
		b.eval(`() => document.querySelector(".lesson-try summary").click()`)
		if !b.eval(`() => document.querySelector(".lesson-try details p").checkVisibility()`).Bool() {
			t.Errorf("the answer in %s does not unfold", address)
		}
		if address != addresses[lessonCount-1] {
			b.eval(`() => document.querySelector("[rel=next]").click()`)
		}
	}
}

func TestLessonsPrintStillsAndAnswers(t *testing.T) {
	t.Parallel()
	b := open(t, "learn/tempering/")
	b.startFigure(0)
	const shown = `(selector) => document.querySelector(selector).checkVisibility()`
	if b.eval(shown, ".lesson-stills").Bool() || b.eval(shown, ".lesson-try details p").Bool() {
		t.Error("on screen, a live figure should hide its still, and answers should be folded")
	}
	if err := (proto.EmulationSetEmulatedMedia{Media: "print"}).Call(b); err != nil {
		t.Fatal(err)
	}
	if !b.eval(shown, ".lesson-stills").Bool() || !b.eval(shown, ".lesson-try details p").Bool() || b.eval(shown, ".lesson-figure > .mount").Bool() {
		t.Error("paper should have the stills and the answers, and no controls")
	}
}

func TestALessonsLinkToRealDataAsksAndKeepsItsSetUp(t *testing.T) {
	t.Parallel()
	standIn := otherOrigin(t, func(w http.ResponseWriter, _ *http.Request) {
		w.Header().Set("Access-Control-Allow-Origin", "*")
		_, _ = w.Write([]byte("bin counts\n1 4\n2 6\n3 5\n4 3\n5 5\n6 4\n7 6\n8 5\n9 4\n10 5\n11 15\n12 19\n"))
	})
	b := open(t, "learn/gibbs/")
	link := b.eval(`() => [...document.links].find((a) => a.textContent === "fix the change after bin ten").href`).Str()
	setUp, address, _ := strings.Cut(link, "&data=")
	if !strings.HasSuffix(address, "COUP551_rates.dat") {
		t.Fatalf("the link asks for %q", address)
	}
	b.visit(setUp + "&data=" + standIn + "counts.txt")
	b.click("Load the data")
	b.until(`() => !document.querySelector("#link-note") && document.body.innerText.includes("counts.txt")`)
	b.click("Run")
	b.waitState("done")
	b.waitText("fixed at 10")
}

package e2e

import (
	"os"
	"strings"
	"testing"
)

// audit checks the page as it stands: with axe-core in both themes, for text
// alternatives, and for anything that sticks out of a phone's screen.
func (b *tab) audit(name string) {
	b.t.Helper()
	axe, err := os.ReadFile("../node_modules/axe-core/axe.min.js")
	if err != nil {
		b.t.Fatal(err)
	}
	b.eval("() => { if (!window.axe) {" + string(axe) + "\n} }")
	b.eval(`() => document.querySelectorAll("details").forEach((d) => { d.open = true })`)
	// A control that is half faded has no contrast to judge.
	b.eval(`() => {
		const still = new CSSStyleSheet();
		still.replaceSync("* { transition: none !important }");
		document.adoptedStyleSheets = [still];
		document.getAnimations().filter((a) => a instanceof CSSTransition).forEach((a) => a.finish());
	}`)
	for _, look := range []struct {
		width int
		theme string
	}{{360, "dark"}, {1440, "light"}} {
		b.resize(look.width, 900)
		b.setTheme(look.theme)
		faults := b.eval(`async () => {
			const { violations } = await axe.run({ resultTypes: ["violations"], iframes: false, preload: false });
			const serious = violations.filter((v) => v.impact === "serious" || v.impact === "critical");
			const mute = [...document.querySelectorAll("canvas.picture, [data-chart]")].filter((p) => (p.ariaLabel ?? "").length < 10);
			return [
				...serious.map((v) => v.id + ": " + v.nodes.slice(0, 3).map((n) => n.html.slice(0, 160) + " " + n.failureSummary).join("; ")),
				...mute.map((p) => "no text alternative: " + p.outerHTML),
				...(document.documentElement.scrollWidth > innerWidth ? ["the page scrolls sideways"] : []),
			];
		}`)
		for _, fault := range faults.Arr() {
			b.t.Errorf("%s, %s, %d px: %s", name, look.theme, look.width, fault.Str())
		}
	}
}

func TestEveryPageIsAccessible(t *testing.T) {
	t.Parallel()
	b := newTab(t)
	for _, route := range append(routes(t), "embed/#target=ring", "embed/#example=hd2039") {
		if strings.HasPrefix(route, "manual/") && route != "manual/" {
			continue // they are all made alike, and TestTheManualFitsAPhone has samples
		}
		b.visit(siteURL + route)
		b.audit("/" + route)
	}
}

func TestResultsAndDialogsAreAccessible(t *testing.T) {
	t.Parallel()
	b := open(t, "fit/")
	b.click("Run")
	b.waitState("done")
	b.audit("the results")
	for _, dialog := range []string{"Share", "Embed"} {
		b.click(dialog)
		b.audit(dialog)
		b.click("Close")
	}
}

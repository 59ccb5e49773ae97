package e2e

import (
	"strings"
	"testing"
)

func TestTheManualIsReachedFromEveryHeaderAndByItsNavigation(t *testing.T) {
	t.Parallel()
	b := newTab(t)
	for _, route := range []string{"", "play/", "fit/", "manual/glossary/"} {
		b.visit(siteURL + route)
		b.click("Manual")
		b.until(`() => location.pathname === "/manual/"`)
	}
	b.waitLoaded()
	b.screenshots("manual")
	b.click("A worked fit")
	b.until(`() => document.querySelector("h1")?.textContent === "A worked fit"`)
	b.screenshots("manual-worked")

	b.resize(360, 740)
	b.click("Contents")
	b.click("Glossary")
	b.until(`() => document.querySelector("math mfrac")`)
	b.until(`() => [...document.fonts].some((font) => font.family.includes("Math") && font.status === "loaded")`)
	b.screenshots("manual-glossary")
	b.visit(siteURL + "manual/models/#priors")
	b.until(`() => Math.abs(document.querySelector("#priors").getBoundingClientRect().top) < innerHeight`)
	b.screenshots("manual-models")
}

func TestTheManualFitsAPhone(t *testing.T) {
	t.Parallel()
	b := newTab(t)
	for _, route := range routesIn(t, siteDir) {
		if !strings.HasPrefix(route, "manual/") {
			continue
		}
		b.resize(360, 740)
		b.visit(siteURL + route)
		if b.eval(`() => document.documentElement.scrollWidth > innerWidth`).Bool() {
			t.Errorf("/%s scrolls sideways", route)
		}
		// Between them, these have tables, code, formulae and links.
		if route == "manual/glossary/" || route == "manual/worked-fit/" {
			b.audit("/" + route)
		}
	}
}

package mount

import (
	"cmp"
	"errors"
	"fmt"
	"net/url"
	"path"
	"slices"
	"strconv"
	"strings"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"tempera/app/internal/ui"
	"tempera/sampler/analysis"
	"tempera/sampler/dataset"
)

// guest opens links in a page. A link is a stranger's: it fetches nothing from
// outside the site's folder, and starts no long run, until the user agrees.
type guest struct {
	browser Browser
	page    ui.Page
	// trusted is true for the site's own links.
	trusted bool
	// overheard is true where results are told to the page around a frame.
	overheard bool

	note *note
	// waiting is true while a link's data have not arrived; wantsRun, if a run is to follow them.
	waiting, wantsRun bool
	// opening counts links, so that a slow fetch cannot overwrite a later one.
	opening int
}

// note is a message above the page, perhaps with something to agree to.
type note struct {
	tone         ui.Tone
	text, action string
	accept       func()
}

func blankSpec() analysis.Spec { return analysis.Spec{Version: analysis.SpecVersion, Seed: 1} }

// KindOf names the page that a link needs, or gives fallback if any will do.
func KindOf(link analysis.Link, fallback string) string {
	s := link.Spec
	switch {
	case s.Target != analysis.Target{}:
		return Play
	case len(link.Data)+len(s.Data.Files) > 0 || s.Model != analysis.Model{} || s.View["example"] != "" || link.Page["page"] == Fit:
		return Fit
	}
	return fallback
}

func (v *guest) refuse(err error) {
	v.opening++
	v.waiting, v.wantsRun = false, false
	v.note = &note{tone: ui.Error, text: sentence("This link could not be opened", err)}
}

func (v *guest) open(link analysis.Link) {
	v.opening++
	v.note, v.waiting, v.wantsRun = nil, len(link.Data) > 0, false
	if v.waiting {
		v.page.Open(blankSpec())
		v.seekData(link)
	} else {
		v.page.Open(link.Spec)
	}
	if asked := link.Page["autoplay"]; (asked == "1" || asked == "true") && !v.browser.ReducedMotion() {
		v.run()
	}
}

func (v *guest) run() {
	switch {
	case v.note != nil && v.note.tone == ui.Error:
		// What is on show is not what the link asked for.
	case v.waiting:
		v.wantsRun = true
	case !v.trusted && heavy(v.page.Spec()):
		v.note = &note{ui.Info, "This link asks to start a long calculation, which will keep your processor busy.", "Start it", v.page.Run}
	default:
		v.page.Run()
	}
}

// heavy reports whether a run may take more than some seconds.
func heavy(s analysis.Spec) bool {
	size := 0
	for _, f := range s.Data.Files {
		size += len(f.Content)
	}
	chains := max(s.Sampler.Walkers, s.Sampler.Rungs, len(s.Sampler.Betas), s.Sampler.Leaps, 1)
	if float64(s.Sampler.Steps+s.Sampler.Burn)*float64(chains) > 2e6 {
		return true
	}
	if KindOf(analysis.Link{Spec: s}, Play) == Play {
		return false // an animation does a bounded amount of work in each frame
	}
	m := s.Model
	compared, _ := strconv.Atoi(s.View["compare"]) // the page ignores what is not a number
	return size > 30_000 || chains > 64 || compared > 2 || len(s.Sampler.Precision) > 0 ||
		cmp.Or(m.GP, "none") != "none" || m.MaxChanges > 10 || m.SearchLimit() > 2 || len(m.Formula) > 200 || (m.Components != nil && *m.Components > 2)
}

func (v *guest) seekData(link analysis.Link) {
	site, err := url.Parse(v.browser.Site())
	if err != nil {
		v.refuse(err)
		return
	}
	var addresses []*url.URL
	var strangers []string
	for _, text := range link.Data {
		address, err := site.Parse(text)
		if err != nil || text == "" || address.Host == "" || (address.Scheme != "https" && address.Scheme != "http") {
			v.refuse(fmt.Errorf("data=%.80s is not a web address", text))
			return
		}
		addresses = append(addresses, address)
		if place := whereFrom(site, address); !within(site, address) && !slices.Contains(strangers, place) {
			strangers = append(strangers, place)
		}
	}
	load := func() { v.fetch(link.Spec, addresses) }
	if len(strangers) == 0 {
		load()
		return
	}
	text := fmt.Sprintf("This link wants to load %s from %s.", fileName(addresses[0]), strings.Join(strangers, ", and from "))
	if v.overheard {
		text += " The page around this figure can read the results."
	}
	v.note = &note{ui.Warning, text, "Load the data", load}
}

func fileName(address *url.URL) string {
	return cmp.Or(strings.Trim(path.Base(address.Path), "./"), "data")
}

// fetch adds the files one by one, and opens the page when it has them all.
func (v *guest) fetch(spec analysis.Spec, addresses []*url.URL) {
	if len(addresses) == 0 {
		v.note, v.waiting = nil, false
		v.page.Open(spec)
		if v.wantsRun {
			v.run()
		}
		return
	}
	opening, address := v.opening, addresses[0]
	v.note = &note{tone: ui.Info, text: "Loading " + fileName(address) + "…"}
	v.browser.Fetch(address.String(), func(content []byte, err error) {
		switch {
		case opening != v.opening:
		case err != nil:
			v.refuse(errors.New(address.String() + " did not load: " + err.Error() + ". Download the file and drop it on the page instead"))
		default:
			spec.Data.Files = append(spec.Data.Files, dataset.File{Name: fileName(address), Content: content})
			v.fetch(spec, addresses[1:])
		}
	})
}

func (v *guest) noteView() g.Node {
	n := v.note
	if n == nil {
		return nil
	}
	dismiss := "Dismiss"
	if v.waiting {
		dismiss = "Cancel"
	}
	return ui.Notice(n.tone, ui.Key("link-note"), h.P(g.Text(n.text)), h.Div(h.Class("row"),
		g.If(n.accept != nil, ui.Button(n.action, func() {
			v.note = nil
			n.accept()
		})),
		ui.QuietButton(dismiss, func() {
			v.opening++
			v.note, v.waiting = nil, false
		})))
}

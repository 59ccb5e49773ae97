package notation

import (
	"errors"
	"maps"
	"net/url"
	"slices"
	"strings"

	"tempera/app/internal/examples"
	"tempera/app/internal/mount"
	"tempera/app/internal/play"
	"tempera/app/internal/present"
	"tempera/app/internal/ui"
	"tempera/sampler/analysis"
)

// OwnSeed is the parameter that gives each student a seed of their own.
const OwnSeed = "seed=own"

// realData is the kind of preset that fits an example's published observations.
const realData = "real"

// Preset is a named set-up. The same one serves as a figure, as a link, and as
// the run against which a number is checked.
type Preset struct {
	// Text is its definition, such as "play#target=ring", and Page is mount.Play or mount.Fit.
	Text, Page string
	Spec       analysis.Spec
	// Fragment is the set-up as the end of an address.
	Fragment string
	// Panels and Controls are those of its figure.
	Panels   []string
	Controls string
	// Autoplay starts its figure as that comes into sight. A fit always waits to be asked.
	Autoplay bool
	// Personal says that it has OwnSeed.
	Personal bool
	// Original, if not nil, is the real data that its link asks the reader's browser to fetch.
	Original *examples.Original
}

// ParsePreset reads a page's name, "#", and the parameters of a link. Those of a race's rivals follow a bar.
func ParsePreset(text string) (Preset, error) {
	kind, setups, _ := strings.Cut(text, "#")
	own, rivals, isRace := strings.Cut(setups, "|")
	parameters := strings.Split(own, "&")
	p := Preset{Text: text, Page: mount.Play, Personal: slices.Contains(parameters, OwnSeed)}
	parameters = slices.DeleteFunc(parameters, func(s string) bool { return s == OwnSeed })
	link, err := analysis.ParseLink("#" + strings.Join(parameters, "&"))
	switch {
	case err != nil:
		return Preset{}, err
	case len(link.Data) > 0:
		return Preset{}, errors.New("a worksheet fetches no files: load the data on the fitting page, and take the set-up from there")
	case link.Page["held"] != "":
		return Preset{}, errors.New("its data are too large to go inside a link or a worksheet")
	}
	p.Spec, p.Controls, p.Autoplay = link.Spec, link.Page["controls"], link.Page["autoplay"] == "1" && kind == mount.Play
	maps.DeleteFunc(p.Spec.View, func(key, _ string) bool { return present.Owns(key) }) // a figure must not take the screen
	if names := link.Page["panels"]; names != "" {
		p.Panels = strings.Split(names, ",")
	}
	if isRace {
		err = p.addRivals(rivals)
	}
	if err == nil && kind != mount.Play {
		err = p.findData(kind == realData)
	}
	if err == nil {
		err = p.pack()
	}
	return p, err
}

func (p *Preset) addRivals(text string) error {
	for part := range strings.SplitSeq(text, "|") {
		rival, err := analysis.ParseLink(part)
		if err != nil {
			return err
		}
		p.Spec.Sampler.Rivals = append(p.Spec.Sampler.Rivals, rival.Spec.Sampler)
	}
	return nil
}

// findData lays parameters that came without data over the set-up of the example that they name.
func (p *Preset) findData(original bool) (err error) {
	p.Page = mount.Fit
	if len(p.Spec.Data.Files) > 0 && !original {
		return nil
	}
	example, _ := examples.Find(p.Spec.View[examples.ViewKey])
	p.Spec, _, err = examples.Fill(p.Spec)
	if err != nil || !original {
		return err
	}
	p.Spec.Data.Files, p.Original = nil, example.Original
	if p.Original == nil {
		return errors.New("that example has no real observations")
	}
	return nil
}

func (p *Preset) pack() (err error) {
	if p.dataBytes() > mostData {
		return tooMany("bytes of data", mostData)
	}
	p.Fragment, err = p.Spec.Link()
	if p.Original != nil {
		for _, file := range p.Original.Files {
			p.Fragment += "&data=" + url.PathEscape(file.Address())
		}
	}
	return err
}

func (p Preset) dataBytes() (size int) {
	for _, file := range p.Spec.Data.Files {
		size += len(file.Content)
	}
	return size
}

// With lays more parameters, such as "width=3", over the preset's own.
func (p Preset) With(parameters ...string) (Preset, error) {
	own, rivals, isRace := strings.Cut(p.Text, "|")
	text := own + "&" + strings.Join(parameters, "&")
	if isRace {
		text += "|" + rivals
	}
	return ParsePreset(text)
}

// parameter is the value that the preset's text gives a key, if it does.
func (p Preset) parameter(key string) (value string) {
	_, setups, _ := strings.Cut(p.Text, "#")
	own, _, _ := strings.Cut(setups, "|")
	for pair := range strings.SplitSeq(own, "&") {
		if raw, found := strings.CutPrefix(pair, key+"="); found {
			value, _ = url.PathUnescape(raw) // the preset has been read, so this cannot fail
		}
	}
	return value
}

// Ends reports whether a run stops by itself.
func (p Preset) Ends() bool {
	return p.Page == mount.Fit || p.Spec.Sampler.Steps > 0 || p.Spec.View[play.ViewBudget] != ""
}

// Path opens the preset on its full page, from the site's root.
func (p Preset) Path() string { return p.Page + "/#" + p.Fragment }

// FigureLink is the preset as [ui.Figure] takes it.
func (p Preset) FigureLink() string {
	link := p.Fragment
	if p.Panels != nil {
		link += "&panels=" + url.PathEscape(strings.Join(p.Panels, ","))
	}
	if p.Controls != "" {
		link += "&controls=" + url.PathEscape(p.Controls)
	}
	if p.Autoplay {
		link += "&autoplay=1"
	}
	return link
}

// Watched is how a page shows the preset when the reader may only look.
func (p Preset) Watched() ui.Options {
	return ui.Options{Embedded: true, Panels: p.Panels, Controls: ui.NoControls}
}

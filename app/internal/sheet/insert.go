package sheet

import (
	"cmp"
	"errors"
	"fmt"
	"maps"
	"slices"
	"strings"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"tempera/app/internal/mount"
	"tempera/app/internal/notation"
	"tempera/app/internal/ui"
	"tempera/internal/catalog"
	"tempera/sampler/analysis"
)

// What the buttons insert. Each is sound as it stands, so that the preview shows it at once.
const (
	figureTemplate    = "::: figure %s\nThe caption.\n:::"
	predictTemplate   = "::: predict\nWhat do you expect to see?\n- [ ] One possibility\n- [x] The right one\n::: answer\nWhy.\n:::\n\n" + figureTemplate
	numberTemplate    = "::: number %s\n%s: what does the run give?\n::: value %s\n::: within 5%%\n::: answer\nWhy.\n:::"
	challengeTemplate = "::: challenge %s\n%s\n::: goal %s\n%s::: vary %s\n::: answer\nHow it is done.\n:::"
	textTemplate      = "::: text\nExplain what you saw, in your own words.\n:::"
)

// The sources of a set-up, besides the two pages and the worksheet's own presets.
const (
	fromOffer = "offer"
	fromLink  = "link"
	ownPrefix = "own:"
)

// usualSteps ends a run that a number is read from.
const usualSteps = 5000

// insertDialog chooses the set-up of a new figure or question.
type insertDialog struct {
	*editor
	kind notation.Kind
	// offered came from another page's Share, and link is what the author has pasted.
	source, offered, link string

	// preset is the chosen set-up as its page would run it, unless err says why there is none.
	preset   notation.Preset
	err      error
	panels   []ui.Panel
	chosen   map[string]bool
	quantity string
	personal bool
}

func newInsertDialog(e *editor, kind notation.Kind, offered string) *insertDialog {
	e.refresh()
	d := &insertDialog{editor: e, kind: kind, offered: offered, quantity: "acceptance"}
	d.choose(d.sources()[0].Value)
	return d
}

func (d *insertDialog) sources() (options []ui.Option) {
	if d.offered != "" {
		options = append(options, ui.Option{Value: fromOffer, Label: "The one that you have just sent here"})
	}
	options = append(options,
		ui.Option{Value: mount.Play, Label: "The playground, as you left it"},
		ui.Option{Value: mount.Fit, Label: "The fitting page, as you left it"},
		ui.Option{Value: fromLink, Label: "A link that you paste"})
	for _, name := range slices.Sorted(maps.Keys(d.preview.doc.Presets)) {
		options = append(options, ui.Option{Value: ownPrefix + name, Label: "This worksheet’s “" + name + "”"})
	}
	return options
}

// setup gives the text of the chosen source.
func (d *insertDialog) setup() (string, error) {
	switch d.source {
	case fromOffer:
		return d.offered, nil
	case mount.Play, mount.Fit:
		saved, _ := d.page.browser.Load(mount.AutosaveKey(d.source))
		return d.source + "#" + saved, nil
	case fromLink:
		address, fragment, found := strings.Cut(strings.TrimSpace(d.link), "#")
		link, err := analysis.ParseLink(fragment)
		if !found {
			err = errors.New("paste the address of the playground or the fitting page, with the part after its #")
		}
		kind := mount.Play
		if strings.Contains(address, mount.Fit) {
			kind = mount.Fit
		}
		return mount.KindOf(link, kind) + "#" + fragment, err
	}
	return d.preview.doc.Presets[strings.TrimPrefix(d.source, ownPrefix)].Text, nil
}

func (d *insertDialog) choose(source string) {
	d.source, d.panels, d.chosen = source, nil, map[string]bool{}
	text, err := d.setup()
	if err == nil {
		d.preset, err = notation.ParsePreset(text)
	}
	d.err = err
	if err != nil {
		return
	}
	page := d.page.pages[d.preset.Page](ui.Inert, ui.Options{Embedded: true})
	page.Open(d.preset.Spec)
	d.preset.Spec, d.panels = page.Spec(), ui.Offered(page)
	for _, panel := range d.panels {
		usual := panel.Default || panel.Name == "numbers" && d.preset.Page == mount.Play && d.kind != notation.Challenge
		d.chosen[panel.Name] = slices.Contains(d.preset.Panels, panel.Name) || d.preset.Panels == nil && usual
	}
	if d.kind == notation.Challenge {
		d.chosen["caption"] = false // nobody can read it at a challenge's speed
	}
}

func (d *insertDialog) isOwn() bool { return strings.HasPrefix(d.source, ownPrefix) }

func (d *insertDialog) View() g.Node {
	title := map[notation.Kind]string{notation.Figure: "a figure", notation.Predict: "a prediction", notation.Number: "a number to find", notation.Challenge: "a challenge"}[d.kind]
	about := map[notation.Kind]string{
		notation.Figure:    "A figure is a sampler that the student can run.",
		notation.Predict:   "The student must commit to an answer before the figure appears.",
		notation.Number:    "The student’s answer is checked against what the run really gives.",
		notation.Challenge: "The student tunes a setting to reach a goal. You can change the goal and the settings in the text.",
	}[d.kind]
	var options g.Node
	if d.err == nil {
		options = d.options()
	}
	return ui.Dialog("Insert "+title, d.closeDialog,
		h.P(g.Text(about)),
		ui.Select{Label: "Set-up", Value: d.source, Options: d.sources(), Set: d.choose},
		g.If(d.source == fromLink, h.Div(ui.Key("insert-link"), ui.Field{Label: "Link", Value: d.link, Prose: true, Set: func(text string) error {
			d.link = text
			d.choose(fromLink)
			return nil
		}})),
		g.If(d.err != nil && (d.source != fromLink || d.link != ""), ui.Notice(ui.Error, ui.Key("insert-problem"), g.Text(ui.Sentence(fmt.Sprint(d.err))))),
		options,
		h.Div(ui.Key("insert-go"), h.Class("row"), ui.PrimaryButton("Insert", d.finish, g.If(d.err != nil, h.Disabled()))))
}

func (d *insertDialog) options() g.Node {
	var quantity g.Node
	if d.kind == notation.Number {
		quantity = d.quantityField()
	}
	if d.isOwn() {
		return h.Div(ui.Key("insert-options"), quantity)
	}
	page := d.preset.Page
	return h.Div(ui.Key("insert-options"), h.Class("stack"),
		h.P(h.Class("hint"), g.Text(describe(d.preset)+" For another, set it up on "),
			h.A(ui.Href(page+"/"), h.Target("_blank"), h.Rel("noopener"), g.Text("its page")), g.Text(", press Share there, and choose “Put it in a worksheet”.")),
		h.FieldSet(h.Legend(h.Class("label"), g.Text("Panels")), h.Div(h.Class("panel-choices"), g.Map(d.panels, func(p ui.Panel) g.Node {
			return ui.Check{Label: p.Label, Value: d.chosen[p.Name], Set: func(on bool) { d.chosen[p.Name] = on }}
		}))),
		quantity,
		ui.Check{Label: "Give each student a seed of their own", Value: d.personal, Set: func(on bool) { d.personal = on }})
}

func describe(p notation.Preset) string {
	s := p.Spec
	if p.Page == mount.Fit {
		return "It fits " + s.Data.Files[0].Name + "."
	}
	sampler := choiceLabel("sampler", s.Sampler.Name)
	if len(s.Sampler.Rivals) > 0 {
		sampler = "A race"
	}
	return sampler + ", on “" + cmp.Or(s.Target.Formula, choiceLabel("target", s.Target.Name)) + "”."
}

func (d *insertDialog) quantityField() g.Node {
	if d.preset.Page == mount.Fit {
		return ui.Field{Label: "Quantity", Value: d.quantity, Prose: true, Hint: "A parameter such as P1 for its median, P1.sd for its spread, or lnZ.",
			Set: func(text string) error {
				d.quantity = strings.TrimSpace(text)
				return nil
			}}
	}
	menu := ui.Select{Label: "Quantity", Value: d.quantity, Set: func(name string) { d.quantity = name }}
	for _, q := range notation.PlayQuantities {
		menu.Options = append(menu.Options, ui.Option{Value: q.Name, Label: q.Label})
	}
	return menu
}

func (d *insertDialog) finish() {
	name, definition := strings.TrimPrefix(d.source, ownPrefix), ""
	if !d.isOwn() {
		name = d.freshName()
		text, err := d.define()
		if err != nil {
			d.err = err
			return
		}
		definition = "[" + name + "]: " + text
	}
	d.insert(d.block(name), definition)
}

func (d *insertDialog) freshName() string {
	stem := cmp.Or(d.preset.Spec.Target.Name, d.preset.Page)
	name := stem
	for n := 2; strings.Contains(d.text, "["+name+"]:"); n++ {
		name = fmt.Sprint(stem, "-", n)
	}
	return name
}

func (d *insertDialog) define() (string, error) {
	spec := d.preset.Spec
	if d.kind == notation.Number && !d.preset.Ends() {
		spec = withView(spec, speedKey, fmt.Sprint(usualSteps/5))
		spec.Sampler.Steps = cmp.Or(spec.Sampler.Steps, usualSteps)
	}
	if d.kind == notation.Challenge {
		spec = withView(spec, speedKey, "")
	}
	if d.personal {
		spec.Seed = 1
	}
	text, err := notation.Define(d.preset.Page, spec)
	own, rivals, isRace := strings.Cut(text, "|")
	var panels []string
	for _, p := range d.panels {
		if d.chosen[p.Name] {
			panels = append(panels, p.Name)
		}
	}
	if panels != nil {
		own += "&panels=" + strings.Join(panels, ",")
	}
	if d.personal {
		own += "&" + notation.OwnSeed
	}
	if isRace {
		own += "|" + rivals
	}
	return own, err
}

func (d *insertDialog) block(name string) string {
	switch d.kind {
	case notation.Predict:
		return fmt.Sprintf(predictTemplate, name)
	case notation.Number:
		q, known := notation.Describe(d.preset.Page, cmp.Or(d.quantity, "acceptance"))
		if !known {
			q = notation.PlayQuantities[0]
		}
		question := fmt.Sprintf(numberTemplate, name, q.Label, q.Name)
		if d.isOwn() {
			return question
		}
		return fmt.Sprintf(figureTemplate, name) + "\n\n" + question
	case notation.Challenge:
		return d.challenge(name)
	}
	return fmt.Sprintf(figureTemplate, name)
}

func (d *insertDialog) challenge(name string) string {
	if d.preset.Page == mount.Fit {
		return fmt.Sprintf(challengeTemplate, name, "Find a sampler that accepts at least 40 % of its proposals.", "acceptance >= 40", "", "sampler metropolis componentwise stretch")
	}
	what, knob := "width", "width 0.01 to 100"
	if catalog.MethodOf(d.preset.Spec.Sampler.Name).Ensemble {
		what, knob = "number of walkers", "walkers 4 to 64"
	}
	return fmt.Sprintf(challengeTemplate, name, "Reach 200 effective draws in 5,000 evaluations, by tuning the "+what+".", "ess >= 200", "::: budget 5000\n", knob)
}

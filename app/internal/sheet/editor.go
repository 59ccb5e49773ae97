package sheet

import (
	"cmp"
	"fmt"
	"strings"
	"time"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"tempera/app/internal/notation"
	"tempera/app/internal/ui"
)

// typingPause is how long the preview waits for the next key.
const typingPause = 300 * time.Millisecond

const sourceID = "sheet-source"

// editor is a worksheet's text beside its preview.
type editor struct {
	page    *page
	text    string
	drafts  drafts
	preview *reader
	dialog  ui.Component
	// cancelRefresh is set while the preview is behind the text.
	cancelRefresh func()
	// caret is the line that the author is on, or 0; jump is the one that the text is to open at.
	caret, jump int
	// previewing says which pane a narrow screen shows.
	previewing bool
	// replaced is the draft that the present one has just taken the place of.
	replaced string
}

func starter() string {
	content, _ := builtin.ReadFile("builtin/example.md") // it is built in
	text, _ := notation.ReadFile(content)
	return text
}

func newEditor(p *page) *editor {
	e := &editor{page: p, drafts: drafts{storage: p.browser}, preview: newReader(p, ui.Inert)}
	e.text = cmp.Or(e.drafts.read(), starter())
	e.refresh()
	return e
}

func (e *editor) refresh() {
	if e.cancelRefresh != nil {
		e.cancelRefresh()
	}
	e.cancelRefresh = nil
	e.preview.load(e.text)
}

func (e *editor) typed(text string) {
	if text == e.text {
		return
	}
	e.text, e.replaced = text, ""
	e.drafts.write(text)
	if e.cancelRefresh != nil {
		e.cancelRefresh()
	}
	e.cancelRefresh = e.page.browser.After(typingPause, func() {
		e.cancelRefresh = nil
		e.refresh()
		e.followCaret()
	})
}

// replace starts from another text. The draft is kept, unless it is the example as it came.
func (e *editor) replace(text string) {
	e.replaced, e.dialog, e.caret = "", nil, 0
	if e.text != text && e.text != starter() && strings.TrimSpace(e.text) != "" {
		e.replaced = e.text
		e.drafts.shelve(e.text)
	}
	e.text = text
	e.drafts.write(text)
	e.restartPreview()
}

func (e *editor) restartPreview() {
	e.preview.close()
	e.preview = newReader(e.page, ui.Inert)
	e.refresh()
}

// catchUp takes over what was written in another tab.
func (e *editor) catchUp() {
	if e.drafts.changedElsewhere() && !e.drafts.failed {
		e.text = e.drafts.read()
		e.refresh()
	}
}

func (e *editor) caretMoved(event ui.Event) {
	e.caret = event.Offset
	if e.cancelRefresh == nil {
		e.followCaret()
	}
}

// followCaret brings the part that the author is in into the preview's sight.
func (e *editor) followCaret() {
	target := ".sheet > header"
	for i, part := range e.preview.parts {
		first := part.First
		if part.Guess != nil {
			first = part.Guess.First
		}
		if first <= e.caret {
			target = fmt.Sprintf(`[data-part="%d"]`, i)
		}
	}
	if e.caret > 0 {
		e.page.browser.Reveal(target)
	}
}

func (e *editor) goTo(line int) {
	e.caret, e.jump, e.previewing = line, line, false
	e.page.browser.Focus("#" + sourceID)
	e.followCaret()
}

func (e *editor) closeDialog() { e.dialog = nil }

func (e *editor) faults() (parts []*notation.Part) {
	for _, part := range e.preview.parts {
		if part.Err != nil {
			parts = append(parts, part)
		}
	}
	return parts
}

func (e *editor) View() g.Node {
	var dialog g.Node
	if e.dialog != nil {
		dialog = e.dialog.View()
	}
	pane := "text"
	if e.previewing {
		pane = "preview"
	}
	return g.Group{e.notices(),
		h.Div(ui.Key("sheet-editor"), h.Class("sheet-editor"), h.Data("shown", pane),
			e.toolbar(),
			h.Div(h.Class("sheet-switch"), ui.Segmented{Label: "Show", HideLabel: true, Value: pane, Set: func(v string) { e.previewing = v == "preview" },
				Options: []ui.Option{{Value: "text", Label: "Text"}, {Value: "preview", Label: "Preview"}}}),
			h.Div(h.Class("sheet-text"),
				// A browser drops a line break that opens the element, and so would drop the author's.
				h.Textarea(ui.Key(sourceID), h.Aria("label", "The worksheet’s text"), g.Attr("spellcheck", "false"), g.Attr("autocapitalize", "off"),
					h.Data("line", fmt.Sprint(e.jump)), ui.On("input", func(event ui.Event) { e.typed(event.Value) }), ui.On("caret", e.caretMoved),
					g.Text("\n"+e.text)),
				e.statusLine()),
			h.Section(h.Class("sheet-preview"), h.Data("pane", ""), h.TabIndex("0"), h.Aria("label", "Preview"), e.preview.View())),
		dialog}
}

func (e *editor) notices() g.Node {
	return g.Group{
		g.If(e.drafts.failed, ui.Notice(ui.Warning, ui.Key("sheet-unkept"), g.Text("This browser will not keep your draft. Save it as a file, from Share, before you leave."))),
		g.If(e.replaced != "", ui.Notice(ui.Info, ui.Key("sheet-replaced"), h.Div(h.Class("spread"),
			h.P(g.Text("Your last draft is kept under “Start from”.")), ui.QuietButton("Go back to it", func() { e.replace(e.replaced) })))),
	}
}

func (e *editor) toolbar() g.Node {
	insert := func(label string, kind notation.Kind) g.Node {
		return ui.Button(label, func() { e.dialog = newInsertDialog(e, kind, "") })
	}
	return h.Div(h.Class("sheet-tools"),
		h.Div(h.Class("row"), h.Role("group"), h.Aria("label", "Insert"), h.Span(h.Class("label"), h.Aria("hidden", "true"), g.Text("Insert")),
			insert("Figure", notation.Figure), insert("Prediction", notation.Predict), insert("Number", notation.Number), insert("Challenge", notation.Challenge),
			ui.Button("Free text", func() { e.insert(textTemplate, "") })),
		h.Div(h.Class("row"),
			ui.QuietButton("Start from", func() { e.dialog = newStartDialog(e) }),
			ui.QuietButton("Reset the preview", e.restartPreview),
			ui.PrimaryButton("Share", func() { e.dialog = newShareDialog(e) })))
}

func (e *editor) statusLine() g.Node {
	faults := e.faults()
	if len(faults) == 0 {
		return h.P(h.Class("hint"), h.Role("status"), g.Text("Markdown, with $TeX$ for mathematics. Your draft stays in this browser. "),
			ui.Explained("worksheets#the-notation", "The notation"))
	}
	text := faultText(faults[0])
	if len(faults) > 1 {
		text += fmt.Sprintf(" (And %d more.)", len(faults)-1)
	}
	return h.P(h.Class("hint sheet-fault"), h.Role("status"), g.Text(text+" "), ui.QuietButton("Go there", func() { e.goTo(faults[0].First) }))
}

// offer opens the dialog for a set-up that another page has sent.
func (e *editor) offer(setup string) { e.dialog = newInsertDialog(e, notation.Figure, setup) }

// insert adds a block after the one that the author is in, and any definition at the end.
func (e *editor) insert(block, definition string) {
	e.refresh()
	lines := strings.Split(strings.TrimRight(e.text, "\n"), "\n")
	after := insertionLine(e.preview.doc, lines, e.caret)
	before := strings.TrimRight(strings.Join(lines[:after], "\n"), "\n") + "\n\n"
	rest := strings.TrimLeft(strings.Join(lines[after:], "\n"), "\n")
	text := strings.TrimRight(before+block+"\n\n"+rest, "\n") + "\n"
	if definition != "" {
		if !strings.HasPrefix(lines[len(lines)-1], "[") || rest == "" {
			text += "\n"
		}
		text += definition + "\n"
	}
	e.dialog = nil
	e.typed(text)
	e.refresh()
	// The caret goes to the first words to be changed, which for a number are those after its figure.
	if figure, _, isNumber := strings.Cut(block, "::: number"); isNumber {
		before += figure
	}
	e.goTo(strings.Count(before, "\n") + 2)
}

// insertionLine is the last line of the paragraph or block that holds the caret. With no caret it is that of the last block.
func insertionLine(doc *notation.Document, lines []string, caret int) int {
	if len(doc.Blocks) == 0 {
		return len(lines)
	}
	last := doc.Blocks[len(doc.Blocks)-1].Last
	if caret == 0 || caret >= last {
		return min(last, len(lines))
	}
	for _, b := range doc.Blocks {
		first := b.First
		if b.Prediction != nil {
			first = b.Prediction.First
		}
		if b.Kind != notation.Prose && first <= caret && caret <= b.Last {
			return b.Last
		}
	}
	endsParagraph := func(line string) bool { return strings.TrimSpace(line) == "" || strings.HasPrefix(line, ":::") }
	for caret < len(lines) && strings.TrimSpace(lines[caret-1]) != "" && !endsParagraph(lines[caret]) {
		caret++
	}
	return caret
}

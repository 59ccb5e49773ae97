package notation

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"

	"tempera/internal/lazy"
)

const fence = ":::"

// A preset's line may also hold a whole address, as it is copied from the browser.
var presetLine = lazy.NewRegexp(`^\[([\w-]+)\]: *(?:[^\s#]*/)?(play|fit|real)/?#(.*)$`)

// Parse always gives a document. What is wrong stays with its block, so that the rest can be read.
func Parse(text string) *Document {
	text = strings.NewReplacer("\r\n", "\n", "\r", "\n", "\x00", "").Replace(strings.ToValidUTF8(text, "\ufffd"))
	lines := strings.SplitN(text, "\n", mostLines+1)
	p := parser{doc: &Document{Presets: map[string]Preset{}}, broken: map[string]bool{}}
	if line, err := checkSize(lines); err != nil {
		p.fault(line, err)
		return p.doc
	}
	for i := p.readHead(lines); i < len(lines); i++ {
		p.read(i+1, lines[i])
	}
	p.closeUnfinished()
	p.resolve()
	return p.doc
}

type parser struct {
	doc *Document
	// open is the block that lines are added to, and into the part of it.
	open *Block
	into *string
	// code is the mark that opened a block of code, in which nothing is special.
	code string
	// broken holds the names of presets that could not be read.
	broken    map[string]bool
	dataBytes int
}

func isBlank(line string) bool { return strings.TrimSpace(line) == "" }

// readHead takes the title and the summary, and gives the index of the next line.
func (p *parser) readHead(lines []string) int {
	textFrom := func(i int) int {
		for i < len(lines) && isBlank(lines[i]) {
			i++
		}
		return i
	}
	i := textFrom(0)
	if i == len(lines) || !strings.HasPrefix(lines[i], "# ") {
		return i
	}
	p.doc.Title = strings.TrimSpace(lines[i][2:])
	i = textFrom(i + 1)
	standsAlone := i == len(lines)-1 || i < len(lines) && isBlank(lines[i+1])
	if !standsAlone || strings.ContainsAny(lines[i][:1], "#:[$-*>|`~ ") {
		return i
	}
	p.doc.Summary = strings.TrimSpace(lines[i])
	return i + 1
}

func (p *parser) fault(line int, err error) {
	p.doc.Blocks = append(p.doc.Blocks, &Block{Kind: Fault, First: line, Last: line, Err: err})
}

func (p *parser) begin(kind Kind, line int) {
	p.open = &Block{Kind: kind, First: line, Last: line}
	p.into = &p.open.Text
	p.doc.Blocks = append(p.doc.Blocks, p.open)
}

func (p *parser) inFence() bool { return p.open != nil && p.open.Kind != Prose }

func (p *parser) read(line int, text string) {
	trimmed := strings.TrimSpace(text)
	definition := presetLine.Get().FindStringSubmatch(trimmed)
	switch {
	case p.code != "":
		if strings.HasPrefix(trimmed, p.code) {
			p.code = ""
		}
	case strings.HasPrefix(trimmed, "~~~") || strings.HasPrefix(trimmed, "```") && strings.Count(trimmed, "```") == 1:
		p.code = trimmed[:3]
	case definition != nil:
		p.define(line, definition[1], definition[2], definition[3])
		return
	case strings.HasPrefix(trimmed, fence):
		p.readFence(line, strings.Fields(strings.TrimLeft(trimmed, ":")))
		return
	case strings.HasPrefix(text, "#") && !p.inFence():
		p.open = nil // so that a preview can follow the author from section to section
	}
	if p.open == nil && trimmed == "" {
		return
	}
	if p.open == nil {
		p.begin(Prose, line)
	}
	*p.into += text + "\n"
	if trimmed != "" {
		p.open.Last = line
	}
}

func (p *parser) define(line int, name, kind, text string) {
	_, taken := p.doc.Presets[name]
	var preset Preset
	var err error
	switch {
	case taken || p.broken[name]:
		p.fault(line, fmt.Errorf("there is already a set-up called %.40s", name))
		return
	case len(p.doc.Presets)+len(p.broken) >= mostPresets:
		err = tooMany("set-ups", mostPresets)
	case p.dataBytes <= mostData:
		preset, err = ParsePreset(kind + "#" + text)
		p.dataBytes += preset.dataBytes()
	}
	if err == nil && p.dataBytes > mostData {
		err = tooMany("bytes of data", mostData)
	}
	if err != nil {
		p.broken[name] = true
		p.fault(line, fmt.Errorf("the set-up %.40s cannot be read: %w", name, err))
		return
	}
	p.doc.Presets[name] = preset
}

func (p *parser) readFence(line int, words []string) {
	if len(words) == 0 {
		if !p.inFence() {
			p.open = nil
			p.fault(line, errors.New("this ::: closes nothing"))
			return
		}
		p.open.Last, p.open = line, nil
		return
	}
	word, rest := words[0], words[1:]
	opens := slices.Contains([]Kind{Figure, Try, Predict, Number, Challenge, FreeText}, Kind(word))
	switch {
	case opens || !p.inFence():
		p.closeUnfinished()
		p.begin(Kind(word), line)
		p.open.Preset = strings.Join(rest, " ")
		if !opens {
			p.open.Kind = Fault
			p.open.Err = fmt.Errorf("there is no block called %.40s; choose from figure, predict, number, challenge, text and try", word)
		}
	case word == "answer" && p.open.Kind != Figure:
		p.into = &p.open.Answer
	default:
		p.open.Err = cmp.Or(p.open.Err, p.open.direct(word, rest))
	}
	p.open.Last = line
}

func (p *parser) closeUnfinished() {
	if p.inFence() {
		p.open.Err = cmp.Or(p.open.Err, errors.New("this block needs a line with only ::: to close it"))
	}
	p.open = nil
}

// resolve checks each block against the presets, numbers it, and gives each prediction to its figure.
func (p *parser) resolve() {
	var blocks []*Block
	figures, questions := 0, 0
	for i, b := range p.doc.Blocks {
		b.Text, b.Answer = strings.TrimSpace(b.Text), strings.TrimSpace(b.Answer)
		switch {
		case b.Kind == Figure:
			figures++
			b.Ordinal = figures
		case b.IsQuestion():
			questions++
			b.Ordinal = questions
		}
		if b.Err == nil {
			b.Err = p.check(b)
		}
		if b.Kind == Predict && b.Err == nil && (i+1 == len(p.doc.Blocks) || p.doc.Blocks[i+1].Kind != Figure) {
			b.Err = errors.New("a prediction needs a figure directly after it, which waits for the answer")
		}
		if last := len(blocks) - 1; b.Kind == Figure && last >= 0 && blocks[last].Kind == Predict && blocks[last].Err == nil {
			b.Prediction, blocks = blocks[last], blocks[:last]
		}
		blocks = append(blocks, b)
	}
	p.doc.Blocks = blocks
}

func (p *parser) check(b *Block) error {
	preset, known := p.doc.Presets[b.Preset]
	runs := b.Kind == Figure || b.Kind == Number || b.Kind == Challenge
	switch {
	case b.Kind == Figure && b.Ordinal > mostFigures:
		return tooMany("figures", mostFigures)
	case b.Ordinal > mostQuestions:
		return tooMany("questions", mostQuestions)
	case !runs && b.Preset != "":
		return fmt.Errorf("nothing may follow ::: %s on its line", b.Kind)
	case runs && b.Preset == "":
		return fmt.Errorf("name a set-up, as in ::: %s walk", b.Kind)
	case runs && p.broken[b.Preset]:
		return fmt.Errorf("its set-up, %.40s, cannot be read", b.Preset)
	case runs && !known:
		return errNoPreset(b.Preset)
	case runs && preset.Original != nil:
		return errors.New("real data are fetched from another host, so they may be linked to but not shown here")
	case b.IsQuestion():
		return b.checkQuestion(preset)
	}
	return nil
}

func errNoPreset(name string) error {
	return fmt.Errorf("there is no set-up called %.40s; define it on a line of its own, as in [%.40s]: play#target=ring", name, name)
}

package notation

import (
	"fmt"
	"strconv"
	"strings"

	"github.com/yuin/goldmark/ast"
	md "github.com/yuin/goldmark/parser"
	"github.com/yuin/goldmark/renderer"
	"github.com/yuin/goldmark/text"
	"github.com/yuin/goldmark/util"

	"tempera/internal/lazy"
)

// Formula is a piece of TeX. static/js/mathml.js typesets its JSON.
type Formula struct {
	TeX     string `json:"tex"`
	Display bool   `json:"display"`
}

var (
	// Code and an escaped dollar come first, so that they are left alone. No formula reaches into code, past a backquote.
	codeOrFormula = lazy.NewRegexp("(?s)```.*?```|~~~.*?~~~|``.*?``|`[^`]*`" + `|\\\$|\$\$.+?\$\$|\$[^\s$](?:[^$\n\x60]*[^\s$\x60])?\$`)
	// A formula goes through Markdown as its index between dollars.
	formulaToken = lazy.NewRegexp(`^\$(\d+)\$`)
)

// lift takes the formulae out of a text, whose bars and stars Markdown would take for its own.
func (p *Press) lift(source string) ([]byte, error) {
	lifted := codeOrFormula.Get().ReplaceAllStringFunc(source, func(match string) string {
		if match[0] != '$' {
			return match
		}
		p.lifted = append(p.lifted, Formula{TeX: strings.Trim(match, "$"), Display: strings.HasPrefix(match, "$$")})
		return fmt.Sprintf("$%d$", len(p.lifted)-1)
	})
	if len(p.lifted) > mostFormulae {
		return nil, tooMany("formulae", mostFormulae)
	}
	return []byte(lifted), nil
}

// typeset cuts a display at each \qquad, so that its parts can wrap on a phone.
func (p *Press) typeset(f Formula) string {
	if !f.Display {
		return p.Math(f)
	}
	parts := strings.Split(f.TeX, `\qquad`)
	for _, part := range parts {
		isWhole := strings.Count(part, "{") == strings.Count(part, "}") && strings.Count(part, `\begin`) == strings.Count(part, `\end`) &&
			strings.Count(part, `\left`) == strings.Count(part, `\right`)
		if !isWhole {
			parts = []string{f.TeX}
			break
		}
	}
	var html strings.Builder
	for _, part := range parts {
		html.WriteString(p.Math(Formula{TeX: part, Display: true}))
	}
	return `<span class="lesson-equation" tabindex="0">` + html.String() + "</span>"
}

type formulaNode struct {
	ast.BaseInline
	html string
}

var kindFormula = ast.NewNodeKind("Formula")

func (*formulaNode) Kind() ast.NodeKind              { return kindFormula }
func (n *formulaNode) Dump(source []byte, level int) { ast.DumpHelper(n, source, level, nil, nil) }

type formulaParser struct{ press *Press }

func (formulaParser) Trigger() []byte { return []byte{'$'} }

func (f formulaParser) Parse(_ ast.Node, block text.Reader, _ md.Context) ast.Node {
	line, _ := block.PeekLine()
	token := formulaToken.Get().FindSubmatch(line)
	if token == nil {
		return nil
	}
	i, err := strconv.Atoi(string(token[1]))
	if err != nil || i >= len(f.press.lifted) || f.press.lifted[i].TeX == "" {
		return nil
	}
	block.Advance(len(token[0]))
	formula := f.press.lifted[i]
	f.press.lifted[i].TeX = "" // a forged token cannot repeat it
	return &formulaNode{html: f.press.typeset(formula)}
}

type formulaRenderer struct{}

func (formulaRenderer) RegisterFuncs(r renderer.NodeRendererFuncRegisterer) {
	r.Register(kindFormula, func(w util.BufWriter, _ []byte, node ast.Node, entering bool) (_ ast.WalkStatus, err error) {
		if formula, isFormula := node.(*formulaNode); isFormula && entering {
			_, err = w.WriteString(formula.html)
		}
		return ast.WalkContinue, err
	})
}

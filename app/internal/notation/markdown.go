package notation

import (
	"errors"
	"net/url"
	"slices"
	"strings"

	"github.com/yuin/goldmark"
	"github.com/yuin/goldmark/ast"
	"github.com/yuin/goldmark/extension"
	md "github.com/yuin/goldmark/parser"
	"github.com/yuin/goldmark/renderer"
	"github.com/yuin/goldmark/text"
	"github.com/yuin/goldmark/util"

	"tempera/internal/lazy"
)

var errTooDeep = errors.New("lists, quotations or emphasis are nested too deeply here")

// newMarkdown has no parser of HTML, so that a tag is only text.
func (p *Press) newMarkdown() goldmark.Markdown {
	at := util.Prioritized
	options := []md.Option{
		md.WithBlockParsers(at(md.NewSetextHeadingParser(), 100), at(md.NewThematicBreakParser(), 200), at(md.NewListParser(), 300),
			at(md.NewListItemParser(), 400), at(md.NewATXHeadingParser(), 600), at(md.NewFencedCodeBlockParser(), 700),
			at(md.NewBlockquoteParser(), 800), at(indentedParagraphs{md.NewParagraphParser()}, 1000)),
		md.WithInlineParsers(at(md.NewCodeSpanParser(), 100), at(formulaParser{p}, 150), at(md.NewLinkParser(), 200),
			at(md.NewAutoLinkParser(), 300), at(md.NewEmphasisParser(), 500)),
		md.WithParagraphTransformers(md.DefaultParagraphTransformers()...),
	}
	return goldmark.New(goldmark.WithParser(md.NewParser(options...)),
		goldmark.WithExtensions(extension.NewTable(extension.WithTableCellAlignMethod(extension.TableCellAlignAttribute)), extension.Typographer),
		goldmark.WithRendererOptions(renderer.WithNodeRenderers(at(formulaRenderer{}, 100))))
}

// indentedParagraphs makes indented text a paragraph, since code is always fenced.
type indentedParagraphs struct{ md.BlockParser }

func (indentedParagraphs) CanAcceptIndentedLine() bool { return true }

var presetLink = lazy.NewRegexp(`\]\[([\w-]+)\]`)

// scrolling lets what may be wider than a phone scroll by itself, also from the keyboard.
func scrolling(html string) string {
	return strings.NewReplacer("<table>", `<div class="scroll" tabindex="0"><table>`, "</table>", "</table></div>",
		"<th></th>", "<td></td>", "<pre>", `<pre tabindex="0">`).Replace(html)
}

func (p *Press) html(source string) (string, error) {
	lifted, err := p.lift(source)
	if err != nil {
		return "", err
	}
	context := md.NewContext()
	for name, preset := range p.doc.Presets {
		context.AddReference(md.NewReference([]byte(name), []byte(p.Root+preset.Path()), nil))
	}
	tree := p.markdown.Parser().Parse(text.NewReader(lifted), md.WithContext(context))
	for _, link := range presetLink.Get().FindAllSubmatch(codeOrFormula.Get().ReplaceAll(lifted, nil), -1) {
		if _, known := context.Reference(util.ToLinkReference(link[1])); !known {
			return "", errNoPreset(string(link[1]))
		}
	}
	if err := p.tame(tree, lifted, 0); err != nil {
		return "", err
	}
	var out strings.Builder
	err = p.markdown.Renderer().Render(&out, lifted, tree)
	return scrolling(out.String()), err
}

// tame sees that nothing in a tree loads anything, or leads anywhere but to a web page or a mailbox.
func (p *Press) tame(parent ast.Node, source []byte, depth int) error {
	if depth > mostNesting {
		return errTooDeep
	}
	for node := parent.FirstChild(); node != nil; node = node.NextSibling() {
		switch old := node.(type) {
		case *ast.Heading:
			old.Level = max(old.Level, 2)
			if p.Course {
				old.SetAttributeString("id", p.anchors.Generate(old.Lines().Value(source), ast.KindHeading))
			}
		case *ast.Image:
			node = replaceByLink(old, old.Destination)
		case *ast.AutoLink:
			address := string(old.URL(source))
			if old.AutoLinkType == ast.AutoLinkEmail {
				address = "mailto:" + address
			}
			node = replaceByLink(old, []byte(address))
			node.AppendChild(node, ast.NewString(old.Label(source)))
		}
		if link, isLink := node.(*ast.Link); isLink {
			if err := p.checkLink(link); err != nil {
				return err
			}
		}
		if err := p.tame(node, source, depth+1); err != nil {
			return err
		}
	}
	return nil
}

func replaceByLink(old ast.Node, destination []byte) ast.Node {
	link := ast.NewLink()
	link.Destination = destination
	for old.HasChildren() {
		link.AppendChild(link, old.FirstChild())
	}
	old.Parent().ReplaceChild(old.Parent(), old, link)
	return link
}

func (p *Press) checkLink(link *ast.Link) error {
	p.linkBytes += len(link.Destination) + len(link.Title)
	if p.linkBytes > mostLinkBytes {
		return tooMany("bytes of links", mostLinkBytes)
	}
	if p.Course {
		return nil
	}
	// The address is judged as the browser will get it, with its entities resolved.
	base, baseErr := url.Parse(p.Root + "sheet/")
	address, err := url.Parse(string(util.URLEscape(link.Destination, true)))
	if errors.Join(baseErr, err) == nil {
		address = base.ResolveReference(address)
	}
	if err != nil || !slices.Contains([]string{"https", "http", "mailto"}, address.Scheme) {
		return errors.New("a link must lead to a web page or an e-mail address")
	}
	link.Destination = []byte(address.String())
	if !link.HasChildren() {
		link.AppendChild(link, ast.NewString([]byte("link")))
	}
	link.SetAttributeString("target", []byte("_blank"))
	link.SetAttributeString("rel", []byte("noopener noreferrer"))
	return nil
}

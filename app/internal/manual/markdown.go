package manual

import (
	"errors"
	"html"
	"os"
	"path/filepath"
	"regexp"
	"strings"

	"github.com/yuin/goldmark"
	"github.com/yuin/goldmark/ast"
	"github.com/yuin/goldmark/extension"
	"github.com/yuin/goldmark/parser"
	"github.com/yuin/goldmark/text"
)

var (
	markdown = goldmark.New(
		goldmark.WithExtensions(extension.NewTable(extension.WithTableCellAlignMethod(extension.TableCellAlignAttribute)), extension.Typographer),
		goldmark.WithParserOptions(parser.WithAutoHeadingID()),
	)
	// Code comes first, so that a dollar sign in it is left alone.
	codeOrFormula = regexp.MustCompile("(?s)```.*?```|``.*?``|`[^`]*`" + `|\$\$.+?\$\$|\$[^\s$](?:[^$\n]*[^\s$])?\$`)
	// A path such as `/play/#target=ring`, unless it has a placeholder in capitals or dots, or another host's file.
	siteAddress = regexp.MustCompile(`^/(play|fit|learn|sheet)/([a-z-]+/)?(#\S+)?$`)
	placeholder = regexp.MustCompile(`[A-Z]{3}|…|data=`)

	heading  = regexp.MustCompile(`<h([23]) id="([^"]+)">(.*)</h[23]>`)
	display  = regexp.MustCompile("<p>(\ue000\\d+\ue001)</p>")
	emptyRow = regexp.MustCompile(`<thead>\s*<tr>(\s*<th></th>)+\s*</tr>\s*</thead>`)
	// What may be wider than a phone scrolls by itself, also from the keyboard.
	scrolling = strings.NewReplacer("<table>", `<div class="scroll" tabindex="0"><table>`, "</table>", "</table></div>",
		"<th></th>", "<td></td>", "<pre>", `<pre tabindex="0">`)
)

func (p *press) render(name, source string) (*page, error) {
	lifted := []byte(codeOrFormula.ReplaceAllStringFunc(source, func(match string) string {
		if match[0] == '`' {
			return match
		}
		return p.math.Add(strings.Trim(match, "$"), strings.HasPrefix(match, "$$"))
	}))
	tree := markdown.Parser().Parse(text.NewReader(lifted))
	title, isHeading := tree.FirstChild().(*ast.Heading)
	if !isHeading || title.Level != 1 {
		return nil, errors.New("a page opens with its title")
	}
	tree.RemoveChild(tree, title)
	rendered := &page{name: name, title: plain(title, lifted)}
	if opening, isParagraph := tree.FirstChild().(*ast.Paragraph); isParagraph {
		rendered.summary, _, _ = strings.Cut(plain(opening, lifted), ". ")
	}

	var faults []error
	for _, node := range descendants(tree) {
		switch node := node.(type) {
		case *ast.Heading:
			if id, _ := node.AttributeString("id"); node.Level == 2 {
				rendered.sections = append(rendered.sections, section{id: string(id.([]byte)), title: plain(node, lifted)})
			}
		case *ast.Link:
			rendered.link(node)
		case *ast.CodeSpan:
			rendered.linkAddress(node, plain(node, lifted))
		case *ast.Image:
			faults = append(faults, p.picture(rendered, node))
		}
	}
	var out strings.Builder
	faults = append(faults, markdown.Renderer().Render(&out, lifted, tree))
	body := scrolling.Replace(emptyRow.ReplaceAllString(out.String(), ""))
	body = heading.ReplaceAllString(body, `<h$1 id="$2"><a href="#$2">$3</a></h$1>`)
	rendered.body = display.ReplaceAllString(body, `<div class="manual-equation" tabindex="0">$1</div>`)
	return rendered, errors.Join(faults...)
}

func descendants(node ast.Node) (all []ast.Node) {
	for child := node.FirstChild(); child != nil; child = child.NextSibling() {
		all = append(append(all, child), descendants(child)...)
	}
	return all
}

// plain is a node's text without its markup.
func plain(node ast.Node, source []byte) string {
	var out strings.Builder
	for _, part := range descendants(node) {
		switch part := part.(type) {
		case *ast.String: // what the typographer has put in place of a quote or a dash
			out.WriteString(html.UnescapeString(string(part.Value)))
		case *ast.Text:
			out.Write(part.Value(source))
			if part.SoftLineBreak() {
				out.WriteByte(' ')
			}
		}
	}
	return out.String()
}

// fromRoot makes a path from the site's root relative to this page.
func (p *page) fromRoot(path string) []byte {
	return []byte(strings.Repeat("../", strings.Count(routeOf(p.name), "/")) + path)
}

// link points a link to another page of docs/ at that page of the manual. The site does
// not hold the rest of the repository, so a link into that becomes its words and its path.
func (p *page) link(link *ast.Link) {
	file, anchor, hasAnchor := strings.Cut(string(link.Destination), "#")
	name, isPage := strings.CutSuffix(file, ".md")
	switch inRepository, outside := strings.CutPrefix(file, "../"); {
	case file == "" || strings.Contains(file, ":"):
	case outside:
		parent := link.Parent()
		for link.HasChildren() {
			parent.InsertBefore(parent, link, link.FirstChild())
		}
		parent.ReplaceChild(parent, link, ast.NewString([]byte(" ("+inRepository+")")))
	case isPage:
		link.Destination = p.fromRoot(routeOf(name))
		if hasAnchor {
			link.Destination = append(link.Destination, "#"+anchor...)
		}
		if len(p.sections) > 0 {
			current := &p.sections[len(p.sections)-1]
			current.pages = append(current.pages, name)
		}
	}
}

// linkAddress makes a path on the site, written as code, a link to it.
func (p *page) linkAddress(code *ast.CodeSpan, address string) {
	parent := code.Parent()
	if !siteAddress.MatchString(address) || placeholder.MatchString(address) || parent.Kind() == ast.KindLink || parent.Kind() == ast.KindHeading {
		return
	}
	link := ast.NewLink()
	link.Destination = p.fromRoot(address[1:])
	parent.ReplaceChild(parent, code, link)
	link.AppendChild(link, code)
}

func (p *press) picture(on *page, image *ast.Image) error {
	name := string(image.Destination)
	content, err := os.ReadFile(filepath.Join(p.root, "docs", name))
	p.files[folder+name] = content
	image.Destination = on.fromRoot(folder + name)
	image.SetAttributeString("loading", []byte("lazy"))
	return err
}

package manual

import (
	"io/fs"
	"net/url"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"sync"
	"testing"

	"golang.org/x/net/html"

	"tempera/app/internal/ui"
	"tempera/sampler/analysis"
)

const root = "../../.."

// built is the manual: the HTML of each route, and every path, with any #anchor, that leads somewhere.
type built struct {
	pages  map[string]*html.Node
	places map[string]bool
}

var build = sync.OnceValues(func() (built, error) {
	documents, files, err := Book(root)
	b := built{map[string]*html.Node{}, map[string]bool{}}
	for name := range files {
		b.places[name] = true
	}
	for _, d := range documents {
		b.pages[d.Route], _ = html.Parse(strings.NewReader(ui.Render(d.Body, "/").HTML())) // any text is HTML
		b.places[d.Route] = true
		for _, id := range attributes(b.pages[d.Route], "id") {
			b.places[d.Route+"#"+id] = true
		}
	}
	return b, err
})

func manual(t *testing.T) built {
	t.Helper()
	b, err := build()
	if err != nil {
		t.Fatal(err)
	}
	return b
}

func attributes(page *html.Node, key string) (values []string) {
	for node := range page.Descendants() {
		for _, a := range node.Attr {
			if a.Key == key {
				values = append(values, a.Val)
			}
		}
	}
	return values
}

func TestEveryLinkLeadsSomewhere(t *testing.T) {
	b := manual(t)
	for route, page := range b.pages {
		for _, link := range append(attributes(page, "href"), attributes(page, "src")...) {
			address, err := (&url.URL{Path: "/" + route}).Parse(link)
			if err != nil {
				t.Errorf("%s: %v", route, err)
				continue
			}
			if address.Host == "" && !b.reaches(address) {
				t.Errorf("%s links to %s, which is not there", route, link)
			}
		}
	}
}

func (b built) reaches(address *url.URL) bool {
	switch first, rest, _ := strings.Cut(address.Path[1:], "/"); first {
	case "play", "fit":
		_, err := analysis.ParseLink(address.EscapedFragment())
		return err == nil
	case "learn":
		lessons, _ := filepath.Glob(root + "/static/lessons/*" + strings.TrimSuffix(rest, "/") + ".md")
		return len(lessons) > 0
	case "sheet":
		return true
	}
	return b.places[strings.TrimSuffix(address.Path[1:]+"#"+address.Fragment, "#")]
}

// The program's links are found in its source, so that those of rare warnings are checked too.
func TestTheProgramAndTheReadmeLinkToSectionsThatExist(t *testing.T) {
	b := manual(t)
	links := map[string]*regexp.Regexp{
		".go": regexp.MustCompile(`(?:Explained\(|(?i:manual): +)"([a-z-]+)(#[^"]+)?"|\bdocs/([a-z-]+)\.md(#[\w-]+)?`),
		".md": regexp.MustCompile(`\]\(docs/([a-z-]+)\.md(#[\w-]+)?\)()()`),
	}
	found := 0
	for _, start := range []string{"README.md", "app", "cmd", "internal", "sampler"} {
		err := fs.WalkDir(os.DirFS(root), start, func(name string, _ fs.DirEntry, err error) error {
			pattern := links[filepath.Ext(name)]
			if err != nil || pattern == nil || strings.HasSuffix(name, "_test.go") {
				return err
			}
			source, err := os.ReadFile(filepath.Join(root, name))
			for _, link := range pattern.FindAllStringSubmatch(string(source), -1) {
				found++
				if !b.places[routeOf(link[1]+link[3])+link[2]+link[4]] {
					t.Errorf("%s has %s, which is not in the manual", name, link[0])
				}
			}
			return err
		})
		if err != nil {
			t.Fatal(err)
		}
	}
	if found == 0 {
		t.Error("no link was found")
	}
}

func TestEveryPageIsInTheContentsAndNamesFilesThatExist(t *testing.T) {
	contents, err := os.ReadFile(root + "/docs/README.md")
	if err != nil {
		t.Fatal(err)
	}
	paths, _ := filepath.Glob(root + "/docs/*.md")
	for _, path := range paths {
		name := filepath.Base(path)
		if name != "README.md" && !strings.Contains(string(contents), "]("+name+")") {
			t.Errorf("docs/README.md does not list %s", name)
		}
		text, err := os.ReadFile(path)
		if err != nil {
			t.Fatal(err)
		}
		for _, link := range regexp.MustCompile(`\]\(\.\./([^)#]+)`).FindAllStringSubmatch(string(text), -1) {
			if _, err := os.Stat(filepath.Join(root, link[1])); err != nil {
				t.Errorf("%s links to %s, which is not there", name, link[1])
			}
		}
	}
}

func TestMarkdown(t *testing.T) {
	for source, want := range map[string]string{
		"[a](models.md#priors)":       `<a href="../../manual/models/#priors">a</a>`,
		"[a](README.md)":              `<a href="../../manual/">a</a>`,
		"[a *b*](../sampler/doc.go)":  `<p>a <em>b</em> (sampler/doc.go)</p>`,
		"`/play/#target=ring&seed=2`": `<a href="../../play/#target=ring&amp;seed=2"><code>`,
		"`/learn/NAME/`":              `<p><code>/learn/NAME/</code></p>`,
		"`$x$` costs $5 or $6":        `<code>$x$</code> costs $5 or $6`,
		"so $a_i | b_j$ holds":        "so \ue0000\ue001 holds",
		"$$\nx\n$$":                   `<div class="manual-equation"`,
		"## A b":                      `<h2 id="a-b"><a href="#a-b">A b</a></h2>`,
	} {
		p, err := new(press).render("page", "# Title\n\n"+source)
		if err != nil || !strings.Contains(p.body, want) {
			t.Errorf("%s gives %+v (%v), without %s", source, p, err, want)
		}
	}
}

// Package manual turns the Markdown in docs/ into the pages under manual/. It runs at
// build time only. docs/README.md is the table of contents, and docs/testing.md
// says what else a page may use.
package manual

import (
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"tempera/app/internal/tex"
	"tempera/app/internal/ui"
)

const (
	folder = "manual/"
	// contentsName is the page that lists the others, and stands at the folder itself.
	contentsName = "README"
)

// page is one file of docs/, rendered.
type page struct {
	name, title, summary string
	// body is the HTML after the title, with tokens for its formulae.
	body     string
	sections []section
}

// section is a heading of the second level, with the pages to which the text under it links.
type section struct {
	id, title string
	pages     []string
}

func routeOf(name string) string {
	if name == contentsName {
		return folder
	}
	return folder + name + "/"
}

// part is a group of pages in the navigation.
type part struct {
	title string
	pages []*page
}

// Book returns the pages of the manual, and the other files that they need, by path
// from the site's root. Root is that of the repository.
func Book(root string) ([]ui.Document, map[string][]byte, error) {
	paths, err := filepath.Glob(filepath.Join(root, "docs", "*.md"))
	if err != nil {
		return nil, nil, err
	}
	p := press{root: root, files: map[string][]byte{}}
	var pages []*page
	for _, path := range paths {
		text, err := os.ReadFile(path)
		if err != nil {
			return nil, nil, err
		}
		rendered, err := p.render(strings.TrimSuffix(filepath.Base(path), ".md"), string(text))
		if err != nil {
			return nil, nil, fmt.Errorf("%s: %w", path, err)
		}
		pages = append(pages, rendered)
	}
	formulae, err := p.math.Typeset(root, folder, p.files)
	if err != nil {
		return nil, nil, err
	}
	parts := arrange(pages)
	var documents []ui.Document
	for _, page := range pages {
		page.body = formulae.Replace(page.body)
		documents = append(documents, document(page, parts))
	}
	return documents, p.files, nil
}

// unlisted is the part for pages that the contents leave out.
const unlisted = "More"

// arrange groups the pages under the headings of the contents.
func arrange(pages []*page) (parts []part) {
	left := slices.Clone(pages)
	take := func(name string) (taken []*page) {
		i := slices.IndexFunc(left, func(p *page) bool { return p.name == name })
		if i >= 0 {
			taken = []*page{left[i]}
			left = slices.Delete(left, i, i+1)
		}
		return taken
	}
	for _, contents := range take(contentsName) {
		for _, s := range contents.sections {
			group := part{title: s.title}
			for _, name := range s.pages {
				group.pages = append(group.pages, take(name)...)
			}
			parts = append(parts, group)
		}
	}
	return slices.DeleteFunc(append(parts, part{unlisted, left}), func(p part) bool { return len(p.pages) == 0 })
}

// press gathers what the pages need besides their HTML.
type press struct {
	root string
	math tex.Formulae
	// files holds the pictures and the font, by their path from the site's root.
	files map[string][]byte
}

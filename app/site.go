//go:build !js

package app

import (
	"io/fs"
	"maps"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"tempera/app/internal/examples"
	"tempera/app/internal/learn"
	"tempera/app/internal/manual"
	"tempera/app/internal/mount"
	"tempera/app/internal/sheet"
	"tempera/app/internal/site"
	"tempera/app/internal/ui"
)

// Assets names the files that every document refers to.
type Assets = site.Assets

// Documents renders the HTML of the site, by route, and the other files of the lessons and the
// manual, by path. Dir is the root of the repository.
func Documents(dir string, assets Assets) (html map[string]string, files map[string][]byte, err error) {
	documents := []ui.Document{
		{
			Description: "See Markov chain Monte Carlo at work, and fit your own data with it, in the browser.",
			Body:        h.Div(h.Class("mount"), h.Data("mount", homeKind), newHome(ui.Inert).View()),
		},
	}
	for _, kind := range []string{mount.Play, mount.Fit} {
		if pages[kind] != nil {
			documents = append(documents, pageDocument(kind))
		}
	}
	documents = append(documents, ui.Document{
		Route: mount.Sheet + "/", Title: sheet.Heading.Title, Description: sheet.Heading.Lead,
		Body: h.Div(h.Class("mount"), h.Data("mount", mount.Sheet), h.Data("module", "sheet"), sheet.FirstPaint()),
	})
	files = map[string][]byte{}
	for _, write := range books(assets) {
		pages, theirFiles, err := write(dir)
		if err != nil {
			return nil, nil, err
		}
		documents = append(documents, pages...)
		maps.Copy(files, theirFiles)
	}

	html = map[string]string{site.EmbedRoute: site.Embed(assets)}
	for _, d := range documents {
		html[d.Route] = site.Render(d, assets)
	}
	return html, files, nil
}

// book writes pages from the Markdown in the repository, and the files that they need.
type book func(dir string) ([]ui.Document, map[string][]byte, error)

func books(assets Assets) []book {
	if assets.Draft {
		return []book{manual.Book}
	}
	return []book{manual.Book, learn.Course}
}

// ExampleData gives the files, by path from the site's root, through which the
// examples find the real data sets in folder, and names those that it lacks. Folder may be nil.
func ExampleData(folder fs.FS) (files map[string][]byte, missing []string, err error) {
	return examples.Bundle(folder)
}

func pageDocument(kind string) ui.Document {
	heading := headings[kind]
	return ui.Document{
		Route: kind + "/", Title: heading.Title, Description: heading.Lead,
		Body: h.Div(h.Class("mount"), h.Data("mount", kind), g.If(kind == mount.Fit, h.Data("module", "full")),
			mount.FirstPaint(heading, pages[kind])),
	}
}

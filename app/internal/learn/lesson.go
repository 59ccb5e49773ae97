// Package learn turns the Markdown in static/lessons into the pages under learn/. It runs at
// build time only. A lesson is a worksheet whose numbers say where they come from; see docs/lessons.md.
package learn

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"strings"

	"tempera/app/internal/notation"
)

// lesson is one file, taken apart.
type lesson struct {
	*notation.Document
	name string
	// body is the Markdown after the title, without the presets. text is the whole, with its numbers as they are read.
	body, text string
}

var (
	fileName   = regexp.MustCompile(`^\d+-([a-z-]+)\.md$`)
	presetLine = regexp.MustCompile(`(?m)^\[[\w-]+\]: .+\n`)
	lessonLink = regexp.MustCompile(`\]\(\.\./(\.\./)?`)
)

// readLessons reads the course, in order, from the root of the repository.
func readLessons(root string) ([]lesson, error) {
	dir := filepath.Join(root, "static", "lessons")
	entries, err := os.ReadDir(dir)
	if err != nil {
		return nil, err
	}
	var lessons []lesson
	for _, entry := range entries {
		name := fileName.FindStringSubmatch(entry.Name())
		if name == nil {
			continue
		}
		text, err := os.ReadFile(filepath.Join(dir, entry.Name()))
		if err != nil {
			return nil, err
		}
		l, err := parseLesson(name[1], string(text))
		if err != nil {
			return nil, fmt.Errorf("%s: %w", entry.Name(), err)
		}
		lessons = append(lessons, l)
	}
	return lessons, nil
}

func parseLesson(name, source string) (lesson, error) {
	source = strings.ReplaceAll(source, "\r\n", "\n")
	_, body, _ := strings.Cut(source, "\n")
	l := lesson{name: name, body: presetLine.ReplaceAllString(body, ""), text: numbersAsText(formula.ReplaceAllStringFunc(source, numbersAsTeX))}
	l.Document = notation.Parse(l.text)
	if l.Title == "" || l.Summary == "" {
		return lesson{}, errors.New("a lesson opens with a title and a summary of one line")
	}
	return l, errors.Join(l.Err(), l.checkNumbers())
}

func (l lesson) route() string { return "learn/" + l.name + "/" }

// worksheet is the lesson as a file for the editor, with links that lead from that page.
func (l lesson) worksheet() []byte {
	return notation.File(lessonLink.ReplaceAllStringFunc(l.text, func(link string) string {
		if strings.Count(link, "../") == 2 {
			return "](../"
		}
		return "](../learn/"
	}))
}

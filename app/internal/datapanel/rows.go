package datapanel

import (
	"errors"
	"slices"
	"strconv"
	"strings"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"tempera/app/internal/ui"
	"tempera/internal/numfmt"
	"tempera/sampler/dataset"
)

// rowFields does from the keyboard what clicking and dragging do on the plot, and more.
func (p *Panel) rowFields(r *reading, file int) g.Node {
	ends, further := [2]float64{slices.Min(r.Table.X), slices.Max(r.Table.X)}, [][2]float64(nil)
	if windows := r.source.Windows(); len(windows) > 0 {
		ends, further = windows[0], windows[1:]
	}
	setEnds := func(lo, hi float64) { p.setWindows(r, append([][2]float64{{lo, hi}}, further...)) }
	return g.Group{
		g.If(r.kind != dataset.Counts, ui.Number{Label: "One error for all rows", Unit: r.Table.YUnit, Value: r.source.Sigma, Max: 1e300, Placeholder: "not set",
			Set: func(sigma float64) { p.edit(r, func(s *dataset.Source) { s.Sigma = sigma }) }}),
		ui.Number{Label: "Use rows from", Value: ends[0], Set: func(lo float64) { setEnds(lo, ends[1]) }},
		ui.Number{Label: "Use rows up to", Value: ends[1], Set: func(hi float64) { setEnds(ends[0], hi) }},
		g.If(r.source.Windows() != nil, p.flagField(r, "Also use the ranges", "range", wordWindows(further), func(s *dataset.Source) { *s = s.WithWindows([][2]float64{ends}) })),
		p.flagField(r, "Masked ranges", "mask", wordWindows(r.source.Mask), func(s *dataset.Source) { s.Mask = nil }),
		g.If(r.kind == dataset.Velocities || r.source.Split != nil,
			p.flagField(r, "New instrument from", "split", wordNumbers(r.source.Split), func(s *dataset.Source) { s.Split = nil })),
		p.excludedField(r, file),
	}
}

// flagField is a box for the values of a flag that repeats, with semicolons between them. They replace what forget removes.
func (p *Panel) flagField(r *reading, label, flag, value string, forget func(*dataset.Source)) g.Node {
	placeholder := "as 10, 12; 20, 25"
	if flag == "split" {
		placeholder = "a time, or several"
	}
	apply := func(s *dataset.Source, text string) (err error) {
		forget(s)
		for item := range strings.SplitSeq(text, ";") {
			if strings.TrimSpace(item) != "" && err == nil {
				*s, err = s.With(flag, item)
			}
		}
		return err
	}
	return ui.Field{Label: label, Value: value, Placeholder: placeholder, Set: func(text string) error {
		trial := r.source
		if apply(&trial, text) != nil {
			return errors.New("enter " + strings.Replace(placeholder, "as", "the ends of each range, as", 1))
		}
		p.edit(r, func(s *dataset.Source) { _ = apply(s, text) }) // the trial passed
		return nil
	}}
}

func wordNumbers(numbers []float64) string {
	words := make([]string, len(numbers))
	for i, number := range numbers {
		words[i] = numfmt.Exact(number)
	}
	return strings.Join(words, ", ")
}

func wordWindows(windows [][2]float64) string {
	words := make([]string, len(windows))
	for i, window := range windows {
		words[i] = wordNumbers(window[:])
	}
	return strings.Join(words, "; ")
}

func (p *Panel) excludedField(r *reading, file int) g.Node {
	var excluded []string
	for _, line := range r.source.Files[file].Exclude {
		excluded = append(excluded, strconv.Itoa(line))
	}
	return ui.Field{Label: "Excluded lines", Value: strings.Join(excluded, ", "), Placeholder: "none", Set: func(text string) error {
		parsed, err := dataset.Source{Files: make([]dataset.File, 1)}.With("exclude", text)
		if err != nil {
			return errors.New("enter line numbers, such as 12, 40-45")
		}
		p.editFile(r, file, func(f *dataset.File) { f.Exclude = parsed.Files[0].Exclude })
		return nil
	}}
}

// switches holds the tick boxes that only some files need.
func (p *Panel) switches(r *reading, file int) g.Node {
	flagged := slices.ContainsFunc(r.Files, func(f dataset.Reading) bool { return f.Flagged > 0 })
	return h.Div(h.Class("data-switches"),
		g.If(flagged || r.source.IgnoreQuality, ui.Check{Label: "Ignore the quality flags", Value: r.source.IgnoreQuality, Set: func(ignore bool) {
			p.edit(r, func(s *dataset.Source) { s.IgnoreQuality = ignore })
		}}),
		g.If(r.kind == dataset.Velocities && len(r.Files) > 1, ui.Check{Label: "This file is the second star of a binary", Value: r.source.Files[file].Secondary, Set: func(secondary bool) {
			p.editFile(r, file, func(f *dataset.File) { f.Secondary = secondary })
		}}))
}

func (p *Panel) setWindows(r *reading, windows [][2]float64) {
	p.edit(r, func(s *dataset.Source) { *s = s.WithWindows(windows) })
}

// forgetAxis drops the choices that are places on the x axis, when that axis changes.
func forgetAxis(s *dataset.Source) { s.Range, s.Ranges, s.Mask, s.Split = nil, nil, nil, nil }

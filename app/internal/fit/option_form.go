package fit

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	g "maragu.dev/gomponents"

	"tempera/app/internal/ui"
	"tempera/internal/catalog"
	"tempera/internal/numfmt"
)

// control is the field for an option of the catalog, or nil if that has none of
// its own. edit applies a change to the settings.
func control[T any](o catalog.Option[T], settings T, edit func(func(*T))) g.Node {
	if o.Label == "" {
		return nil
	}
	set := func(text string) {
		edit(func(s *T) {
			if text == "" || o.Set(s, text) != nil { // a control offers only what the option can read
				o.Clear(s)
			}
		})
	}
	number := ui.Number{Label: o.Label, Unit: o.Unit, Placeholder: o.Placeholder, Hint: o.Hint, Min: o.Least, Max: o.Most,
		Set: func(v float64) { set(numfmt.Exact(v)) }}
	switch field := o.Field(&settings).(type) {
	case *bool:
		return ui.Check{Label: o.Label, Value: *field, Set: func(on bool) { set(strconv.FormatBool(on)) }}
	case *int:
		number.Value, number.Integer = float64(*field), true
		return number
	case *float64:
		number.Value = *field
		return number
	}
	if o.Choices != nil {
		return ui.Select{Label: o.Label, Hint: o.Hint, Value: cmp.Or(o.Text(settings), o.Default), Options: menuOf(o), Set: set}
	}
	return ui.Field{Label: o.Label, Unit: o.Unit, Placeholder: o.Placeholder, Hint: o.Hint, Value: o.Text(settings), Set: func(text string) error {
		set(strings.TrimSpace(text))
		return nil
	}}
}

func menuOf[T any](o catalog.Option[T]) (menu []ui.Option) {
	if o.Default == "" {
		menu = options("", o.Placeholder)
	}
	for _, c := range o.Choices {
		if c.Label != "" {
			menu = append(menu, ui.Option{Value: c.Value, Label: c.Label})
		}
	}
	return menu
}

// options makes a menu from values and labels in turn.
func options(pairs ...string) (list []ui.Option) {
	for pair := range slices.Chunk(pairs, 2) {
		list = append(list, ui.Option{Value: pair[0], Label: pair[1]})
	}
	return list
}

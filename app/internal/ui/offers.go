package ui

import "slices"

// Offered lists the panels in which a page's present set-up has something to show.
// Those are all of them, unless the page has a method Offers(Panel) bool.
func Offered(page Page) []Panel {
	panels := slices.Clone(page.Panels())
	if chooser, chooses := page.(interface{ Offers(Panel) bool }); chooses {
		return slices.DeleteFunc(panels, func(p Panel) bool { return !chooser.Offers(p) })
	}
	return panels
}

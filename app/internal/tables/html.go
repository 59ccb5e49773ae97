package tables

import (
	"strconv"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"tempera/internal/numfmt"
)

// HTML is the table in a region, named by label, that scrolls sideways where it must.
func (t Table) HTML(label string) g.Node {
	full := t.described()
	class := make([]g.Node, len(full.Head))
	head := make(g.Group, len(full.Head))
	for i, title := range full.Head {
		class[i] = t.class(i)
		head[i] = h.Th(h.Scope("col"), class[i], g.Text(title))
	}
	var bodies []g.Group
	for i, row := range full.Rows {
		if heading, starts := t.Headings[i]; starts {
			title := h.Th(h.Scope("rowgroup"), h.ColSpan(strconv.Itoa(len(row))), g.Text(heading))
			bodies = append(bodies, g.Group{h.Tr(h.Class("results-group"), title)})
		} else if i == 0 {
			bodies = append(bodies, nil)
		}
		cells := g.Group{h.Th(h.Scope("row"), g.Text(row[0].Words))}
		for column := 1; column < len(row); column++ {
			cells = append(cells, h.Td(class[column], row[column].html()))
		}
		body := &bodies[len(bodies)-1]
		*body = append(*body, h.Tr(g.If(row[0].Name != "", h.Data("parameter", row[0].Name)), cells))
	}
	table := h.Table(h.THead(h.Tr(head)), g.Map(bodies, func(rows g.Group) g.Node { return h.TBody(rows) }))
	return h.Div(h.Class("results-table"),
		h.Div(h.Class("scroll"), h.TabIndex("0"), h.Role("region"), h.Aria("label", label), table),
		g.If(t.Caption != "", h.P(h.Class("hint"), g.Text(t.Caption))))
}

// class styles a column. That after the table's own holds its descriptions.
func (t Table) class(column int) g.Node {
	switch {
	case column == len(t.Head):
		return h.Class("results-about")
	case t.flushRight(column):
		return h.Class("num")
	case t.numeric(column) || t.any(column, func(c Cell) bool { return c.Prior }):
		return h.Class("results-value")
	case t.any(column, func(c Cell) bool { return c.Unit }):
		return h.Class("results-unit")
	}
	return nil
}

func (c Cell) html() g.Node {
	r := c.Number
	switch {
	case c.Alarm:
		return h.Strong(h.Class("results-alarm"), g.Text(c.Typeset()), h.Span(h.Class("visually-hidden"), g.Text(" (outside its limit)")))
	case r.Plus == r.Minus:
		return g.Text(c.Typeset())
	}
	return g.Group{
		g.Text(numfmt.Typeset(r.Value) + " "),
		h.Span(h.Class("results-errors"), h.Span(g.Text("+"+r.Plus+" ")), h.Span(g.Text("−"+r.Minus))),
		g.If(r.Exponent != 0, g.Text(" "+r.Power())),
	}
}

package formula

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"

	"gonum.org/v1/gonum/stat"

	language "tempera/internal/formula"
	"tempera/internal/spec"
	"tempera/sampler/dataset"
)

// names is a formula, with each of its names taken as data or as a parameter.
type names struct {
	formula    *language.Formula
	parameters []string
	// predictors are the names that are data, and abscissa those of them that stand for the table's X.
	predictors, abscissa []string
}

// Bind implements [model.Binder]. A name that heads a column is that column, unless
// it has a prior or a tie, or heads y or its errors. Version 1 knew only x.
//
// The table that it returns has a predictor for its X, and no row that lacks one.
func (s *Source) Bind(setup spec.Spec, t *dataset.Table) (*dataset.Table, error) {
	if setup.Model.Formula == "" {
		return nil, errNoFormula
	}
	f, err := language.Parse(setup.Model.Formula)
	if err != nil {
		return nil, err
	}
	s.formula = f
	bound := *t
	bound.Notes, bound.Warnings = slices.Clone(t.Notes), slices.Clone(t.Warnings)
	for _, name := range f.Names() {
		c := exactly(t, name)
		hasPrior := setup.Priors[name] != "" || setup.Ties[name] != ""
		if name == "x" || setup.Version > 1 && c != nil && !hasPrior && !isResponse(c) {
			s.predictors = append(s.predictors, name)
			continue
		}
		s.parameters = append(s.parameters, name)
		if setup.Version > 1 && !hasPrior {
			bound.Warnings = append(bound.Warnings, lookalike(t, name)...)
		}
	}
	if c := exactly(t, language.Heading(setup.Model.Formula)); setup.Version > 1 && c != nil && c.Role != "y" && c.Name != "y" {
		return nil, fmt.Errorf("the formula is for the column %q, but y is the column %q: choose %[1]q as y (--columns y=%[1]s)", c.Name, t.YName)
	}
	if err := s.dropIncompleteRows(&bound); err != nil {
		return nil, err
	}
	s.chooseAbscissa(&bound, setup.Data.Columns["x"] != "")
	bound.Notes = append(bound.Notes, s.describe(&bound))
	return &bound, nil
}

// exactly returns the column of a name, or nil. Case matters: t and T are seldom the same thing.
func exactly(t *dataset.Table, name string) *dataset.Column {
	if c := t.Column(name); c != nil && c.Name == name && name != "" {
		return c
	}
	return nil
}

func isResponse(c *dataset.Column) bool {
	return slices.Contains([]string{"y", "sigma", "y2", "sigma2"}, c.Role)
}

// lookalike warns of a parameter that was probably meant for a column.
func lookalike(t *dataset.Table, name string) []string {
	// Single letters, and the usual names of an error, are parameters too often to be worth a word.
	switch c := t.Column(name); {
	case c == nil || len(name) == 1 || slices.Contains([]string{"sigma", "err", "error", "sd"}, strings.ToLower(name)):
		return nil
	case c.Name == name && c.Role == "sigma":
		return []string{fmt.Sprintf("%s was taken as a parameter, since the column of that name was read as the errors. To use it as data, choose other errors, or none (--columns sigma=none).", name)}
	case c.Name != name && !isResponse(c):
		return []string{fmt.Sprintf("%s was taken as a parameter. For the column of that name, write %s.", name, language.Quote(c.Name))}
	case c.Name == name:
		return []string{fmt.Sprintf("%s was taken as a parameter, since the column of that name is being fitted. To use it as data, choose another column as y.", name)}
	}
	return nil
}

func (n *names) dropIncompleteRows(t *dataset.Table) error {
	kept := make([]int, len(t.X))
	for row := range kept {
		kept[row] = row
	}
	for _, name := range n.predictors {
		values, before := valuesOf(t, name), len(kept)
		kept = slices.DeleteFunc(kept, func(row int) bool { return math.IsNaN(values[row]) || math.IsInf(values[row], 0) })
		switch {
		case len(kept) == 0:
			return fmt.Errorf("no row has a number in the column %q and in the formula's other columns", name)
		case len(kept) < before:
			t.Warnings = append(t.Warnings, fmt.Sprintf("Rows with no number in the column %s were left out: %d of %d.", name, before-len(kept), len(t.X)))
		}
	}
	if len(kept) == len(t.X) {
		return nil
	}
	t.X, t.Y, t.Sigma = pick(t.X, kept), pick(t.Y, kept), pick(t.Sigma, kept)
	t.Instrument, t.Star, t.File, t.Line = pick(t.Instrument, kept), pick(t.Star, kept), pick(t.File, kept), pick(t.Line, kept)
	t.Columns = slices.Clone(t.Columns)
	for i := range t.Columns {
		t.Columns[i].Values = pick(t.Columns[i].Values, kept)
	}
	return nil
}

// pick returns some rows of a column, or nil if that is nil. A row of padding repeats the first.
func pick[T any](all []T, rows []int) []T {
	if all == nil {
		return nil
	}
	some := make([]T, len(rows))
	for i, row := range rows {
		some[i] = all[max(row, 0)]
	}
	return some
}

// valuesOf returns the column for which a predictor stands.
func valuesOf(t *dataset.Table, name string) []float64 {
	if c := exactly(t, name); name != "x" && c.Role != "x" {
		return c.Values
	}
	return t.X
}

// chooseAbscissa makes X the predictor with most distinct values, unless the user chose or used x.
func (n *names) chooseAbscissa(t *dataset.Table, chosen bool) {
	isX := func(name string) bool { return name == "x" || exactly(t, name).Role == "x" }
	if len(n.predictors) > 0 && !chosen && !slices.Contains(n.predictors, "x") {
		distinct := map[string]int{}
		for _, name := range n.predictors {
			distinct[name] = len(slices.Compact(slices.Sorted(slices.Values(valuesOf(t, name)))))
		}
		finest := slices.MaxFunc(n.predictors, func(a, b string) int { return cmp.Compare(distinct[a], distinct[b]) })
		// A column that already is X, such as a time, stays so unless it has few values.
		current := slices.IndexFunc(n.predictors, isX)
		if distinct[finest] > 1 && (current < 0 || 2*distinct[n.predictors[current]] < distinct[finest]) {
			makeAbscissa(t, finest)
			t.Notes = append(t.Notes, "The plots and checks take "+finest+" as x.")
		}
	}
	n.abscissa = slices.DeleteFunc(slices.Clone(n.predictors), func(name string) bool { return !isX(name) })
}

func makeAbscissa(t *dataset.Table, name string) {
	t.Columns = slices.Clone(t.Columns)
	for i := range t.Columns {
		switch c := &t.Columns[i]; {
		case c.Name == name:
			c.Role, t.X, t.XName, t.XUnit = "x", c.Values, c.Name, c.Unit
		case c.Role == "x":
			c.Role = ""
		}
	}
}

// describe says which names were taken as data, and which as parameters.
func (n *names) describe(t *dataset.Table) string {
	taken := slices.Clone(n.predictors)
	if i := slices.Index(taken, "x"); i >= 0 && t.XName != "" && t.XName != "x" {
		taken[i] = "x (" + t.XName + ")"
	}
	return fmt.Sprintf("In the formula, data: %s. Parameters: %s.", cmp.Or(strings.Join(taken, ", "), "none"), cmp.Or(strings.Join(n.parameters, ", "), "none"))
}

// at returns the predictors at some abscissae, which are those of the listed rows.
// With no rows, each predictor other than X is held at its mean.
func (n *names) at(t *dataset.Table, x []float64, rows []int) language.Data {
	data := language.Data{}
	for _, name := range n.predictors {
		switch {
		case slices.Contains(n.abscissa, name):
			data[name] = x
		case rows == nil:
			data[name] = slices.Repeat([]float64{stat.Mean(valuesOf(t, name), nil)}, len(x))
		default:
			data[name] = pick(valuesOf(t, name), rows)
		}
	}
	if len(data) == 0 {
		data["x"] = x
	}
	return data
}

// Predictors implements [model.Binder].
func (s *Source) Predictors(t *dataset.Table) (columns []dataset.Column) {
	for _, name := range s.predictors {
		if !slices.Contains(s.abscissa, name) {
			columns = append(columns, *exactly(t, name))
		} else if name == s.abscissa[0] {
			columns = append(columns, dataset.Column{Name: cmp.Or(t.XName, name), Unit: t.XUnit, Role: "x", Values: t.X})
		}
	}
	return columns
}

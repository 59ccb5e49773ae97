package check

import (
	"fmt"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"tempera/internal/catalog"
	"tempera/internal/role"
	"tempera/internal/sketch"
	"tempera/sampler/dataset"
	"tempera/sampler/internal/param"
	"tempera/sampler/internal/posterior"
)

// rowsForSearch is what an unknown period costs beyond its one parameter: among
// thousands of periods, some fit a few more rows by chance.
const rowsForSearch = 2

// demand counts the free parameters that the data must pay for, and the rows that they need.
func demand(parameters []param.Parameter) (count, rows int) {
	for _, p := range parameters {
		if !p.Sampled() || p.Role == role.RateScale {
			continue
		}
		count++
		if p.Role == role.Period && p.Prior == p.Default {
			rows += rowsForSearch
		}
	}
	return count, rows + count
}

// Overloaded says, before any run, that a model has more parameters than its rows can hold. It is empty if they can.
func Overloaded(p *posterior.Problem) string {
	if p.Table == nil {
		return ""
	}
	return overloaded(p.Spec.Model, p.Parameters(), len(p.Table.X))
}

// Hopeless reports whether a model has more free parameters than there are rows. Its
// posterior then has so many peaks that a search for them may never settle.
func Hopeless(p *posterior.Problem) bool {
	count, _ := demand(p.Parameters())
	return Overloaded(p) != "" && count > len(p.Table.X)
}

func overloaded(settings catalog.Model, parameters []param.Parameter, rows int) string {
	count, needed := demand(parameters)
	if rows >= needed || settings.MaxChanges > 0 {
		return ""
	}
	return fmt.Sprintf("The model has %d free parameters and needs at least %d rows, but there are only %d. "+
		"It can fit almost any data, so the results will mostly repeat the priors.", count, needed, rows)
}

// capacity fails if the data cannot determine all the parameters.
func (s *study) capacity() *Check {
	rows := len(s.Table.X)
	count, needed := demand(s.parameters)
	if s.Settings.MaxChanges > 0 {
		return nil
	}
	if text := overloaded(s.Settings, s.parameters, rows); text != "" {
		remedy := Remedy{}
		if n := s.components(); n > 0 {
			_, shared := demand(slices.DeleteFunc(slices.Clone(s.parameters), func(p param.Parameter) bool { return p.Component > 0 }))
			remedy = s.withComponents(max(0, (rows-shared)*n/max(1, needed-shared)))
		}
		return fail(text, s.dataAndFit("The data, and one of many curves that fit them."), remedy)
	}
	if pair := s.redundant(); pair != nil {
		a, b := s.parameters[pair[0]], s.parameters[pair[1]]
		text := fmt.Sprintf("The data cannot tell %s from %s: a change in one is undone exactly by the other parameters. Fix one, or write the formula without it.", b.Name, a.Name)
		return fail(text, s.jointPicture(pair[0], pair[1]), Remedy{"Fix " + b.Name, priorFlag(b.Name, "fixed("+number(s.Best[pair[1]], 2)+")")})
	}
	return pass(fmt.Sprintf("%d rows are enough for %d free %s.", rows, count, plural(count, "parameter")), sketch.Picture{})
}

// redundant returns two parameters of a formula, such as those of a*b*x, of which the second adds
// nothing to those before it. One with a prior of the user's may be there on purpose.
func (s *study) redundant() (pair []int) {
	// Central differences with this step are good to about 1e-10. The worst-conditioned
	// of NIST's problems keep over 1e-6 of each derivative outside the others.
	const step, dependent, drawsTried = 1e-5, 1e-8, 3
	if s.kind != dataset.Points || s.Correlated || s.ignoresX() {
		return nil
	}
	for _, row := range spread(s.Draws, drawsTried) {
		var basis, earlier [][]float64
		var owners []int
		pair = nil
		for i, p := range s.parameters {
			if !shapesSignal(p) || p.Prior != p.Default || pair != nil {
				continue
			}
			change := step * max(math.Abs(row[i]), s.width(i))
			column := s.Model.Residuals(s.varied(row, i, row[i]+change))
			floats.Sub(column, s.Model.Residuals(s.varied(row, i, row[i]-change)))
			if !(s.chiSquare(column)/(step*step) > leastTouch) {
				continue
			}
			floats.Scale(1/floats.Norm(column, 2), column)
			outside := slices.Clone(column)
			for _, b := range slices.Concat(basis, basis) {
				floats.AddScaled(outside, -floats.Dot(b, outside), b)
			}
			length := floats.Norm(outside, 2)
			if length < dependent {
				pair = []int{owners[closest(earlier, column)], i}
			}
			floats.Scale(1/length, outside)
			basis, earlier, owners = append(basis, outside), append(earlier, column), append(owners, i)
		}
		if pair == nil {
			return nil
		}
	}
	return pair
}

// closest returns which of some unit vectors lies most nearly along another.
func closest(vectors [][]float64, v []float64) (best int) {
	for i := range vectors {
		if math.Abs(floats.Dot(vectors[i], v)) > math.Abs(floats.Dot(vectors[best], v)) {
			best = i
		}
	}
	return best
}

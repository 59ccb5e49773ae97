// Package foreign reads the draws of other samplers, and knows the habits of each.
package foreign

import (
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"

	"tempera/internal/numfmt"
	"tempera/sampler/dataset"
)

// Run is the draws of one or more files, as chains of one length.
type Run struct {
	Names []string
	// Values is by parameter, then chain, then draw.
	Values [][][]float64
	// LogDensity is by chain and draw, or nil.
	LogDensity [][]float64

	Warnings, Notes []string
	// Objection is why the run cannot be called converged, whatever its R-hat.
	Objection string
	// Unordered is set if the draws are no Markov chain, so that R-hat says nothing.
	Unordered bool
}

func (r *Run) warn(format string, args ...any) {
	r.Warnings = appendNew(r.Warnings, fmt.Sprintf(format, args...))
}
func (r *Run) note(format string, args ...any) {
	r.Notes = appendNew(r.Notes, fmt.Sprintf(format, args...))
}

func appendNew(texts []string, text string) []string {
	if slices.Contains(texts, text) {
		return texts
	}
	return append(texts, text)
}

// chain is some rows of a table, in the order in which they were drawn.
type chain struct {
	*table
	rows []int
}

// Read reads each file as one or more chains, and drops the first burn draws of each.
// Walkers, if positive, is the number of chains whose rows take turns in a file that does not label them.
func Read(src dataset.Source, burn, walkers int) (*Run, error) {
	if walkers < 0 {
		return nil, errors.New("the number of walkers must be 1 or more")
	}
	sheets, err := dataset.ReadSheets(src)
	if err != nil {
		return nil, reworded(err)
	}
	run := &Run{}
	var chains []chain
	for i, sheet := range sheets {
		own, err := run.chainsOf(sheet, walkers)
		if err != nil {
			return nil, fmt.Errorf("%s: %w", sheet.Name, err)
		}
		if j := slices.IndexFunc(src.Files[:i], func(f dataset.File) bool { return slices.Equal(f.Content, src.Files[i].Content) }); j >= 0 {
			return nil, fmt.Errorf("%s and %s hold the same draws, which would agree whether or not they have converged", sheets[j].Name, sheet.Name)
		}
		chains = append(chains, own...)
	}
	if len(chains) == 1 && !run.Unordered {
		run.warn(`No column is named "chain", or it names only one, so the rows were taken as one chain. Several chains would make a far better test.`)
	}
	if err := run.cut(chains, burn); err != nil {
		return nil, err
	}
	if err := run.gather(chains); err != nil {
		return nil, err
	}
	run.countDivergences(chains)
	return run, nil
}

// reworded speaks of draws where the reader speaks of data.
func reworded(err error) error {
	if file, _, found := strings.Cut(err.Error(), "there are no data rows"); found {
		return errors.New(file + "there are no draws: expected a column of numbers for each parameter")
	}
	return err
}

func (r *Run) chainsOf(sheet dataset.Sheet, walkers int) ([]chain, error) {
	t, err := r.newTable(sheet)
	if err != nil {
		return nil, err
	}
	var chains []chain
	for _, rows := range r.stanRuns(t) {
		own, err := r.separate(chain{t, rows}, walkers)
		if err != nil {
			return nil, err
		}
		chains = append(chains, own...)
	}
	if chains == nil {
		return nil, errors.New("there are no draws after the warm-up")
	}
	return chains, nil
}

// cut drops the burn-in, and brings the chains to one length.
func (r *Run) cut(chains []chain, burn int) error {
	byLength := func(a, b chain) int { return len(a.rows) - len(b.rows) }
	shortest, longest := len(slices.MinFunc(chains, byLength).rows), len(slices.MaxFunc(chains, byLength).rows)
	if burn < 0 || burn >= shortest {
		return fmt.Errorf("the burn-in must be from 0 to %d, for the shortest chain has %d draws", shortest-1, shortest)
	}
	if shortest < longest {
		r.warn("The chains have from %s to %s draws; all were cut to the shortest.", numfmt.Count(shortest), numfmt.Count(longest))
	}
	for i := range chains {
		chains[i].rows = chains[i].rows[burn:shortest]
	}
	return nil
}

// gather copies out the parameters, which every chain must have.
func (r *Run) gather(chains []chain) error {
	first := chains[0]
	r.Names = first.parameters()
	if len(r.Names) == 0 {
		return fmt.Errorf(`%s: there is no column of numbers besides "chain" and "draw"`, first.name)
	}
	r.Values = make([][][]float64, len(r.Names))
	sorted := slices.Sorted(slices.Values(r.Names))
	for i, c := range chains {
		if (i == 0 || c.table != chains[i-1].table) && !slices.Equal(slices.Sorted(slices.Values(c.parameters())), sorted) {
			return fmt.Errorf("%s and %s do not have the same parameters, so they are not chains of one run", first.name, c.name)
		}
		for i, name := range r.Names {
			r.Values[i] = append(r.Values[i], c.values(c.byName[name]))
		}
		if density := c.find(logDensity); density != nil && len(r.LogDensity) == i {
			r.LogDensity = append(r.LogDensity, c.values(density))
		}
	}
	if len(r.LogDensity) < len(chains) {
		r.LogDensity = nil
	}
	r.objectToGaps()
	return nil
}

func (c chain) values(of *column) []float64 {
	values := make([]float64, len(c.rows))
	for i, row := range c.rows {
		values[i] = of.values[row]
	}
	return values
}

// objectToGaps names the parameters that lack a value in some draw, and so cannot be judged.
func (r *Run) objectToGaps() {
	const mostNamed = 5
	var gapped []string
	for i, chains := range r.Values {
		if slices.ContainsFunc(chains, func(values []float64) bool { return slices.ContainsFunc(values, math.IsNaN) }) {
			gapped = append(gapped, r.Names[i])
		}
	}
	if gapped == nil {
		return
	}
	names := strings.Join(gapped[:min(len(gapped), mostNamed)], ", ")
	if len(gapped) > mostNamed {
		names += fmt.Sprintf(" and %d more", len(gapped)-mostNamed)
	}
	r.warn("Some draws have no finite value of %s, whose convergence was therefore not judged.", names)
	if r.Objection == "" {
		r.Objection = names + " could not be judged, for some draws have no finite value. Mend that, or leave the column out"
	}
}

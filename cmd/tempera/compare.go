package main

import (
	"encoding/json"
	"errors"
	"flag"
	"fmt"
	"io"
	"math"
	"slices"
	"strings"
	"text/tabwriter"

	"tempera/app"
	"tempera/internal/catalog"
	"tempera/internal/numfmt"
	"tempera/sampler/analysis"
)

// runCompare fits each of a list of models, and weighs them. Any files that are
// asked for are those of the most probable.
func runCompare(args []string, stdout, stderr io.Writer) error {
	var odds []float64
	j, err := parseJob("tempera compare FILE...", args, stderr, func(fs *flag.FlagSet) {
		fs.Func("odds", "the models' prior odds, as a `list` (default: even)", func(text string) (err error) {
			odds, err = catalog.Numbers(text)
			return err
		})
	})
	if err != nil {
		return err
	}
	numbers := j.changes.Numbers()
	if j.table == nil || len(numbers) < 2 {
		return errors.New("compare needs data and a list of models, as in --planets 0,1,2, --lines 0,1 or --changes 0,1,2")
	}
	if odds != nil && (len(odds) != len(numbers) || !(slices.Min(odds) > 0 && slices.Max(odds) < math.MaxFloat64)) {
		return fmt.Errorf("--odds needs a positive number for each of the %d models", len(numbers))
	}
	// Every model is checked before any is run: the largest as given, so that a
	// prior for a component beyond it is refused and not dropped.
	j.spec.Model.Components = new(slices.Max(numbers))
	if _, err := analysis.NewProblem(j.spec, j.table); err != nil {
		return err
	}
	problems := make([]*analysis.Problem, len(numbers))
	for i, n := range numbers {
		if problems[i], err = analysis.NewProblem(j.spec.WithComponents(n), j.table); err != nil {
			return err
		}
	}
	fits, results := make([]*app.Fit, len(problems)), make([]*analysis.Result, len(problems))
	for i, p := range problems {
		if fits[i], err = sample(p, j.workers, stderr); err != nil {
			return err
		}
		results[i] = fits[i].Result
		if !results[i].Stopped {
			continue
		}
		if i < 2 {
			fmt.Fprintln(stderr, "The comparison was stopped before two models had been fitted. This is the fit that was under way.")
			return j.output.deliver(stdout, fits[i])
		}
		problems, results, odds = problems[:i], results[:i], odds[:min(i, len(odds))]
		break
	}
	c, best := analysis.Compare(problems, results, odds), 0
	if len(results) < len(numbers) {
		c.Sentence = fmt.Sprintf("The comparison was stopped after %d of its %d models, and one of the others may be better. ", len(results), len(numbers)) +
			strings.Replace(c.Sentence, " No model with more was tried.", "", 1)
	}
	for i, m := range c.Models {
		if m.Probability > c.Models[best].Probability {
			best = i
		}
	}
	fits[best].Comparison = &c
	if j.output.json {
		err = json.NewEncoder(stdout).Encode(c)
	} else {
		_, err = io.WriteString(stdout, describeComparison(c))
	}
	return errors.Join(err, j.output.writeFiles(fits[best]))
}

func describeComparison(c analysis.Comparison) string {
	rows := "Model\tln Z\tBayes factor over " + c.Models[0].Name + "\tProbability\tAdequate\n"
	for _, m := range c.Models {
		rows += fmt.Sprintf("%s\t%s ± %s\t%s\t%s\t%s\n", m.Name, numfmt.Fixed(m.LnZ, 3), numfmt.Fixed(m.Error, 3), numfmt.Exp(m.LnBayesFactor), numfmt.Chance(m.Probability),
			map[bool]string{true: "yes", false: "no"}[m.Adequate])
	}
	var out strings.Builder
	columns := tabwriter.NewWriter(&out, 0, 0, 2, ' ', 0)
	_, _ = io.WriteString(columns, rows) // a Builder cannot fail
	_ = columns.Flush()
	fmt.Fprintf(&out, "\n%s\n", c.Sentence)
	for _, warning := range c.Warnings {
		fmt.Fprintln(&out, "Warning:", warning)
	}
	return out.String()
}

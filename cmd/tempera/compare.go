package main

import (
	"context"
	"encoding/json"
	"errors"
	"flag"
	"fmt"
	"io"
	"math"
	"os"
	"os/signal"
	"slices"
	"strings"
	"sync"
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
	ctx, restore := signal.NotifyContext(context.Background(), os.Interrupt)
	defer restore()
	all, err := solveAll(ctx, problems, j.workers, stderr)
	if err != nil {
		return err
	}
	var (
		fits     []*app.Fit
		results  []*analysis.Result
		finished []*analysis.Problem
		oddsLeft []float64
	)
	for i, fit := range all {
		if fit == nil || fit.Result.Stopped {
			continue
		}
		fits, results, finished = append(fits, fit), append(results, fit.Result), append(finished, fit.Problem)
		if odds != nil {
			oddsLeft = append(oddsLeft, odds[i])
		}
	}
	if len(fits) < 2 {
		return deliverStopped(j, all, stdout, stderr)
	}
	c := analysis.Compare(finished, results, oddsLeft)
	c.Stopped(len(numbers) - len(results))
	best := c.Likeliest()
	fits[best].Comparison = &c
	if j.output.json {
		err = json.NewEncoder(stdout).Encode(c)
	} else {
		_, err = io.WriteString(stdout, describeComparison(c))
	}
	return errors.Join(err, j.output.writeFiles(fits[best]))
}

// solveAll fits the models side by side. One that was stopped before it had found anything is nil.
func solveAll(ctx context.Context, problems []*analysis.Problem, workers int, stderr io.Writer) ([]*app.Fit, error) {
	ctx, cancel := context.WithCancel(ctx)
	defer cancel()
	fits, log := make([]*app.Fit, len(problems)), &sharedLog{to: stderr}
	var failure error
	var once sync.Once
	sideBySide(ctx, len(problems), workers, func(i int) {
		var err error
		fits[i], err = solve(ctx, problems[i], 0, log.headed(problems[i].Spec().Model.Name()))
		if err != nil && ctx.Err() == nil {
			once.Do(func() { failure = err })
			cancel()
		}
	})
	return fits, failure
}

// deliverStopped gives the first fit that was under way, or failing that the one that had ended.
func deliverStopped(j job, fits []*app.Fit, stdout, stderr io.Writer) error {
	fits = slices.DeleteFunc(fits, func(fit *app.Fit) bool { return fit == nil })
	if len(fits) == 0 {
		return errors.New("the comparison was stopped before it had found any fit")
	}
	fit := fits[max(0, slices.IndexFunc(fits, func(fit *app.Fit) bool { return fit.Result.Stopped }))]
	fmt.Fprintf(stderr, "The comparison was stopped before two models had been fitted. This is the fit with %s.\n", fit.Problem.Spec().Model.Name())
	return j.output.deliver(stdout, fit)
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

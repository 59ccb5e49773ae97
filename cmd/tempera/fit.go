package main

import (
	"context"
	"errors"
	"flag"
	"fmt"
	"io"
	"os"
	"os/signal"
	"strings"
	"time"

	"tempera/app"
	"tempera/internal/spec"
	"tempera/sampler/analysis"
	"tempera/sampler/dataset"
)

// runFit fits one model to some files, or runs a saved set-up.
func runFit(args []string, stdout, stderr io.Writer) error {
	var outlook outlookFlags
	j, err := parseJob("tempera fit FILE...", args, stderr, outlook.define)
	if err != nil {
		return err
	}
	if len(j.changes.Numbers()) > 1 {
		return errors.New("fit takes one number of planets, lines or changes; compare takes a list")
	}
	p, err := analysis.NewProblem(j.spec, j.table)
	if err != nil {
		return err
	}
	if err := outlook.check(p); err != nil {
		return err
	}
	fit, err := sample(p, j.workers, stderr)
	if err != nil {
		return err
	}
	err = outlook.addTo(fit, j.output.solution)
	return errors.Join(err, j.output.deliver(stdout, fit))
}

// job is what fit and compare are asked to do.
type job struct {
	*specFlags
	spec   analysis.Spec
	table  *dataset.Table
	output *outputFlags
}

func parseJob(usage string, args []string, stderr io.Writer, addOwnFlags func(*flag.FlagSet)) (job, error) {
	fs := flag.NewFlagSet(usage, flag.ContinueOnError)
	fs.SetOutput(stderr)
	j, data := job{specFlags: addRunFlags(fs), spec: analysis.Spec{Seed: 1}, output: addOutputFlags(fs)}, addDataFlags(fs)
	j.add(spec.ModelFlags()...)
	addOwnFlags(fs)
	saved := fs.String("spec", "", "a project `file` or a link, whose settings the other flags may change")
	paths, err := parseFlags(fs, args)
	if err != nil {
		return j, err
	}
	if *saved != "" {
		if j.spec, err = openSpec(*saved); err != nil {
			return j, err
		}
	}
	j.spec, err = j.changes.Apply(j.spec)
	if err != nil {
		return j, err
	}
	switch kind := dataset.Kind(j.spec.Model.Kind); {
	case len(paths) > 0:
		j.spec.Data, j.table, err = data.read(paths, kind)
	case j.spec.Target != analysis.Target{}:
		return j, nil
	case len(j.spec.Data.Files) == 0:
		err = errors.New("there are no data: name one or more files, or give --spec a project or a link that holds them")
	default:
		j.spec.Data, j.table, err = data.overlay(j.spec.Data, kind)
	}
	return j, err
}

// openSpec reads a project file, a file that holds a link, or a link itself.
func openSpec(name string) (analysis.Spec, error) {
	text, err := os.ReadFile(name)
	if err != nil {
		if !strings.ContainsAny(name, "#=") {
			return analysis.Spec{}, err
		}
		text = []byte(name)
	}
	saved, err := analysis.OpenSpec(text)
	if err != nil {
		return saved, err
	}
	return app.WithExample(saved)
}

// sample is solve, until an interrupt.
func sample(p *analysis.Problem, workers int, stderr io.Writer) (*app.Fit, error) {
	ctx, restore := signal.NotifyContext(context.Background(), os.Interrupt)
	defer restore()
	return solve(ctx, p, workers, stderr)
}

// solve runs a problem, with a line of progress now and then. If the context ends
// first, it gives the result of what there is.
func solve(ctx context.Context, p *analysis.Problem, workers int, stderr io.Writer) (*app.Fit, error) {
	if p.Spec().Model.SearchLimit() > 0 {
		return search(ctx, p, workers, stderr)
	}
	return finish(ctx, p, analysis.NewSession(p), workers, stderr)
}

// finish runs a problem's new session to its end.
func finish(ctx context.Context, p *analysis.Problem, s *analysis.Session, workers int, stderr io.Writer) (*app.Fit, error) {
	if warning := p.Warning(); warning != "" {
		fmt.Fprintln(stderr, "Warning:", warning)
	}
	began := time.Now()
	note, stop := reportProgress(stderr)
	err := s.Run(ctx, workers, note)
	stop()
	if err != nil && !errors.Is(err, context.Canceled) {
		return nil, err
	}
	r, err := s.Result()
	if err != nil {
		return nil, err
	}
	if r.Stopped && r.Draws > 0 {
		r.Warnings = append(r.Warnings, "The run was stopped early, and this is the result of the draws so far.")
	}
	r.Seconds = time.Since(began).Seconds()
	return &app.Fit{Problem: p, Draws: s.Draws(), Result: r}, nil
}

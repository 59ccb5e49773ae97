package main

import (
	"errors"
	"flag"
	"io"
	"strconv"

	"tempera/internal/spec"
	"tempera/sampler/analysis"
)

// runSample samples a teaching density.
func runSample(args []string, stdout, stderr io.Writer) error {
	fs := flag.NewFlagSet("tempera sample TARGET", flag.ContinueOnError)
	fs.SetOutput(stderr)
	flags, output := addRunFlags(fs), addOutputFlags(fs)
	flags.add(spec.Flag{Name: "density", Usage: "a `formula` in x and y to sample, in place of a TARGET", Set: func(s *spec.Spec, text string) error {
		s.Target.Formula = text
		return nil
	}})
	flags.add(spec.Flag{Name: "dimension", Usage: "the `number` of coordinates of the target gaussian (default 100)", Set: func(s *spec.Spec, text string) (err error) {
		s.Target.Dimension, err = strconv.Atoi(text)
		if err != nil || s.Target.Dimension < 1 {
			return errors.New("expected a whole number above zero")
		}
		return nil
	}})
	names, err := parseFlags(fs, args)
	if err != nil {
		return err
	}
	s, err := flags.changes.Apply(analysis.Spec{Seed: 1})
	if err != nil {
		return err
	}
	if len(names) == 1 && s.Target.Formula == "" {
		s.Target.Name = names[0]
	} else if len(names) > 0 || s.Target.Formula == "" {
		return errors.New("name one target, such as two-peaks or rosenbrock, or give --density")
	}
	p, err := analysis.NewProblem(s, nil)
	if err != nil {
		return err
	}
	fit, err := sample(p, flags.workers, stderr)
	if err != nil {
		return err
	}
	return output.deliver(stdout, fit)
}

package main

import (
	"errors"
	"flag"
	"io"

	"tempera/app"
	"tempera/sampler/dataset"
)

// runDiagnose judges and summarises the draws of any sampler.
func runDiagnose(args []string, stdout, stderr io.Writer) error {
	fs := flag.NewFlagSet("tempera diagnose DRAWS.csv...", flag.ContinueOnError)
	fs.SetOutput(stderr)
	var src dataset.Source
	burn := fs.Int("burn", 0, "drop this `number` of draws from the start of each chain")
	walkers := fs.Int("walkers", 0, "the `number` of walkers whose rows take turns in a flat chain (default: found from the draws)")
	fs.StringVar(&src.Table, "from-table", "", "the `sheet` or table to read, by its title or its number from 1")
	fs.StringVar(&src.Decimal, "decimal", "", "the decimal `mark`, . or , where a file leaves it open")
	output := addOutputFlags(fs)
	paths, err := parseFlags(fs, args)
	if err != nil {
		return err
	}
	if len(paths) == 0 {
		return errors.New("diagnose takes one or more files of draws, with a column for each parameter")
	}
	if src.Files, err = loadFiles(paths); err != nil {
		return err
	}
	fit, err := app.OpenDrawsFiles(src, *burn, *walkers)
	if err != nil {
		return err
	}
	return output.deliver(stdout, fit)
}

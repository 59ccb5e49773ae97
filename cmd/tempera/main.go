// Command tempera runs Tempera's analyses from a terminal.
package main

import (
	"errors"
	"flag"
	"fmt"
	"io"
	"os"
)

// command is one of the words that may follow "tempera".
type command struct {
	name, summary string
	run           func(args []string, stdout, stderr io.Writer) error
}

var commands = []command{
	{"read", "show what was understood of data files, and what was assumed", runRead},
	{"fit", "fit orbits, lines, counts or a formula to data files", runFit},
	{"compare", "weigh different numbers of planets, lines or changes by their evidence", runCompare},
	{"survey", "fit each of many files, or each star of a catalogue, with one set-up", runSurvey},
	{"sample", "sample a teaching density", runSample},
	{"diagnose", "judge and summarise the draws of any sampler", runDiagnose},
	{"serve", "serve the site on this computer", runServe},
}

func main() {
	if err := run(os.Args[1:], os.Stdout, os.Stderr); err != nil && !errors.Is(err, flag.ErrHelp) {
		fmt.Fprintln(os.Stderr, "tempera:", err)
		os.Exit(1)
	}
}

func run(args []string, stdout, stderr io.Writer) error {
	usage := "expected a command:"
	for _, c := range commands {
		if len(args) > 0 && args[0] == c.name {
			return c.run(args[1:], stdout, stderr)
		}
		usage += fmt.Sprintf("\n  %-9s %s", c.name, c.summary)
	}
	return errors.New(usage)
}

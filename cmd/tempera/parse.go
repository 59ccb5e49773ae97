package main

import (
	"errors"
	"flag"
	"fmt"
	"io"
	"strings"
)

// parseFlags parses flags wherever they stand, and returns the other arguments.
// The list of flags is printed only when it is asked for, so that it does not bury an error.
func parseFlags(fs *flag.FlagSet, args []string) (others []string, err error) {
	help := fs.Output()
	fs.SetOutput(io.Discard)
	for {
		err := fs.Parse(args)
		switch {
		case errors.Is(err, flag.ErrHelp):
			fs.SetOutput(help)
			fs.Usage()
			return nil, err
		case err != nil:
			return nil, explainFlag(fs, err)
		case fs.NArg() == 0:
			return others, nil
		}
		others, args = append(others, fs.Arg(0)), fs.Args()[1:]
	}
}

// explainFlag offers, for a flag that is not defined, the one that is spelt most like it.
func explainFlag(fs *flag.FlagSet, err error) error {
	typed, undefined := strings.CutPrefix(err.Error(), "flag provided but not defined: -")
	if !undefined {
		return err
	}
	advice, fewest := "", len(typed)/3+2
	fs.VisitAll(func(f *flag.Flag) {
		if edits := editDistance(typed, f.Name); edits < fewest {
			advice, fewest = "; did you mean --"+f.Name+"?", edits
		}
	})
	return fmt.Errorf("there is no flag --%s%s (--help lists them)", typed, advice)
}

// editDistance is Levenshtein's: the fewest insertions, deletions and replacements that turn a into b.
func editDistance(a, b string) int {
	row := make([]int, len(b)+1)
	for j := range row {
		row[j] = j
	}
	for i := range len(a) {
		diagonal := row[0]
		row[0] = i + 1
		for j := range len(b) {
			replaced := diagonal
			if a[i] != b[j] {
				replaced++
			}
			diagonal = row[j+1]
			row[j+1] = min(replaced, row[j]+1, row[j+1]+1)
		}
	}
	return row[len(b)]
}

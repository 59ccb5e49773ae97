package main

import (
	"errors"
	"flag"
	"strconv"

	"tempera/internal/spec"
)

// specFlags collects what the flags say about a set-up, as changes that can be
// laid over a Spec from a file or a link.
type specFlags struct {
	fs      *flag.FlagSet
	changes spec.Changes
	workers int
}

// addRunFlags defines the flags that choose and steer a sampler.
func addRunFlags(fs *flag.FlagSet) *specFlags {
	f := &specFlags{fs: fs}
	f.add(spec.RunFlags()...)
	fs.Func("workers", "the `number` of processors to use, which never changes the result (default: all)", func(text string) (err error) {
		f.workers, err = strconv.Atoi(text)
		if err != nil || f.workers < 1 {
			return errors.New("expected a whole number above zero")
		}
		return nil
	})
	return f
}

func (f *specFlags) add(flags ...spec.Flag) {
	for _, described := range flags {
		define := f.fs.Func
		if described.Switch {
			define = f.fs.BoolFunc
		}
		define(described.Name, described.Usage, func(text string) error {
			f.changes = append(f.changes, spec.Change{Flag: described, Text: text})
			return nil
		})
	}
}

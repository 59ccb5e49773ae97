package main

import (
	"flag"
	"io"
	"os"
	"path/filepath"
	"slices"

	"tempera/sampler/dataset"
)

// dataFlags is the flags that say how to read data files, in the order given.
type dataFlags struct{ given []givenFlag }

type givenFlag struct{ name, value string }

func addDataFlags(fs *flag.FlagSet) *dataFlags {
	d := &dataFlags{}
	for _, f := range dataset.Flags() {
		record := func(value string) error {
			d.given = append(d.given, givenFlag{f.Name, value})
			return nil
		}
		if f.Switch {
			fs.BoolFunc(f.Name, f.Usage, record)
		} else {
			fs.Func(f.Name, f.Usage, record)
		}
	}
	return d
}

// read loads the files and reads them as the flags say. The path "-" is standard input.
func (d *dataFlags) read(paths []string, kind dataset.Kind) (dataset.Source, *dataset.Table, error) {
	files, err := loadFiles(paths)
	if err != nil {
		return dataset.Source{}, nil, err
	}
	return d.overlay(dataset.Source{Files: files}, kind)
}

// apply lays the flags over a source. Windows that they give replace the source's own.
func (d *dataFlags) apply(src dataset.Source) (_ dataset.Source, err error) {
	if slices.ContainsFunc(d.given, func(f givenFlag) bool { return f.name == "range" }) {
		src = src.WithWindows(nil)
	}
	for _, f := range d.given {
		if src, err = src.With(f.name, f.value); err != nil {
			return src, err
		}
	}
	return src, nil
}

// overlay reads a source with the flags laid over it.
func (d *dataFlags) overlay(src dataset.Source, kind dataset.Kind) (dataset.Source, *dataset.Table, error) {
	src, err := d.apply(src)
	if err != nil {
		return src, nil, err
	}
	in, err := dataset.Inspect(src, kind)
	if err != nil {
		return src, nil, explain(err, in)
	}
	return src, in.Table, nil
}

// loadFiles stops at the file that passes the limit on size, which reading then refuses.
func loadFiles(paths []string) (files []dataset.File, err error) {
	size := 0
	for _, path := range paths {
		content, err := loadFile(path)
		if err != nil {
			return nil, err
		}
		files = append(files, dataset.File{Name: filepath.Base(path), Content: content})
		size += len(content)
		if size > dataset.MaxBytes {
			break
		}
	}
	return files, nil
}

// loadFile reads just enough of an oversized file for it to be refused.
func loadFile(path string) ([]byte, error) {
	file := os.Stdin
	if path != "-" {
		var err error
		if file, err = os.Open(path); err != nil {
			return nil, err
		}
		defer func() { _ = file.Close() }() // it was only read
	}
	return io.ReadAll(io.LimitReader(file, dataset.MaxBytes+1))
}

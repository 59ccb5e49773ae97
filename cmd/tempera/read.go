package main

import (
	"encoding/json"
	"errors"
	"flag"
	"fmt"
	"io"
	"strconv"
	"strings"

	"tempera/internal/catalog"
	"tempera/internal/numfmt"
	"tempera/sampler/dataset"
)

// runRead prints what was understood of some files, and what was assumed.
func runRead(args []string, stdout, stderr io.Writer) error {
	fs := flag.NewFlagSet("tempera read FILE...", flag.ContinueOnError)
	fs.SetOutput(stderr)
	model := fs.String("model", "", "the `kind` of data: "+strings.Join(catalog.KindNames(), ", ")+" (default: what the file looks like)")
	asJSON := fs.Bool("json", false, "print one JSON object")
	list := fs.Bool("list", false, "list each file's tables and columns, with the flags that choose them")
	data := addDataFlags(fs)
	paths, err := parseFlags(fs, args)
	if err != nil {
		return err
	}
	if err := catalog.CheckChoice("model", *model, catalog.KindNames()...); err != nil {
		return err
	}
	if *list {
		return listFiles(stdout, data, paths, dataset.Kind(*model))
	}
	_, table, err := data.read(paths, dataset.Kind(*model))
	if err != nil {
		return err
	}
	if *asJSON {
		return json.NewEncoder(stdout).Encode(readingOf(table))
	}
	_, err = io.WriteString(stdout, describeTable(table))
	return err
}

// listFiles prints the choices of each file, whether or not it can be read as it is.
func listFiles(stdout io.Writer, data *dataFlags, paths []string, kind dataset.Kind) error {
	files, err := loadFiles(paths)
	if err != nil {
		return err
	}
	src, err := data.apply(dataset.Source{Files: files})
	if err != nil {
		return err
	}
	if len(files) == 0 {
		return errors.New("there are no data: name one or more files")
	}
	var out []string
	for _, file := range src.Files {
		one := src
		one.Files = []dataset.File{file}
		in, err := dataset.Inspect(one, kind)
		if len(in.Files) == 0 {
			return err
		}
		out = append(out, printable(file.Name)+"\n"+listChoices(in.Files[0]))
	}
	_, err = io.WriteString(stdout, strings.Join(out, "\n"))
	return err
}

// reading is the JSON form of a table.
type reading struct {
	Rows        int          `json:"rows"`
	Kind        dataset.Kind `json:"kind"`
	X           []float64    `json:"x"`
	Y           []float64    `json:"y"`
	Sigma       []float64    `json:"sigma"`
	XUnit       string       `json:"xUnit"`
	YUnit       string       `json:"yUnit"`
	Instruments []string     `json:"instruments"`
	// Instrument holds, for each row, an index into Instruments.
	Instrument []int `json:"instrument"`
	// Star is 0 or 1 for each row of a double-lined binary.
	Star []int `json:"star,omitempty"`
	// Columns names the columns that a formula or a regression may use.
	Columns  []string `json:"columns"`
	Counted  bool     `json:"counted"`
	Notes    []string `json:"notes"`
	Warnings []string `json:"warnings"`
}

func readingOf(t *dataset.Table) reading {
	columns := []string{}
	for _, c := range t.Columns {
		columns = append(columns, c.Name)
	}
	return reading{
		Star: t.Star, Columns: columns, Counted: t.Counted,
		Rows: len(t.X), Kind: t.Kind, X: t.X, Y: t.Y, Sigma: append([]float64{}, t.Sigma...), XUnit: t.XUnit, YUnit: t.YUnit,
		Instruments: t.Instruments, Instrument: t.Instrument, Notes: t.Notes, Warnings: append([]string{}, t.Warnings...),
	}
}

// describeTable shows the first and last rows of a table, with its notes and warnings.
func describeTable(t *dataset.Table) string {
	const ends = 5
	heading := func(name, unit string) string { return strings.TrimSuffix(name+" ("+unit+")", " ()") }
	number := func(v float64) string { return strconv.FormatFloat(v, 'g', 14, 64) }
	rows := heading(t.XName, t.XUnit) + "\t" + heading(t.YName, t.YUnit) + "\terror\tinstrument\n"
	for i := 0; i < len(t.X); i++ {
		if i == ends && len(t.X) > 2*ends+1 {
			rows, i = rows+"...\t\t\t\n", len(t.X)-ends
		}
		sigma := "-"
		if t.Sigma != nil {
			sigma = number(t.Sigma[i])
		}
		instrument := t.Instruments[t.Instrument[i]]
		if t.Star != nil && t.Star[i] == 1 {
			instrument += ", second star"
		}
		rows += number(t.X[i]) + "\t" + number(t.Y[i]) + "\t" + sigma + "\t" + instrument + "\n"
	}
	var out strings.Builder
	out.WriteString(aligned(rows))
	fmt.Fprintf(&out, "\nRows: %s. Instruments: %s.\n", numfmt.Count(len(t.X)), strings.Join(t.Instruments, ", "))
	for _, note := range t.Notes {
		fmt.Fprintln(&out, note)
	}
	for _, warning := range t.Warnings {
		fmt.Fprintln(&out, "Warning:", warning)
	}
	return out.String()
}

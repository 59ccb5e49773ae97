package dataset

import (
	"errors"
	"fmt"
	"maps"
	"math"
	"slices"
	"strconv"
	"strings"

	"tempera/sampler/dataset/internal/grid"
)

// Flag is a choice about reading data, as the command line and a check's remedy spell it.
type Flag struct {
	// Name is without its dashes. Usage is in the manner of package flag.
	Name, Usage string
	// Switch is set if the flag needs no value.
	Switch bool
	// apply may change the source's list of files, but must replace its maps and other slices.
	apply func(src *Source, value string) error
}

// Flags lists the choices that Source.With applies.
func Flags() []Flag {
	return []Flag{
		{Name: "unit", Usage: "`unit` of the velocities, m/s or km/s (default: the file's, else m/s)", apply: setUnit},
		{Name: "from-table", Usage: "the `table`, sheet or extension to read, by its title or its number from 1", apply: setTable},
		{Name: "spectrum", Usage: "the `number`, from 1, of the spectrum or order to read, where a table holds several", apply: setSpectrum},
		{Name: "columns", Usage: "the `columns` to use, as x=NAME,y=NAME,sigma=NAME,instrument=NAME (names, or numbers from 1); y2 and sigma2 for a second star", apply: setColumns},
		{Name: "where", Usage: "keep the rows in which a column has a value, as `NAME=VALUE` (repeats)", apply: setWhere},
		{Name: "range", Usage: "keep the rows whose x lies in `LO,HI` (repeats, for several windows)", apply: addRange},
		{Name: "mask", Usage: "leave out the rows whose x lies in `LO,HI` (repeats)", apply: addMask},
		{Name: "exclude", Usage: "leave out these `lines`, as 12,40-45; of several files, as FILE:12,40 (repeats)", apply: addExclusions},
		{Name: "split", Usage: "start a new instrument at this `time` (repeats)", apply: addSplit},
		{Name: "secondary", Usage: "the `file`, by name or number from 1, that holds a binary's second star (repeats)", apply: setSecondary},
		{Name: "ignore-quality", Usage: "keep the rows that the file's quality flags mark as bad", Switch: true, apply: setIgnoreQuality},
		{Name: "sigma", Usage: "the `error` of every row, for a file with none (velocities: in m/s)", apply: setSigma},
		{Name: "time-unit", Usage: "convert the times of velocities to days from this `unit`: yr, h, min, ks or s", apply: setTimeUnit},
		{Name: "shift", Usage: "`days` to add to the times of each file in turn, as 0,2450000", apply: setShifts},
		{Name: "decimal", Usage: "the decimal `mark`, . or , where a file leaves it open", apply: setDecimal},
		{Name: "dates", Usage: "the `order` of dates such as 01/02/2024, dmy or mdy, where a file leaves it open", apply: setDates},
	}
}

// With returns the source with one of the Flags applied, as With("split", "2456700").
// A flag that repeats adds to what the source has. The source itself is not changed.
func (src Source) With(flag, value string) (Source, error) {
	flag = strings.TrimLeft(flag, "-")
	for _, f := range Flags() {
		if f.Name != flag {
			continue
		}
		changed := src
		changed.Files = slices.Clone(src.Files)
		if err := f.apply(&changed, strings.TrimSpace(value)); err != nil {
			return src, fmt.Errorf("--%s %s: %w", flag, grid.Quote(value), err)
		}
		return changed, nil
	}
	return src, fmt.Errorf("--%s is not a flag about reading data", flag)
}

func setUnit(src *Source, unit string) error {
	src.Unit = unit
	for i := range src.Files {
		src.Files[i].Unit = ""
	}
	return nil
}

func setTable(src *Source, title string) error {
	src.Table = title
	for i := range src.Files {
		src.Files[i].Table = ""
	}
	return nil
}

func setSpectrum(src *Source, number string) (err error) {
	src.Spectrum, err = strconv.Atoi(number)
	if err != nil || src.Spectrum < 1 {
		return errors.New("expected a whole number from 1")
	}
	for i := range src.Files {
		src.Files[i].Spectrum = 0
	}
	return nil
}

func setColumns(src *Source, pairs string) error {
	// A comma that no role follows is part of a name, as in "BJD - 2457000, days".
	var joined []string
	for piece := range strings.SplitSeq(pairs, ",") {
		if last := len(joined) - 1; last >= 0 && !strings.Contains(piece, "=") {
			joined[last] += "," + piece
		} else {
			joined = append(joined, piece)
		}
	}
	for _, pair := range joined {
		if err := setPair(src, pair, &src.Columns, func(f *File) *map[string]string { return &f.Columns }); err != nil {
			return err
		}
	}
	return nil
}

func setWhere(src *Source, pair string) error {
	return setPair(src, pair, &src.Where, func(f *File) *map[string]string { return &f.Where })
}

// setPair sets NAME=VALUE for the whole source, and forgets what each file says of that name.
func setPair(src *Source, pair string, general *map[string]string, own func(*File) *map[string]string) error {
	name, value, found := strings.Cut(pair, "=")
	if !found {
		return errors.New("expected NAME=VALUE")
	}
	name = strings.TrimSpace(name)
	*general = merged(*general, map[string]string{name: strings.TrimSpace(value)})
	for i := range src.Files {
		pairs := own(&src.Files[i])
		*pairs = maps.Clone(*pairs)
		delete(*pairs, name)
	}
	return nil
}

func merged(general, own map[string]string) map[string]string {
	all := map[string]string{}
	maps.Copy(all, general)
	maps.Copy(all, own)
	return all
}

func parseNumbers(list string) (numbers []float64, err error) {
	for item := range strings.SplitSeq(list, ",") {
		number, err := strconv.ParseFloat(strings.TrimSpace(item), 64)
		if err != nil || math.IsNaN(number) {
			return nil, fmt.Errorf("%s is not a number", grid.Quote(item))
		}
		numbers = append(numbers, number)
	}
	return numbers, nil
}

func parseWindow(ends string) ([2]float64, error) {
	numbers, err := parseNumbers(ends)
	if err != nil || len(numbers) != 2 {
		return [2]float64{}, errors.New("expected two numbers, as in 4800,5100")
	}
	return [2]float64(numbers), nil
}

func addRange(src *Source, ends string) error {
	window, err := parseWindow(ends)
	*src = src.WithWindows(append(slices.Clone(src.Windows()), window))
	return err
}

func addMask(src *Source, ends string) error {
	window, err := parseWindow(ends)
	src.Mask = append(slices.Clone(src.Mask), window)
	return err
}

func addSplit(src *Source, list string) error {
	times, err := parseNumbers(list)
	src.Split = sortedUnion(src.Split, times)
	return err
}

func sortedUnion[T int | float64](a, b []T) []T {
	union := slices.Concat(a, b)
	slices.Sort(union)
	return slices.Compact(union)
}

// fileNamed returns the file with a name, or with a number from 1.
func (src *Source) fileNamed(name string) (*File, error) {
	var names []string
	for i, f := range src.Files {
		if baseName(f.Name) == baseName(name) {
			return &src.Files[i], nil
		}
		names = append(names, f.title())
	}
	if n, err := strconv.Atoi(name); err == nil && n >= 1 && n <= len(src.Files) {
		return &src.Files[n-1], nil
	}
	return nil, fmt.Errorf("there is no file %s: give a number from 1, or one of %s", grid.Quote(name), grid.List(names))
}

func addExclusions(src *Source, value string) error {
	name, list := "1", value
	if colon := strings.LastIndexByte(value, ':'); colon >= 0 {
		name, list = value[:colon], value[colon+1:]
	} else if len(src.Files) > 1 {
		return fmt.Errorf("there are several files, so name one, as in %s:%s", src.Files[0].title(), value)
	}
	file, err := src.fileNamed(name)
	if err != nil {
		return err
	}
	var lines []int
	for run := range strings.FieldsSeq(strings.ReplaceAll(list, ",", " ")) {
		from, to, isRun := strings.Cut(run, "-")
		if !isRun {
			to = from
		}
		first, errFirst := strconv.Atoi(from)
		last, errLast := strconv.Atoi(to)
		if errFirst != nil || errLast != nil || first < 1 || last < first || last-first > grid.MaxRows-len(lines) {
			return errors.New("expected line numbers, as in 12,40-45")
		}
		for n := range last - first + 1 {
			lines = append(lines, first+n)
		}
	}
	file.Exclude = sortedUnion(file.Exclude, lines)
	return nil
}

func setSecondary(src *Source, name string) error {
	file, err := src.fileNamed(name)
	if err == nil {
		file.Secondary = true
	}
	return err
}

func setIgnoreQuality(src *Source, value string) (err error) {
	src.IgnoreQuality = true
	if value != "" {
		if src.IgnoreQuality, err = strconv.ParseBool(value); err != nil {
			return errors.New("expected true or false")
		}
	}
	return nil
}

func setSigma(src *Source, value string) (err error) {
	src.Sigma, err = strconv.ParseFloat(value, 64)
	if err != nil || !(src.Sigma > 0) {
		return errors.New("expected a positive number")
	}
	return nil
}

func setTimeUnit(src *Source, unit string) error {
	for i := range src.Files {
		src.Files[i].TimeUnit = unit
	}
	return nil
}

func setShifts(src *Source, list string) error {
	shifts, err := parseNumbers(list)
	if err != nil {
		return err
	}
	if len(shifts) != len(src.Files) {
		return fmt.Errorf("expected one number for each of the %d files", len(src.Files))
	}
	for i, shift := range shifts {
		src.Files[i].Shift = shift
	}
	return nil
}

func setDecimal(src *Source, mark string) error {
	src.Decimal = mark
	return nil
}

func setDates(src *Source, order string) error {
	src.Dates = order
	return nil
}

package meaning

import (
	"errors"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"tempera/sampler/dataset/internal/grid"
	"tempera/sampler/dataset/internal/vocab"
)

// Choices is the user's word on one file.
type Choices struct {
	Kind           Kind
	Columns, Where map[string]string
	Unit, TimeUnit string
	Sigma          float64
	Style          grid.Style
	// IgnoreQuality and Version1 are as in dataset.Source.
	IgnoreQuality, Version1 bool
}

// Series is the usable rows of one file.
type Series struct {
	Kind  Kind
	Roles Roles
	// Stars lists the names in the column StarColumn, if the file is a catalogue.
	Stars      []string
	StarColumn int
	Star       string

	X, Y, Sigma []float64
	Lines       []int
	// Instrument holds indices into Labels, which is [""] if the file names none.
	Instrument []int
	Labels     []string
	// FirstStar is the number of rows before those of a binary's second star.
	FirstStar int
	Columns   []Column
	// Counted is set if the file declares that Y is a number of events.
	Counted bool
	// Flagged is the number of rows that the file's quality flags or limit flags mark.
	Flagged int

	XName, XUnit, YName, YUnit string
	// FileUnit is the unit in which the velocities were read.
	FileUnit string
	// LikelyUnit and LikelyTimeUnit are set when the numbers suggest another unit than was used.
	LikelyUnit, LikelyTimeUnit string
	// Zero is the Julian date at time 0 if the file states it, and otherwise NaN.
	Zero float64
}

// Interpret finds the data in a grid, and adds its notes and warnings to the
// grid's. With an error, the series holds what was found before it.
func Interpret(g *grid.Grid, choices Choices) (*Series, error) {
	series := &Series{Kind: choices.Kind, Roles: noRoles, StarColumn: None, Zero: math.NaN()}
	if len(g.Lines) == 0 {
		return series, grid.ErrNoRows
	}
	s := newSheet(g, choices)
	s.distrustNames()
	s.reconsiderNames(choices.Kind)
	if err := s.settleRoles(series); err != nil {
		return series, err
	}
	rows, err := s.selectStar(series)
	if err != nil {
		return series, err
	}
	rows = s.withoutLimits(series, s.withoutFlagged(series, rows))
	s.vetErrors(series, rows)
	s.noteRoles(series)
	if rows, err = s.extractStars(series, rows); err != nil {
		return series, err
	}
	series.Columns, series.Counted = s.keepColumns(series.Roles, rows), s.declaresCounts(series.Roles.Y, series.Y)
	if err := s.label(series, rows); err != nil {
		return series, err
	}
	return series, s.convert(series, choices)
}

// settleRoles finds the kind of data and the role of each column: as the user chose,
// else as the file declares, else by names and content. Where that is not enough, it asks.
func (s *sheet) settleRoles(series *Series) error {
	chosen, err := s.chosen(s.choices.Columns)
	if err != nil {
		return err
	}
	if s.choices.Sigma > 0 {
		chosen.Sigma = None
	}
	if series.Kind == Unknown {
		series.Kind = s.findKind(chosen)
	} else if series.Kind == Velocities && len(s.choices.Columns) == 0 {
		s.doubtVelocities(chosen)
	}
	if series.Kind == Counts {
		chosen.Sigma = None
	}
	roles := s.declared(chosen, series.Kind)
	if s.Doubt != nil && (s.Doubt.Topic != "columns" || chosen.Y == undecided) {
		series.Roles.X = max(roles.X, None)
		if s.Doubt.Topic != "columns" {
			series.Roles.Y, series.Roles.Sigma = max(roles.Y, None), max(roles.Sigma, None)
		}
		return s.Doubt
	}
	series.StarColumn, series.Stars = s.findStars(roles, series.Kind)
	guessed := roles
	if roles, err = s.assign(roles, series.Kind); err != nil {
		return err
	}
	if roles, err = s.assignSecondStar(roles, series.Kind, s.choices); err != nil {
		return err
	}
	series.Roles = roles
	if err := s.checkRoles(series, s.choices); err != nil {
		return err
	}
	return s.checkEvidence(series, guessed)
}

// selectStar returns the rows that the user wants, which must all be of one star.
func (s *sheet) selectStar(series *Series) ([]int, error) {
	rows, err := s.selectRows(s.choices.Where)
	if err != nil || series.Stars == nil {
		return rows, err
	}
	stars := s.distinct(series.StarColumn, rows)
	if len(stars) > 1 {
		return nil, grid.Ask("where", "%s names %d stars (%s); choose one", s.Label(series.StarColumn), len(stars), some(stars))
	}
	series.Star = strings.Join(stars, "")
	return rows, nil
}

func (s *sheet) noteRoles(series *Series) {
	r, words := series.Roles, series.Kind.words()
	var parts []string
	for i, column := range []int{r.X, r.Y, r.Sigma, r.Instrument, r.Y2, r.Sigma2} {
		if column != None {
			parts = append(parts, []string{words.x, words.y, "error", "instrument", "second star's velocity", "its error"}[i]+" from "+s.Label(column))
		}
	}
	s.Notes = slices.Insert(s.Notes, 0, fmt.Sprintf("Read as %s (%s): %s.", words.data, s.Format, grid.List(parts)))
	if r.X == None {
		s.Note("There is no column for the %s, so the rows are numbered from 1.", words.x)
	}
	if s.choices.Kind == Unknown && s.Kind == "" && !s.isNamed(r.Y, measurements) && (series.Kind == Velocities || series.Kind == Points) {
		s.Note("The file does not say what its values are, so their kind was guessed from the spacing of the rows. Choose the model if that is wrong.")
	}
	y := s.columns[r.Y]
	for i, c := range s.columns {
		if series.Kind == Velocities && !r.has(i) && c.Quantity == vocab.Velocity && c.Spread == vocab.None && c.values != nil && y.Quantity == vocab.Velocity {
			s.Note("There are other velocities in %s, which are not used.", s.Label(i))
			break
		}
	}
}

// spread returns the standard deviation of each row.
func (s *sheet) spread(r Roles) []float64 {
	c := s.columns[r.Sigma]
	sigma := slices.Clone(c.values)
	switch other := s.otherSide(r); {
	case c.Spread == vocab.Variance || c.Spread == vocab.InverseVariance:
		power, name := 0.5, "variances"
		if c.Spread == vocab.InverseVariance {
			power, name = -0.5, "inverse variances"
		}
		for i, v := range sigma {
			sigma[i] = math.Pow(v, power)
		}
		s.Note("The values in %s are %s, and were turned into standard deviations.", s.Label(r.Sigma), name)
	case c.Spread == vocab.Fraction:
		fromParts(sigma, s.columns[r.Y].values, 1)
		s.Warn("The errors in %s were taken as fractions of their values. Rename the column if they are not.", s.Label(r.Sigma))
	case other != None:
		for i, v := range s.columns[other].values {
			sigma[i] = (math.Abs(sigma[i]) + math.Abs(v)) / 2
		}
		s.Note("Each error is the mean of %s and %s.", s.Label(r.Sigma), s.Label(other))
	}
	return sigma
}

// extract copies the usable rows into the series, and returns them.
func (s *sheet) extract(series *Series, rows []int, yName string) (kept []int, err error) {
	r, words := series.Roles, series.Kind.words()
	type check struct {
		column int
		values []float64
		bad    func(float64) bool
		reason string
		rows   []int
	}
	var checks []*check
	require := func(column int, values []float64, name string) {
		checks = append(checks,
			&check{column: column, values: values, bad: func(v float64) bool { return !isFinite(v) }, reason: "the " + name + " is missing or is not a number"},
			&check{column: column, values: values, bad: placeholder(values), reason: "the " + name + " looks like a mark for a missing value"})
		err = errors.Join(err, s.columns[column].doubt)
	}
	var x, sigma []float64
	y := s.columns[r.Y].values
	if r.X != None {
		x = s.columns[r.X].values
		require(r.X, x, words.x)
	}
	require(r.Y, y, yName)
	if series.Kind == Counts {
		checks = append(checks, &check{column: r.Y, values: y, bad: func(v float64) bool { return !isCount(v) }, reason: "a count must be a whole number, 0 or more"})
	}
	if r.Sigma != None {
		sigma = s.spread(r)
		checks = append(checks, &check{column: r.Sigma, values: sigma, bad: func(v float64) bool { return v <= 0 || math.IsInf(v, 0) }, reason: "the error is not a positive number"})
		require(r.Sigma, sigma, "error")
	}
	if question := (*grid.Question)(nil); errors.As(err, &question) {
		return nil, question
	}
	kept, series.Lines = make([]int, 0, len(rows)), make([]int, 0, len(rows))
	series.X, series.Y = make([]float64, 0, len(rows)), make([]float64, 0, len(rows))
	series.Sigma = slices.Grow(series.Sigma, min(len(sigma), len(rows)))
	for position, row := range rows {
		if series.Flagged > 0 && len(s.choices.Where) == 0 {
			position = row // a flagged row keeps its place
		}
		if i := slices.IndexFunc(checks, func(c *check) bool { return c.bad(c.values[row]) }); i >= 0 {
			checks[i].rows = append(checks[i].rows, row)
			continue
		}
		kept, series.Lines, series.Y = append(kept, row), append(series.Lines, s.Lines[row]), append(series.Y, y[row])
		if x != nil {
			series.X = append(series.X, x[row])
		} else {
			series.X = append(series.X, float64(position+1))
		}
		if sigma != nil {
			series.Sigma = append(series.Sigma, sigma[row])
		}
	}
	for _, c := range checks {
		if c.rows == nil {
			continue
		}
		reason := c.reason + s.example(c.column, c.rows[0])
		// Keeping the few rates that happen to be whole numbers would bias the fit.
		if len(kept) == 0 || series.Kind == Counts && len(c.rows) > len(kept) {
			return nil, grid.Ask("columns", "no rows can be used: on %s, %s", s.Places(s.linesOf(c.rows[:1])), reason)
		}
		s.Dropped(s.linesOf(c.rows), reason)
	}
	return kept, nil
}

func (s *sheet) linesOf(rows []int) []int {
	lines := make([]int, len(rows))
	for i, row := range rows {
		lines[i] = s.Lines[row]
	}
	return lines
}

// placeholder returns a test for marks such as -999, 9999.99 and 1e30 that lie far from all other values.
func placeholder(values []float64) func(float64) bool {
	suspect := func(v float64) bool {
		size := math.Abs(v)
		if size < 99 || size >= 1e20 {
			return size >= 1e20
		}
		nines := math.Pow10(int(math.Round(math.Log10(size)))) - size
		return nines > 0 && nines <= 1 && strings.Trim(strconv.FormatFloat(size, 'f', -1, 32), "9.") == ""
	}
	lo, hi := math.Inf(1), math.Inf(-1)
	for _, v := range values {
		if isFinite(v) && !suspect(v) {
			lo, hi = min(lo, v), max(hi, v)
		}
	}
	return func(v float64) bool { return lo <= hi && (v < lo-2*(hi-lo) || v > hi+2*(hi-lo)) && suspect(v) }
}

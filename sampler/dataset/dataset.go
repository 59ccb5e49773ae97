// Package dataset turns the bytes of data files into a table with units, and
// says what it assumed on the way.
package dataset

// Kind is what a table holds.
type Kind string

// The kinds of data. Unknown asks Read to decide. Any other kind of model has its
// data read as Points, into a table that keeps its name.
const (
	Unknown    Kind = ""
	Velocities Kind = "rv"
	Spectrum   Kind = "lines"
	Counts     Kind = "counts"
	Points     Kind = "formula"
)

// File is one data file, as the user gave it.
type File struct {
	Name    string `json:"name"`
	Content []byte `json:"content"`
	// Simulated marks data that were made up, so that results can say so.
	Simulated bool `json:"simulated,omitempty"`

	// Unit and Columns are as in Source, and override it for this file.
	Unit    string            `json:"unit,omitempty"`
	Columns map[string]string `json:"columns,omitempty"`
	// Table and Spectrum are as in Source too, and override it.
	Table    string `json:"fromTable,omitempty"`
	Spectrum int    `json:"spectrum,omitempty"`
	// Where is as in Source, and adds to it for this file.
	Where map[string]string `json:"where,omitempty"`
	// TimeUnit is that of the times of velocities: "d", "yr", "h", "min", "ks" or
	// "s". If it is set, they are converted to days.
	TimeUnit string `json:"timeUnit,omitempty"`
	// Shift is added to every x, to bring files to one time system.
	Shift float64 `json:"shift,omitempty"`
	// Exclude lists lines of the file to leave out; in a binary file, rows from 1.
	Exclude []int `json:"exclude,omitempty"`
	// Secondary says that the velocities are those of the second star of a binary.
	Secondary bool `json:"secondary,omitempty"`
}

// Source is the files of one analysis, with the user's choices on reading them.
type Source struct {
	Files []File `json:"files,omitempty"`
	// Unit is that of the velocities, "m/s" or "km/s". It overrides the file's.
	Unit string `json:"unit,omitempty"`
	// Table is the table, sheet or extension to read, by its title or its number from 1.
	Table string `json:"fromTable,omitempty"`
	// Spectrum is the spectrum or order to read of a table that holds several, from 1.
	Spectrum int `json:"spectrum,omitempty"`
	// Columns maps "x", "y", "sigma" and "instrument" to a name or a number from 1.
	// "y2" and "sigma2" are those of a binary's second star. All but "y" may be "none".
	Columns map[string]string `json:"columns,omitempty"`
	// Where keeps the rows in which each named column has the given value.
	Where map[string]string `json:"where,omitempty"`
	// Range keeps the rows whose x lies between its two ends.
	Range *[2]float64 `json:"range,omitempty"`
	// Ranges are further windows of x whose rows are kept too.
	Ranges [][2]float64 `json:"ranges,omitempty"`
	// Mask leaves out the rows whose x lies in any of its windows.
	Mask [][2]float64 `json:"mask,omitempty"`
	// Split starts a new instrument at each of these times.
	Split []float64 `json:"split,omitempty"`
	// IgnoreQuality keeps the rows that the file's own quality flags mark as bad.
	IgnoreQuality bool `json:"ignoreQuality,omitempty"`
	// Sigma, if positive, is the error of every row, in the unit of Table.Y.
	Sigma float64 `json:"sigma,omitempty"`
	// Decimal is "." or ",", for a file in which 1,234 could be read either way.
	Decimal string `json:"decimal,omitempty"`
	// Dates is "dmy" or "mdy", for a file in which 01/02/2024 could be read either way.
	Dates string `json:"dates,omitempty"`
	// Version1 keeps the meaning of a set-up of format version 1, in which a file
	// gave no second star, quality mask or further instruments unless asked to.
	Version1 bool `json:"version1,omitempty"`
}

// Table is the usable rows of a Source, in file order. Velocities are in m/s;
// times and spectral axes are in the file's own units.
type Table struct {
	Kind Kind
	X, Y []float64
	// Sigma is nil when the data have no errors.
	Sigma []float64
	// Instrument holds, for each row, an index into Instruments.
	Instrument []int
	// Instruments has at least one name. Names are distinct and short, and are made
	// of letters, digits, "_" and "-".
	Instruments []string

	// Star is 0 or 1 for each row of a double-lined binary, and nil for one star.
	// A file's rows of the second star follow its rows of the first.
	Star []int
	// File and Line give each row's origin: an index into Source.Files, and a line as in File.Exclude.
	File, Line []int
	// Columns holds the files' named columns of numbers, those that gave X, Y and Sigma included.
	Columns []Column
	// Counted is set if the files declare that Y is a number of events.
	Counted bool

	XName, XUnit string
	YName, YUnit string

	// Simulated is set if any of the files is.
	Simulated bool

	// Notes say what was assumed, and Warnings what the user should check.
	Notes, Warnings []string
}

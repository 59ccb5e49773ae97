// Package sketch describes small pictures as plain data, so that the engine can
// show what it saw without knowing how anything is drawn.
package sketch

// Picture is a few small plots with one caption.
type Picture struct {
	Caption string
	Plots   []Plot
}

// Plot is some series on one pair of axes.
type Plot struct {
	Title  string
	X, Y   Axis
	Series []Series
	Rules  []Rule
}

// Axis is fitted to the series if its Min and Max are equal.
type Axis struct {
	Label, Unit string
	Min, Max    float64
	// Log spaces it by ratios, Whole keeps its ticks on whole numbers, and Bare leaves them out.
	Log, Whole, Bare bool
}

// Mark is the way in which a series is drawn.
type Mark uint8

// The marks.
const (
	Dots Mark = iota
	Line
	Bars
)

// Tone is the part that a series plays.
type Tone uint8

// The tones.
const (
	// Plain is the data, or what is made from them.
	Plain Tone = iota
	// Faint is a background, or something simulated.
	Faint
	// Marked is what the picture is there to point out.
	Marked
)

// Series is one set of marks. Name, unless empty, goes in the legend.
type Series struct {
	Mark Mark
	Tone Tone
	Name string
	X, Y []float64
}

// Rule is a line across the plot at one value of x, or of y if it is Horizontal.
type Rule struct {
	At         float64
	Horizontal bool
	Label      string
	Tone       Tone
}

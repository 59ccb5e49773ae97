package summary

import (
	"tempera/internal/sketch"
	"tempera/sampler/internal/check"
	"tempera/sampler/internal/evidence"
	"tempera/sampler/internal/param"
	"tempera/sampler/internal/posterior"
)

// Result is what a run found, and how far to believe it. A number that cannot be
// computed is NaN here and null in JSON.
type Result struct {
	// Version is the release of Tempera that made it.
	Version string `json:"version"`
	Seed    uint64 `json:"seed"`
	// Rows is the number of data points that were fitted.
	Rows int `json:"rows"`
	// Converged judges the sampling, and Adequate the model: it is false if any of the Checks failed.
	Converged   bool    `json:"converged"`
	Adequate    bool    `json:"adequate"`
	Acceptance  float64 `json:"acceptance"`
	Evaluations int64   `json:"evaluations"`
	Seconds     float64 `json:"seconds"`
	// Stopped marks a run that was ended early. If it had kept no Draws, each
	// parameter has only a MAP, which is its value in the best fit so far.
	Stopped bool `json:"stopped,omitempty"`
	// Chains is the number of independent chains, and Draws the number kept in all.
	Chains int `json:"chains"`
	Draws  int `json:"draws"`

	Verdict Verdict `json:"verdict"`
	// Adequacy is the verdict on the model in a sentence. Without data it is empty, and there are no Checks.
	Adequacy string        `json:"adequacy,omitempty"`
	Checks   []check.Check `json:"checks"`
	// Predictive shows the data beside some that the fitted model simulates.
	Predictive sketch.Picture `json:"-"`
	// Reading says how the data were read: which columns were chosen, and what was assumed.
	Reading []string `json:"reading,omitempty"`

	// Columns describes the parameters, derived ones too, in the order of the draws.
	Columns []Parameter `json:"columns"`
	// Parameters summarises all the draws. Where there are Modes, read theirs instead.
	Parameters map[string]Summary `json:"parameters"`
	RMS        RMS                `json:"rms"`
	// Modes lists separate solutions, the most probable first, and Solutions says
	// so in a sentence. Both are empty when the posterior is in one piece.
	Modes     []Mode `json:"modes,omitempty"`
	Solutions string `json:"solutions,omitempty"`

	Evidence *evidence.Evidence `json:"evidence"`
	Ladder   *posterior.Ladder  `json:"ladder,omitempty"`
	Control  *posterior.Control `json:"control,omitempty"`
	Run      *posterior.Course  `json:"run,omitempty"`

	// After a search for the number of planets or lines, Components is the number chosen, and
	// Choice says why. Models holds each number that was tried, from none.
	Components *int        `json:"components,omitempty"`
	Choice     string      `json:"choice,omitempty"`
	Models     []Contender `json:"models,omitempty"`
	Signals    []Signal    `json:"signals,omitempty"`

	// Limits and Forecast are nil unless they have been asked for.
	Limits   *Limits   `json:"limits,omitempty"`
	Forecast *Forecast `json:"forecast,omitempty"`

	// Warnings say what is wrong and what to do about it. Notes say how to read the numbers.
	Warnings []string `json:"warnings"`
	Notes    []string `json:"notes"`
}

// Summary is the marginal posterior of one parameter. An angle's median lies
// within its first cycle, and its other values continue around it.
type Summary struct {
	Mean   float64 `json:"mean"`
	SD     float64 `json:"sd"`
	Median float64 `json:"median"`
	// Q16 and Q84 bound the central 68.3 %, and HDILow and HDIHigh the shortest 68.3 %.
	Q16     float64 `json:"q16"`
	Q84     float64 `json:"q84"`
	HDILow  float64 `json:"hdiLow"`
	HDIHigh float64 `json:"hdiHigh"`
	// MAP is the value at the peak of the joint posterior, and Mode the peak of the marginal.
	MAP  float64 `json:"map"`
	Mode float64 `json:"mode"`
	// UpperLimit is the 95 % quantile of a parameter that reaches zero, and otherwise NaN.
	UpperLimit float64 `json:"upperLimit"`
	// Unconstrained marks an angle or epoch whose draws go round most of its cycle.
	Unconstrained bool `json:"unconstrained,omitempty"`
	// Present is the share of draws that have the parameter: under 1 only with reversible jump.
	Present float64 `json:"present"`

	Rhat        float64 `json:"rhat"`
	GelmanRubin float64 `json:"gelmanRubin"`
	ESSBulk     float64 `json:"essBulk"`
	ESSTail     float64 `json:"essTail"`
	// MCSE and BatchError are standard errors of the mean: from the
	// autocorrelations, and from batch means.
	MCSE       float64 `json:"mcse"`
	BatchError float64 `json:"batchError"`
}

// RMS is the root mean square of the residuals, with every parameter at one kind of estimate.
type RMS struct {
	MAP    float64 `json:"map"`
	Mean   float64 `json:"mean"`
	Median float64 `json:"median"`
	Mode   float64 `json:"mode"`
}

// Mode is one of several separate solutions.
type Mode struct {
	// Label says where it lies, as in "P1 ≈ 376 d".
	Label string `json:"label"`
	// Probability is its share of the draws, with the standard Error of that share.
	Probability float64 `json:"probability"`
	Error       float64 `json:"error"`
	// Ranges holds the bounds, by parameter, within which a draw belongs to it.
	Ranges map[string][2]float64 `json:"ranges"`
	// Parameters summarises its draws alone. Convergence is a matter of the whole
	// run, so the diagnostics here are NaN.
	Parameters map[string]Summary `json:"parameters"`
	RMS        RMS                `json:"rms"`
}

// Solution returns the mode with that number, counted from 1. Any other number
// gives the whole posterior, as a mode with no Ranges.
func (r *Result) Solution(number int) Mode {
	if number >= 1 && number <= len(r.Modes) {
		return r.Modes[number-1]
	}
	return Mode{Probability: 1, Parameters: r.Parameters, RMS: r.RMS}
}

// Row collects one estimate of each column, such as its MAP, as a row.
func (m Mode) Row(columns []Parameter, estimate func(Summary) float64) []float64 {
	row := make([]float64, len(columns))
	for i, column := range columns {
		row[i] = estimate(m.Parameters[column.Name])
	}
	return row
}

// Diagnose summarises draws that came from another program.
func Diagnose(d *Draws) *Result {
	if d != nil {
		guessed := *d
		guessed.Parameters = param.Guess(d.Parameters)
		d = &guessed
	}
	return Summarise(d, nil, Assess(d, nil))
}

// Package check criticises a fitted model. Each check is a file: it says in plain
// words what it saw, draws it, and on a failure names the flags that mend it.
// docs/checks.md gives the thresholds, the rate of false alarms and the power.
package check

import (
	"fmt"
	"slices"

	"tempera/internal/sketch"
	"tempera/sampler/internal/posterior"
)

// Check is the outcome of one test of a model.
type Check struct {
	// Name is a stable key, such as "signal", and Title the fault that was sought, for a reader.
	Name   string `json:"name"`
	Title  string `json:"title"`
	Passed bool   `json:"passed"`
	Text   string `json:"text"`
	// Remedy is the flags of the first of the Remedies, or empty if there are none.
	Remedy   string   `json:"remedy"`
	Remedies []Remedy `json:"remedies,omitempty"`

	Picture sketch.Picture `json:"-"`
}

// Remedy is a change to the set-up.
type Remedy struct {
	// Action says what it does, as on a button.
	Action string `json:"action"`
	// Flags are to be added to a command line, and are quoted for a POSIX shell.
	Flags string `json:"flags"`
}

// Report is the judgement on a model.
type Report struct {
	Adequate bool
	// Verdict says so in a sentence.
	Verdict string
	// Checks lists those that apply. Failures come first, with causes before their symptoms.
	Checks []Check
	// Cautions are findings that do not make the model inadequate.
	Cautions []string
	// Predictive shows the data beside some that the fitted model simulates.
	Predictive sketch.Picture
}

// test is one check. Its run returns nil where it does not apply.
type test struct {
	name, title string
	run         func(*study) *Check
	part        part
}

// part says how a test stands to the others.
type part uint8

const (
	plain part = iota
	// When a premise fails, the residuals are those of a meaningless fit, and a test of
	// their structure would only offer the wrong remedy. It is then not made.
	premise
	structure
)

// tests are in the order in which their remedies are best tried: a jump, for one,
// leaves a signal and scatter behind it, and both go once it is mended.
func tests() []test {
	return []test{
		{"capacity", "More parameters than the data can hold", (*study).capacity, premise},
		{"formula", "A formula that ignores x", (*study).usesX, premise},
		{"untouched", "Parameters that the data do not touch", (*study).untouched, premise},
		{"times", "Files in different systems of time", (*study).times, premise},
		{"stars", "Two stars fitted as one", (*study).stars, premise},
		{"outliers", "Wild points", (*study).outliers, structure},
		{"jump", "A jump in the zero", (*study).jump, structure},
		{"alias", "A period under the prior's floor", (*study).alias, premise},
		{"pixels", "Lines narrower than the pixels", (*study).pixels, plain},
		{"bounds", "A posterior against its prior's bound", (*study).bounds, plain},
		{"columns", "Residuals that follow another column", (*study).columns, structure},
		{"signal", "A signal left in the residuals", (*study).signal, structure},
		{"coincidence", "Two components on one signal", (*study).coincidence, plain},
		{"activity", "A planet's period in another column", (*study).activity, structure},
		{"correlation", "Correlated residuals", (*study).correlation, structure},
		{"scatter", "Scatter beyond the errors", (*study).scatter, structure},
	}
}

// Run makes every check that applies to a problem with data, given the row at its
// posterior's peak and some thousands of draws. The report depends on nothing else.
func Run(p *posterior.Problem, best []float64, draws [][]float64) Report {
	f := newFit(p, best, draws)
	s := newStudy(f)
	var failed, passed []Check
	meaningless := false
	for _, t := range tests() {
		if meaningless && t.part == structure {
			continue
		}
		c := t.run(s)
		if c == nil {
			continue
		}
		c.Name, c.Title = t.name, t.title
		if c.Passed {
			passed = append(passed, *c)
		} else {
			failed = append(failed, f.withUsableRemedies(*c))
			meaningless = meaningless || t.part == premise
		}
	}
	if !meaningless {
		s.cautionHarmonics()
	}
	return Report{
		Adequate: len(failed) == 0, Verdict: verdict(len(failed), len(passed)),
		Checks: append(failed, passed...), Cautions: s.cautions, Predictive: s.predictive(),
	}
}

func (f *fit) withUsableRemedies(c Check) Check {
	c.Remedies = slices.DeleteFunc(c.Remedies, func(r Remedy) bool { return !f.accepts(r.Flags) })
	if len(c.Remedies) > 0 {
		c.Remedy = c.Remedies[0].Flags
	}
	return c
}

func verdict(failed, passed int) string {
	switch failed {
	case 0:
		return fmt.Sprintf("Model adequate: none of %d checks found a fault.", passed)
	case 1:
		return fmt.Sprintf("Model not adequate: it fails 1 of %d checks, so its estimates may mislead.", passed+1)
	}
	return fmt.Sprintf("Model not adequate: it fails %d of %d checks, so its estimates may mislead. "+
		"Mend the first; the others may go with it.", failed, passed+failed)
}

func pass(text string, picture sketch.Picture) *Check {
	return &Check{Passed: true, Text: text, Picture: picture}
}

func fail(text string, picture sketch.Picture, remedies ...Remedy) *Check {
	return &Check{Text: text, Picture: picture, Remedies: remedies}
}

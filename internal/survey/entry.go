package survey

import (
	"cmp"
	"encoding/json"
	"math"
	"slices"

	"tempera/sampler/analysis"
)

// Verdict is how far a star's fit may be believed. The most doubtful come first.
type Verdict int

// The verdicts. A star gets the first that applies.
const (
	Failed Verdict = iota
	NotConverged
	Inadequate
	SeveralSolutions
	Warned
	Sound
	// Waiting is a star that has no result yet, or an outdated one.
	Waiting
	verdicts
)

func (v Verdict) String() string {
	return [verdicts]string{"failed", "not converged", "inadequate", "several solutions", "warned", "sound", "waiting"}[v]
}

// Entry is a star's line in the table and the index. A number that it lacks is NaN.
type Entry struct {
	Star    string
	Verdict Verdict
	// Remarks say why it is in doubt.
	Remarks []string
	// Result and Report are paths from the folder, with slashes, or empty.
	Result, Report string

	Rows                int
	Converged, Adequate bool
	Seconds, RMS        float64
	LnZ, LnZError       float64
	// Components is the number of planets or lines that was fitted, or chosen.
	Components int
	// Solutions counts the separate solutions. Probability and Parameters are those of the most probable.
	Solutions   int
	Probability float64
	Columns     []analysis.Parameter
	Parameters  map[string]analysis.Summary
}

// Fitted reports whether the entry has the numbers of a fit.
func (e Entry) Fitted() bool { return e.Verdict != Failed && e.Verdict != Waiting }

// Count returns the number of entries with each verdict.
func Count(entries []Entry) (counts [verdicts]int) {
	for _, e := range entries {
		counts[e.Verdict]++
	}
	return counts
}

// DoubtfulFirst returns the entries in order of their verdicts.
func DoubtfulFirst(entries []Entry) []Entry {
	return slices.SortedStableFunc(slices.Values(entries), func(a, b Entry) int { return cmp.Compare(a.Verdict, b.Verdict) })
}

func (f *Folder) entries() (entries []Entry) {
	for _, s := range f.Stars {
		entries = append(entries, f.Entry(s))
	}
	return entries
}

// Entry reads what the folder holds of a star.
func (f *Folder) Entry(s Star) Entry {
	e := Entry{Star: s.Name, Verdict: Waiting}
	var r record
	if !f.read(s, &r) || r.Survey.Setup != f.setup || r.Survey.Source != s.Source {
		return e
	}
	e.Result = s.stem + ".json"
	if r.Error != "" {
		e.Verdict, e.Remarks = Failed, []string{r.Error}
		return e
	}
	if f.HasReport(s) {
		e.Report = reportOf(s)
	}
	e.Verdict, e.Remarks = r.judge()
	e.Rows, e.Converged, e.Adequate, e.Seconds, e.Columns = r.Rows, r.Converged, r.Adequate, r.Seconds, r.Columns
	e.LnZ, e.LnZError = orNaN(r.Evidence.LnZ), orNaN(r.Evidence.Error)
	best := r.solution
	best.Probability = 1
	if len(r.Modes) > 0 {
		best = r.Modes[0]
	}
	e.Solutions, e.Probability, e.RMS = max(len(r.Modes), 1), best.Probability, orNaN(best.RMS.MAP)
	e.Parameters = map[string]analysis.Summary{}
	for _, p := range r.Columns {
		e.Parameters[p.Name], e.Components = analysis.Summary(best.Parameters[p.Name]), max(e.Components, p.Component)
	}
	return e
}

// record is the part of a star's JSON that an Entry needs.
type record struct {
	head
	solution
	Rows      int     `json:"rows"`
	Converged bool    `json:"converged"`
	Adequate  bool    `json:"adequate"`
	Seconds   float64 `json:"seconds"`
	Verdict   struct {
		Text string `json:"text"`
	} `json:"verdict"`
	Evidence struct {
		LnZ   *float64 `json:"lnZ"`
		Error *float64 `json:"error"`
	} `json:"evidence"`
	Columns   []analysis.Parameter `json:"columns"`
	Modes     []solution           `json:"modes"`
	Solutions string               `json:"solutions"`
	Warnings  []string             `json:"warnings"`
}

type solution struct {
	Probability float64            `json:"probability"`
	Parameters  map[string]summary `json:"parameters"`
	RMS         struct {
		MAP *float64 `json:"map"`
	} `json:"rms"`
}

// summary reads null as NaN, in the values that a table quotes.
type summary analysis.Summary

func (s *summary) UnmarshalJSON(text []byte) error {
	none := math.NaN()
	*s = summary{Median: none, Q16: none, Q84: none, UpperLimit: none}
	return json.Unmarshal(text, (*analysis.Summary)(s))
}

func orNaN(v *float64) float64 {
	if v == nil {
		return math.NaN()
	}
	return *v
}

func (r *record) judge() (v Verdict, remarks []string) {
	if !r.Converged {
		remarks = append(remarks, r.Verdict.Text)
	}
	for _, text := range append([]string{r.Solutions}, r.Warnings...) {
		if text != "" && !slices.Contains(remarks, text) {
			remarks = append(remarks, text)
		}
	}
	switch {
	case !r.Converged:
		return NotConverged, remarks
	case !r.Adequate:
		return Inadequate, remarks
	case len(r.Modes) > 1:
		return SeveralSolutions, remarks
	case remarks != nil:
		return Warned, remarks
	}
	return Sound, nil
}

package analysis

import (
	"math"
	"slices"
	"strings"
	"testing"

	"tempera/sampler/dataset"
	"tempera/sampler/diag"
	"tempera/sampler/internal/evidence"
)

var stepCounts = []float64{3, 5, 2, 4, 6, 3, 11, 14, 9, 12, 10, 5, 7, 4, 6, 5}

func countTable(y ...float64) *dataset.Table {
	t := &dataset.Table{Kind: dataset.Counts, Y: y}
	for i := range y {
		t.X = append(t.X, 10*float64(i))
	}
	return t
}

func countProblem(link string, table *dataset.Table) (*Problem, error) {
	l, err := ParseLink(link)
	if err != nil {
		return nil, err
	}
	return NewProblem(l.Spec, table)
}

func fitCounts(t *testing.T, link string, table *dataset.Table) (*Problem, *Draws, *Result) {
	t.Helper()
	p, err := countProblem(link, table)
	if err != nil {
		t.Fatalf("%s: %v", link, err)
	}
	s, err := Run(t.Context(), p, 1, nil)
	if err != nil {
		t.Fatalf("%s: %v", link, err)
	}
	r, err := s.Result()
	if err != nil {
		t.Fatalf("%s: %v", link, err)
	}
	return p, s.Draws(), r
}

func TestCountsMatchTheConjugatePosterior(t *testing.T) {
	for _, name := range []string{"auto", "gibbs", "metropolis", "tempering"} {
		_, _, r := fitCounts(t, "prior.k1=fixed(6)&prior.b1=fixed(2)&prior.rate2=gamma(3,1)&steps=4000&sampler="+name, countTable(stepCounts...))
		for name, want := range map[string]float64{"rate1": (23 + 0.5) / (6 + 0.5), "rate2": (83 + 3.0) / (10 + 1)} {
			if got := r.Parameters[name]; !(math.Abs(got.Mean-want) < 4.5*got.MCSE) {
				t.Errorf("%s is %v ± %v, want %v", name, got.Mean, got.MCSE, want)
			}
		}
		if _, has := r.Parameters["b2"]; has || r.Evidence.Method != evidence.ByCalculation {
			t.Errorf("%s: columns %v, evidence by %s", name, r.Columns, r.Evidence.Method)
		}
	}
}

func TestReversibleJumpAgreesWithCompare(t *testing.T) {
	table := countTable(stepCounts...)
	var problems []*Problem
	var results []*Result
	for _, n := range []string{"0", "1", "2", "3"} {
		p, _, r := fitCounts(t, "steps=50&changes="+n, table)
		problems, results = append(problems, p), append(results, r)
	}
	p, d, r := fitCounts(t, "maxChanges=3&sampler=gibbs", table)
	if !r.Converged {
		t.Error(r.Verdict.Text)
	}
	for m, model := range Compare(problems, results, nil).Models {
		var hits [][]float64
		for _, chain := range d.Values[d.Column("changes")] {
			hits = append(hits, make([]float64, len(chain)))
			for i, v := range chain {
				if int(v) == m {
					hits[len(hits)-1][i] = 1
				}
			}
		}
		if s := diag.New(hits); !(math.Abs(s.Mean()-model.Probability) < 4.5*s.MCSE()) {
			t.Errorf("%d changes: %v ± %v, want %v", m, s.Mean(), s.MCSE(), model.Probability)
		}
	}
	for i := range 200 {
		row := d.Row(i)
		if lacks := math.IsNaN(row[d.Column("k3")]); lacks != (row[d.Column("changes")] < 3) || math.Abs(p.LogPosterior(row)-d.LogPosterior[0][i]) > 1e-9 {
			t.Fatalf("the row %v is not consistent", row)
		}
	}
}

func TestCountsPredictTheRateInAnyRowOrder(t *testing.T) {
	table := countTable(stepCounts...)
	_, ordered, _ := fitCounts(t, "steps=20", table)
	slices.Reverse(table.X)
	table.Y = slices.Clone(table.Y)
	slices.Reverse(table.Y)
	p, reversed, _ := fitCounts(t, "steps=20", table)
	if !slices.Equal(ordered.Row(19), reversed.Row(19)) {
		t.Error("the order of the rows changed the draws")
	}
	row := []float64{4, 9, 6, 1, 1}
	if got := p.Predict(row, []float64{-5, 50, 54, 56, 999}, Signal); !slices.Equal(got, []float64{4, 4, 4, 9, 9}) {
		t.Errorf("rates %v", got)
	}
	if got := p.Residuals(row); got[0] != 5-9 || got[15] != 3-4 {
		t.Errorf("residuals %v", got)
	}
}

func TestCountsRefuseWhatTheyCannotHonour(t *testing.T) {
	for link, want := range map[string]string{
		"changes=16":                                    "at most 15",
		"prior.k1=fixed(16)":                            "from 1 to 15",
		"prior.k1=fixed(2.5)":                           "whole number",
		"changes=2&prior.k1=uniform(1,k2)":              "must be a number",
		"changes=2&prior.k1=fixed(9)&prior.k2=fixed(4)": "no room",
		"prior.rate=fixed(0)":                           "above 0",
		"prior.b2=uniform(-3,-1)":                       "above 0",
		"prior.rate1=uniform(0,9)&prior.b1=fixed(1)":    "both rate1 and b1",
		"prior.rate3=uniform(0,9)":                      "no such parameter",
		"maxChanges=3&prior.k1=fixed(6)":                "without a number",
		"maxChanges=3&sampler=stretch":                  "cannot vary",
		"maxChanges=3&prior.changes=uniform(1.2,1.8)":   "whole number",
	} {
		if _, err := countProblem(link, countTable(stepCounts...)); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: got %v, want %q", link, err, want)
		}
	}
	twice := countTable(1, 2, 3)
	twice.X[2] = 10
	for want, table := range map[string]*dataset.Table{"whole numbers": countTable(1, 2.5, 3), "both at 10": twice} {
		if _, err := countProblem("", table); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}

func TestCountsWarn(t *testing.T) {
	gap := countTable(stepCounts...)
	gap.X[15] = 500
	large := countTable(1010, 985, 1003, 990, 1100, 1120, 1090)
	for _, test := range []struct {
		link  string
		table *dataset.Table
		want  string
	}{
		{"changes=2", countTable(stepCounts...), ""},
		{"maxChanges=5&prior.b=gamma(0.01,100)", countTable(0, 0, 0, 0, 0, 0), ""},
		{"maxChanges=5", countTable(4), ""},
		{"changes=2", gap, "same exposure"},
		{"changes=1", large, "invgamma(1,1000)"},
		{"prior.b=invgamma(1,1000)", large, ""},
		{"changes=0", countTable(2, 40, 1, 35, 3, 50), "Poisson variance"},
		{"maxChanges=2", countTable(stepCounts...), "raise the limit"},
	} {
		_, _, r := fitCounts(t, "steps=2000&"+test.link, test.table)
		if got := strings.Join(r.Warnings, "\n"); !strings.Contains(got, test.want) || (got == "") != (test.want == "") {
			t.Errorf("%s, %v: warned %q, want %q", test.link, test.table.Y, got, test.want)
		}
	}
}

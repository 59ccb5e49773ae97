package formula_test

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"tempera/sampler/analysis"
	"tempera/sampler/dataset"
)

// people is simulated: weight = 3 + 40 height + 0.5 age ± 1. One age is missing.
func people(t *testing.T) *dataset.Table {
	t.Helper()
	rng, text := rand.New(rand.NewPCG(1, 1)), "sex,weight,height,age-now,err\n"
	for row := range 80 {
		height, age := 1.5+0.1*float64(rng.IntN(5)), float64(20+rng.IntN(50))
		text += fmt.Sprintf("%d,%.3f,%.1f,%g,1\n", row%2, 3+40*height+0.5*age+rng.NormFloat64(), height, age)
	}
	file := dataset.File{Name: "people.csv", Content: []byte(text + "1,70,1.7,,1\n")}
	table, err := dataset.Read(dataset.Source{Files: []dataset.File{file}, Columns: map[string]string{"y": "weight", "sigma": "err"}}, dataset.Points)
	if err != nil {
		t.Fatal(err)
	}
	return table
}

const regression = "a + b*height + c*`age-now`"

func TestColumnsAreData(t *testing.T) {
	table := people(t)
	r := fit(t, setUp(regression, nil), table)
	for name, truth := range map[string]float64{"a": 3, "b": 40, "c": 0.5} {
		if s := r.Parameters[name]; !(math.Abs(s.Mean-truth) < 4*s.SD) {
			t.Errorf("%s is %g ± %g, and truly %g", name, s.Mean, s.SD, truth)
		}
	}
	if r.Rows != 80 || len(table.X) != 81 || !says(r.Warnings, "no number in the column age-now") {
		t.Errorf("%d of %d rows were fitted, with the warnings %q", r.Rows, len(table.X), r.Warnings)
	}
}

func TestPredictionsAndResidualsFollowTheRows(t *testing.T) {
	p := pose(t, setUp(regression, nil), people(t))
	table, row := p.Table(), []float64{1, 2, 3, 0}
	height, age := p.Predictors()[0].Values, p.Predictors()[1].Values
	predicted, residuals := p.Predict(row, table.X, analysis.Signal), p.Residuals(row)
	for i, y := range table.Y {
		if want := 1 + 2*height[i] + 3*age[i]; math.Abs(predicted[i]-want)+math.Abs(residuals[i]-(y-want)) > 1e-9 {
			t.Fatalf("row %d: %g with the residual %g, want %g", i, predicted[i], residuals[i], want)
		}
	}
	if table.XName != "age-now" || !says(table.Notes, "data: height, age-now. Parameters: a, b, c.") {
		t.Errorf("x is %s, and the notes are %q", table.XName, table.Notes)
	}
}

func TestNamesThatStayParameters(t *testing.T) {
	version1 := setUp("a+height*x", nil)
	version1.Version = 1
	for name, s := range map[string]analysis.Spec{
		"height": version1,
		"sex":    setUp("sex+b*height", map[string]string{"sex": "uniform(0,9)"}),
		"weight": setUp("weight*height", nil),
		"err":    setUp("err*height", nil),
		"Height": setUp("Height*x", nil),
	} {
		if !slices.ContainsFunc(pose(t, s, people(t)).Parameters(), func(p analysis.Parameter) bool { return p.Name == name }) {
			t.Errorf("in %s, %s is no parameter", s.Model.Formula, name)
		}
	}
	if warnings := pose(t, setUp("a*Height", nil), people(t)).Table().Warnings; !says(warnings, "write height") {
		t.Errorf("a column in the wrong case gave %q", warnings)
	}
}

func TestAFormulaForAnotherColumnIsRefused(t *testing.T) {
	pose(t, setUp("weight = a*height", nil), people(t))
	if _, err := analysis.NewProblem(setUp("height = a*sex", nil), people(t)); err == nil || !strings.Contains(err.Error(), "y=height") {
		t.Errorf("got %v", err)
	}
}

func TestAPredictorThatWasReadAsErrorsIsPointedOut(t *testing.T) {
	table := people(t)
	table.Column("err").Name = "age"
	if warnings := pose(t, setUp("a+b*age", nil), table).Table().Warnings; !says(warnings, "sigma=none") {
		t.Errorf("the warnings are %q", warnings)
	}
}

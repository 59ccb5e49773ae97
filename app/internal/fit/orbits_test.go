package fit

import (
	"encoding/json"
	"maps"
	"math"
	"testing"

	"tempera/app/internal/ui"
	"tempera/sampler/analysis"
)

func TestASearchShowsTheChosenNumberAndCanBeRunAgain(t *testing.T) {
	u := visit(t, "example=table12-4", ui.Options{})
	u.press("Find the lines")
	u.says("The data call for 1 line", "False-inclusion probability", "3 lines")
	var result struct {
		Components int
		Models     []struct{ LnZ float64 }
		Signals    []struct{ Centre, FIP float64 }
	}
	if err := json.Unmarshal(u.page.Result(), &result); err != nil {
		t.Fatal(err)
	}
	if result.Components != 1 || len(result.Models) != 4 || len(result.Signals) == 0 || result.Signals[0].FIP > 0.01 {
		t.Errorf("the result is %+v", result)
	}
	if spec := u.page.Spec(); spec.Model.MaxLines == 0 || !u.page.current() {
		t.Errorf("the link would not repeat the search: %+v", spec.Model)
	}
	u.press("2 lines")
	u.says("that below has 2 lines", "False-inclusion probability")
}

func TestKnownPlanetsAreWrittenAsPriors(t *testing.T) {
	u := visit(t, "example=hd2039&planets=2&prior.phase1=uniform(0,0.5)&prior.P2=loguniform(2,20)", ui.Options{})
	set := func(label, value string) {
		t.Helper()
		if rejection := u.Set(label, value); rejection != "" {
			t.Fatalf("%s: %s", label, rejection)
		}
		u.settle()
	}
	tick := func(label string, on bool) {
		u.Fire("change", label, ui.Event{Checked: on})
		u.settle()
	}
	tick("This planet transits", true)
	tick("Circular", true)
	if u.Set("Error of period", "2") == "" {
		t.Error("an error was taken without its value")
	}
	set("Period", "1188")
	set("Error of period", "2")
	set("Time of transit", "2452150.5")
	set("Radius", "11")
	set("Error of the mass", "0.05")
	set("Stellar mass", "1.1")
	u.page.editModel(func(m *analysis.Model) { *m = m.WithNumber(1) })
	u.settle()
	want := map[string]string{"P1": "normal(1188,2)", "tc1": "fixed(2452150.5)", "e1": "fixed(0)", "radius1": "fixed(11)", "stellarMass": "normal(1.1,0.05)"}
	if got := u.page.Spec().Priors; !maps.Equal(got, want) || u.page.outline.Fault != "" {
		t.Errorf("the priors are %v, with the fault %q", got, u.page.outline.Fault)
	}
	tick("This planet transits", false)
	tick("Circular", false)
	if got := u.page.Spec().Priors; len(got) != 1 {
		t.Errorf("unticking leaves %v", got)
	}
}

func TestAPriorMovesToAnEpochOrAMassAndBack(t *testing.T) {
	u := visit(t, "example=hd2039&prior.P1=fixed(1188)&prior.K1=uniform(0,200)", ui.Options{})
	move := func(from, to string) {
		t.Helper()
		u.page.unfolded = map[string]bool{from + " prior": true}
		u.Set("Put the prior on", to)
		u.settle()
		if o := u.page.outline; o.Fault != "" || !o.knows(to+"1") || o.knows(from) {
			t.Fatalf("from %s to %s: the priors are %v, with the fault %q", from, to, u.page.Spec().Priors, o.Fault)
		}
	}
	move("K1", "msini")
	move("phase1", "tp")
	if lo, hi := reach(u.page.Spec().Priors["tp1"]); math.Abs(hi-lo-1188) > 1 {
		t.Errorf("the epoch's prior runs from %v to %v, which is not one period", lo, hi)
	}
	move("tp1", "tc")
	move("tc1", "phase")
	move("msini1", "K")
	if got := u.page.Spec().Priors; len(got) != 1 {
		t.Errorf("the way back leaves %v", got)
	}
}

func TestRegressorsAreOfferedOnlyForOtherColumns(t *testing.T) {
	if u := visit(t, "example=hd2039", ui.Options{}); u.page.regressorField(u.page.model()) != nil {
		t.Error("three columns are offered a regressor")
	}
	u := visit(t, "example=active-star", ui.Options{})
	u.says("Periodogram of fwhm", "The velocities peak there too")
	for _, name := range []string{"bis", "fwhm"} {
		u.Set("Regress on", name)
		u.settle()
	}
	u.Fire("change", "bis", ui.Event{})
	u.settle()
	if o := u.page.outline; !o.knows("beta_fwhm") || o.knows("beta_bis") {
		t.Errorf("the model regresses on %q", o.Model.Regress)
	}
}

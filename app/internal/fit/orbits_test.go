package fit

import (
	"encoding/json"
	"maps"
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
	set("Error of the stellar mass", "0.05")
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

package fit

import (
	"encoding/json"
	"fmt"
	"math"
	"reflect"
	"regexp"
	"slices"
	"strings"
	"testing"
	"time"

	"tempera/app/internal/examples"
	"tempera/app/internal/ui"
	"tempera/app/internal/ui/uitest"
	"tempera/app/internal/work"
	"tempera/sampler/analysis"
	"tempera/sampler/dataset"
)

// user drives a page in a fake browser.
type user struct {
	*uitest.Host
	t    *testing.T
	page *page
}

func visit(t *testing.T, link string, o ui.Options) user {
	t.Helper()
	return revisit(t, "seed=1&view.workers=1&"+link, o, map[string]string{}, map[string][]byte{})
}

// revisit opens a link in a browser that has kept something.
func revisit(t *testing.T, link string, o ui.Options, storage map[string]string, vault map[string][]byte) user {
	t.Helper()
	parsed, err := analysis.ParseLink(link)
	if err != nil {
		t.Fatal(err)
	}
	u := user{Host: uitest.New(t), t: t}
	u.Services[work.ServiceName], u.Storage, u.Deposits = NewService, storage, vault
	u.page = New(u.Host, o).(*page)
	u.Root = u.page
	u.page.Open(parsed.Spec)
	u.settle()
	return u
}

// settle lets every query be asked and answered.
func (u user) settle() {
	for range 6 {
		u.HTML()
		u.Advance(50 * time.Millisecond)
	}
}

func (u user) press(button string) {
	u.t.Helper()
	u.Click(button)
	u.finish()
}

func (u user) finish() {
	u.t.Helper()
	u.Step()
	u.Until(func() bool { return u.State != ui.Running })
	u.settle()
	if u.State != ui.Done {
		u.t.Fatalf("the page is %s, and says: %s", u.State, u.Text())
	}
}

func (u user) choose(name string, content []byte) {
	u.Fire("change", "Data files", ui.Event{Files: []dataset.File{{Name: name, Content: content}}})
}

func (u user) says(texts ...string) {
	u.t.Helper()
	for _, text := range texts {
		if !strings.Contains(u.Text(), text) {
			u.t.Errorf("the page does not say %q: %s", text, u.Text())
		}
	}
}

func (u user) openPrior(name string) { u.page.unfolded[name+" prior"] = true }

func exampleFile(t *testing.T, id string) []byte {
	e, found := examples.Find(id)
	if !found {
		t.Fatalf("there is no example %q", id)
	}
	return e.Spec().Data.Files[0].Content
}

func TestRunWaitsForAFileThatIsBeingRead(t *testing.T) {
	u := visit(t, "example=hd208487", ui.Options{})
	u.choose("mine.txt", exampleFile(t, "14her"))
	u.press("Run")
	if spec := u.page.Spec(); spec.Priors != nil || components(spec.Model) != 1 {
		t.Errorf("the example's settings were kept for the user's data: %+v %v", spec.Model, spec.Priors)
	}
	if period := u.page.estimate("P1"); math.Abs(period/1750-1) > 0.05 {
		t.Errorf("the period is %v", period)
	}
	u.says("mine.txt", "Planet 1, folded at", "Evidence", "the posterior blue")
}

func TestABadFileKeepsTheWorkAndStartsNoRun(t *testing.T) {
	u := visit(t, "example=table12-4&lines=0&noise=jitter", ui.Options{})
	before := u.page.Spec()
	u.choose("empty.txt", nil)
	u.Click("Run")
	u.settle()
	if u.State != ui.Failed || u.page.run != nil || !sameSetup(before, u.page.Spec()) {
		t.Errorf("state %s, run %v, set-up %+v", u.State, u.page.run, u.page.Spec().Model)
	}
	u.says("empty.txt")
	u.press("Run")
}

func TestAReversedPriorIsExplainedAndCanBeMended(t *testing.T) {
	u := visit(t, "example=table12-4", ui.Options{})
	u.openPrior("centre1")
	u.Set("centre1 from", "50")
	u.Click("Run")
	u.settle()
	if u.State != ui.Failed {
		t.Errorf("the state is %s", u.State)
	}
	u.says("reversed")
	u.Set("centre1 to", "60")
	u.press("Run")
	if centre := u.page.estimate("centre1"); centre < 50 || centre > 60 {
		t.Errorf("the centre is %v, outside its prior", centre)
	}
}

func TestEveryFamilyGivesAPriorThatCanRun(t *testing.T) {
	u := visit(t, "example=hd2039", ui.Options{})
	for _, name := range []string{"P1", "K1", "e1", "omega1", "offset"} {
		u.openPrior(name)
		for _, family := range []string{"normal", "loguniform", "modjeffreys", "rayleigh", "gamma", "invgamma", "uniform", "fixed"} {
			u.Set("Family", family)
			u.settle()
			if u.page.outline.Fault != "" || !strings.HasPrefix(u.page.spec.Priors[name], family) {
				t.Errorf("%s as %s became %q: %s", name, family, u.page.spec.Priors[name], u.page.outline.Fault)
			}
		}
		u.Click("Use the default")
		delete(u.page.unfolded, name+" prior")
	}
	if u.page.spec.Priors != nil {
		t.Errorf("the defaults left %v", u.page.spec.Priors)
	}
}

func TestResultsGoOutOfDateAndBack(t *testing.T) {
	u := visit(t, "example=table12-4", ui.Options{})
	u.press("Run")
	u.says("against the true curve")
	u.Set("Seed", "2")
	u.settle()
	if u.State != ui.Ready {
		t.Errorf("the state is %s", u.State)
	}
	u.says("Out of date")
	u.Set("Seed", "1")
	u.Set("Workers", "3")
	u.settle()
	if u.State != ui.Done || strings.Contains(u.Text(), "Out of date") {
		t.Errorf("the same set-up is %s", u.State)
	}
}

func TestPriorsOutliveTheirParameters(t *testing.T) {
	u := visit(t, "example=hd2039&planets=2&prior.P2=uniform(5,9)&sampler=metropolis&start.P2=7", ui.Options{})
	u.Click("1")
	u.settle()
	if u.page.outline.Fault != "" || u.page.spec.Priors != nil || u.page.spec.Sampler.Start != nil {
		t.Errorf("one planet has %v and %v: %s", u.page.spec.Priors, u.page.spec.Sampler.Start, u.page.outline.Fault)
	}
	u.Click("Formula")
	u.settle()
	u.Click("Orbits")
	u.settle()
	u.Click("2")
	u.settle()
	if u.page.spec.Priors["P2"] != "uniform(5,9)" {
		t.Errorf("the second planet came back with %v", u.page.spec.Priors)
	}
}

func TestABoundThatNamesALostLineIsPutAside(t *testing.T) {
	u := visit(t, "example=table12-5&prior.centre1=uniform(1,centre2)", ui.Options{})
	u.Click("1")
	u.settle()
	if u.page.outline.Fault != "" {
		t.Error(u.page.outline.Fault)
	}
	u.Click("2")
	u.settle()
	u.says("uniform(1, centre2)")
}

func TestThePriorsOfCountsCanBeEdited(t *testing.T) {
	u := visit(t, "example=flare&prior.k1=fixed(10)&prior.b=gamma(0.01,100)", ui.Options{})
	u.Click("Unknown")
	u.settle()
	u.openPrior("rate1")
	u.Set("Family", "uniform")
	u.settle()
	if u.page.outline.Fault != "" || len(u.page.spec.Priors) != 1 || !strings.HasPrefix(u.page.spec.Priors["rate"], "uniform(0,") {
		t.Errorf("the priors are %v: %s", u.page.spec.Priors, u.page.outline.Fault)
	}
}

func TestMistakesInALinkAreReported(t *testing.T) {
	visit(t, "example=hd2039&prior.Q=uniform(0,1)", ui.Options{}).says(`"Q"`, "no such parameter")
	u := visit(t, "example=nonesuch", ui.Options{})
	u.page.Run()
	if u.State != ui.Failed {
		t.Errorf("autoplay of an unknown example left the page %s", u.State)
	}
	u.says("no example called “nonesuch”")
}

func TestAFormulaMarksItsFault(t *testing.T) {
	u := visit(t, "example=table12-4", ui.Options{})
	u.Click("Formula")
	u.settle()
	u.Set("y =", "a*x + <b>")
	if u.settle(); !strings.Contains(u.HTML(), "a*x + <mark>&lt;</mark>b&gt;") {
		t.Errorf("the fault is not marked: %s", regexp.MustCompile(`<p class="fit-fault".*?</p>`).FindString(u.HTML()))
	}
}

func TestCompareWeighsTheModelsWithTheirOdds(t *testing.T) {
	u := visit(t, "example=table12-4", ui.Options{})
	u.Set("Models to compare", "1")
	u.press("Compare")
	models := u.page.comparison.table.Models
	const exact = 14.5942 // ln Bayes factor, by quadrature
	if got := models[1].LnZ - models[0].LnZ; math.Abs(got-exact) > 4*math.Hypot(models[0].Error, models[1].Error)+0.001 {
		t.Errorf("ln B = %v, not %v", got, exact)
	}
	u.Set("Prior odds of "+models[0].Name, "2.18e6")
	u.settle()
	if math.Abs(u.page.comparison.table.Models[0].Probability-0.5) > 0.1 {
		t.Errorf("odds that cancel the Bayes factor gave %+v", u.page.comparison.table.Models)
	}
	u.Click(models[0].Name)
	u.settle()
	if !u.page.current() || components(u.page.spec.Model) != 0 || strings.Contains(u.Text(), "earlier set-up") {
		t.Errorf("choosing the null model shows: %s", u.Text())
	}
}

func TestResidualsCanBeFittedAndLeft(t *testing.T) {
	u := visit(t, "example=hd2039", ui.Options{})
	u.press("Run")
	original, rms := u.page.Spec(), u.page.shown.Result.RMS.MAP
	u.press("Fit the residuals")
	var sum float64
	for _, y := range u.page.table.Y {
		sum += y * y
	}
	if got := math.Sqrt(sum / float64(len(u.page.table.Y))); math.Abs(got/rms-1) > 1e-9 {
		t.Errorf("the new data have an RMS of %v, and the residuals %v", got, rms)
	}
	u.says("-residuals.csv", "Bayes factor")
	u.Click("Back to the original data")
	u.settle()
	if !sameSetup(u.page.Spec(), original) {
		t.Error("the original set-up did not come back")
	}
}

func TestAProjectFileReopens(t *testing.T) {
	want := visit(t, "example=flare&changes=1&seed=9", ui.Options{}).page.Spec()
	project, err := json.Marshal(want)
	if err != nil {
		t.Fatal(err)
	}
	u := visit(t, "", ui.Options{})
	u.choose("newer.json", []byte(`{"version": 99}`))
	u.says("newer.json could not be opened")
	u.choose("flare.tempera.json", project)
	u.press("Run")
	if !sameSetup(u.page.Spec(), want) {
		t.Errorf("got %+v", u.page.Spec().Model)
	}
	u.says("A change is likeliest after bin")
}

func TestADeadWorkerKeepsTheSetUp(t *testing.T) {
	for victim := range 2 {
		u := visit(t, "example=table12-4", ui.Options{})
		before := u.page.Spec()
		u.Click("Run")
		u.Step()
		u.Workers[victim].Kill()
		u.settle()
		if u.State != ui.Failed || !sameSetup(before, u.page.Spec()) {
			t.Errorf("worker %d died, and the state is %s", victim, u.State)
		}
		u.says("stopped unexpectedly", "are kept")
		u.press("Run")
	}
}

func TestAnEmbedShowsItsPanelsAndRestsOutOfSight(t *testing.T) {
	u := visit(t, "example=table12-4&view.compare=1", ui.Options{Embedded: true, Panels: []string{"compare"}})
	if len(u.Workers) != 1 {
		t.Errorf("an embed started %d workers before Run", len(u.Workers))
	}
	u.page.Run()
	u.SetVisible(false)
	if u.State != ui.Paused {
		t.Errorf("out of sight, the state is %s", u.State)
	}
	u.SetVisible(true)
	u.finish()
	if text := u.Text(); !strings.Contains(text, "Bayes factor") || strings.Contains(text, "residuals") || strings.Contains(text, "Data files") {
		t.Errorf("the embed says: %s", text)
	}
}

func TestTheStageRunsOnThePosterior(t *testing.T) {
	u := visit(t, "example=table12-4&sampler=metropolis", ui.Options{Embedded: true, Panels: []string{"stage"}})
	u.watch("Run")
	if u.State != ui.Running || !strings.Contains(u.HTML(), "it stands at") {
		t.Errorf("the state is %s, and the page says: %s", u.State, u.Text())
	}
}

func TestAFormulaOutlastsItsFile(t *testing.T) {
	u := visit(t, "example=table12-4&model=formula&formula=a*exp(-x/tau)", ui.Options{})
	u.choose("decay.csv", []byte("time,voltage\n0.1,5\n0.7,3\n1.1,2\n2.3,1\n"))
	u.settle()
	if u.page.Spec().Model.Formula != "a*exp(-x/tau)" || len(u.page.table.X) != 4 {
		t.Errorf("the model is %+v, on %d rows", u.page.Spec().Model, len(u.page.table.X))
	}
}

func TestNewDataStartAfreshWithTheOldSettingsOnOffer(t *testing.T) {
	u := visit(t, "example=14her&prior.P1=fixed(1724)&sampler=componentwise&widths.K1=3&start.e1=0.2&steps=500", ui.Options{})
	before := u.page.Spec()
	u.choose("other.txt", exampleFile(t, "hd2039"))
	u.settle()
	if spec := u.page.Spec(); spec.Priors != nil || !reflect.DeepEqual(spec.Sampler, analysis.Sampler{Name: "componentwise"}) {
		t.Errorf("the new data have %v and %+v", spec.Priors, spec.Sampler)
	}
	u.says("P1 = fixed(1724); starts; proposal widths; the length of the run")
	u.Click("Use them again")
	u.settle()
	if spec := u.page.Spec(); spec.Priors["P1"] != "fixed(1724)" || !reflect.DeepEqual(spec.Sampler, before.Sampler) {
		t.Errorf("the offer gave %v and %+v", spec.Priors, spec.Sampler)
	}
}

func TestALinkWithoutDataIsMeantForTheFirstFile(t *testing.T) {
	u := visit(t, "prior.P=fixed(1724)", ui.Options{})
	for i, want := range []string{"fixed(1724)", ""} {
		u.choose(fmt.Sprint("file", i, ".txt"), exampleFile(t, "14her"))
		u.settle()
		if got := u.page.Spec().Priors["P"]; got != want {
			t.Errorf("file %d has the prior %q, not %q", i, got, want)
		}
	}
}

func TestAStoppedComparisonSaysSo(t *testing.T) {
	u := visit(t, "example=table12-4", ui.Options{})
	u.Click("Compare")
	u.Until(func() bool { return u.page.comparison != nil && len(u.page.comparison.runs) == 3 })
	u.press("Stop")
	u.says("The comparison was stopped after 2 of its 3 models")
	if strings.Contains(u.Text(), "No model with more was tried") {
		t.Error("the page says that no larger model was tried")
	}
}

func TestSpareCoresFitAComparisonsModelsSideBySide(t *testing.T) {
	compared := func(spareCores int) (lnZ []float64, workers int) {
		u := visit(t, "example=table12-4&view.workers=0", ui.Options{})
		u.SpareCores = spareCores
		u.Set("Models to compare", "2")
		u.Click("Compare")
		u.Until(func() bool { return u.page.run != nil })
		u.Click("Pause")
		u.Click("Resume")
		u.Until(func() bool { return !u.page.active() })
		for _, m := range u.page.comparison.table.Models {
			lnZ = append(lnZ, m.LnZ)
		}
		return lnZ, len(u.Workers)
	}
	inTurn, few := compared(0)
	sideBySide, more := compared(4)
	if len(inTurn) != 3 || !slices.Equal(inTurn, sideBySide) || more != few+analysis.Replicas {
		t.Errorf("%d workers gave %v, and %d gave %v", few, inTurn, more, sideBySide)
	}
}

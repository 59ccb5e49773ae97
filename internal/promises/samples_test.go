package promises

import (
	"encoding/json"
	"math"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"tempera/sampler/analysis"
	"tempera/sampler/dataset"
)

// samples are the set-ups that -record saves in testdata/samples, each as a project
// file (.json), a packed link, which is also an autosave (.link), and its meaning.
var samples = map[string]struct{ settings, files string }{
	"target":          {"target=ridge&epsilon=0.01&sampler=stretch&walkers=24&steps=900&burn=30&seed=4&view.speed=200", ""},
	"density":         {"density=exp(-x^2-y^4)&extent=3&sampler=metropolis&width=0.7&rival=componentwise", ""},
	"orbit":           {"seed=2", "simulated-HD2039.txt"},
	"orbit-options":   {"model=rv&planets=2&noise=scale&trend=linear&stellarMass=1.1&prior.P1=loguniform(2,8)&prior.e=beta(0.867,3.03)&precision.P1=0.01", "simulated-51Peg.txt"},
	"orbit-gp":        {"model=rv&gp=quasiperiodic&sampler=tempering&betas=1,0.5,0.1,0&start.P1=1190&widths.P1=5", "simulated-HD2039.txt"},
	"lines":           {"model=lines", "simulated-weak-line.txt"},
	"lines-options":   {"model=lines&lines=2&shape=voigt&baseline=linear&sign=emission&noise=none&range=5,60&sigma=1.5&prior.centre1=uniform(5,centre2)", "simulated-weak-line.txt"},
	"counts":          {"model=counts&changes=2&sampler=gibbs&steps=2000", "simulated-flare.txt"},
	"counts-free":     {"model=counts&maxChanges=4", "simulated-flare.txt"},
	"formula":         {"model=formula&formula=a*exp(-x/tau)+c&prior.tau=loguniform(0.1,100)&columns.x=t&columns.y=2&where.run=A", "simulated-decay.csv"},
	"formula-default": {"model=formula&formula=a*exp(-x/tau)+c&columns.instrument=none", "simulated-decay.csv"},
}

func sampleSpec(t *testing.T, name string) analysis.Spec {
	link, err := analysis.ParseLink(samples[name].settings)
	check(t, err)
	for file := range strings.FieldsSeq(samples[name].files) {
		content, err := os.ReadFile(filepath.Join("testdata", "data", file))
		check(t, err)
		link.Spec.Data.Files = append(link.Spec.Data.Files, dataset.File{Name: file, Content: content, Simulated: true})
	}
	return link.Spec
}

// meaning is the posterior that a set-up stands for.
type meaning struct {
	// Priors holds the prior of each parameter, and is empty for a derived one.
	Priors map[string]string
	// LogPosterior is that at Point. Change points have none.
	Point        map[string]float64 `json:",omitempty"`
	LogPosterior float64            `json:",omitempty"`
}

func pose(t *testing.T, spec analysis.Spec) *analysis.Problem {
	var table *dataset.Table
	if len(spec.Data.Files) > 0 {
		var err error
		table, err = dataset.Read(spec.Data, dataset.Kind(spec.Model.Kind))
		check(t, err)
	}
	p, err := analysis.NewProblem(spec, table)
	check(t, err)
	return p
}

// meaningAt takes the posterior at a point, or, given none, at the problem's own start.
func meaningAt(p *analysis.Problem, point map[string]float64) meaning {
	m := meaning{Priors: map[string]string{}}
	row := make([]float64, len(p.Parameters()))
	for i, parameter := range p.Parameters() {
		m.Priors[parameter.Name], row[i] = parameter.Prior, point[parameter.Name]
	}
	if p.Spec().Model.Kind == "counts" {
		return m
	}
	if point == nil {
		free, _ := p.Start(1)
		row = p.Row(free)
	}
	m.Point, m.LogPosterior = map[string]float64{}, p.LogPosterior(row)
	for i, parameter := range p.Parameters() {
		m.Point[parameter.Name] = row[i]
	}
	return m
}

func TestSamplesOpenWholeWithTheirMeaning(t *testing.T) {
	for name := range samples {
		t.Run(name, func(t *testing.T) {
			var project, link, meant []byte
			if *recording {
				spec := sampleSpec(t, name)
				packed, err := spec.Link()
				check(t, err)
				project, err = spec.Project()
				check(t, err)
				link, meant = []byte(packed), toJSON(t, meaningAt(pose(t, spec), nil))
			}
			project, link = recorded(t, "samples/"+name+".json", project), recorded(t, "samples/"+name+".link", link)
			var promised meaning
			check(t, json.Unmarshal(recorded(t, "samples/"+name+".meaning", meant), &promised))

			settings := leaves(t, project)
			delete(settings, "version") // it may be brought up to date, if it keeps its meaning
			for form, text := range map[string][]byte{"project": project, "link": link} {
				t.Run(form, func(t *testing.T) {
					spec, err := analysis.OpenSpec(text)
					check(t, err)
					keeps(t, settings, leaves(t, toJSON(t, spec)))
					checkMeaning(t, spec, promised)
					t.Run("saved again", func(t *testing.T) { checkSavedAgain(t, spec, promised) })
				})
			}
		})
	}
}

// A page writes its set-up back into the address and the autosave, so that must keep the meaning too.
func checkSavedAgain(t *testing.T, spec analysis.Spec, promised meaning) {
	link, err := spec.Link()
	check(t, err)
	project, err := spec.Project()
	check(t, err)
	for _, text := range [][]byte{[]byte(link), project} {
		again, err := analysis.OpenSpec(text)
		check(t, err)
		checkMeaning(t, again, promised)
	}
}

func checkMeaning(t *testing.T, spec analysis.Spec, promised meaning) {
	t.Helper()
	const rounding = 1e-7 // vectors of different widths round differently
	present := meaningAt(pose(t, spec), promised.Point)
	keeps(t, promised.Priors, present.Priors)
	if !(math.Abs(present.LogPosterior-promised.LogPosterior) <= rounding*(1+math.Abs(promised.LogPosterior))) {
		t.Errorf("the log posterior at the recorded point is %v; it was %v", present.LogPosterior, promised.LogPosterior)
	}
}

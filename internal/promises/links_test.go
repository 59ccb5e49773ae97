package promises

import (
	"reflect"
	"strings"
	"testing"

	"tempera/sampler/analysis"
)

// Between them, these use every readable parameter and every choice.
var readableLinks = []string{
	"target=ridge&epsilon=0.01&sampler=metropolis&width=0.5&drift=0.5&dropHastings=1&seed=7&steps=500&burn=20&chains=2&rival=stretch&rival=gibbs",
	"density=exp(-x^2-y^2)+1&extent=3&sampler=componentwise&shrink=10&widths.x1=0.2&start.x2=1&precision.x1=0.01",
	"target=rosenbrock&sampler=stretch&walkers=64&stretch=1.5&scatter=1&autoplay=1&panels=stage,trace&controls=none&theme=dark",
	"target=far-peaks&sampler=tempering&ladder=geometric&rungs=6&hottest=0.01&swapEvery=30&view.speed=200",
	"target=two-peaks&sampler=apt&ladder=typed&betas=1,0.5,0.1",
	"target=circle&sampler=simulated-tempering&ladder=uniform",
	"target=ellipse&sampler=flattening",
	"target=funnel&sampler=tempering&ladder=adaptive",
	"target=ring&sampler=hamiltonian&leaps=30",
	"target=normal&sampler=importance&estimate=beyond-4",
	"target=normal&sampler=plain&estimate=within-1",
	"target=cubic&sampler=rejection&estimate=mean",
	"target=poisson",
	"example=hd2039&model=rv&planets=2&noise=scale&trend=quadratic&stellarMass=0.98&gp=quasiperiodic&prior.P1=loguniform(500,2000)&sampler=auto",
	"data=https://example.org/a.txt&data=b.txt&unit=km/s&sigma=2&range=1,9&decimal=,&dates=dmy&where.star=HD%201" +
		"&columns.x=1&columns.y=rv&columns.sigma=none&columns.instrument=tel",
	"page=fit&held=1f-2e&model=rv&unit=m/s&noise=jitter&trend=linear&gp=none&components=3&priors.K=uniform(0,9)",
	"model=rv&trend=none&noise=none&planets=0",
	"model=lines&lines=3&shape=voigt&baseline=quadratic&sign=absorption",
	"model=lines&shape=lorentzian&baseline=linear&sign=emission",
	"model=lines&shape=sinc&baseline=constant&sign=either",
	"model=lines&shape=gaussian&baseline=none",
	"model=counts&changes=2",
	"model=counts&maxChanges=4",
	"model=formula&formula=a*exp(-x/tau)+c",
}

func TestLinkParameters(t *testing.T) {
	present := map[string]map[string]string{}
	for _, text := range readableLinks {
		link, err := analysis.ParseLink(text)
		if err != nil {
			t.Errorf("%s: %v", text, err)
			continue
		}
		present[text] = leaves(t, toJSON(t, link))
		delete(present[text], "Spec.version") // such a link names no version
	}
	for text, promised := range recordedFacts(t, "links.json", present) {
		t.Run(text, func(t *testing.T) { keeps(t, promised, present[text]) })
	}
}

// A setting is linked to by its JSON key alone, whichever part of the Spec holds it.
// So a new key must not be that of another part, nor a name that links use otherwise.
func TestNoTwoLinkParametersCollide(t *testing.T) {
	// These have other names in a link, or none.
	renamed := map[string]bool{"version": true, "target.name": true, "target.formula": true, "sampler.name": true, "data.files": true, "sampler.rivals": true}
	owners := map[string]string{}
	for name := range strings.FieldsSeq("autoplay panels controls theme page held data target density sampler model rival planets lines changes prior example") {
		owners[name] = "the short name " + name
	}
	var visit func(prefix string, part reflect.Type)
	visit = func(prefix string, part reflect.Type) {
		for _, field := range reflect.VisibleFields(part) {
			key := jsonKey(field)
			switch path := prefix + key; {
			case key == "" || renamed[path]:
			case prefix == "" && field.Type.Kind() == reflect.Struct:
				visit(key+".", field.Type)
			case owners[key] != "":
				t.Errorf("%s and %s would both be %s= in a link", owners[key], path, key)
			default:
				owners[key] = path
				checkReached(t, path, key, field.Type)
			}
		}
	}
	visit("", reflect.TypeFor[analysis.Spec]())
}

// checkReached fails if a link takes a setting's key for something else. It may refuse the value.
func checkReached(t *testing.T, path, key string, typ reflect.Type) {
	if typ.Kind() == reflect.Map {
		key += ".x1"
	}
	link, err := analysis.ParseLink(key + "=1")
	if err != nil {
		return
	}
	for set := range leaves(t, toJSON(t, link.Spec)) {
		if set == path || strings.HasPrefix(set, path+".") {
			return
		}
	}
	t.Errorf("%s=1 is accepted in a link, but does not set %s", key, path)
}

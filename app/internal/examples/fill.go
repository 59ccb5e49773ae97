package examples

import (
	"cmp"
	"fmt"
	"maps"
	"reflect"
	"strings"

	"tempera/sampler/analysis"
)

// ViewKey is where a set-up from a short link names its example.
const ViewKey = "example"

// Fill completes a set-up that has no data from the example that it names, or
// else from the first, and returns the priors that the example lent it. With an
// unknown name there is an error, and the set-up has the first example.
func Fill(spec analysis.Spec) (filled analysis.Spec, lent map[string]string, err error) {
	base := Default()
	if id := spec.View[ViewKey]; id != "" {
		if e, found := Find(id); found {
			base = e.Spec()
		} else {
			err = fmt.Errorf("there is no example called “%s”", id)
		}
	}
	spec.View = maps.Clone(spec.View)
	delete(spec.View, ViewKey)
	if len(spec.View) == 0 {
		spec.View = nil
	}
	spec.Data.Files, spec.Data.Sigma = base.Data.Files, cmp.Or(spec.Data.Sigma, base.Data.Sigma)
	if spec.Model.Kind != "" && spec.Model.Kind != base.Model.Kind {
		return spec, nil, err
	}
	given, usual := reflect.ValueOf(&spec.Model).Elem(), reflect.ValueOf(base.Model)
	for i := range given.NumField() {
		if given.Field(i).IsZero() {
			given.Field(i).Set(usual.Field(i))
		}
	}
	lent = base.Priors
	if spec.Model.GP != base.Model.GP {
		maps.DeleteFunc(lent, func(name, _ string) bool { return strings.HasPrefix(name, "gp") })
	}
	// A prior on P replaces the example's on P1.
	maps.DeleteFunc(lent, func(name, _ string) bool { return spec.Priors[strings.TrimRight(name, "0123456789")] != "" })
	if len(lent) == 0 {
		return spec, nil, err
	}
	own := spec.Priors
	spec.Priors = maps.Clone(lent)
	maps.Copy(spec.Priors, own)
	return spec, lent, err
}

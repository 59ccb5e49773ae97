package notation

import (
	"encoding/json"
	"fmt"
	"maps"
	"math"
	"slices"
	"strings"

	"tempera/app/internal/mount"
	"tempera/internal/numfmt"
)

// Quantity is a number that a run gives, and that a question can name.
type Quantity struct {
	Name, Label, Unit string
	// key is its name in the page's result, and whole says that it is a count.
	key   string
	whole bool
}

const perCent = "%"

// PlayQuantities are those of the playground. In a race, "ess.2" is that of the second set-up.
var PlayQuantities = []Quantity{
	{Name: "acceptance", Label: "Accepted", Unit: perCent, key: "acceptance"},
	{Name: "ess", Label: "Effective draws", key: "ess"},
	{Name: "tau", Label: "Autocorrelation time τ", Unit: "steps", key: "tau"},
	{Name: "mean", Label: "Mean", key: "mean"},
	{Name: "error", Label: "Error of the mean", key: "mcse"},
	{Name: "miss", Label: "Distance from the exact value", key: "miss"},
	{Name: "rhat", Label: "R-hat", key: "rhat"},
	{Name: "divergences", Label: "Divergences", key: "divergences", whole: true},
	{Name: "round-trips", Label: "Round trips", key: "roundTrips", whole: true},
	{Name: "evaluations", Label: "Evaluations", key: "evaluations", whole: true},
}

// A fit has these, and for each parameter its median under its own name and the statistics as in "P1.sd".
var (
	fitQuantities = []Quantity{
		{Name: "lnZ", Label: "ln Z"},
		{Name: "acceptance", Label: "Accepted", Unit: perCent},
		{Name: "evaluations", Label: "Evaluations", whole: true},
	}
	statistics = []Quantity{
		{Name: "", Label: "Median of %s", key: "median"},
		{Name: ".mean", Label: "Mean of %s", key: "mean"},
		{Name: ".sd", Label: "Standard deviation of %s", key: "sd"},
		{Name: ".ess", Label: "Effective draws of %s", key: "essBulk"},
		{Name: ".rhat", Label: "R-hat of %s", key: "rhat"},
	}
)

// Describe finds what a name means on a page.
func Describe(page, name string) (q Quantity, known bool) {
	if page == mount.Play {
		stem, lane, isRival := strings.Cut(name, ".")
		i := slices.IndexFunc(PlayQuantities, func(q Quantity) bool { return q.Name == stem })
		if i < 0 {
			return Quantity{}, false
		}
		q = PlayQuantities[i]
		if isRival {
			q.Name, q.Label = name, q.Label+", set-up "+lane
		}
		return q, true
	}
	for _, q := range fitQuantities {
		if q.Name == name {
			return q, true
		}
	}
	for _, s := range slices.Backward(statistics) {
		if parameter, found := strings.CutSuffix(name, s.Name); found {
			return Quantity{Name: name, Label: fmt.Sprintf(s.Label, parameter)}, true
		}
	}
	return Quantity{}, false
}

// checkQuantity cannot know a fit's parameters, which only its run does.
func checkQuantity(name string, p Preset) error {
	if _, known := Describe(p.Page, name); known {
		return nil
	}
	var names []string
	for _, q := range PlayQuantities {
		names = append(names, q.Name)
	}
	return fmt.Errorf("the playground has no quantity called %.40s; choose from %s", name, strings.Join(names, ", "))
}

// Text writes a value with its unit.
func (q Quantity) Text(v float64) string {
	switch {
	case math.IsNaN(v):
		return "–"
	case q.whole:
		return numfmt.Count(v)
	}
	return strings.TrimSpace(numfmt.Typeset(numfmt.Sig(v, 4)) + "\u00a0" + q.Unit)
}

// Values holds the quantities of a run by name. It lacks those that the run does not give.
type Values map[string]float64

// Get gives NaN for what is lacking.
func (v Values) Get(name string) float64 {
	if value, found := v[name]; found {
		return value
	}
	return math.NaN()
}

// Need explains what is lacking.
func (v Values) Need(name string) (float64, error) {
	if value, found := v[name]; found {
		return value, nil
	}
	names := slices.DeleteFunc(slices.Sorted(maps.Keys(v)), func(n string) bool { return strings.Contains(n, ".") })
	return 0, fmt.Errorf("this run gives no value called %.40s; it has %s", name, strings.Join(names, ", "))
}

func (v Values) put(q Quantity, name string, value any) {
	number, isNumber := value.(float64)
	if q.Unit == perCent {
		number *= 100
	}
	if isNumber {
		v[name] = number
	}
}

// ReadValues reads what ui.Page.Result gives. Of a fit with separate solutions it
// takes the most probable, as the page's table does.
func ReadValues(result []byte) Values {
	type summaries map[string]map[string]any
	var r struct {
		Runs                    []map[string]any
		Acceptance, Evaluations any
		Evidence                struct{ LnZ any }
		Parameters              summaries
		Modes                   []struct{ Parameters summaries }
	}
	_ = json.Unmarshal(result, &r) // before a run there is nothing to read
	values := Values{}
	for i, run := range r.Runs {
		for _, q := range PlayQuantities {
			values.put(q, fmt.Sprint(q.Name, ".", i+1), run[q.key])
			if i == 0 {
				values.put(q, q.Name, run[q.key])
			}
		}
	}
	if len(r.Modes) > 0 {
		r.Parameters = r.Modes[0].Parameters
	}
	for name, summary := range r.Parameters {
		for _, s := range statistics {
			values.put(s, name+s.Name, summary[s.key])
		}
	}
	for i, value := range []any{r.Evidence.LnZ, r.Acceptance, r.Evaluations} {
		values.put(fitQuantities[i], fitQuantities[i].Name, value)
	}
	return values
}

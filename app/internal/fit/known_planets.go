package fit

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"tempera/app/internal/ui"
	"tempera/internal/numfmt"
	"tempera/sampler/analysis"
	"tempera/sampler/dataset"
	"tempera/sampler/prior"
)

// What is known of a planet from elsewhere is held as priors. These controls only write them.

const (
	stellarMassName = "stellarMass"
	circularPrior   = "fixed(0)"
)

// admits reports whether a prior on name would make it a parameter of an orbit, though it is none now.
func (o outline) admits(name string) bool {
	number, _ := strconv.Atoi(name[len(stem(name)):]) // a prior for all planets has none
	optional := []string{"tc", "tp", "msini", "msiniEarth", "inclination", "radius", stellarMassName}
	return o.Model.Kind == string(dataset.Velocities) && number <= o.Model.Number() && slices.Contains(optional, stem(name))
}

// twoStars reports whether the data are those of a double-lined binary.
func (p *page) twoStars() bool { return p.table != nil && p.table.Star != nil }

// knownPlanets is the part of "More options" that is about the star, given the field for its mass, and each orbit.
func (p *page) knownPlanets(m analysis.Model, stellarMass g.Node) g.Node {
	if m.Kind != string(dataset.Velocities) {
		return nil
	}
	star := g.Group{stellarMass}
	if m.StellarMass > 0 {
		_, sd := measurement(p.spec.Priors[stellarMassName])
		star = append(star, ui.Number{Label: "Error of the mass", Unit: "Suns", Value: sd, Max: m.StellarMass, Placeholder: "none", Set: func(sd float64) {
			p.setPrior(stellarMassName, stellarMassPrior(p.spec.Model.StellarMass, sd))
		}})
	}
	parts := g.Group{h.FieldSet(ui.Key("fit-star"), h.Class("fit-known"), h.Legend(g.Text("The star")), h.Div(h.Class("fit-fields"), star))}
	for k := 1; k <= m.Number(); k++ {
		parts = append(parts, p.knownPlanet(k))
	}
	return parts
}

func stellarMassPrior(mass, sd float64) string {
	if mass == 0 || sd == 0 {
		return ""
	}
	return measuredPrior(mass, sd)
}

// followStellarMass moves the prior of a mass that has an error, once the mass has been changed.
func (p *page) followStellarMass(before float64) {
	if mass := p.spec.Model.StellarMass; mass != before {
		_, sd := measurement(p.spec.Priors[stellarMassName])
		p.spec.Priors = with(p.spec.Priors, stellarMassName, stellarMassPrior(mass, sd))
		p.shelf = with(p.shelf, stellarMassName, "")
	}
}

func (p *page) knownPlanet(k int) g.Node {
	name := func(stem string) string { return stem + strconv.Itoa(k) }
	circular := ui.Check{Label: "Circular", Value: cmp.Or(p.spec.Priors[name("e")], p.spec.Priors["e"]) == circularPrior, Set: func(on bool) {
		i := slices.IndexFunc(p.outline.Parameters, func(v analysis.Parameter) bool { return v.Name == name("e") })
		if on {
			p.setPrior(name("e"), circularPrior)
		} else if i >= 0 {
			p.resetPrior(p.outline.Parameters[i])
		}
	}}
	title, key := fmt.Sprint("Planet ", k), name("transit")
	ticked := p.unfolded[key] || p.spec.Priors[name("tc")] != ""
	var transits, fields g.Node = ui.Check{Label: "This planet transits", Value: ticked, Set: func(on bool) {
		p.unfolded[key] = on
		if !on {
			p.dropTransit(name)
		}
	}}, nil
	if k == 1 && p.twoStars() {
		title, transits, ticked = "The binary", nil, false
		fields = h.Div(h.Class("fit-measured"), p.measuredField("Inclination", "°", name("inclination")))
	}
	if ticked {
		fields = p.transitFields(name)
	}
	return h.FieldSet(ui.Key("fit-"+key), h.Class("fit-known"), h.Legend(g.Text(title)), h.Div(h.Class("row"), transits, circular), fields)
}

func (p *page) transitFields(name func(stem string) string) g.Node {
	hint := "Give the time in the same system as the data's. With no error, a value is fixed."
	var sizes g.Node
	if p.spec.Model.StellarMass > 0 || p.spec.Priors[stellarMassName] != "" {
		sizes = g.Group{p.measuredField("Inclination", "°", name("inclination")), p.measuredField("Radius", "Earths", name("radius"))}
	} else {
		hint += " With a stellar mass, a radius would give the density."
	}
	return g.Group{
		h.Div(h.Class("fit-measured"), p.measuredField("Period", "d", name("P")), p.measuredField("Time of transit", "d", name("tc"), name("phase"), name("tp")), sizes),
		h.P(h.Class("hint"), g.Text(hint)),
	}
}

// dropTransit takes back what transitFields may have set.
func (p *page) dropTransit(name func(stem string) string) {
	given := func(key string) bool {
		value, _ := measurement(p.spec.Priors[key])
		return slices.Contains([]string{name("tc"), name("inclination"), name("radius")}, key) || key == name("P") && value != 0
	}
	p.edit(func(s *analysis.Spec) { s.Priors = without(s.Priors, given) })
}

// measuredField is a value and its error, which make the prior of a parameter, in place of any on its rivals.
func (p *page) measuredField(label, unit, name string, rivals ...string) g.Node {
	box := func(label string, isError bool) g.Node {
		field := ui.Field{Label: label, Unit: unit, Set: func(text string) error {
			changed, err := remeasured(p.spec.Priors[name], text, isError)
			if err == nil {
				p.edit(func(s *analysis.Spec) {
					s.Priors = with(without(s.Priors, func(key string) bool { return slices.Contains(rivals, key) }), name, changed)
				})
			}
			return err
		}}
		shown, sd := measurement(p.spec.Priors[name])
		if isError {
			shown = sd
		}
		if shown != 0 {
			field.Value = numfmt.Exact(shown)
		}
		return field
	}
	return g.Group{box(label, false), box("Error of "+strings.ToLower(label), true)}
}

// remeasured returns a prior whose value, or else whose error, has been typed anew.
func remeasured(before, typed string, isError bool) (string, error) {
	value, sd := measurement(before)
	typed = strings.ReplaceAll(strings.TrimSpace(typed), "−", "-")
	number, err := strconv.ParseFloat(cmp.Or(typed, "0"), 64)
	switch {
	case err != nil || math.IsNaN(number) || math.IsInf(number, 0):
		return "", errors.New("enter a number")
	case !isError && typed == "":
		return "", nil
	case !isError:
		return measuredPrior(number, sd), nil
	case number < 0:
		return "", errors.New("an error cannot be negative")
	case !strings.HasPrefix(before, "normal") && !strings.HasPrefix(before, "fixed"):
		return "", errors.New("enter the value first")
	}
	return measuredPrior(value, number), nil
}

// measurement reads a normal or a fixed prior. Any other gives zeros.
func measurement(text string) (value, sd float64) {
	p, err := prior.Parse(text)
	if err != nil || p.Family() != "normal" && p.Family() != "fixed" {
		return 0, 0
	}
	arguments := append(p.Arguments(), "0")
	// A bound that names a parameter is no measurement, and stays 0.
	value, _ = strconv.ParseFloat(arguments[0], 64)
	sd, _ = strconv.ParseFloat(arguments[1], 64)
	return value, sd
}

func measuredPrior(value, sd float64) string {
	if sd == 0 {
		return "fixed(" + numfmt.Exact(value) + ")"
	}
	return "normal(" + numfmt.Exact(value) + "," + numfmt.Exact(sd) + ")"
}

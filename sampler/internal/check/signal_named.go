package check

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"tempera/internal/linelist"
	"tempera/internal/role"
	"tempera/sampler/internal/param"
)

// leastNamedGain is the fall in χ² for which a known line is worth adding, at its one possible place.
const leastNamedGain = 16

// identify names a bump, if a known line lies there at the fitted redshift. Its
// remedy lists that line, and any other that the residuals show.
func (s *study) identify(p *pattern) (sentence string, remedy Remedy) {
	z := param.Find(s.parameters, 0, role.Redshift)
	listed, _ := linelist.Parse(s.Settings.Rest) // the model was built from it
	if z == param.None || s.components() > len(s.Settings.NamedLines()) {
		return "", Remedy{}
	}
	residuals := s.modelFrame(s.explanations.points, 0)
	x, axis := residuals.xs(), linelist.NewAxis(s.Table.XUnit, s.Settings.Medium)
	place := func(l linelist.Line) (at float64, inside bool) {
		rest, err := axis.Rest(l)
		at = axis.Observed(rest, s.Best[z])
		return at, err == nil && at > x[0] && at < x[len(x)-1]
	}
	var seen []linelist.Line
	for _, l := range linelist.Known() {
		at, inside := place(l)
		if !inside || slices.Contains(listed, l) {
			continue
		}
		isBump := math.Abs(at-p.at) < p.width
		if isBump {
			sentence = " At this redshift, that is " + l.Label + "."
		}
		if isBump || residuals.bumpGain(x, at, p.width) > leastNamedGain {
			seen = append(seen, l)
		}
	}
	if sentence == "" {
		return "", Remedy{}
	}
	more := s.Settings
	var labels []string
	for _, l := range linelist.Known() {
		_, inside := place(l)
		wanted := slices.ContainsFunc(seen, func(other linelist.Line) bool {
			return other == l || other.Name == l.Partner || other.Partner == l.Name
		})
		if wanted && inside && !slices.Contains(listed, l) {
			more.Rest, labels = more.Rest+","+l.Name, append(labels, l.Label)
		}
	}
	action := "Add " + strings.Join(labels, " and ")
	if len(labels) > 2 {
		action = fmt.Sprintf("Add the %d known lines that show", len(labels))
	}
	return sentence, Remedy{action, fmt.Sprint("--rest ", quoted(more.Rest), " --lines ", len(more.NamedLines()))}
}

package check

import (
	"fmt"
	"strings"

	"tempera/internal/catalog"
	"tempera/sampler/dataset"
)

// These are the remedies that several checks share. One with no Flags is not offered.

func (s *study) componentNoun() string { return catalog.KindOf(s.Settings.Kind).Component }

func (s *study) moreComponents(more int) Remedy {
	if s.kind == dataset.Counts && s.Settings.MaxChanges > 0 {
		return Remedy{"Allow more changes", fmt.Sprint("--max-changes ", min(2*s.Settings.MaxChanges+more, len(s.Table.X)-1))}
	}
	r := s.withComponents(s.components() + more)
	if more == 1 {
		r.Action = "Add a " + s.componentNoun()
	}
	return r
}

func (s *study) fewerComponents() Remedy { return s.withComponents(s.components() - 1) }

func (s *study) withComponents(n int) Remedy {
	kind := catalog.KindOf(s.Settings.Kind)
	if kind.Component == "" || n < 0 || n > kind.Most {
		return Remedy{}
	}
	return Remedy{"Fit " + s.Settings.WithNumber(n).Name(), fmt.Sprintf("--%s %d", kind.Plural(), n)}
}

func (s *study) correlatedNoise() Remedy {
	if s.Correlated || s.Noise != catalog.Gaussian {
		return Remedy{}
	}
	return Remedy{"Model correlated noise", "--gp matern32"}
}

func (s *study) heavyTails() Remedy {
	if s.Correlated || s.Noise != catalog.Gaussian {
		return Remedy{}
	}
	return Remedy{"Use Student-t noise", "--likelihood student"}
}

func priorFlag(name, prior string) string {
	if prior == "" {
		return ""
	}
	return "--prior " + quoted(name+"="+prior)
}

func uniform(lo, hi float64) string {
	return "uniform(" + numberTo(lo, (hi-lo)/10) + "," + numberTo(hi, (hi-lo)/10) + ")"
}

func joinFlags(first, second string) string { return strings.TrimSpace(first + " " + second) }

// quoted protects a value from a POSIX shell. Names come from the user's files, so all but the plainest are quoted.
func quoted(value string) string {
	const plain = "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789_,.-"
	if value != "" && strings.Trim(value, plain) == "" {
		return value
	}
	return "'" + strings.ReplaceAll(value, "'", `'"'"'`) + "'"
}

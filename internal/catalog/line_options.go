package catalog

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"tempera/internal/linelist"
	"tempera/internal/lineshape"
	"tempera/internal/numfmt"
	"tempera/sampler/dataset"
)

// MedianBaseline is the baseline that follows any smooth continuum.
const MedianBaseline = "median"

// lineOptions lists the options of a spectrum.
func lineOptions() []ModelOption {
	lines := []dataset.Kind{dataset.Spectrum}
	named := func(flag string) func(Model) error {
		return func(m Model) error {
			if m.Rest == "" {
				return errors.New(flag + " goes with named lines: list them with --rest")
			}
			return nil
		}
	}
	return []ModelOption{
		{Kinds: lines, Main: lines, Option: Option[Model]{
			Key: "shape", Flag: "shape", Noun: "line shape", Label: "Shape", Help: "the lines' `shape`",
			Default: "gaussian", Choices: shapeChoices(),
			Field: func(m *Model) any { return &m.Shape },
		}},
		{Kinds: lines, Main: lines, Option: Option[Model]{
			Key: "baseline", Flag: "baseline", Noun: "baseline", Label: "Baseline", Help: "the lines' `baseline` (median, for named lines in a wide spectrum)",
			Default: "constant", Choices: []Choice{
				{none, "None", "There was no baseline."},
				{"constant", "Constant", "The baseline was constant."},
				{"linear", "Linear", "The baseline was linear."},
				{"quadratic", "Quadratic", "The baseline was quadratic."},
				{MedianBaseline, "Running median", "The baseline was the running median of the data, plus a constant."},
			},
			Field: func(m *Model) any { return &m.Baseline },
		}, FromData: wideSpectrumBaseline},
		{Kinds: lines, Option: Option[Model]{
			Key: "sign", Flag: "sign", Noun: "sign of a line", Label: "Sign", Placeholder: "Automatic",
			Help: "the lines' `sign`, by default either, but emission for strong lines with no dips and no continuum",
			Choices: []Choice{
				{"either", "Either", "A line could be in emission or in absorption."},
				{"emission", "Emission", "Lines were taken to be in emission."},
				{"absorption", "Absorption", "Lines were taken to be in absorption."},
			},
			Field: func(m *Model) any { return &m.Sign },
		}},
		{Kinds: lines, Option: Option[Model]{
			Key: "rest", Flag: "rest", Noun: "the list of lines",
			Help:  "`lines` that share a redshift and a velocity width: positions at rest, names or groups, as in 6718.29,6732.68 or Halpha+NII,SII",
			Field: func(m *Model) any { return &m.Rest },
		}, Needs: Model.checkRest, Sentence: func(m Model) string {
			return "These shared a redshift and a velocity dispersion, with the fluxes of named doublets in their known ratios: " + strings.Join(m.NamedLines(), ", ") + "."
		}},
		{Kinds: lines, Main: lines, Implicit: true, Option: Option[Model]{
			Key: "medium", Flag: "medium", Noun: "medium", Label: "Wavelengths in", Help: "the `medium` of the data's wavelengths, and of those typed in --rest",
			Default: linelist.Vacuum, Choices: []Choice{
				{linelist.Vacuum, "Vacuum", "Wavelengths were taken to be in vacuum."},
				{linelist.Air, "Air", "Wavelengths were taken to be in air."},
			},
			Field: func(m *Model) any { return &m.Medium },
		}, Needs: named("--medium")},
		{Kinds: lines, Main: lines, Option: Option[Model]{
			Key: "broad", Flag: "broad", Noun: "a broad component", Label: "Broad component", Help: "give each Balmer line of --rest, or else its first, a broad component",
			Field: func(m *Model) any { return &m.Broad },
		}, Needs: named("--broad"), Sentence: func(Model) string { return "The broad components had a shift and a dispersion of their own." }},
		{Kinds: lines, Option: Option[Model]{
			Key: "resolution", Flag: "resolution", Noun: "the resolving power", Help: "the instrument's resolving power `R`, for which velocity widths are corrected",
			Label: "Resolving power", Placeholder: "unknown", Hint: "R = λ/FWHM. It is taken out of the widths.", Least: 1, Most: 1e9,
			Field: func(m *Model) any { return &m.Resolution },
		}, Needs: func(m Model) error {
			if !lineshape.Named(m.Shape).GaussianCore {
				return errors.New("--resolution is taken out of a Gaussian width, so it needs --shape gaussian or voigt")
			}
			return nil
		}, Sentence: func(m Model) string {
			return "Velocity dispersions are corrected for a resolving power of " + numfmt.Exact(m.Resolution) + "."
		}},
		{Kinds: lines, Option: Option[Model]{
			Key: "integrate", Flag: "integrate", Noun: "integration", Label: "Average over each pixel", Help: "average the lines over each pixel, as narrow ones need",
			Field: func(m *Model) any { return &m.Integrate },
		}, Sentence: func(Model) string { return "The lines were averaged over each pixel." }},
	}
}

func shapeChoices() (choices []Choice) {
	for _, s := range lineshape.All() {
		choices = append(choices, Choice{s.Name, s.Title, "Each line had a " + s.Title + " profile."})
	}
	return choices
}

// NamedLines returns the labels of the lines in Rest, and then of their broad components. They are the first lines of the model.
func (m Model) NamedLines() (labels []string) {
	lines, _ := linelist.Parse(m.Rest) // Check explains a list that cannot be read
	for _, l := range lines {
		labels = append(labels, l.Label)
	}
	if m.Broad {
		for _, l := range linelist.WithBroad(lines) {
			labels = append(labels, "broad "+l.Label)
		}
	}
	return labels
}

// checkRest lets a model have all its named lines, with or without free ones after them, or no line at all.
func (m Model) checkRest() error {
	if _, err := linelist.Parse(m.Rest); err != nil {
		return err
	}
	listed := len(m.NamedLines())
	switch {
	case listed > mostCurves:
		return fmt.Errorf("--rest lists %d lines, and the limit is %d", listed, mostCurves)
	case listed > 1 && KindOf(string(dataset.Spectrum)).Free(m):
		return errors.New("--rest says which lines there are, so their number cannot be auto: compare numbers from that of the list upwards")
	case m.Number() > 0 && m.Number() < listed:
		return fmt.Errorf("--rest lists %d lines, so their number cannot be %d: leave it out, or give 0, or more for free lines besides", listed, m.Number())
	}
	return nil
}

// wideSpectrumBaseline chooses the running median where no polynomial would follow the continuum.
func wideSpectrumBaseline(m Model, t *dataset.Table) string {
	const leastRows, leastRatio = 600, 1.15
	if m.Rest != "" && !t.Counted && !m.Discrete() && len(t.X) >= leastRows && slices.Max(t.X) > leastRatio*slices.Min(t.X) {
		return MedianBaseline
	}
	return ""
}

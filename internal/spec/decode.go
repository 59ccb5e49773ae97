package spec

import (
	"bytes"
	"cmp"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"maps"
	"slices"
	"strings"

	"tempera/internal/catalog"
	"tempera/internal/target"
	"tempera/sampler/dataset"
)

// A Spec may come from anyone. These limits keep one from exhausting memory.
const (
	mostSpecBytes = 100 << 20
	mostSpecFiles = 200
	mostSpecNames = 1000
)

// Decode reads a project file. It checks all that can be checked without
// reading the data; priors and formulas are left to the model.
func Decode(text []byte) (Spec, error) {
	spec, err := unmarshalSpec(text)
	if err == nil {
		err = Check(spec)
	}
	if err != nil {
		return Spec{}, err
	}
	return spec, nil
}

// Open reads either a project file or a link.
func Open(text []byte) (Spec, error) {
	text = trimSpec(text)
	if bytes.HasPrefix(text, []byte("{")) {
		return Decode(text)
	}
	if !bytes.Contains(text, []byte("=")) {
		return Spec{}, errors.New("this is neither a project file nor a link with a set-up after its #")
	}
	link, err := ParseLink(string(text))
	switch {
	case err != nil:
		return Spec{}, err
	case len(link.Data) > 0:
		return Spec{}, fmt.Errorf("the link does not hold its data, but points to %s; open it in a browser and save the project file", link.Data[0])
	case link.Page["held"] != "":
		return Spec{}, errors.New("the data were too large for the link; save the project file from the page's Share button, and use that")
	}
	return link.Spec, nil
}

func trimSpec(text []byte) []byte { return bytes.TrimSpace(bytes.TrimPrefix(text, []byte("\ufeff"))) }

func unmarshalSpec(text []byte) (Spec, error) {
	if len(text) > mostSpecBytes {
		return Spec{}, fmt.Errorf("the project is larger than %d MB", mostSpecBytes>>20)
	}
	var spec Spec
	decoder := json.NewDecoder(bytes.NewReader(trimSpec(text)))
	decoder.DisallowUnknownFields()
	err := decoder.Decode(&spec)
	var mismatch *json.UnmarshalTypeError
	switch {
	case spec.Version > Version: // first, since a newer format explains any other fault
		return Spec{}, errNewer(spec.Version)
	case errors.As(err, &mismatch) && mismatch.Field != "":
		return Spec{}, fmt.Errorf("the setting %s cannot be a %s", mismatch.Field, mismatch.Value)
	case err != nil:
		return Spec{}, fmt.Errorf("this is not a Tempera project: %s", strings.TrimPrefix(err.Error(), "json: "))
	case spec.Version < 1:
		return Spec{}, errors.New(`this is not a Tempera project: it has no "version"`)
	}
	if _, err := decoder.Token(); !errors.Is(err, io.EOF) {
		return Spec{}, errors.New("this is not a Tempera project: more text follows its end")
	}
	if spec.Version == 1 && len(spec.Data.Files) > 0 {
		spec.Data.Version1 = true
	}
	return spec, nil
}

func errNewer(version int) error {
	return fmt.Errorf("this set-up is from a newer Tempera (format %d; this one reads up to %d), so it needs an up-to-date copy", version, Version)
}

// Check refuses all that can be refused without reading the data.
func Check(s Spec) error {
	if s.Target != (Target{}) && len(s.Data.Files) > 0 {
		return errors.New("a set-up has either a target or data, not both")
	}
	if len(s.Ties)+len(s.Derived) > 0 && (s.Target != Target{} || s.Model.Kind != "" && !s.Model.Curves()) {
		return errors.New("--tie and --derive apply to orbits, lines and formulas, and the model here is none of those")
	}
	return cmp.Or(
		checkTexts("ties", s.Ties), checkTexts("derived quantities", s.Derived),
		s.Target.checkSettings(), checkSource(s.Data), s.Model.Check(), s.Sampler.Check(),
		checkTexts("priors", s.Priors), checkTexts("view settings", s.View),
	)
}

func (t Target) checkSettings() error {
	if t.Formula != "" {
		return catalog.CheckText("the density", t.Formula)
	}
	if t == (Target{}) {
		return nil
	}
	_, err := target.New(target.Choice(t))
	return err
}

func checkSource(d dataset.Source) error {
	if d.Range != nil && d.Range[0] >= d.Range[1] {
		return fmt.Errorf("the range runs from %v to %v; its first end must be the lower", d.Range[0], d.Range[1])
	}
	problems := []error{
		catalog.CheckWithin("the number of files", len(d.Files), 1, mostSpecFiles),
		catalog.CheckWithin("sigma", d.Sigma, 1e-300, 1e300),
		catalog.CheckChoice("unit", d.Unit, "m/s", "km/s"),
		checkTexts("columns", d.Columns), checkTexts("row filters", d.Where),
	}
	for _, f := range d.Files {
		problems = append(problems, catalog.CheckText("a file's name", f.Name))
	}
	return cmp.Or(problems...)
}

func checkTexts(what string, texts map[string]string) error {
	if len(texts) > mostSpecNames {
		return fmt.Errorf("there are more than %d %s", mostSpecNames, what)
	}
	for _, name := range slices.Sorted(maps.Keys(texts)) {
		if err := catalog.CheckText("one of the "+what, name+texts[name]); err != nil {
			return err
		}
	}
	return nil
}

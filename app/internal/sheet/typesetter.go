package sheet

import (
	"encoding/json"
	"html"

	"tempera/app/internal/notation"
	"tempera/app/internal/ui"
)

// typesetter remembers the MathML of formulae, and has the browser make what it lacks.
type typesetter struct {
	host ui.Typesetter
	// known holds "" for a formula that is on its way, or that could not be fetched.
	known   map[notation.Formula]string
	missing []notation.Formula
	// arrived is called when more is known.
	arrived func()
}

func newTypesetter(host ui.Host) *typesetter {
	able, _ := host.(ui.Typesetter)
	return &typesetter{host: able, known: map[notation.Formula]string{}}
}

// markup shows a formula as it was typed, until something better is known.
func (t *typesetter) markup(f notation.Formula) string {
	mathML, asked := t.known[f]
	if !asked {
		t.known[f], t.missing = "", append(t.missing, f)
	}
	if mathML == "" {
		return `<code class="sheet-tex">` + html.EscapeString(f.TeX) + "</code>"
	}
	return mathML
}

// fetch asks for all that markup has lacked.
func (t *typesetter) fetch() {
	wanted := t.missing
	t.missing = nil
	if len(wanted) == 0 || t.host == nil {
		return
	}
	request, _ := json.Marshal(wanted) // text cannot fail
	t.host.Typeset(request, func(reply []byte, err error) {
		var mathML []string
		if err != nil || json.Unmarshal(reply, &mathML) != nil || len(mathML) != len(wanted) {
			for _, f := range wanted {
				delete(t.known, f) // the next edit asks again
			}
			return
		}
		for i, f := range wanted {
			t.known[f] = mathML[i]
		}
		t.arrived()
	})
}

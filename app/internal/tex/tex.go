// Package tex typesets the formulae of the lessons and the manual as MathML. It runs at build time only.
package tex

import (
	"bytes"
	"encoding/json"
	"fmt"
	"os/exec"
	"strings"
)

// Formulae collects formulae, to typeset them all in one run of Node.js.
type Formulae []formula

type formula struct {
	TeX     string `json:"tex"`
	Display bool   `json:"display"`
}

func token(i int) string { return fmt.Sprintf("\ue000%d\ue001", i) }

// Add returns a token that Markdown leaves alone, for the MathML to replace.
func (f *Formulae) Add(tex string, display bool) string {
	*f = append(*f, formula{tex, display})
	return token(len(*f) - 1)
}

// Sheet is the name of the style sheet that declares the formulae's font, as "Lesson Math".
const Sheet = "math.css"

// Typeset returns what puts the MathML in place of the tokens. It adds Sheet and a font
// with just these formulae's signs to files, in a folder. Root is that of the repository.
func (f *Formulae) Typeset(root, folder string, files map[string][]byte) (*strings.Replacer, error) {
	input, err := json.Marshal(append(Formulae{}, *f...))
	if err != nil {
		return nil, err
	}
	var complaint bytes.Buffer
	node := exec.Command("node", "app/internal/tex/typeset.js")
	node.Dir, node.Stdin, node.Stderr = root, bytes.NewReader(input), &complaint
	output, err := node.Output()
	if err != nil {
		return nil, fmt.Errorf("typesetting the formulae of %s: %w\n%s", folder, err, &complaint)
	}
	var rendered struct {
		MathML []string `json:"mathML"`
		Font   []byte   `json:"font"`
	}
	if err := json.Unmarshal(output, &rendered); err != nil {
		return nil, err
	}
	files[folder+"math.woff2"] = rendered.Font
	files[folder+Sheet] = []byte(`@font-face{font-family:"Lesson Math";font-display:swap;src:url(math.woff2) format("woff2")}`)
	var pairs []string
	for i, mathML := range rendered.MathML {
		pairs = append(pairs, token(i), mathML)
	}
	return strings.NewReplacer(pairs...), nil
}

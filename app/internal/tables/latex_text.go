package tables

import (
	"slices"
	"strings"
)

// latexSigns holds what LaTeX would take as a command, or could not print. Brackets
// and stars are arguments of the \\ that ends the row before.
var latexSigns = map[rune]string{
	'\\': `\textbackslash{}`, '~': `\textasciitilde{}`, '^': `\textasciicircum{}`,
	'&': `\&`, '%': `\%`, '$': `\$`, '#': `\#`, '_': `\_`, '{': `\{`, '}': `\}`,
	'[': `{[}`, ']': `{]}`, '*': `{*}`, '–': `--`, '’': `'`, 'Å': `\AA{}`, '\u00a0': `~`, '—': `---`,
	'"': `''`,
}

// latexMaths holds the signs that only mathematics mode has.
var latexMaths = map[rune]string{
	'<': `<`, '>': `>`, '|': `|`, '−': `-`, '±': `\pm`, '×': `\times`, '·': `\cdot`, '≈': `\approx`, '≤': `\le`, '≥': `\ge`,
	'°': `{}^\circ`, '☉': `{}_\odot`, '⊙': `{}_\odot`, '⊕': `{}_\oplus`, '√': `\surd`, '∞': `\infty`, 'µ': `\mu`, 'ℓ': `\ell`,
	'⟨': `\langle`, '⟩': `\rangle`, '∝': `\propto`, '★': `{}_\star`, '½': `\frac12`, '÷': `\div`,
}

// latexGreek names the Greek letters in order; a capital that looks Latin is Latin.
var latexGreek = strings.Fields(`A B \Gamma \Delta E Z H \Theta I K \Lambda M N \Xi O \Pi P - \Sigma T \Upsilon \Phi X \Psi \Omega - - - - - - - ` +
	`\alpha \beta \gamma \delta \epsilon \zeta \eta \theta \iota \kappa \lambda \mu \nu \xi o \pi \rho \varsigma \sigma \tau \upsilon \phi \chi \psi \omega`)

// scripts pairs lowered and raised characters with their plain forms.
var scripts = []struct{ mark, small, plain string }{
	{"_", "₀₁₂₃₄₅₆₇₈₉₊₋ₐₑₒₓₕₖₗₘₙₚₛₜᵢⱼ", "0123456789+-aeoxhklmnpstij"},
	{"^", "⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻", "0123456789+-"},
}

// latexText escapes any text, and sets its Greek letters, signs and subscripts as mathematics.
func latexText(text string) string {
	var b strings.Builder
	for rest := []rune(OneLine(text)); len(rest) > 0; {
		r := rest[0]
		maths, ok := latexMathsOf(r)
		if script, n := latexScript(rest); n > 0 {
			b.WriteString("${}" + script + "$")
			rest = rest[n:]
			continue
		}
		script, n := latexScript(rest[1:])
		switch {
		case ok && !strings.HasPrefix(maths, "{}"):
			b.WriteString("$" + maths + script + "$")
			rest = rest[n:]
		case ok:
			b.WriteString("$" + maths + "$")
		case latexSigns[r] != "":
			b.WriteString(latexSigns[r])
		default:
			b.WriteRune(r)
		}
		rest = rest[1:]
	}
	return b.String()
}

// latexMathsOf translates a Greek letter or a mathematical sign.
func latexMathsOf(r rune) (maths string, ok bool) {
	if i := int(r - 'Α'); i >= 0 && i < len(latexGreek) && latexGreek[i] != "-" {
		return latexGreek[i], true
	}
	maths, ok = latexMaths[r]
	return maths, ok
}

// latexScript translates the n lowered or raised characters with which text starts.
func latexScript(text []rune) (script string, n int) {
	for _, s := range scripts {
		var plain []byte
		for _, r := range text {
			i := slices.Index([]rune(s.small), r)
			if i < 0 {
				break
			}
			plain = append(plain, s.plain[i])
		}
		if plain != nil {
			return s.mark + "{" + string(plain) + "}", len(plain)
		}
	}
	return "", 0
}

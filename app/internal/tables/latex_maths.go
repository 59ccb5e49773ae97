package tables

import (
	"math"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"tempera/internal/numfmt"
	"tempera/sampler/prior"
)

// latexSymbol sets a parameter's symbol as a paper would: "Tp₁" as T_{p,1}, and
// "γ (HARPS)" with its instrument in plain type. A user's name that is no symbol stays text.
func latexSymbol(symbol, name string) string {
	base, instrument, _ := strings.Cut(symbol, " (")
	stem := strings.TrimRight(base, "₀₁₂₃₄₅₆₇₈₉0123456789")
	index := strings.Map(func(r rune) rune {
		if r >= '₀' {
			return r - '₀' + '0'
		}
		return r
	}, base[len(stem):])
	// Two letters that the model chose are a letter and its subscript; a user's are a word.
	if letters := []rune(stem); symbol != name && len(letters) == 2 && unicode.IsUpper(letters[0]) && isLatin(letters[1]) && index != "" && stem != "EW" {
		stem, index = string(letters[0]), `\mathrm{`+string(letters[1])+"},"+index
	}
	maths, ok := latexVariables(stem)
	if !ok {
		return latexText(symbol)
	}
	if first, rest, product := strings.Cut(maths, ` \sin`); product && index != "" {
		maths = first + "_{" + index + `} \sin` + rest
	} else if index != "" {
		maths += "_{" + index + "}"
	}
	if instrument != "" {
		return "$" + maths + "$ (" + latexText(instrument)
	}
	return "$" + maths + "$"
}

func isLatin(r rune) bool { return r < unicode.MaxASCII && unicode.IsLetter(r) }

// latexVariables translates single letters, the names of Greek ones and sines. It reports false for any other word.
func latexVariables(text string) (maths string, ok bool) {
	var parts []string
	for word := range strings.FieldsSeq(text) {
		letters := []rune(word)
		sign, isSign := latexMathsOf(letters[0])
		switch {
		case word == "sin" || slices.Contains(latexGreek, `\`+word):
			parts = append(parts, `\`+word)
		case word == "sin³":
			parts = append(parts, `\sin^3`)
		case len(letters) == 1 && isLatin(letters[0]):
			parts = append(parts, word)
		case len(letters) == 1 && isSign && unicode.IsLetter(letters[0]):
			parts = append(parts, sign)
		default:
			return "", false
		}
	}
	return strings.Join(parts, " "), parts != nil
}

func latexUnit(unit string) string {
	switch unit {
	case "°":
		return "deg"
	case "Jupiter masses":
		return `$M_\mathrm{Jup}$`
	case "Earth masses":
		return `$M_\oplus$`
	case "Earth radii":
		return `$R_\oplus$`
	case "solar masses":
		return `$M_\odot$`
	}
	// Raised digits are spelt out, so that "g/cm³" is read as any other unit.
	spelt := strings.NewReplacer("⁻¹", "^-1", "⁻²", "^-2", "²", "^2", "³", "^3").Replace(unit)
	if tidy := unitInPowers(spelt); tidy != spelt {
		return strings.ReplaceAll(latexText(tidy), " ", `\,`)
	}
	return latexText(unit)
}

// priorSign is how a paper writes a family of priors, and what its reader must be told.
type priorSign struct{ family, sign, meaning string }

func priorSigns() []priorSign {
	return []priorSign{
		{"uniform", `\mathcal{U}`, `$\mathcal{U}(a, b)$ is uniform from $a$ to $b$`},
		{"loguniform", `\mathcal{J}`, `$\mathcal{J}(a, b)$ is log-uniform (Jeffreys)`},
		{"modjeffreys", `\mathcal{MJ}`, `$\mathcal{MJ}(a, b)$ is proportional to $1/(x + a)$ from 0 to $b$`},
		{"normal", `\mathcal{N}`, `$\mathcal{N}(\mu, \sigma)$ is normal, with standard deviation $\sigma$`},
		{"rayleigh", `\mathcal{R}`, `$\mathcal{R}(\sigma)$ is Rayleigh`},
		{"beta", `\mathcal{B}`, `$\mathcal{B}(a, b)$ is beta`},
		{"gamma", `\mathcal{G}`, `$\mathcal{G}(k, \theta)$ is gamma, with shape $k$ and scale $\theta$`},
		{"invgamma", `\mathcal{IG}`, `$\mathcal{IG}(k, \theta)$ is inverse gamma, with shape $k$ and scale $\theta$`},
	}
}

// signOf finds the sign of a prior as a user types it.
func signOf(text string) (prior.Prior, priorSign, bool) {
	p, err := prior.Parse(text)
	for _, s := range priorSigns() {
		if err == nil && s.family == p.Family() {
			return p, s, true
		}
	}
	return p, priorSign{}, false
}

func latexPrior(text string) string {
	p, s, ok := signOf(text)
	if !ok {
		return latexText(text)
	}
	arguments, digits := p.Arguments(), digitsOf(p)
	for i, argument := range arguments {
		if v, err := strconv.ParseFloat(argument, 64); err == nil {
			arguments[i] = latexNumber(number(numfmt.Sig(v, digits)))
		} else {
			arguments[i] = `\mbox{` + latexText(argument) + "}"
		}
	}
	return "$" + s.sign + "(" + strings.Join(arguments, ", ") + ")$"
}

// digitsOf is the number of significant digits in which a prior is written: all that
// were typed, but for the ends of a uniform one no more than give its width to six.
func digitsOf(p prior.Prior) int {
	const all, ofWidth = 13, 6
	lo, hi := p.Support()
	if p.Family() != "uniform" || math.IsInf(hi-lo, 0) {
		return all
	}
	return min(all, ofWidth+max(0, int(math.Log10(max(-lo, hi)/(hi-lo)))))
}

// priorKey explains, in LaTeX, the signs of the priors that a table holds.
func (t Table) priorKey() []string {
	used := map[priorSign]bool{}
	for _, c := range slices.Concat(t.Rows...) {
		if c.Prior {
			_, s, _ := signOf(c.Words)
			used[s] = true
		}
	}
	var meanings []string
	for _, s := range priorSigns() {
		if used[s] {
			meanings = append(meanings, s.meaning)
		}
	}
	if meanings == nil {
		return nil
	}
	return []string{"Priors: " + strings.Join(meanings, "; ") + ". Each is cut to its parameter's physical range."}
}

package formula

import (
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"
)

// token is a number, a name, one punctuation mark, or the end.
type token struct {
	kind  string // opNumber, opName, the mark itself, or "" at the end
	text  string
	value float64
	at    int
	// quoted is the name inside the quotes, which text includes. It is empty for any other token.
	quoted string
}

// closers maps each mark that opens a quoted name to the one that ends it. A
// phone's keyboard makes the curly pair of the straight one.
var closers = map[rune]rune{'`': '`', '"': '"', '“': '”'}

// typeset maps the marks of text pasted from a paper to the typed ones.
var typeset = map[rune]string{'−': "-", '–': "-", '×': "*", '·': "*", '÷': "/", '[': "(", ']': ")"}

func scan(text []rune) ([]token, error) {
	var tokens []token
	for at := 0; at < len(text); {
		r, rest := text[at], string(text[at:])
		t := token{kind: string(r), text: string(r), at: at}
		switch {
		case unicode.IsSpace(r):
			at++
			continue
		case leadingNumber(rest) != "":
			t.kind, t.text = opNumber, leadingNumber(rest)
			var err error
			if t.value, err = strconv.ParseFloat(t.text, 64); err != nil {
				return nil, errorAt(at, "the number %s is too large", t.text)
			}
		case unicode.IsLetter(r):
			t.kind, t.text = opName, rest
			if end := strings.IndexFunc(rest, endsName); end >= 0 {
				t.text = rest[:end]
			}
		case closers[r] != 0:
			name, _, closed := strings.Cut(string(text[at+1:]), string(closers[r]))
			if !closed {
				return nil, errorAt(at, "this quoted name is never closed")
			}
			if name == "" {
				return nil, errorAt(at, "there is no name between these quotes")
			}
			t.kind, t.text, t.quoted = opName, string(r)+name+string(closers[r]), name
		case strings.HasPrefix(rest, "**"):
			t.kind, t.text = "^", "**"
		case r == '²' || r == '³':
			tokens = append(tokens, token{kind: "^", text: t.text, at: at})
			t.kind, t.value = opNumber, float64(2+r-'²')
		case typeset[r] != "":
			t.kind = typeset[r]
		case !strings.ContainsRune("+-*/^(),=", r):
			return nil, errorAt(at, "%q has no meaning in a formula", t.text)
		}
		tokens = append(tokens, t)
		at += utf8.RuneCountInString(t.text)
	}
	return append(tokens, token{at: len(text)}), nil
}

// leadingNumber returns the number with which text begins, if any: 2, .5 or 1.5e-3.
func leadingNumber(text string) string {
	const digits = "0123456789"
	rest := strings.TrimLeft(strings.TrimPrefix(strings.TrimLeft(text, digits), "."), digits)
	if !strings.ContainsAny(text[:len(text)-len(rest)], digits) {
		return ""
	}
	for _, mark := range []string{"e", "e-", "e+", "E", "E-", "E+"} {
		if power, ok := strings.CutPrefix(rest, mark); ok && strings.IndexAny(power, digits) == 0 {
			rest = strings.TrimLeft(power, digits)
			break
		}
	}
	return text[:len(text)-len(rest)]
}

func endsName(r rune) bool { return !unicode.IsLetter(r) && !unicode.IsDigit(r) && r != '_' }

// Quote returns a name as it must be typed in a formula: bare if that reads as
// the name, and otherwise in quotes.
func Quote(name string) string {
	first, _ := utf8.DecodeRuneInString(name)
	switch {
	case unicode.IsLetter(first) && !strings.ContainsFunc(name, endsName) && !reserved(name):
		return name
	case !strings.Contains(name, "`"):
		return "`" + name + "`"
	case !strings.Contains(name, `"`):
		return `"` + name + `"`
	}
	return "“" + name + "”"
}

// reserved reports whether a bare word is a constant or a function. On its own,
// gamma is the usual name of a width or an index.
func reserved(word string) bool {
	return word == "pi" || word == "π" || arity(word) > 0 && word != "gamma"
}

package formula

import (
	"cmp"
	"math"
	"slices"
	"strings"
)

// Limits on what Parse accepts, which bound its work and its recursion.
const (
	maxLength = 500
	maxDepth  = 32
)

// Parse reads a formula, which may begin with "y =" or "f(x) =":
//
//	sum     = product {("+" | "-") product}
//	product = signed {("*" | "/") signed}
//	signed  = ("+" | "-") signed | atom ["^" signed]
//	atom    = number | name | function "(" sum {"," sum} ")" | "(" sum ")"
//
// A name in backquotes or double quotes may hold any character, as "offset_harps-n" does.
// The name pi is a constant. The name e is free, as in sqrt(1-e^2), except that
// e raised to anything but a plain number is the exponential. Any error is an *Error.
func Parse(text string) (*Formula, error) {
	runes := []rune(text)
	if len(runes) > maxLength {
		return nil, errorAt(maxLength, "a formula may have at most %d characters", maxLength)
	}
	tokens, err := scan(runes)
	if err != nil {
		return nil, err
	}
	p := parser{tokens: withoutHeading(tokens)}
	if p.next().kind == "" {
		return nil, errorAt(p.next().at, "the formula is empty")
	}
	root := p.sum()
	if t := p.next(); t.kind != "" {
		p.unexpected(t)
	}
	if p.err != nil {
		return nil, p.err
	}
	return &Formula{root}, nil
}

// Heading returns the name before the equals sign of "weight = a + b*height", or "" if there is none.
func Heading(text string) string {
	tokens, err := scan([]rune(text))
	if err != nil || len(tokens) < 2 || tokens[0].kind != opName || tokens[1].kind != "=" {
		return ""
	}
	return cmp.Or(tokens[0].quoted, tokens[0].text)
}

// withoutHeading drops a leading "y =" or "p(x, y) =".
func withoutHeading(tokens []token) []token {
	equals := slices.IndexFunc(tokens, func(t token) bool { return t.kind == "=" })
	if equals < 1 || arity(tokens[0].text) > 0 || slices.ContainsFunc(tokens[:equals], func(t token) bool {
		return !slices.Contains([]string{opName, "(", ",", ")"}, t.kind)
	}) {
		return tokens
	}
	return tokens[equals+1:]
}

// parser keeps its first error, and from then on sees only the end.
type parser struct {
	tokens []token
	depth  int
	err    *Error
}

func (p *parser) next() token { return p.tokens[0] }

// take consumes the next token if it is of one of the kinds.
func (p *parser) take(kinds ...string) (token, bool) {
	t := p.next()
	if !slices.Contains(kinds, t.kind) {
		return t, false
	}
	p.tokens = p.tokens[1:]
	return t, true
}

func (p *parser) fail(at int, format string, args ...any) *node {
	if p.err == nil {
		p.err = errorAt(at, format, args...)
	}
	p.tokens = []token{{at: at}}
	return number(0)
}

// unexpected explains a token that stands where an operator should.
func (p *parser) unexpected(t token) {
	switch t.kind {
	case opName, opNumber, "(":
		p.fail(t.at, "an operator is missing before %q: write * to multiply", t.text)
	case ")":
		p.fail(t.at, "this bracket was never opened")
	case ",":
		p.fail(t.at, "a comma only separates the arguments of a function: write decimals with a point")
	default:
		p.fail(t.at, "%q does not belong here", t.text)
	}
}

func (p *parser) sum() *node { return p.chain(p.product, "+", "-") }

func (p *parser) product() *node { return p.chain(p.signed, "*", "/") }

func (p *parser) chain(operand func() *node, operators ...string) *node {
	n := operand()
	for {
		t, ok := p.take(operators...)
		if !ok {
			return n
		}
		n = apply(t.kind, n, operand())
	}
}

func (p *parser) signed() *node {
	p.depth++
	if p.depth > maxDepth {
		return p.fail(p.next().at, "the formula is nested more than %d deep", maxDepth)
	}
	defer func() { p.depth-- }()
	if t, ok := p.take("+", "-"); ok {
		if t.kind == "+" {
			return p.signed()
		}
		return apply(opNegate, p.signed())
	}
	base := p.atom()
	if _, ok := p.take("^"); !ok {
		return base
	}
	exponent := p.signed()
	if base.name == "e" && exponent.op != opNumber {
		return apply("exp", exponent)
	}
	return apply("^", base, exponent)
}

func (p *parser) atom() *node {
	t, _ := p.take(opNumber, opName, "(")
	switch t.kind {
	case opNumber:
		return number(t.value)
	case opName:
		return p.named(t)
	case "(":
		n := p.sum()
		p.closeBracket(t)
		return n
	case "":
		return p.fail(t.at, "the formula ends too soon: a number, a name or a bracket should follow")
	}
	return p.fail(t.at, "a number, a name or a bracket should come before %q", t.text)
}

func (p *parser) closeBracket(open token) {
	switch t, ok := p.take(")"); {
	case ok:
	case t.kind == "":
		p.fail(open.at, "this bracket is never closed")
	default:
		p.unexpected(t)
	}
}

func (p *parser) named(t token) *node {
	if t.quoted != "" {
		return &node{op: opName, name: t.quoted, at: t.at}
	}
	open, called := p.take("(")
	wanted := arity(t.text)
	switch {
	case called && wanted == 0:
		return p.fail(t.at, "there is no function called %q: write * to multiply, or choose from %s", t.text, strings.Join(Functions(), ", "))
	case !called && wanted > 0 && reserved(t.text):
		return p.fail(t.at, "%s is a function, and needs brackets: %[1]s(…)", t.text)
	case t.text == "pi" || t.text == "π":
		return number(math.Pi)
	case !called:
		return &node{op: opName, name: t.text, at: t.at}
	}
	n := apply(t.text)
	for more := true; more; _, more = p.take(",") {
		n.args = append(n.args, p.sum())
	}
	p.closeBracket(open)
	if len(n.args) != wanted {
		return p.fail(t.at, "%s takes %s, not %d", t.text, []string{"one argument", "two arguments"}[wanted-1], len(n.args))
	}
	return n
}

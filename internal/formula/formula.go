// Package formula parses and evaluates the arithmetic that users type: a density
// in x and y, or a model y = f(x) whose other names are parameters.
package formula

import (
	"fmt"
	"slices"
	"strconv"
	"strings"
)

// Formula is a parsed expression. It is never changed, and may be shared.
type Formula struct {
	root *node
}

// node is a number, a name, or an operator or function with its arguments.
type node struct {
	op    string // opNumber, opName, opNegate, one of + - * / ^, or a function
	value float64
	name  string
	at    int // of a name, in characters from 0
	args  []*node
}

const (
	opNumber = "number"
	opName   = "name"
	opNegate = "negate"
)

func number(v float64) *node { return &node{op: opNumber, value: v} }

func apply(op string, args ...*node) *node { return &node{op: op, args: args} }

// walk visits n and all below it, in the order in which they were typed.
func (n *node) walk(visit func(*node)) {
	visit(n)
	for _, arg := range n.args {
		arg.walk(visit)
	}
}

// Names lists the free names in order of first appearance, x among them.
func (f *Formula) Names() []string { return f.root.names() }

func (n *node) names() (names []string) {
	n.walk(func(n *node) {
		if n.op == opName && !slices.Contains(names, n.name) {
			names = append(names, n.name)
		}
	})
	return names
}

// has reports whether any name in n passes the test.
func (n *node) has(test func(name string) bool) bool {
	if n.op == opName {
		return test(n.name)
	}
	return slices.ContainsFunc(n.args, func(arg *node) bool { return arg.has(test) })
}

func (n *node) uses(name string) bool {
	return n.has(func(other string) bool { return other == name })
}

// Log returns the formula's natural logarithm. That of exp(u) is u itself, which
// stays finite far out in the tails of a density.
func (f *Formula) Log() *Formula {
	if f.root.op == "exp" {
		return &Formula{f.root.args[0]}
	}
	return &Formula{apply("ln", f.root)}
}

// String writes the formula with only the brackets that it needs. Parsing that
// gives the same formula again.
func (f *Formula) String() string { return f.root.text() }

func (n *node) precedence() int {
	switch n.op {
	case "+", "-":
		return 1
	case "*", "/":
		return 2
	case opNegate:
		return 3
	case "^":
		return 4
	}
	return 5
}

func (n *node) textAbove(least int) string {
	if n.precedence() < least {
		return "(" + n.text() + ")"
	}
	return n.text()
}

func (n *node) text() string {
	switch p := n.precedence(); n.op {
	case opNumber:
		return strconv.FormatFloat(n.value, 'g', -1, 64)
	case opName:
		return Quote(n.name)
	case opNegate:
		return "-" + n.args[0].textAbove(p)
	case "+", "-", "*", "/":
		return n.args[0].textAbove(p) + n.op + n.args[1].textAbove(p+1)
	case "^":
		return n.args[0].textAbove(p+1) + "^" + n.args[1].textAbove(p-1)
	}
	args := make([]string, len(n.args))
	for i, arg := range n.args {
		args[i] = arg.text()
	}
	return n.op + "(" + strings.Join(args, ",") + ")"
}

// Error is a fault in a formula, and where it is.
type Error struct {
	// At is the index of the offending character, counted in runes from 0.
	At      int
	Message string
}

func (e *Error) Error() string {
	return fmt.Sprintf("%s (at character %d of the formula)", e.Message, e.At+1)
}

func errorAt(at int, format string, args ...any) *Error {
	return &Error{At: at, Message: fmt.Sprintf(format, args...)}
}

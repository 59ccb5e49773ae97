package formula

import "slices"

// The constructors below take nil for zero, and leave out what changes nothing.

func plus(a, b *node) *node {
	switch {
	case a == nil:
		return b
	case b == nil:
		return a
	}
	return apply("+", a, b)
}

func negated(a *node) *node {
	if a == nil {
		return nil
	}
	return apply(opNegate, a)
}

func times(a, b *node) *node {
	switch {
	case a == nil || b == nil:
		return nil
	case a.isOne():
		return b
	case b.isOne():
		return a
	}
	return apply("*", a, b)
}

func over(a, b *node) *node {
	if a == nil {
		return nil
	}
	return apply("/", a, b)
}

func (n *node) isOne() bool { return n.op == opNumber && n.value == 1 }

func orZero(n *node) *Formula {
	if n == nil {
		return Number(0)
	}
	return &Formula{n}
}

// Number returns a constant.
func Number(v float64) *Formula {
	if v < 0 {
		return &Formula{negated(number(-v))}
	}
	return &Formula{number(v)}
}

// Name returns the formula that is one name.
func Name(name string) *Formula { return &Formula{&node{op: opName, name: name}} }

// With returns the formula with some of its names replaced, all at once.
func (f *Formula) With(replacements map[string]*Formula) *Formula {
	return &Formula{f.root.with(replacements)}
}

func (n *node) with(replacements map[string]*Formula) *node {
	if other := replacements[n.name]; other != nil {
		return other.root
	}
	changed := *n
	changed.args = nil
	for _, arg := range n.args {
		changed.args = append(changed.args, arg.with(replacements))
	}
	return &changed
}

// operand is a term of a sum or a factor of a product. An inverse one is subtracted, or divided by.
type operand struct {
	*node
	inverse bool
}

// operands takes apart a chain of an operator and its inverse, such as + and −.
func (n *node) operands(op, inverseOp string) []operand {
	if n.op != op && n.op != inverseOp {
		return []operand{{node: n}}
	}
	right := n.args[1].operands(op, inverseOp)
	for i := range right {
		right[i].inverse = right[i].inverse != (n.op == inverseOp)
	}
	return append(n.args[0].operands(op, inverseOp), right...)
}

// Separated is a formula written as Rest + Σ Linear[k] × Columns[k], where
// neither the columns nor the rest depend on the linear parameters.
type Separated struct {
	Linear  []string
	Columns []*Formula
	// Rest is nil if it is zero.
	Rest *Formula
}

// Separate takes out as many of the candidates as the formula is linear in
// together, the earlier ones first.
func (f *Formula) Separate(candidates []string) Separated {
	var s Separated
	for _, name := range candidates {
		if f.root.degree(append(slices.Clone(s.Linear), name)) <= 1 && f.root.uses(name) {
			s.Linear = append(s.Linear, name)
		}
	}
	for _, name := range s.Linear {
		s.Columns = append(s.Columns, orZero(f.root.derivative(name)))
	}
	if rest := f.root.without(s.Linear); rest != nil {
		s.Rest = &Formula{rest}
	}
	return s
}

// degree returns that of n as a polynomial in the names: 0, 1, or more if it is not linear.
func (n *node) degree(names []string) int {
	if slices.Contains(names, n.name) {
		return 1
	}
	degree := 0
	for i, arg := range n.args {
		switch own := arg.degree(names); {
		case n.op == "+" || n.op == "-" || n.op == opNegate:
			degree = max(degree, own)
		case n.op == "*" || n.op == "/" && i == 0:
			degree += own
		default:
			degree += 2 * min(own, 1)
		}
	}
	return degree
}

// without sets to zero the names in which n is linear.
func (n *node) without(names []string) *node {
	switch {
	case n.degree(names) == 0:
		return n
	case n.op == opName:
		return nil
	case n.op == opNegate:
		return negated(n.args[0].without(names))
	}
	a, b := n.args[0].without(names), n.args[1].without(names)
	switch n.op {
	case "+":
		return plus(a, b)
	case "-":
		return plus(a, negated(b))
	case "*":
		return times(a, b)
	}
	return over(a, b)
}

// Parts returns the formula, and the terms of each of its factors.
func (f *Formula) Parts() []*Formula {
	parts := []*Formula{f}
	for _, factor := range f.root.operands("*", "/") {
		for _, term := range factor.operands("+", "-") {
			parts = append(parts, &Formula{term.node})
		}
	}
	return parts
}

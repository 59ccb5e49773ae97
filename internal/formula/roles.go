package formula

import (
	"math"
	"slices"
)

// Role is the part that a parameter plays in y = f(x), as far as dimensional
// analysis can tell. It is a guess, fit only for choosing a default prior.
type Role struct {
	// X and Y are the powers of the units of x and y in its own unit.
	X, Y float64
	// Shift is −1 for a name that is taken from x, and +1 for one added to it.
	Shift int
	// Angle marks a name inside a sine, cosine or tangent. If it is a frequency,
	// Turn is 2π divided by the constants that multiply it there.
	Angle bool
	Turn  float64
}

type dimension struct{ x, y float64 }

func (d dimension) plus(times float64, e dimension) dimension {
	return dimension{d.x + times*e.x, d.y + times*e.y}
}

// units holds the dimensions of the names that are settled.
type units map[string]dimension

// Roles returns the role of each parameter.
func (f *Formula) Roles() map[string]Role {
	known, names := units{"x": {x: 1}}, f.Parameters()
	// Where the formula leaves a choice, the last open name is a pure number.
	for _, name := range slices.Backward(names) {
		for settled := -1; settled < len(known); {
			settled = len(known)
			f.root.walk(known.constrain)
			known.require(f.root, dimension{y: 1})
		}
		if _, ok := known[name]; !ok {
			known[name] = dimension{}
		}
	}
	roles := map[string]Role{}
	for _, name := range names {
		roles[name] = Role{X: known[name].x, Y: known[name].y}
	}
	f.root.walk(func(n *node) { n.mark(roles) })
	return roles
}

// RolesOf returns the parameters' roles with one column as x, and the others as pure numbers.
func (f *Formula) RolesOf(column string, data Data) map[string]Role {
	replacements := map[string]*Formula{}
	for name := range data {
		replacements[name] = Number(1)
	}
	replacements[column] = Name("x")
	return f.With(replacements).Roles()
}

func (n *node) mark(roles map[string]Role) {
	for _, name := range n.names() {
		r, ok := roles[name]
		switch {
		case !ok:
			continue
		case n.isTrigonometric():
			r.Angle, r.Turn = true, 2*math.Pi/n.args[0].constant()
		case (n.op == "+" || n.op == "-") && n.args[0].name+" "+n.args[1].name == "x "+name,
			(n.op == "+" || n.op == "-") && n.args[0].name+" "+n.args[1].name == name+" x":
			r.Shift = map[string]int{"+": 1, "-": -1}[n.op]
		}
		roles[name] = r
	}
}

// constant returns the size of the numbers that multiply x in n.
func (n *node) constant() float64 {
	switch {
	case n.op == opNumber && n.value != 0:
		return math.Abs(n.value)
	case n.op == "*":
		return n.args[0].constant() * n.args[1].constant()
	case n.op == "/":
		return n.args[0].constant() / n.args[1].constant()
	case n.op == "+" || n.op == "-" || n.op == opNegate:
		if i := slices.IndexFunc(n.args, func(arg *node) bool { return arg.uses("x") }); i >= 0 {
			return n.args[i].constant()
		}
	}
	return 1
}

// alike reports whether n has the dimension of each of its arguments.
func (n *node) alike() bool {
	return slices.Contains([]string{"+", "-", opNegate, "abs", "min", "max", "hypot", "mod"}, n.op)
}

// powers returns the exponents with which n is a product of its arguments, if it is one.
func (n *node) powers() []float64 {
	switch {
	case n.op == "*":
		return []float64{1, 1}
	case n.op == "/":
		return []float64{1, -1}
	case n.op == "sqrt":
		return []float64{0.5}
	case n.op == "^" && n.args[1].op == opNumber && n.args[1].value != 0:
		return []float64{n.args[1].value}
	}
	return nil
}

// of returns the dimension of n, if it is settled.
func (u units) of(n *node) (d dimension, ok bool) {
	if n.op == opName {
		d, ok = u[n.name]
		return d, ok
	}
	if n.alike() {
		for _, arg := range n.args {
			if d, ok = u.of(arg); ok {
				break
			}
		}
		return d, ok
	}
	for i, power := range n.powers() {
		e, ok := u.of(n.args[i])
		if !ok {
			return d, false
		}
		d = d.plus(power, e)
	}
	return d, true
}

// constrain applies what n demands of its own arguments.
func (u units) constrain(n *node) {
	if d, ok := u.of(n); ok && n.alike() {
		u.require(n, d)
	} else if !n.alike() && n.powers() == nil && n.op != "step" {
		for _, arg := range n.args {
			u.require(arg, dimension{})
		}
	}
}

// require settles the names that must have a certain dimension if n is to have d.
func (u units) require(n *node, d dimension) {
	if _, ok := u[n.name]; n.op == opName && !ok {
		u[n.name] = d
	}
	if n.alike() {
		for _, arg := range n.args {
			u.require(arg, d)
		}
	}
	powers := n.powers()
	for i, power := range powers {
		rest := d
		if len(powers) == 2 {
			other, ok := u.of(n.args[1-i])
			if !ok {
				continue
			}
			rest = d.plus(-powers[1-i], other)
		}
		u.require(n.args[i], dimension{}.plus(1/power, rest))
	}
}

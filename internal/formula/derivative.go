package formula

// Derivative returns the partial derivative by a name. That of a step is zero.
func (f *Formula) Derivative(name string) *Formula { return orZero(f.root.derivative(name)) }

func (n *node) derivative(name string) *node {
	switch {
	case !n.uses(name):
		return nil
	case n.op == opName:
		return number(1)
	}
	var sum *node
	for i, arg := range n.args {
		inner := arg.derivative(name)
		switch {
		case inner == nil:
		case n.op == opNegate || n.op == "-" && i == 1:
			sum = plus(sum, negated(inner))
		case n.op == "/" && i == 0:
			sum = over(inner, n.args[1])
		default:
			sum = plus(sum, times(n.partial(i), inner))
		}
	}
	return sum
}

// partial returns the derivative of n by its argument i.
func (n *node) partial(i int) *node {
	k, whole := smallPower(n.args[len(n.args)-1])
	switch {
	case n.op == "+" || n.op == "-":
		return number(1)
	case n.op == "*":
		return n.args[1-i]
	case n.op == "^" && whole && k == 2:
		return times(number(2), n.args[0])
	case n.op == "^" && whole:
		return times(n.args[1], apply("^", n.args[0], Number(float64(k-1)).root))
	}
	rule, err := Parse(partials(n.op)[i])
	if err != nil {
		return nil
	}
	return rule.root.with(map[string]*Formula{"f": {n}, "u": {n.args[0]}, "v": {n.args[len(n.args)-1]}})
}

// partials returns the derivatives of f = op(u, v) by u and by v. An empty one is zero.
func partials(op string) [2]string {
	return map[string][2]string{
		"/": {"1/v", "-f/v"}, "^": {"v*f/u", "f*ln(u)"},
		"abs": {"2*step(u)-1"}, "sqrt": {"0.5/f"}, "exp": {"f"},
		"ln": {"1/u"}, "log": {"1/u"}, "log10": {"1/u/ln(10)"},
		"sin": {"cos(u)"}, "cos": {"-sin(u)"}, "tan": {"1+f^2"},
		"asin": {"1/sqrt(1-u^2)"}, "acos": {"-1/sqrt(1-u^2)"}, "atan": {"1/(1+u^2)"},
		"sinh": {"cosh(u)"}, "cosh": {"sinh(u)"}, "tanh": {"1-f^2"},
		"erf": {"2/sqrt(pi)*exp(-u^2)"}, "erfc": {"-2/sqrt(pi)*exp(-u^2)"},
		"gamma": {"(gamma(u+1e-5)-gamma(u-1e-5))/2e-5"}, "sinc": {"(cos(u)-f)/u"},
		"min": {"step(v-u)", "1-step(v-u)"}, "max": {"step(u-v)", "1-step(u-v)"},
		"atan2": {"v/(u^2+v^2)", "-u/(u^2+v^2)"}, "hypot": {"u/f", "v/f"}, "mod": {"1", "-floor(u/v)"},
	}[op]
}

package formula

import (
	"math"
	"math/rand/v2"
	"slices"
)

// Starts draws values of a formula's parameters from which a search may start.
//
// A parameter has no natural scale, but the expression around it has: the
// argument of a function is of order one, the terms of a sum are comparable, and
// x − c passes through zero in or near the data. So a wish for a value is handed
// down the tree, and each parameter is solved for. That finds 3e-16 in
// exp(-x*s/1.5e-16) as readily as a redshift in x − 6564.61*(1+z).
type Starts struct {
	// Striking, unless empty, lists rows at which a feature is likelier to lie.
	Striking []int

	rng     *rand.Rand
	data    Data
	names   []string // the parameters, and then the columns
	columns [][]float64
	facts   map[*node]*facts

	values []float64
	open   []bool
	// row is the one at which wishes are meant. While across is set, they are
	// meant for the change between its two rows.
	row    int
	across *[2]int
	turns  float64
}

// facts is what is known of a node before any draw.
type facts struct {
	value      scalar
	parameters []int
	hasData    bool
	// operands are those of a sum or a product, with those that hold data first.
	operands []operand
	// ends are the rows at which the node's first column is least and greatest.
	ends [2]int
}

// NewStarts prepares to draw the parameters, of formulas whose other names are in data.
func NewStarts(data Data, parameters []string, rng *rand.Rand) *Starts {
	s := &Starts{rng: rng, data: data, names: slices.Clone(parameters), facts: map[*node]*facts{}}
	for name, column := range data {
		s.names, s.columns = append(s.names, name), append(s.columns, column)
	}
	s.values, s.open = make([]float64, len(s.names)), make([]bool, len(parameters))
	return s
}

// Wish asks that a formula be about Sizes[row] at a row, or of order one if that is nil.
type Wish struct {
	Formula *Formula
	Sizes   []float64
}

// Draw replaces the listed values. A sine or cosine of the data gets so many turns
// over their range, or a random few if that is 0.
func (s *Starts) Draw(wishes []Wish, values []float64, listed []int, turns float64) {
	copy(s.values, values)
	for _, i := range listed {
		s.open[i] = true
	}
	s.turns = turns
	for _, w := range wishes {
		s.row = s.anyRow()
		if w.Sizes == nil {
			s.grant(w.Formula.root, s.decades(-1, 1))
		} else {
			s.grant(w.Formula.root, w.Sizes[s.row])
		}
	}
	clear(s.open)
	copy(values, s.values)
}

func (s *Starts) about(n *node) *facts {
	if f := s.facts[n]; f != nil {
		return f
	}
	f := &facts{value: n.scalar(s.names)}
	for _, name := range n.names() {
		column := s.data[name]
		if column == nil {
			f.parameters = append(f.parameters, slices.Index(s.names, name))
		} else if !f.hasData {
			f.hasData, f.ends = true, [2]int{slices.Index(column, slices.Min(column)), slices.Index(column, slices.Max(column))}
		}
	}
	all := n.operands("+", "-")
	if n.op == "*" || n.op == "/" {
		all = n.operands("*", "/")
	}
	for _, wanted := range []bool{true, false} {
		for _, o := range all {
			if s.data.enters(o.node) == wanted {
				f.operands = append(f.operands, o)
			}
		}
	}
	s.facts[n] = f
	return f
}

func (s *Starts) isOpen(n *node) bool {
	return slices.ContainsFunc(s.about(n).parameters, func(i int) bool { return s.open[i] })
}

func (s *Starts) at(n *node, row int) float64 {
	for k, column := range s.columns {
		s.values[len(s.open)+k] = column[row]
	}
	return s.about(n).value(s.values)
}

func (s *Starts) anyRow() int { return s.rng.IntN(len(s.columns[0])) }

func (s *Starts) chance(p float64) bool { return s.rng.Float64() < p }

func (s *Starts) decades(from, to float64) float64 {
	return math.Exp(math.Ln10 * (from + (to-from)*s.rng.Float64()))
}

// sign is positive with the given chance.
func (s *Starts) sign(positive float64) float64 {
	if s.chance(positive) {
		return 1
	}
	return -1
}

// argument is mostly of order one, but now and then as large as it is far from a narrow peak.
func (s *Starts) argument() float64 {
	if s.chance(0.25) {
		return s.decades(1, 5)
	}
	return s.decades(-1, 1.3)
}

// grant sets the open parameters of n, so that it comes near to the wish if it sensibly can.
func (s *Starts) grant(n *node, wish float64) {
	if !s.isOpen(n) {
		return
	}
	if wish == 0 || math.IsNaN(wish) || math.IsInf(wish, 0) {
		wish = s.decades(-1, 1)
	}
	switch n.op {
	case opName:
		i := s.about(n).parameters[0]
		s.values[i], s.open[i] = wish, false
	case opNegate:
		s.grant(n.args[0], -wish)
	case "+", "-":
		s.grantSum(n, wish, math.NaN())
	case "*", "/":
		s.grantProduct(n, wish)
	case "^":
		s.grantPower(n, wish)
	case "exp":
		s.grantExponent(n.args[0], math.Log(math.Abs(wish)))
	case "sin", "cos", "tan":
		s.grantAngle(n.args[0])
	case "sqrt":
		s.grant(n.args[0], wish*wish)
	case "abs":
		s.grant(n.args[0], math.Abs(wish))
	case "ln", "log", "log10", "gamma":
		s.grant(n.args[0], s.decades(-1, 1))
	case "asin", "acos":
		s.grant(n.args[0], s.rng.Float64())
	default:
		s.grantCall(n, wish)
	}
}

func (s *Starts) grantCall(n *node, wish float64) {
	if len(n.args) == 1 {
		s.grant(n.args[0], s.sign(0.6)*s.argument())
		return
	}
	// The two arguments of min, max, hypot and the like are comparable.
	first, second := n.args[0], n.args[1]
	if !s.isOpen(second) {
		first, second = second, first
	}
	s.grant(first, wish)
	s.grant(second, s.at(first, s.anyRow()))
}

// grantSum gives a size to the first term, and makes each other comparable with
// those before it. Unless level is NaN, a constant term brings the sum to that.
func (s *Starts) grantSum(n *node, size, level float64) {
	f := s.about(n)
	for _, term := range f.operands {
		if !s.isOpen(term.node) {
			continue
		}
		wish, others := size, s.settledSum(f, s.row)
		constant := !s.about(term.node).hasData
		switch {
		case !f.hasData:
			wish = size - others
		case constant && !math.IsNaN(level):
			wish = level - others
		case others == 0:
		case constant && s.chance(0.7):
			wish = -s.crossing(f)
		default:
			wish = others * s.sign(0.65) * s.decades(-2.5, 2)
		}
		if term.inverse {
			wish = -wish
		}
		s.grant(term.node, wish)
	}
}

func (s *Starts) settledSum(f *facts, row int) (sum float64) {
	for _, term := range f.operands {
		switch {
		case s.isOpen(term.node):
		case term.inverse:
			sum -= s.at(term.node, row)
		default:
			sum += s.at(term.node, row)
		}
	}
	return sum
}

// crossing returns a value that the settled terms take within the data, or somewhat beyond them.
func (s *Starts) crossing(f *facts) float64 {
	row := s.anyRow()
	if len(s.Striking) > 0 && s.chance(0.5) {
		row = s.Striking[s.rng.IntN(len(s.Striking))]
	}
	if s.chance(0.75) {
		inside := s.settledSum(f, row)
		// A pole that lay on a row would make the start useless.
		return inside + (s.settledSum(f, s.anyRow())-inside)*1e-3
	}
	end := s.rng.IntN(2)
	near, far := s.settledSum(f, f.ends[end]), s.settledSum(f, f.ends[1-end])
	return near + (near-far)*s.decades(-2, 1)
}

// grantProduct lets the last open factor make up the wish.
func (s *Starts) grantProduct(n *node, wish float64) {
	f := s.about(n)
	for k, factor := range f.operands {
		if !s.isOpen(factor.node) {
			continue
		}
		if slices.ContainsFunc(f.operands[k+1:], func(o operand) bool { return s.isOpen(o.node) }) {
			s.grant(factor.node, s.decades(-1, 1))
			continue
		}
		others := s.settledProduct(f, s.row)
		if s.across != nil {
			others = s.settledProduct(f, s.across[1]) - s.settledProduct(f, s.across[0])
		} else if s.chance(0.4) {
			// Far from zero, as dates are, it is the change over the data that matters.
			change := s.settledProduct(f, s.anyRow()) - others
			if change != 0 {
				others = math.Copysign(change, others)
			}
		}
		if others == 0 {
			others = s.settledProduct(f, s.anyRow())
		}
		if factor.inverse {
			s.grant(factor.node, others/wish)
		} else {
			s.grant(factor.node, wish/others)
		}
	}
}

func (s *Starts) settledProduct(f *facts, row int) float64 {
	product := 1.0
	for _, factor := range f.operands {
		switch {
		case s.isOpen(factor.node):
		case factor.inverse:
			product /= s.at(factor.node, row)
		default:
			product *= s.at(factor.node, row)
		}
	}
	return product
}

func (s *Starts) grantPower(n *node, wish float64) {
	base, exponent := n.args[0], n.args[1]
	if !s.about(base).hasData && !s.isOpen(base) {
		s.grantExponent(exponent, math.Log(math.Abs(wish))/math.Log(s.at(base, s.row)))
		return
	}
	s.grant(exponent, s.sign(0.55)*s.decades(-0.7, 0.7))
	s.grant(base, math.Pow(math.Abs(wish), 1/s.at(exponent, s.row)))
}

// grantExponent sets an exponent, whose value would be level if the wish for the power were met.
func (s *Starts) grantExponent(n *node, level float64) {
	switch size := s.sign(0.3) * s.argument(); {
	case !s.about(n).hasData:
		s.grant(n, level)
	case (n.op == "+" || n.op == "-") && s.chance(0.5):
		s.grantSum(n, size, level)
	default:
		s.grant(n, size)
	}
}

// grantAngle gives the turns to the terms that hold data, and any phase to the others.
func (s *Starts) grantAngle(n *node) {
	turns := s.turns
	if turns == 0 {
		turns = s.decades(-0.7, 1.3)
	}
	for _, term := range n.operands("+", "-") {
		f := s.about(term.node)
		if !f.hasData {
			s.grant(term.node, math.Pi*(2*s.rng.Float64()-1))
			continue
		}
		s.across = &f.ends
		s.grant(term.node, 2*math.Pi*turns)
		s.across = nil
	}
}

// Wave is a sine, cosine or tangent of the data whose frequency is unknown.
type Wave struct {
	// Parameters are those in its argument, and Column the first of the data there.
	Parameters []string
	Column     string
}

// Waves lists the formula's waves. Of those with the same frequency, it gives the first.
func (f *Formula) Waves(data Data) (waves []Wave) {
	seen := map[string]bool{}
	f.root.walk(func(n *node) {
		if !n.isTrigonometric() || !data.enters(n) {
			return
		}
		var w Wave
		for _, name := range n.names() {
			if data[name] == nil {
				w.Parameters = append(w.Parameters, name)
			} else if w.Column == "" {
				w.Column = name
			}
		}
		rate, fresh := orZero(n.args[0].derivative(w.Column)), false
		for _, name := range rate.Names() {
			fresh = fresh || data[name] == nil && !seen[name]
			seen[name] = true
		}
		if fresh {
			waves = append(waves, w)
		}
	})
	return waves
}

func (n *node) isTrigonometric() bool { return n.op == "sin" || n.op == "cos" || n.op == "tan" }

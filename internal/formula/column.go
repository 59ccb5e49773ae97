package formula

import (
	"math"
	"slices"

	"tempera/internal/vec"
)

// Data holds the names that stand for columns of a table. All are of one length.
type Data map[string][]float64

// Rows returns the length of the columns.
func (d Data) Rows() int {
	for _, values := range d {
		return len(values)
	}
	return 0
}

// enters reports whether n depends on any of the columns.
func (d Data) enters(n *node) bool {
	return n.has(func(name string) bool { return d[name] != nil })
}

// Column evaluates a formula at every row of a table, in short passes over
// whole arrays. What does not depend on the data is computed once a call, and
// what depends on the data alone once for all. It is not safe for concurrent use.
type Column struct {
	data       Data
	length     int // of the arrays, which hold whole vectors
	parameters []string
	passes     []func(parameters []float64)
	result     []float64
	spare      [][]float64
	// calls is the extra cost of the passes that call a function.
	calls int
	// shared, unless nil, keeps the array of each sub-expression for others to use.
	shared map[string]array
}

// The costs of a vectorised exponential, and of a call to any other function, in additions.
const expCost, callCost = 3, 12

// array is the values of a sub-expression. One that is scratch may be overwritten.
type array struct {
	values  []float64
	scratch bool
}

// Parameters lists the free names other than x, in order of first appearance.
func (f *Formula) Parameters() []string {
	return slices.DeleteFunc(f.Names(), func(name string) bool { return name == "x" })
}

// Column prepares to evaluate the formula at each of x.
func (f *Formula) Column(x []float64) *Column {
	return f.Over(Data{"x": append([]float64{}, x...)}, f.Parameters())
}

// Over prepares to evaluate the formula at each row of the data. Every other
// name in it must be among the parameters.
func (f *Formula) Over(data Data, parameters []string) *Column {
	c := &Column{data: data, length: vec.Padded(data.Rows()), parameters: parameters}
	c.result = c.compile(f.root).values[:data.Rows()]
	return c
}

// Eval returns the formula's values, given those of its parameters. It allocates
// nothing: the caller must not change the result, and the next call overwrites it.
func (c *Column) Eval(parameters []float64) []float64 {
	for _, pass := range c.passes {
		pass(parameters)
	}
	return c.result
}

// Batch evaluates several formulas together, and what they have in common once.
type Batch struct {
	column  Column
	results [][]float64
}

// NewBatch is to several formulas what Over is to one.
func NewBatch(formulas []*Formula, data Data, parameters []string) *Batch {
	b := &Batch{column: Column{data: data, length: vec.Padded(data.Rows()), parameters: parameters, shared: map[string]array{}}}
	for _, f := range formulas {
		b.results = append(b.results, b.column.compile(f.root).values[:data.Rows()])
	}
	return b
}

// Eval returns the values of each formula, on the terms of [Column.Eval].
func (b *Batch) Eval(parameters []float64) [][]float64 {
	b.column.Eval(parameters)
	return b.results
}

// Cost is that of [Column.Cost].
func (b *Batch) Cost() int { return b.column.Cost() }

// Cost returns the work of Eval for one row, in units of an addition.
func (c *Column) Cost() int { return len(c.passes) + c.calls }

func (c *Column) compile(n *node) array {
	if c.shared == nil {
		return c.build(n)
	}
	text := n.text()
	if _, ok := c.shared[text]; !ok {
		c.shared[text] = array{values: c.build(n).values}
	}
	return c.shared[text]
}

// tabulate computes an expression of the data alone. The padding repeats the last row.
func (c *Column) tabulate(n *node) array {
	names := n.names()
	f, cells, values := n.scalar(names), make([]float64, len(names)), make([]float64, c.length)
	for i := range values {
		for k, name := range names {
			column := c.data[name]
			cells[k] = column[min(i, len(column)-1)]
		}
		values[i] = f(cells)
	}
	return array{values: values}
}

func (c *Column) build(n *node) array {
	switch {
	case !n.has(func(name string) bool { return c.data[name] == nil }):
		return c.tabulate(n)
	case !c.data.enters(n):
		s, out := n.scalar(c.parameters), c.output()
		return c.emit(out, func(p []float64) { fill(out, s(p)) })
	case n.op == "+" || n.op == "-":
		return c.sum(n)
	}
	if rest, factor := c.splitFactor(n); factor != nil {
		return c.affine(rest, factor, number(0))
	}
	a := c.compile(n.args[0])
	if len(n.args) == 1 {
		return c.call(n.op, a)
	}
	if k, ok := smallPower(n.args[1]); ok && n.op == "^" {
		out := c.output(a)
		return c.emit(out, func([]float64) { powerColumn(out, a.values, k) })
	}
	if n.op == "^" {
		return c.power(n, a)
	}
	return c.combine(n, a, c.compile(n.args[1]))
}

// power takes a positive base through its logarithm, which is several times
// faster than math.Pow, and free if the base is of the data alone.
func (c *Column) power(n *node, base array) array {
	exponent, out := c.compile(n.args[1]), c.output()
	c.calls += 2 * expCost
	if !base.scratch {
		logs := c.compile(apply("ln", n.args[0])).values
		return c.emit(out, func([]float64) { raise(out, base.values, logs, exponent.values) })
	}
	c.calls += callCost
	return c.emit(out, func([]float64) {
		for i, v := range base.values {
			out[i] = math.Log(v)
		}
		raise(out, base.values, out, exponent.values)
	})
}

// splitFactor writes n as factor × rest, where the factor, nil if there is none,
// does not depend on the data.
func (c *Column) splitFactor(n *node) (rest, factor *node) {
	op, by := n.op, number(-1)
	switch {
	case op == opNegate:
		op, rest = "*", n.args[0]
	case op == "*" && !c.data.enters(n.args[0]):
		rest, by = n.args[1], n.args[0]
	case (op == "*" || op == "/") && !c.data.enters(n.args[1]):
		rest, by = n.args[0], n.args[1]
	default:
		return n, nil
	}
	rest, factor = c.splitFactor(rest)
	if factor == nil {
		factor = number(1)
	}
	return rest, apply(op, factor, by)
}

// sum folds a term that does not depend on the data into the pass that scales the other.
func (c *Column) sum(n *node) array {
	a, b := n.args[0], n.args[1]
	if c.data.enters(a) && c.data.enters(b) {
		return c.combine(n, c.compile(a), c.compile(b))
	}
	if n.op == "-" {
		b = apply(opNegate, b)
	}
	if c.data.enters(b) {
		a, b = b, a
	}
	rest, factor := c.splitFactor(a)
	if factor == nil {
		factor = number(1)
	}
	return c.affine(rest, factor, b)
}

func (c *Column) affine(n, factor, offset *node) array {
	a, scale, shift := c.compile(n), factor.scalar(c.parameters), offset.scalar(c.parameters)
	out := c.output(a)
	return c.emit(out, func(p []float64) { vec.Affine(out, a.values, scale(p), shift(p)) })
}

func (c *Column) call(function string, a array) array {
	out, f := c.output(a), unary[function]
	if function == "exp" {
		c.calls += expCost
		return c.emit(out, func([]float64) { expColumn(out, a.values) })
	}
	c.calls += callCost
	return c.emit(out, func([]float64) {
		for i, v := range a.values {
			out[i] = f(v)
		}
	})
}

func (c *Column) combine(n *node, a, b array) array {
	out, f := c.output(a, b), n.binary()
	if f == nil {
		return c.emit(out, func([]float64) { vec.Arithmetic(out, a.values, b.values, n.op[0]) })
	}
	c.calls += callCost
	return c.emit(out, func([]float64) {
		for i, v := range a.values {
			out[i] = f(v, b.values[i])
		}
	})
}

// output returns the array that a pass may write to: one of its inputs if it can.
func (c *Column) output(inputs ...array) []float64 {
	for _, a := range inputs {
		if a.scratch {
			c.spare = append(c.spare, a.values)
		}
	}
	if len(c.spare) == 0 {
		return make([]float64, c.length)
	}
	out := c.spare[len(c.spare)-1]
	c.spare = c.spare[:len(c.spare)-1]
	return out
}

func (c *Column) emit(out []float64, pass func([]float64)) array {
	c.passes = append(c.passes, pass)
	return array{values: out, scratch: true}
}

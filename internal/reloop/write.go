package reloop

import (
	"encoding/binary"
	"slices"
)

// writer writes a function's nodes.
type writer struct {
	*function
	out []byte
	// open lists the labels that are in scope, with the innermost last.
	open []label
}

// label is that of a block which ends where the node begins or, with again, that of the node's own loop.
// With no node it is that of the block which unwinds.
type label struct {
	node  *node
	again bool
}

func (l label) leadsTo(segment int) bool {
	switch {
	case l.node == nil:
		return segment == unwind
	case l.again:
		return segment == l.node.head
	}
	return slices.Contains(l.node.entries, segment)
}

func (f *function) write() []byte {
	w := &writer{function: f, out: slices.Clone(f.prologue)}
	if f.unwinds {
		w.begin(opBlock, label{})
	}
	w.body(f.nest())
	w.emit(opUnreachable)
	if f.unwinds {
		w.end()
		w.emit(opI32Const, 1)
	}
	return append(w.out, opEnd)
}

func (w *writer) emit(code ...byte) { w.out = append(w.out, code...) }

func (w *writer) number(n int) { w.out = binary.AppendUvarint(w.out, uint64(n)) }

// constant writes an i32.const that is not negative. Its top bit is the sign.
func (w *writer) constant(n int) {
	w.emit(opI32Const)
	for ; n >= 0x40; n >>= 7 {
		w.emit(byte(n) | 0x80)
	}
	w.emit(byte(n))
}

func (w *writer) begin(op byte, l label) {
	w.emit(op, void)
	w.open = append(w.open, l)
}

func (w *writer) end() {
	w.emit(opEnd)
	w.open = w.open[:len(w.open)-1]
}

// find returns the innermost label that leads to a segment, and its depth.
func (w *writer) find(segment int) (l label, depth int) {
	for i, l := range slices.Backward(w.open) {
		if l.leadsTo(segment) {
			return l, len(w.open) - 1 - i
		}
	}
	panic("reloop: a branch has no label") // the order of the nodes rules it out
}

// body writes the nodes of a loop or of the function, each after the end of a block of its own.
func (w *writer) body(outer *node) {
	nodes := outer.body
	for _, n := range slices.Backward(nodes[1:]) {
		w.begin(opBlock, label{node: n})
	}
	if outer.dispatches() {
		w.begin(opBlock, label{node: nodes[0]})
		w.dispatch(outer)
		w.end()
	}
	for i, n := range nodes {
		if i > 0 {
			w.end()
		}
		if n.body == nil {
			w.segment(n.head)
			continue
		}
		w.begin(opLoop, label{n, true})
		w.body(n)
		w.end()
	}
}

// dispatch branches on the program counter, to one of the node's entries.
func (w *writer) dispatch(n *node) {
	first, end := w.pcOf(slices.Min(n.entries)), w.pcOf(slices.Max(n.entries)+1)
	w.emit(opLocalGet, pcLocal)
	if first > 0 {
		w.constant(first)
		w.emit(opI32Sub)
	}
	w.emit(opBrTable)
	w.number(end - first - 1)
	var depth int
	for pc := first; pc < end; pc++ {
		// No other program counter comes here, and so it may as well share the label before it.
		if segment := w.table[pc]; pc == w.pcOf(segment) && slices.Contains(n.entries, segment) {
			_, depth = w.find(segment)
		}
		w.number(depth)
	}
}

// pcOf returns the least program counter of a segment.
func (f *function) pcOf(segment int) int {
	pc, _ := slices.BinarySearch(f.table, segment)
	return pc
}

func (w *writer) segment(i int) {
	pieces := w.segments[i].pieces
	for k, p := range pieces {
		w.emit(p.code...)
		if p.op == opNop {
			continue
		}
		l, depth := w.find(p.to)
		if l.node != nil && l.node.dispatches() {
			w.constant(w.pcOf(p.to))
			w.emit(opLocalSet, pcLocal)
		}
		if k == len(pieces)-1 && depth == 0 && !l.again && l.node != nil {
			continue // the block ends here anyway
		}
		w.emit(p.op)
		w.number(depth + p.depth)
	}
}

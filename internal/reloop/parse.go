package reloop

import "slices"

// function is a body of this shape, in which the outer block and the loop may be absent:
//
//	prologue
//	block
//	  loop
//	    block … block
//	      local.get pc; br_table
//	    end; segment 0; end; segment 1; … end; segment n
//	  end
//	  unreachable
//	end
//	i32.const 1
//
// A branch to the outer block unwinds the stack, for a switch of goroutines.
type function struct {
	prologue         []byte
	unwinds, hasLoop bool
	// table gives the segment of each program counter.
	table    []int
	segments []segment
}

// segment is a run of code that is entered only at its start.
type segment struct {
	pieces []piece
	// next lists the segments to which its pieces jump.
	next []int
	// calls says that it makes a call from which a goroutine can resume.
	calls bool
}

// piece is some code, and then a branch out of the segment.
type piece struct {
	code []byte
	// op is opBr or opBrIf, and depth counts the segment's own blocks around it. With opNop there is no branch.
	op    byte
	depth int
	// to is a segment, or unwind.
	to int
}

const unwind = -1

// parse returns nil for a body of any other shape.
func parse(body []byte) (*function, error) {
	r := &reader{code: body}
	for groups := r.number(); groups > 0 && r.more(); groups-- { // of local variables
		r.number()
		r.byte()
	}
	r.take(opGlobalGet, 0, opLocalSet, 1) // a copy of the stack pointer
	f := &function{prologue: body[:r.at]}
	if !f.readTable(r) {
		return nil, r.err
	}
	for i := range f.segments {
		if !f.readSegment(r, i) {
			return nil, r.err
		}
	}
	return f, r.err
}

func (f *function) readTable(r *reader) bool {
	countBlocks := func() (n int) {
		for r.take(opBlock, void) {
			n++
		}
		return n
	}
	outer := countBlocks()
	blocks := outer
	if f.hasLoop = r.take(opLoop, void); f.hasLoop {
		blocks += countBlocks()
	}
	if !r.take(opLocalGet, pcLocal, opBrTable) {
		return false
	}
	for count := r.number(); count >= 0 && r.more(); count-- {
		f.table = append(f.table, r.number())
	}
	if !r.take(opEnd) {
		return false
	}
	count := len(slices.Compact(slices.Clone(f.table)))
	f.segments, f.unwinds = make([]segment, count), blocks == count+1
	inOrder := slices.IsSorted(f.table) && f.table[len(f.table)-1] == count-1
	return inOrder && (f.unwinds || blocks == count) && (!f.hasLoop || outer == blocks-count)
}

// readSegment reads as far as the end of the block that holds segment i.
func (f *function) readSegment(r *reader, i int) bool {
	s := &f.segments[i]
	// The labels beyond the segment's own are those of the later segments, of the loop and of the outer block.
	loopLabel := len(f.segments) - 1 - i
	unwindLabel := loopLabel
	if f.hasLoop {
		unwindLabel++
	}
	from, depth, runsOn := r.at, 0, true
	cut := func(end int, op byte, to int) {
		s.pieces = append(s.pieces, piece{r.code[from:end], op, depth, to})
		from = r.at
	}
	for r.more() {
		at := r.at
		if op, pc := r.jump(loopLabel + depth); f.hasLoop && op != opNop {
			to := f.table[min(pc, len(f.table)-1)]
			cut(at, op, to)
			s.next, runsOn = append(s.next, to), runsOn && (op == opBrIf || depth > 0)
			continue
		}
		r.at = at
		switch op, label := r.instruction(); {
		case op == opEnd && depth == 0:
			if runsOn && i+1 < len(f.segments) {
				cut(at, opBr, i+1)
				s.next = append(s.next, i+1)
			} else {
				cut(at, opNop, 0)
			}
			return true
		case op == opEnd:
			depth--
		case op == opBlock, op == opLoop, op == opIf:
			depth++
		case op == opCall, op == opCallIndirect:
			// Within a block are the checks of the stack and of nil, which resume at the start or never.
			s.calls = s.calls || depth == 0
		case op == opReturn, op == opUnreachable:
			runsOn = runsOn && depth > 0
		case op == opBrIf && f.unwinds && label == unwindLabel+depth:
			cut(at, opBrIf, unwind)
		case (op == opBr || op == opBrIf || op == opBrTable) && label >= depth:
			return false
		}
	}
	return false
}

// jump reads one through the table at this label, with the if around it should that hold nothing else.
// It returns opBr or opBrIf, and the program counter. If there is no jump, it returns opNop.
func (r *reader) jump(label int) (op byte, pc int) {
	op = opBr
	if r.take(opIf, void) {
		op = opBrIf
		label++
	}
	if !r.take(opI32Const) {
		return opNop, 0
	}
	pc = r.number()
	if r.take(opLocalSet, pcLocal, opBr) && r.number() == label && (op == opBr || r.take(opEnd)) {
		return op, pc
	}
	return opNop, 0
}

package reloop

import (
	"bytes"
	"cmp"
	"errors"
	"fmt"
)

// The opcodes that matter to the flow of control.
const (
	opUnreachable  = 0x00
	opNop          = 0x01
	opBlock        = 0x02
	opLoop         = 0x03
	opIf           = 0x04
	opElse         = 0x05
	opEnd          = 0x0b
	opBr           = 0x0c
	opBrIf         = 0x0d
	opBrTable      = 0x0e
	opReturn       = 0x0f
	opCall         = 0x10
	opCallIndirect = 0x11
	opLocalGet     = 0x20
	opLocalSet     = 0x21
	opGlobalGet    = 0x23
	opI32Const     = 0x41
	opI32Sub       = 0x6b

	// void is the type of a block that takes and leaves nothing.
	void = 0x40
	// pcLocal is the variable that holds the program counter at which to go on.
	pcLocal = 0
)

// reader reads the binary format. After an error it is at the end, and gives zeros.
type reader struct {
	code []byte
	at   int
	err  error
}

func (r *reader) more() bool { return r.at < len(r.code) }

func (r *reader) fail(err error) {
	r.err, r.at = cmp.Or(r.err, err), len(r.code)
}

func (r *reader) bytes(n int) []byte {
	if n < 0 || n > len(r.code)-r.at {
		r.fail(errors.New("the module is cut short"))
		return nil
	}
	r.at += n
	return r.code[r.at-n : r.at]
}

func (r *reader) byte() byte {
	if b := r.bytes(1); b != nil {
		return b[0]
	}
	return 0
}

// number reads a LEB128. Of a negative one, it gets only the length right.
func (r *reader) number() (n int) {
	for shift := 0; ; shift += 7 {
		b := r.byte()
		n |= int(b&0x7f) << shift
		if b < 0x80 {
			return n
		}
	}
}

func (r *reader) sized() []byte { return r.bytes(r.number()) }

// take passes over these bytes if they come next, and reports whether they did.
func (r *reader) take(next ...byte) bool {
	if !bytes.HasPrefix(r.code[r.at:], next) {
		return false
	}
	r.at += len(next)
	return true
}

// instruction passes over one, and returns its opcode and its first operand.
func (r *reader) instruction() (op byte, operand int) {
	op = r.byte()
	within := func(first, last byte) bool { return first <= op && op <= last }
	switch {
	case op == opBrTable:
		for count := r.number(); count >= 0 && r.more(); count-- {
			operand = max(operand, r.number()) // the farthest label
		}
	case op == opCallIndirect, within(0x28, 0x3e): // loads and stores
		operand, _ = r.number(), r.number()
	case within(opBlock, opIf), op == opBr, op == opBrIf, op == opCall, within(opLocalGet, 0x24), within(0x3f, 0x42): // variables, pages and integers
		operand = r.number()
	case op == 0x43: // f32.const
		r.bytes(4)
	case op == 0x44: // f64.const
		r.bytes(8)
	case op == 0xfc:
		r.bulkOperands()
	case op == 0xfd:
		r.vectorOperands()
	case op <= opNop, op == opElse, op == opEnd, op == opReturn, within(0x1a, 0x1b), within(0x45, 0xc4): // drop, select and arithmetic
	default:
		r.fail(fmt.Errorf("the opcode %#x is unknown", op))
	}
	return op, operand
}

func (r *reader) bulkOperands() {
	const lastTruncation, memoryCopy, memoryFill = 7, 10, 11
	switch op := r.number(); {
	case op == memoryCopy:
		r.bytes(2)
	case op == memoryFill:
		r.bytes(1)
	case op > lastTruncation:
		r.fail(fmt.Errorf("the opcode 0xfc %d is unknown", op))
	}
}

func (r *reader) vectorOperands() {
	op := r.number()
	within := func(first, last int) bool { return first <= op && op <= last }
	if within(0x00, 0x0b) || within(0x54, 0x5d) { // loads and stores
		r.number()
		r.number()
	}
	switch {
	case within(0x0c, 0x0d): // a constant, or a shuffle
		r.bytes(16)
	case within(0x15, 0x22), within(0x54, 0x5b): // one lane
		r.bytes(1)
	}
}

// Package reloop gives a WebAssembly module from Go's linker real branches and loops.
//
// So that a goroutine can resume after any call, Go makes each function one loop around
// a table. Every jump, even a forward one, stores its target in a variable and goes back
// to that table. A browser's compiler then sees no inner loop, and keeps little in registers.
//
// This package cuts each function into its segments, the straight runs between the table's
// targets, and nests them again as the flow of control requires. A table remains only where a
// goroutine can resume. No instruction that computes changes, and no return address.
package reloop

import (
	"cmp"
	"encoding/binary"
	"errors"
	"fmt"
	"slices"
)

// Module returns the module with its code rewritten. A function of another shape than the compiler's stays as it is.
func Module(module []byte) ([]byte, error) {
	return withBodies(module, func(body []byte) ([]byte, error) {
		f, err := parse(body)
		if f == nil || err != nil {
			return body, err
		}
		return f.write(), nil
	})
}

// withBodies returns the module with the body of each function replaced.
func withBodies(module []byte, replace func(body []byte) ([]byte, error)) ([]byte, error) {
	const headerSize, codeSection = 8, 10
	sections := reader{code: module, at: headerSize}
	for sections.more() && !sections.take(codeSection) {
		sections.byte()
		sections.sized()
	}
	if !sections.more() {
		return nil, errors.New("the module has no code section")
	}
	before := slices.Clone(module[:sections.at])
	bodies := reader{code: sections.sized()}
	count := bodies.number()
	code := binary.AppendUvarint(nil, uint64(count))
	for i := 0; i < count && bodies.err == nil; i++ {
		body, err := replace(bodies.sized())
		if err != nil {
			return nil, fmt.Errorf("function %d: %w", i, err)
		}
		code = appendSized(code, body)
	}
	if err := cmp.Or(sections.err, bodies.err); err != nil {
		return nil, err
	}
	return append(appendSized(before, code), module[sections.at:]...), nil
}

func appendSized(dst, content []byte) []byte {
	return append(binary.AppendUvarint(dst, uint64(len(content))), content...)
}

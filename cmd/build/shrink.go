package main

import (
	"bytes"
	"encoding/binary"
	"errors"
	"maps"
	"slices"
)

// shrink rewrites a module's initial memory so that it compresses better, and leaves
// its code alone. The linker cuts that memory at every run of zeros, into some 65,000
// segments whose addresses cost more than the zeros would: they become one. And the
// tables that give a stack trace its line numbers are blanked. A trace still names its
// functions, and a quick build, which is not shrunk, has the lines.
func shrink(module []byte) ([]byte, error) {
	const headerSize, dataSection = 8, 11
	for at := headerSize; at < len(module); {
		size, n := binary.Uvarint(module[at+1:])
		start := at + 1 + n
		end := start + int(size)
		if module[at] != dataSection {
			at = end
			continue
		}
		memory, err := initialMemory(module[start:end])
		if err != nil {
			return nil, err
		}
		if err := blankLineNumbers(memory); err != nil {
			return nil, err
		}
		section := oneSegment(memory)
		return slices.Concat(module[:at+1], binary.AppendUvarint(nil, uint64(len(section))), section, module[end:]), nil
	}
	return nil, errors.New("the module has no data section")
}

// A data segment is these bytes, its address, segmentEnd, its length and its content.
var segmentStart = []byte{0x00, 0x41} // for memory 0, at a constant address

const segmentEnd = 0x0b

// initialMemory lays the segments of a data section out at their addresses.
func initialMemory(section []byte) (memory []byte, err error) {
	next := func() int { // addresses are signed, but never negative
		value, n := binary.Uvarint(section)
		section = section[n:]
		return int(value)
	}
	for range next() {
		if !bytes.HasPrefix(section, segmentStart) {
			return nil, errors.New("the module has a kind of data segment that Go's linker was not known to write")
		}
		section = section[len(segmentStart):]
		address := next()
		section = section[1:] // segmentEnd
		size := next()
		memory = append(memory, make([]byte, max(address+size-len(memory), 0))...)
		copy(memory[address:], section[:size])
		section = section[size:]
	}
	return memory, nil
}

// oneSegment is the data section that holds all of memory, from address 0.
func oneSegment(memory []byte) []byte {
	const count, address = 1, 0
	return slices.Concat([]byte{count}, segmentStart, []byte{address, segmentEnd}, binary.AppendUvarint(nil, uint64(len(memory))), memory)
}

// These follow the types pcHeader and _func of Go's runtime. The magic number that
// begins the header changes whenever they do.
var pcHeaderStart = []byte{0xf1, 0xff, 0xff, 0xff, 0, 0, 1, 8}

type pcHeader struct {
	Magic, Functions, Files, Unused uint64
	// The offsets of the tables, from the start of the header.
	NamesAt, UnitsAt, FilesAt, ValuesAt, FunctionsAt uint64
}

// funcRecord is followed by the offsets of as many more tables as OtherTables says.
type funcRecord struct {
	Entry, Name, Arguments, DeferReturn uint32
	// The offsets of its tables of values by program counter. Zero means none.
	StackTable, FileTable, LineTable    uint32
	OtherTables, Unit, StartLine, Flags uint32
}

// blankLineNumbers takes each function's tables of files and lines away, which the
// runtime then reports as "?" and 0. The tables that it needs to walk a stack stay.
func blankLineNumbers(memory []byte) error {
	start := bytes.Index(memory, pcHeaderStart)
	if start < 0 || bytes.Count(memory, pcHeaderStart) > 1 {
		return errors.New("the module's table of functions has a format that cmd/build/shrink.go does not know")
	}
	order, tables := binary.LittleEndian, memory[start:]
	var header pcHeader
	if _, err := binary.Decode(tables, order, &header); err != nil {
		return err
	}
	values, functions := tables[header.ValuesAt:header.FunctionsAt], tables[header.FunctionsAt:]

	// Equal tables are stored once, so one that gives lines may also be needed for something else.
	needed := map[uint32]bool{uint32(len(values)): true}
	var blanked []uint32
	for i := range header.Functions {
		const indexEntrySize = 8 // the function's address, and then the offset of its record
		record := functions[order.Uint32(functions[indexEntrySize*i+4:]):]
		var f funcRecord
		size, err := binary.Decode(record, order, &f)
		if err != nil {
			return err
		}
		needed[f.StackTable] = true
		for j := range int(f.OtherTables) {
			needed[order.Uint32(record[size+4*j:])] = true
		}
		blanked = append(blanked, f.FileTable, f.LineTable)
		f.FileTable, f.LineTable, f.Unit, f.StartLine = 0, 0, 0, 0
		if _, err := binary.Encode(record, order, f); err != nil {
			return err
		}
	}
	starts := slices.Compact(slices.Sorted(slices.Values(slices.AppendSeq(blanked, maps.Keys(needed)))))
	for i, start := range starts {
		if !needed[start] {
			clear(values[start:starts[i+1]])
		}
	}
	clear(tables[header.UnitsAt:header.ValuesAt]) // the names of the files
	return nil
}

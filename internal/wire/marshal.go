// Package wire is the binary encoding of messages between threads. Unlike JSON
// it keeps NaN and every bit of a number, and unlike encoding/gob it is small.
//
// The bytes do not describe themselves: both ends must be one build of the
// program and name the same type. Never store them.
package wire

import (
	"encoding"
	"encoding/binary"
	"math"
	"reflect"
	"slices"
)

var unmarshaler = reflect.TypeFor[encoding.BinaryUnmarshaler]()

// encodesItself reports whether a struct has its own binary form.
func encodesItself(t reflect.Type) bool { return reflect.PointerTo(t).Implements(unmarshaler) }

// Marshal encodes booleans, numbers, strings, and the arrays, slices, maps,
// pointers and exported struct fields that hold them. A struct with
// MarshalBinary and UnmarshalBinary is left to those. Marshal panics on
// anything else, such as a function or an interface.
func Marshal(v any) []byte { return appendValue(nil, reflect.ValueOf(v)) }

func appendValue(b []byte, v reflect.Value) []byte {
	switch {
	case v.CanInt():
		return binary.AppendVarint(b, v.Int())
	case v.CanUint():
		return binary.AppendUvarint(b, v.Uint())
	case v.CanFloat():
		return binary.LittleEndian.AppendUint64(b, math.Float64bits(v.Float()))
	}
	switch v.Kind() {
	case reflect.Bool:
		return appendBool(b, v.Bool())
	case reflect.String:
		return append(binary.AppendUvarint(b, uint64(v.Len())), v.String()...)
	case reflect.Array:
		return appendElements(b, v)
	case reflect.Struct:
		return appendStruct(b, v)
	case reflect.Pointer, reflect.Slice, reflect.Map:
		b = appendBool(b, !v.IsNil())
		if v.IsNil() {
			return b
		}
		return appendContent(b, v)
	default:
		panic("wire: cannot encode a " + v.Type().String())
	}
}

func appendBool(b []byte, v bool) []byte {
	if v {
		return append(b, 1)
	}
	return append(b, 0)
}

func appendContent(b []byte, v reflect.Value) []byte {
	if v.Kind() == reflect.Pointer {
		return appendValue(b, v.Elem())
	}
	b = binary.AppendUvarint(b, uint64(v.Len()))
	if v.Kind() == reflect.Map {
		for entry := v.MapRange(); entry.Next(); {
			b = appendValue(appendValue(b, entry.Key()), entry.Value())
		}
		return b
	}
	switch list := v.Interface().(type) {
	case []byte:
		return append(b, list...)
	case []float64:
		b = slices.Grow(b, 8*len(list))
		for _, x := range list {
			b = binary.LittleEndian.AppendUint64(b, math.Float64bits(x))
		}
		return b
	}
	return appendElements(b, v)
}

func appendElements(b []byte, v reflect.Value) []byte {
	for i := range v.Len() {
		b = appendValue(b, v.Index(i))
	}
	return b
}

func appendStruct(b []byte, v reflect.Value) []byte {
	if encodesItself(v.Type()) {
		addressable := reflect.New(v.Type())
		addressable.Elem().Set(v)
		own, err := addressable.Interface().(encoding.BinaryMarshaler).MarshalBinary()
		if err != nil {
			panic("wire: " + err.Error())
		}
		return append(binary.AppendUvarint(b, uint64(len(own))), own...)
	}
	for i := range v.NumField() {
		if field := v.Field(i); field.CanInterface() {
			b = appendValue(b, field)
		}
	}
	return b
}

package summary

import (
	"encoding/json"
	"math"
	"reflect"
	"slices"
	"strings"
)

// MarshalJSON writes null for every number that is not finite, which
// encoding/json would refuse.
func (r Result) MarshalJSON() ([]byte, error) {
	return json.Marshal(nullable(reflect.ValueOf(r)))
}

// nullable copies v into values that encode as v would, but with nil for NaN and
// infinities, and with an empty list for a nil slice.
func nullable(v reflect.Value) any {
	switch v.Kind() {
	case reflect.Float64:
		if math.IsNaN(v.Float()) || math.IsInf(v.Float(), 0) {
			return nil
		}
	case reflect.Pointer:
		if v.IsNil() {
			return nil
		}
		return nullable(v.Elem())
	case reflect.Slice, reflect.Array:
		list := make([]any, v.Len())
		for i := range list {
			list[i] = nullable(v.Index(i))
		}
		return list
	case reflect.Map:
		entries := make(map[string]any, v.Len())
		for key, value := range v.Seq2() {
			entries[key.String()] = nullable(value)
		}
		return entries
	case reflect.Struct:
		var object jsonObject
		for i := range v.NumField() {
			name, options, _ := strings.Cut(v.Type().Field(i).Tag.Get("json"), ",")
			if name != "" && name != "-" && (options == "" || !v.Field(i).IsZero()) {
				object = append(object, jsonMember{name, nullable(v.Field(i))})
			}
		}
		return object
	}
	return v.Interface()
}

// jsonObject keeps its members in order, as a map would not.
type jsonObject []jsonMember

type jsonMember struct {
	name  string
	value any
}

func (o jsonObject) MarshalJSON() ([]byte, error) {
	text := []byte{'{'}
	for i, member := range o {
		value, err := json.Marshal(member.value)
		if err != nil {
			return nil, err
		}
		if i > 0 {
			text = append(text, ',')
		}
		text = append(text, slices.Concat([]byte(`"`+member.name+`":`), value)...)
	}
	return append(text, '}'), nil
}

package spec

import (
	"errors"
	"fmt"
	"math"
	"reflect"
	"strconv"
	"strings"

	"tempera/internal/catalog"
)

// set applies one readable parameter. Beyond a few short names, a parameter is
// called by its key in the Spec's JSON, so a new setting can be linked to at once.
func (l *Link) set(key, value string) error {
	s := &l.Spec
	switch key {
	case "autoplay", "panels", "controls", "theme", "page", "held":
		l.Page[key] = value
		return nil
	case "data":
		l.Data = append(l.Data, value)
		return catalog.CheckWithin("the number of files", len(l.Data), 1, mostSpecFiles)
	case "target":
		s.Target.Name = value
		return nil
	case "density":
		s.Target.Formula = value
		return nil
	case "sampler":
		s.Sampler.Name = value
		return nil
	case "model":
		s.Model.Kind = value
		return nil
	case "range", "split":
		// As on the command line, each repeat adds to the last.
		return l.setData(key, value)
	case "rival":
		s.Sampler.Rivals = append(s.Sampler.Rivals, catalog.Sampler{Name: value})
		return nil
	}
	name, entry, _ := strings.Cut(key, ".")
	if kind, counts := kindCountedBy(name); counts {
		if value == automatic && kind.Limit != nil {
			return setNumber(s, kind, value)
		}
		name = "components"
	}
	switch name {
	case "prior":
		name = "priors"
	case "example":
		name, entry = "view", name
	}
	for _, part := range []any{&s.Sampler, &s.Model, &s.Data, &s.Target, s} {
		field := fieldByKey(reflect.ValueOf(part).Elem(), name)
		if !field.IsValid() || (entry != "") != (field.Kind() == reflect.Map) {
			continue
		}
		if err := setField(field, entry, value); err != nil {
			return fmt.Errorf("in the link, %.40s=%.40s %w", key, value, err)
		}
		return nil
	}
	return fmt.Errorf("the link has a parameter called %.40q, which Tempera does not know", key)
}

func (l *Link) setData(key, value string) (err error) {
	l.Spec.Data, err = l.Spec.Data.With(key, value)
	if err != nil {
		return fmt.Errorf("in the link, %s=%.40s: %w", key, value, err)
	}
	return nil
}

func fieldByKey(part reflect.Value, key string) reflect.Value {
	if key == "version" || key == "name" {
		return reflect.Value{}
	}
	for i := range part.NumField() {
		if name, _, _ := strings.Cut(part.Type().Field(i).Tag.Get("json"), ","); name == key {
			return part.Field(i)
		}
	}
	return reflect.Value{}
}

// setField parses text into a field, or into the given entry of a map.
func setField(field reflect.Value, entry, text string) error {
	switch field.Kind() {
	case reflect.Map:
		if field.IsNil() {
			field.Set(reflect.MakeMap(field.Type()))
		}
		value := reflect.New(field.Type().Elem()).Elem()
		err := setField(value, "", text)
		field.SetMapIndex(reflect.ValueOf(entry), value)
		return err
	case reflect.Pointer:
		field.Set(reflect.New(field.Type().Elem()))
		return setField(field.Elem(), "", text)
	case reflect.Slice, reflect.Array:
		if field.Kind() == reflect.Slice && field.Type().Elem().Kind() == reflect.Array {
			return appendPair(field, text)
		}
		return setList(field, strings.Split(text, ","))
	default:
		return setScalar(field, text)
	}
}

// appendPair adds to a list of ranges, whose parameter repeats.
func appendPair(field reflect.Value, text string) error {
	pair := reflect.New(field.Type().Elem()).Elem()
	err := setField(pair, "", text)
	field.Set(reflect.Append(field, pair))
	return err
}

func setList(field reflect.Value, items []string) error {
	if len(items) > mostSpecNames {
		return errors.New("is too long a list")
	}
	if field.Kind() == reflect.Slice {
		field.Set(reflect.MakeSlice(field.Type(), len(items), len(items)))
	}
	if field.Len() != len(items) {
		return fmt.Errorf("needs %d numbers with a comma between", field.Len())
	}
	for i, item := range items {
		if err := setScalar(field.Index(i), strings.TrimSpace(item)); err != nil {
			return err
		}
	}
	return nil
}

func setScalar(field reflect.Value, text string) error {
	switch field.Kind() {
	case reflect.String:
		field.SetString(strings.ToValidUTF8(text, "\ufffd"))
	case reflect.Bool:
		v, err := strconv.ParseBool(text)
		if err != nil {
			return errors.New("needs 1 or 0")
		}
		field.SetBool(v)
	case reflect.Int:
		v, err := strconv.Atoi(text)
		if err != nil {
			return errors.New("needs a whole number")
		}
		field.SetInt(int64(v))
	case reflect.Uint64:
		v, err := strconv.ParseUint(text, 10, 64)
		if err != nil {
			return errors.New("needs a whole number that is not negative")
		}
		field.SetUint(v)
	case reflect.Float64:
		v, err := strconv.ParseFloat(text, 64)
		if err != nil || math.IsNaN(v) || math.IsInf(v, 0) {
			return errors.New("needs a number")
		}
		field.SetFloat(v)
	default:
		return errors.New("cannot be set by a readable parameter")
	}
	return nil
}

package promises

import (
	"reflect"
	"slices"
	"strings"
	"testing"

	"tempera/sampler/analysis"
)

// jsonKey is the name under which a field is written, or "" if it is not.
func jsonKey(field reflect.StructField) string {
	key, _, _ := strings.Cut(field.Tag.Get("json"), ",")
	return strings.TrimPrefix(key, "-")
}

// addKeys notes the kind of value at every path that the JSON of a type can have.
func addKeys(keys map[string]string, path string, typ reflect.Type, within []reflect.Type) {
	switch typ.Kind() {
	case reflect.Pointer:
		addKeys(keys, path, typ.Elem(), within)
	case reflect.Slice, reflect.Array:
		addKeys(keys, path+"[]", typ.Elem(), within)
	case reflect.Map:
		addKeys(keys, path+".*", typ.Elem(), within)
	case reflect.Struct:
		keys[path] = "object"
		if slices.Contains(within, typ) {
			return
		}
		for _, field := range reflect.VisibleFields(typ) {
			if key := jsonKey(field); key != "" {
				addKeys(keys, path+"."+key, field.Type, append(within, typ))
			}
		}
	default:
		keys[path] = typ.Kind().String()
	}
}

// This covers the keys that few runs have. TestCommandLines reads what is really printed.
func TestJSONKeys(t *testing.T) {
	keys := map[string]string{}
	addKeys(keys, "spec", reflect.TypeFor[analysis.Spec](), nil)
	addKeys(keys, "result", reflect.TypeFor[analysis.Result](), nil)
	addKeys(keys, "comparison", reflect.TypeFor[analysis.Comparison](), nil)
	keeps(t, recordedFacts(t, "keys.json", keys), keys)
}

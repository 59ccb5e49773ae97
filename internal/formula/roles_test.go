package formula

import (
	"maps"
	"testing"
)

func TestRoles(t *testing.T) {
	for text, want := range map[string]map[string]Role{
		"a*exp(-x/tau)+c":          {"a": {Y: 1}, "tau": {X: 1}, "c": {Y: 1}},
		"a+b*x+c*x^2":              {"a": {Y: 1}, "b": {X: -1, Y: 1}, "c": {X: -2, Y: 1}},
		"T*exp(-(x-nu)^2/(2*w^2))": {"T": {Y: 1}, "nu": {X: 1, Shift: -1}, "w": {X: 1}},
		"V*x/(K+x)":                {"V": {Y: 1}, "K": {X: 1, Shift: 1}},
		"A*sin(2*pi*f*x+phi)":      {"A": {Y: 1}, "f": {X: -1, Angle: true, Turn: 1}, "phi": {Angle: true, Turn: 1}},
	} {
		f, err := Parse(text)
		if err != nil {
			t.Fatal(err)
		}
		if got := f.Roles(); !maps.Equal(got, want) {
			t.Errorf("%s: roles %+v, want %+v", text, got, want)
		}
	}
}

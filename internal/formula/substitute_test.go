package formula

import "testing"

func TestSubstituteKeepsTheMeaning(t *testing.T) {
	for _, c := range []struct{ text, name, with, want string }{
		{"a*exp(-t/tau)+c", "t", "x", "a*exp(-x/tau)+c"},
		{"a*exp(-x/tau)+b*x^2", "x", "x-5", "a*exp(-(x-5)/tau)+b*(x-5)^2"},
		{"a+b", "x", "1", "a+b"},
	} {
		if got, err := Substitute(c.text, c.name, c.with); err != nil || got != c.want {
			t.Errorf("%s with %s for %s: got %q, %v; want %q", c.text, c.with, c.name, got, err, c.want)
		}
	}
}

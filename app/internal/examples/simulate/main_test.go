package main

import (
	"math"
	"os"
	"testing"
)

func TestCommittedFilesAreCurrent(t *testing.T) {
	for name, want := range files() {
		got, err := os.ReadFile("../" + name)
		if err != nil || string(got) != want {
			t.Errorf("%s is stale: run go generate (%v)", name, err)
		}
	}
}

func TestOmegaIsTheStars(t *testing.T) {
	o := orbit{period: 10, k: 50, e: 0.5}
	if near, far := o.velocity(0), o.velocity(5); math.Abs(near-75) > 1e-9 || math.Abs(far+25) > 1e-9 {
		t.Errorf("velocity is %g at periastron and %g at apastron, want 75 and -25", near, far)
	}
}

package summary

import (
	"math"
	"math/rand/v2"
	"testing"
)

var periodColumn = Parameter{Name: "P1", Unit: "d", Locates: true, Component: 1}

func TestThreePeriodsAreThreeSolutions(t *testing.T) {
	d := invent(2500, []Parameter{periodColumn, {Name: "K1"}}, func(r *rand.Rand, _ int) []float64 {
		switch u := r.Float64(); {
		case u < 0.06:
			return []float64{128 + 0.3*r.NormFloat64(), 130 + r.NormFloat64()}
		case u < 0.14:
			return []float64{190 + r.NormFloat64(), 110 + r.NormFloat64()}
		}
		return []float64{376 + 3*r.NormFloat64(), 200 + r.NormFloat64()}
	})
	result := Diagnose(d)
	if len(result.Modes) != 3 || !result.Converged {
		t.Fatalf("%d modes. %s", len(result.Modes), result.Verdict.Text)
	}
	wantSaid(t, result.Warnings, "Three possible periods: P1 ≈ 376 d (86 %)")
	for i, want := range [][2]float64{{0.86, 200}, {0.08, 110}, {0.06, 130}} {
		m, err := result.Solution(i+1), math.Sqrt(want[0]*(1-want[0])/10000)
		wantNear(t, "probability", m.Probability, want[0], 4*err)
		wantNear(t, "its error", m.Error, err, 0.2*err)
		wantNear(t, "K1", m.Parameters["K1"].Mean, want[1], 4/math.Sqrt(10000*want[0]))
		wantNear(t, "draws within", float64(d.Within(m).Len()), 10000*m.Probability, 1e-6)
	}
	wantNear(t, "total", totalProbability(result.Modes), 1, 0.001)
}

func TestFaintAliasesAreNotBlendedIntoASolution(t *testing.T) {
	result := inventOne(periodColumn, func(r *rand.Rand) float64 {
		if r.Float64() < 0.03 {
			return []float64{23, 23.5, 24, 24.5, 25, 25.5, 43, 44, 45, 46, 47, 48}[r.IntN(12)] + 0.2*r.NormFloat64()
		}
		return 190*float64(1+r.IntN(2)) + r.NormFloat64()
	})
	wantSaid(t, result.Warnings, "Two possible periods", "scattered elsewhere")
}

func TestCloseAliasesAreToldApartByName(t *testing.T) {
	result := inventOne(periodColumn, func(r *rand.Rand) float64 { return 4.2308 + 0.002*float64(r.IntN(2)) + 2e-5*r.NormFloat64() })
	wantSaid(t, result.Warnings, "Two possible periods", "4.2308 d", "4.2328 d")
}

func TestAPosteriorInOnePieceHasNoModes(t *testing.T) {
	var last float64
	for name, draw := range map[string]func(*rand.Rand) float64{
		"normal":      func(r *rand.Rand) float64 { return 1188 + 30*r.NormFloat64() },
		"long tail":   func(r *rand.Rand) float64 { return 3000 / math.Pow(r.Float64(), 0.3) },
		"Student's t": func(r *rand.Rand) float64 { return 500 + r.NormFloat64()/math.Sqrt(r.ExpFloat64()) },
		"the prior":   func(r *rand.Rand) float64 { return math.Exp(9 * r.Float64()) },
		"shoulder":    func(r *rand.Rand) float64 { return 100 + 3*float64(r.IntN(2)) + r.NormFloat64() },
		"sticky chain": func(r *rand.Rand) float64 {
			if last == 0 || r.Float64() < 0.03 {
				last = 100 + r.NormFloat64()
			}
			return last
		},
		"noise: forty spikes on a floor": func(r *rand.Rand) float64 {
			if r.IntN(2) == 0 {
				return math.Exp(9 * r.Float64())
			}
			return math.Exp(0.2*float64(r.IntN(40)) + 1e-4*r.NormFloat64())
		},
	} {
		if result := inventOne(periodColumn, draw); result.Modes != nil {
			t.Errorf("%s: %s", name, result.Solutions)
		}
	}
}

func TestOnePeakOnAFloorStandsOut(t *testing.T) {
	result := inventOne(periodColumn, func(r *rand.Rand) float64 {
		if r.Float64() < 0.4 {
			return 11.9 + 0.01*r.NormFloat64()
		}
		return math.Exp(9 * r.Float64())
	})
	wantSaid(t, result.Warnings, "One period stands out: P1 ≈ 11.9 d", "scattered elsewhere")
	// Beside its sampling error, the share may hold a bin or two of the floor.
	wantNear(t, "probability", result.Solution(1).Probability, 0.4, 4*0.0049+0.005)
}

func TestTwoPlanetsOnOnePeriodAreFlagged(t *testing.T) {
	planets := func(second float64) []string {
		return Diagnose(invent(500, []Parameter{periodColumn, {Name: "P2", Locates: true, Component: 2}}, func(r *rand.Rand, _ int) []float64 {
			return []float64{10 + 0.01*r.NormFloat64(), second + 0.01*r.NormFloat64()}
		})).Warnings
	}
	wantSaid(t, planets(10.02), "P1 and P2 are on the same value")
	if warnings := planets(30); warnings != nil {
		t.Error(warnings)
	}
}

func TestCombsOfAliasesAreListedAsFamilies(t *testing.T) {
	result := inventOne(periodColumn, func(r *rand.Rand) float64 {
		return []float64{7, 7, 20}[r.IntN(3)] * (1 + 0.005*float64(r.IntN(12)) + 2e-4*r.NormFloat64())
	})
	wantSaid(t, result.Warnings, "Two possible periods: P1 ≈ 7.", "or P1 ≈ 20.")
}

// Package curvetest simulates hard problems of curve fitting, for tests. Those with
// the name of one of NIST's reference problems have its form, and about its values.
package curvetest

import (
	"math"
	"math/rand/v2"
	"slices"

	"tempera/internal/formula"
)

// Case is a formula with true values, in their usual form and in order of appearance.
type Case struct {
	Name, Formula string
	Truth         []float64
	// The rows lie from First to Last: evenly, or at random if Uneven is set.
	First, Last float64
	Rows        int
	Noise       float64
	Uneven      bool
}

// Cases returns them all.
func Cases() []Case {
	const (
		exponentials = "b1*exp(-b2*x)+b3*exp(-b4*x)+b5*exp(-b6*x)"
		cubics       = "(b1+b2*x+b3*x^2+b4*x^3)/(1+b5*x+b6*x^2+b7*x^3)"
		seasons      = "b1+b2*cos(2*pi*x/12)+b3*sin(2*pi*x/12)+b5*cos(2*pi*x/b4)+b6*sin(2*pi*x/b4)+b8*cos(2*pi*x/b7)+b9*sin(2*pi*x/b7)"
	)
	type v = []float64
	return []Case{
		{"Bennett5", "b1*(b2+x)^(-1/b3)", v{-2523.5, 46.74, 0.9322}, 7.4, 12.3, 154, 0.00186, false},
		{"Hahn1", cubics, v{1.078, -0.1227, 4.086e-3, -1.426e-6, -5.761e-3, 2.405e-4, -1.231e-7}, 14, 850, 236, 0.082, false},
		{"Thurber", cubics, v{1288, 1491, 583.2, 75.42, 0.9663, 0.398, 0.04973}, -3.07, 2.2, 37, 13.7, false},
		{"Kirby2", "(b1+b2*x+b3*x^2)/(1+b4*x+b5*x^2)", v{1.675, -0.1393, 2.596e-3, -1.724e-3, 2.166e-5}, 9.6, 371, 151, 0.164, false},
		{"Nelson", "b1-b2*32*exp(-b3*x)", v{2.59, 5.62e-9, -0.0577}, 180, 275, 128, 0.174, false},
		{"ENSO", seasons, v{10.5, 3.08, 0.533, 0.212, 26.89, 1.497, -1.62, 44.3, 0.526}, 1, 168, 168, 2.2, false},
		{"Roszman1", "b1-b2*x-atan(b3/(x-b4))/pi", v{0.202, -6.2e-6, 1204, -181.3}, -4869, -464, 25, 0.00485, false},
		{"Rat43", "b1/(1+exp(b2-b3*x))^(1/b4)", v{699.6, 5.277, 0.7596, 1.279}, 1, 15, 15, 28, false},
		{"MGH10", "b1*exp(b2/(x+b3))", v{5.61e-3, 6181, 345.2}, 50, 125, 16, 2.6, false},
		{"Lanczos1", exponentials, v{0.0951, 1, 0.8607, 3, 1.5576, 5}, 0, 1.15, 24, 9e-14, false},
		{"Lanczos3", exponentials, v{0.0951, 1, 0.8607, 3, 1.5576, 5}, 0, 1.15, 24, 3e-5, false},
		{"Gauss3", "b1*exp(-b2*x)+b3*exp(-(x-b4)^2/b5^2)+b6*exp(-(x-b7)^2/b8^2)", v{98.9, 0.01095, 100.7, 111.6, 23.3, 73.7, 147.8, 19.67}, 1, 250, 250, 2.27, false},
		{"Eckerle4", "(b1/b2)*exp(-0.5*((x-b3)/b2)^2)", v{1.554, 4.089, 451.5}, 400, 500, 35, 0.0068, false},
		{"sinusoid", "A*sin(2*pi*f*x+phi)+c", v{2, 0.37, 1, 5}, 0, 100, 200, 1, false},
		{"fast sinusoid", "A*sin(2*pi*x/P+phi)+c", v{50, 4.23, -2, 0}, 0, 900, 60, 8, true},
		{"sinusoid on dates", "A*sin(2*pi*x/P+phi)+c", v{3, 7.7, 1, 12}, 2459000, 2459200, 80, 0.5, true},
		{"epoch on dates", "c+A*cos(2*pi*(x-t0)/P)", v{12, 3, 2459101, 7.7}, 2459000, 2459200, 80, 0.5, true},
		{"two sinusoids", "a*sin(w1*x+p1)+b*sin(w2*x+p2)", v{1, 2.1, 0.5, 2, 9.3, -1}, 0, 20, 150, 0.4, false},
		{"ringing", "A*exp(-x/tau)*cos(w*x+phi)+c", v{5e-3, 2e-6, 1.3e7, 0.4, 1e-3}, 0, 1e-5, 400, 2e-4, false},
		{"power law", "a*x^b", v{3e21, -1.7}, 1e9, 3e10, 40, 1e4, true},
		{"decay on dates", "a*exp(-(x-2459000)/tau)+c", v{20, 35, 4}, 2459010, 2459200, 60, 0.3, true},
		{"growth in years", "a*exp(k*x)", v{1e-20, 0.025}, 1900, 2020, 25, 2, false},
		{"Arrhenius", "A*exp(-E/(8.314*x))", v{4e12, 8e4}, 300, 360, 14, 0.1, false},
		{"flare on dates", "c+a*exp(-(x-t0)^2/(2*w^2))", v{100, 8, 2459123.4, 0.8}, 2459000, 2459200, 500, 1, false},
		{"three peaks", "a/(1+((x-m1)/w1)^2)+b/(1+((x-m2)/w2)^2)+c/(1+((x-m3)/w3)^2)+d", v{5, 1020, 3, 9, 1100, 8, 3, 1125, 4, 1}, 900, 1300, 400, 0.3, false},
		{"dose", "lo+(hi-lo)/(1+(x/ec50)^n)", v{5, 100, 3e-8, 1.8}, 1e-9, 2e-7, 40, 2, false},
		{"Bateman", "A*(exp(-k1*x)-exp(-k2*x))", v{12, 0.1, 1.5}, 0.2, 24, 30, 0.2, false},
		{"Planck", "a/x^5/(exp(0.014388/(x*T))-1)", v{1.2e-16, 5800}, 3e-7, 2e-6, 50, 3e11, false},
		{"cutoff", "N*x^(-g)*exp(-x/Ec)", v{2e-11, 1.6, 14}, 0.5, 40, 60, 2e-14, false},
		{"step", "a+b*tanh((x-x0)/w)", v{-3e5, 2e3, -7.2, 0.05}, -8, -5, 120, 200, false},
		{"big table", "a*exp(-x/tau)+b*sin(w*x)+c", v{4, 300, 0.5, 0.83, 1}, 0, 2000, 20_000, 0.5, false},
	}
}

// Parsed returns the case's formula.
func (c Case) Parsed() *formula.Formula {
	f, err := formula.Parse(c.Formula)
	if err != nil {
		panic(err)
	}
	return f
}

// Simulate returns the rows, with Gaussian noise, and the root mean square of that noise.
func (c Case) Simulate(seed uint64) (x, y []float64, scatter float64) {
	rng := rand.New(rand.NewPCG(seed, 7))
	for row := range c.Rows {
		share := float64(row) / float64(c.Rows-1)
		if c.Uneven {
			share = rng.Float64()
		}
		x = append(x, c.First+share*(c.Last-c.First))
	}
	slices.Sort(x)
	for _, v := range c.Parsed().Column(x).Eval(c.Truth) {
		noise := c.Noise * rng.NormFloat64()
		y, scatter = append(y, v+noise), math.Hypot(scatter, noise/math.Sqrt(float64(c.Rows)))
	}
	return x, y, scatter
}

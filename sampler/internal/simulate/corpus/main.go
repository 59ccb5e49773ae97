// Command corpus writes the catalogues of simulated stars on which the automatic sampler is tuned.
package main

//go:generate go run .

import (
	"fmt"
	"log"
	"math/rand/v2"
	"os"
	"path/filepath"
	"strings"

	"tempera/sampler/internal/simulate"
)

const (
	folder = "../../../../cmd/tempera/testdata/survey"
	label  = "# SIMULATED data, not observations.\n"
	// seed differs from those of the hunt for missed solutions, which so stays a test of what is tuned here.
	seed = 77
	// One star in so many has a planet fewer than its catalogue's name says.
	lackingOneIn = 6
)

func main() {
	for name, content := range files() {
		if err := os.WriteFile(filepath.Join(folder, name), []byte(content), 0o644); err != nil {
			log.Fatal(err)
		}
	}
}

func files() map[string]string {
	all, truth := map[string]string{}, label+"star,sampling,P,K,e\n"
	for k, c := range []struct {
		name  string
		stars int
	}{{"one_planet.csv", 30}, {"two_planets.csv", 12}, {"three_planets.csv", 6}} {
		var rows strings.Builder
		for i := range c.stars {
			planets, sampling := k+1, simulate.Samplings()[i%len(simulate.Samplings())]
			if planets > 1 && i%lackingOneIn == lackingOneIn-1 {
				planets--
			}
			star, s := fmt.Sprintf("SIM-%d%02d", k+1, i+1), simulate.Awkward(rand.New(rand.NewPCG(seed, uint64(100*k+i))), sampling, planets)
			t := s.Table
			for row, time := range t.X {
				fmt.Fprintf(&rows, "%s,%s,%.4f,%.1f,%.1f\n", star, t.Instruments[t.Instrument[row]], time, t.Y[row], t.Sigma[row])
			}
			for _, p := range s.Planets {
				truth += fmt.Sprintf("%s,%s,%.4f,%.1f,%.3f\n", star, sampling, p.P, p.K, p.E)
			}
		}
		all[c.name] = label + "star,instrument,time (d),rv (m/s),error (m/s)\n" + rows.String()
	}
	all["truth.csv"] = truth
	return all
}

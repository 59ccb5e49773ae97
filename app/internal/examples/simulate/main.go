// Command simulate writes the simulated examples and the benchmarks' twins. go generate
// runs it in the folder of package examples.
package main

import (
	"log"
	"os"
)

func main() {
	for name, content := range files() {
		if err := os.WriteFile(name, []byte(content), 0o644); err != nil {
			log.Fatal(err)
		}
	}
}

func files() map[string]string {
	all := map[string]string{
		"data/simulated-active-star.txt": activeStar(),
		"data/simulated-binary.txt":      binary(),
		"data/simulated-flare.txt":       flare(),
		"data/simulated-21cm.txt":        hydrogen(),
		"data/simulated-weak-line.txt":   weakLine(),
		"data/simulated-outliers.txt":    lineWithOutliers(),
		"data/simulated-galaxy.txt":      galaxy(),
		"data/simulated-photons.txt":     photons(),
	}
	for name, s := range stars {
		all["data/simulated-"+name+".txt"] = s.observe()
	}
	for name, s := range benchmarkStars {
		all["../../../e2e/testdata/simulated-"+name+".txt"] = s.observe()
	}
	return all
}

package e2e

import (
	"fmt"
	"os"
	"path/filepath"
	"strconv"
	"strings"
	"testing"
	"time"
)

// observations names the published file of each star that the benchmarks fit.
var observations = map[string]string{
	"HD 2039": "HD2039-Tinney.dat", "51 Peg": "51Peg_1_LICK.vels", "ups And": "upsAnd_1_LICK.vels", "mu Ara": "muAra_benedict2022_mrt.txt",
}

// benchmarkStar gives the path of a star's observations if they are at hand, and
// otherwise, or under TWINS=1, that of its simulated twin.
func benchmarkStar(b *testing.B, star string) string {
	b.Helper()
	path, found := observationsPath(observations[star])
	if found && os.Getenv("TWINS") == "" {
		return path
	}
	b.Logf("%s is its simulated twin", star)
	content, err := os.ReadFile(filepath.Join("testdata", "simulated-"+strings.ReplaceAll(star, " ", "")+".txt"))
	if err != nil {
		b.Fatal(err)
	}
	return tempFile(b, "twin.txt", content)
}

// timeFit opens a file of velocities on the fitting page, and times a blind fit
// by the page's own clock, from the press of Run until its state is done. With no
// number of workers there is one a core. Settings are further link parameters.
func timeFit(t testing.TB, path string, planets, workers int, settings string) (time.Duration, fitResult) {
	t.Helper()
	b := open(t, fmt.Sprintf("fit/#example=hd2039&view.workers=%d&%s", workers, settings))
	defer b.MustNavigate("about:blank") // ends its workers
	b.chooseFile(path)
	for n := 1; n <= planets; n++ { // the form offers one more at a time
		b.click(strconv.Itoa(n))
	}
	// A user looks at the data first, and by then the workers have started and rehearsed.
	b.until(`() => document.querySelector("#fit-figure-periodogram")`)
	b.settle()
	time.Sleep(2 * time.Second)
	milliseconds := b.control("Run").MustEval(`() => new Promise((resolve) => {
		const root = document.documentElement, began = performance.now();
		new MutationObserver(() => {
			if (["done", "failed"].includes(root.dataset.state)) resolve(performance.now() - began);
		}).observe(root, { attributeFilter: ["data-state"] });
		this.click();
	})`).Num()
	b.waitState("done")
	return time.Duration(milliseconds * float64(time.Millisecond)), b.fitResult()
}

// BenchmarkFitInBrowser is the wait between Run and a converged result.
func BenchmarkFitInBrowser(b *testing.B) {
	for _, c := range []struct {
		name, star       string
		planets, workers int
	}{
		{"HD 2039", "HD 2039", 1, 0},
		{"HD 2039, one worker", "HD 2039", 1, 1},
		{"ups And, three planets", "ups And", 3, 0},
	} {
		b.Run(c.name, func(b *testing.B) {
			path, total := benchmarkStar(b, c.star), time.Duration(0)
			for seed := range b.N {
				took, r := timeFit(b, path, c.planets, c.workers, fmt.Sprint("seed=", seed+1))
				total += took
				if !r.Converged {
					b.Errorf("seed %d did not converge", seed+1)
				}
			}
			b.ReportMetric(0, "ns/op")
			b.ReportMetric(total.Seconds()/float64(b.N), "s/fit")
		})
	}
}

package foreign

import (
	"bytes"
	"compress/gzip"
	"fmt"
	"math"
	"math/rand/v2"
	"reflect"
	"slices"
	"strings"
	"testing"
	"unicode/utf16"

	"gonum.org/v1/gonum/stat"

	"tempera/sampler/dataset"
)

func files(contents ...string) (src dataset.Source) {
	for i, content := range contents {
		src.Files = append(src.Files, dataset.File{Name: fmt.Sprint("draws", i), Content: []byte(content)})
	}
	return src
}

func mustRead(t *testing.T, contents ...string) *Run {
	t.Helper()
	run, err := Read(files(contents...), 0, 0)
	if err != nil {
		t.Fatalf("%v, in:\n%.300s", err, contents[0])
	}
	return run
}

func (r *Run) said() string {
	return strings.Join(slices.Concat(r.Warnings, r.Notes), " ") + r.Objection
}

func stanFile(saveWarmUp, marker string, first int) string {
	return fmt.Sprintf("# method = sample (Default)\n#   num_warmup = 3\n#   save_warmup = %s\n#   thin = 2\nlp__,divergent__,mu\n-9,1,90\n-9,1,80\n%s-1,0,%d\n-2,0,%d\n# \n#  Elapsed Time: 1 seconds (Warm-up)\n",
		saveWarmUp, marker, first, first+1)
}

const adapted = "# Adaptation terminated\n# Step size = 0.5\n# 1, 1, 1\n"

var habits = map[string]struct {
	files []string
	said  string
}{
	"a file for each chain":     {[]string{stanFile("1", adapted, 1), stanFile("true", adapted, 3)}, "warm-up, of 2 draws"},
	"files joined end to end":   {[]string{stanFile("1", adapted, 1) + stanFile("1", adapted, 3)}, "warm-up"},
	"a warm-up with no marker":  {[]string{stanFile("1", "", 1) + stanFile("1", "", 3)}, "warm-up"},
	"a header that comes again": {[]string{"mu,b\n1,5\n2,5\nmu,b\n3,5\n4,5\n"}, ""},
	"columns in another order":  {[]string{"mu,b\n1,5\n2,5\n", "b,mu\n5,3\n5,4\n"}, ""},
	"steps that start again":    {[]string{"step,mu\n1,1\n2,2\n1,3\n2,4\n"}, "2 chains"},
	"walkers at each step":      {[]string{"step,mu\n0,1\n0,3\n1,2\n1,4\n"}, "walkers"},
	"a header behind #":         {[]string{"# run 7\n# walker step mu\n0 0 1\n1 0 3\n0 1 2\n1 1 4\n"}, ""},
	"blank rows":                {[]string{"chain,draw,mu\n1,1,1\n1,2,2\n,,\n\n2,1,3\n2,2,4\n"}, ""},
	"a last row cut short":      {[]string{"chain,mu,b\n1,1,5\n1,2,5\n2,3,5\n2,4,5\n2,7"}, "stops short"},
	"the long form":             {[]string{"chain,draw,school,mu,theta\n0,0,A,1,5\n0,0,B,1,6\n0,1,A,2,7\n0,1,B,2,8\n1,0,A,3,1\n1,0,B,3,2\n1,1,A,4,3\n1,1,B,4,4\n"}, "each school"},
	"ggmcmc's long form":        {[]string{"Iteration,Chain,Parameter,value\n1,1,mu,1\n2,1,mu,2\n1,2,mu,3\n2,2,mu,4\n1,1,b,5\n2,1,b,6\n1,2,b,7\n2,2,b,9\n"}, "each Parameter"},
	"ArviZ's groups": {[]string{`chain,draw,"('posterior', 'mu')","('log_likelihood', 'y[0]', 0)","('sample_stats', 'diverging')"` + "\n0,0,1,5,False\n0,1,2,5,True\n1,0,3,5,False\n1,1,4,5,False\n"},
		"1 of 4 transitions diverged.*biased"},
	"weights that count steps": {[]string{"# weight minuslogpost mu\n1 5 1\n1 6 2\n", "# weight minuslogpost mu\n1 5 3\n1 6 4\n"}, ""},
}

func TestOtherSamplersHabits(t *testing.T) {
	for name, c := range habits {
		t.Run(name, func(t *testing.T) {
			run := mustRead(t, c.files...)
			if want := [][]float64{{1, 2}, {3, 4}}; run.Names[0] != "mu" || !reflect.DeepEqual(run.Values[0], want) {
				t.Errorf("got %q with %v", run.Names, run.Values)
			}
			for part := range strings.SplitSeq(c.said, ".*") {
				if !strings.Contains(run.said(), part) {
					t.Errorf("%q is not in: %s", part, run.said())
				}
			}
		})
	}
}

func TestTheLongFormNamesItsElements(t *testing.T) {
	run := mustRead(t, habits["the long form"].files...)
	if want := []string{"mu", "theta[A]", "theta[B]"}; !slices.Equal(run.Names, want) || !slices.Equal(run.Values[2][0], []float64{6, 8}) {
		t.Errorf("got %q with %v", run.Names, run.Values)
	}
}

func TestStepSizesPartChainsWhoseCommentsWereStripped(t *testing.T) {
	run := mustRead(t, "lp__,stepsize__,mu\n"+strings.Repeat("-1,0.5,1\n", 12)+strings.Repeat("-1,0.7,2\n", 12))
	if len(run.Values[0]) != 2 {
		t.Errorf("got %d chains", len(run.Values[0]))
	}
}

func TestNamesThatMayBeParameters(t *testing.T) {
	run := mustRead(t, "chain,step,weight,logP,s,K\n1,0.5,0.3,1.5,2,3\n1,0.25,0.4,1.25,4,5\n")
	if want := []string{"step", "weight", "logP", "s", "K"}; !slices.Equal(run.Names, want) {
		t.Errorf("the parameters are %q", run.Names)
	}
}

func TestWhatCannotBeJudgedIsObjectedTo(t *testing.T) {
	for _, gap := range []string{"inf", "-nan", "NA"} {
		if run := mustRead(t, "a,b\n1,2\n3,"+gap+"\n5,6\n"); !strings.Contains(run.Objection, "b could not be judged") {
			t.Errorf("%s gave the objection %q", gap, run.Objection)
		}
	}
}

func TestRefusalsNameTheCause(t *testing.T) {
	for cause, contents := range map[string][]string{"same parameters": {"a\n1\n2\n", "b\n1\n3\n"}, `line 2 has "ca. 1"`: {"a,b\nca. 1,2\n3,4\n5,6\n"}, "same draws": {"a\n1\n2\n", "a\n1\n2\n"}} {
		if _, err := Read(files(contents...), 0, 0); err == nil || !strings.Contains(err.Error(), cause) {
			t.Errorf("got %v, want %q", err, cause)
		}
	}
}

// interleaved writes the steps of autoregressive walkers, which take turns.
func interleaved(rng *rand.Rand, walkers, steps int, memory float64) string {
	var text strings.Builder
	at := make([]float64, walkers)
	for i := range walkers * steps {
		w := i % walkers
		if i < walkers {
			at[w] = rng.NormFloat64()
		}
		at[w] = memory*at[w] + math.Sqrt(1-memory*memory)*rng.NormFloat64()
		fmt.Fprintf(&text, "%.5f\n", at[w])
	}
	return text.String()
}

func TestFlatWalkersAreFoundAndSingleChainsLeftAlone(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 2))
	for _, walkers := range []int{1, 4, 10, 32, 250} {
		for _, memory := range []float64{-0.8, 0, 0.6, 0.95, 0.995} {
			if walkers > 1 && memory <= 0 {
				continue
			}
			if got := len(mustRead(t, interleaved(rng, walkers, max(6000/walkers, 40), memory)).Values[0]); got != walkers {
				t.Errorf("%d walkers with a memory of %g were taken for %d", walkers, memory, got)
			}
		}
	}
	if run, err := Read(files(interleaved(rng, 4, 10, 0)), 0, 4); err != nil || len(run.Values[0]) != 4 {
		t.Errorf("the user's number of walkers was not used (%v)", err)
	}
}

func TestWeightedDrawsAreResampled(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 2))
	text := "weight,a\n"
	for range 4000 {
		a := 20*rng.Float64() - 10
		text += fmt.Sprintf("%g,%g\n", math.Exp(-(a-2)*(a-2)/2), a)
	}
	run := mustRead(t, text)
	draws := run.Values[0][0]
	// Both the importance sampling and the resampling add a variance of at most 1/n.
	mean, sd := stat.MeanStdDev(draws, nil)
	if limit := 4 * math.Sqrt(2/float64(len(draws))); math.Abs(mean-2) > limit || math.Abs(sd-1) > limit || !run.Unordered {
		t.Errorf("%d draws have a mean of %g and a deviation of %g, want 2 and 1", len(draws), mean, sd)
	}
	if counted := mustRead(t, "weight,a\n2,5\n1,6\n3,7\n"); !slices.Equal(counted.Values[0][0], []float64{5, 5, 6, 7, 7, 7}) {
		t.Errorf("weights that count steps gave %v", counted.Values)
	}
}

// saveAsAnyone writes a header and rows with a random mixture of the habits of people and programs.
func saveAsAnyone(rng *rand.Rand, rows [][]string) string {
	pick := func(options ...string) string { return options[rng.IntN(len(options))] }
	separator, decimal, quote := pick(" ", "   ", "\t", ",", ", ", ";", " | "), pick(".", ".", ","), pick("", "", `"`)
	if strings.HasPrefix(separator, ",") && quote == "" {
		decimal = "."
	}
	spell, trailing := strings.NewReplacer(".", decimal, "-", pick("-", "−")).Replace, pick("", "", separator)
	lines := []string{pick("", "# Draws of run 7", "Posterior draws, exported 2024-05-06")}
	for i, row := range rows {
		line := quote + strings.Join(row, quote+separator+quote) + quote + trailing
		if i == 0 {
			lines = append(lines, pick("", "", "# ")+line, pick("", "", "-------"))
			continue
		}
		lines = append(lines, quote+spell(strings.Join(row, "\x00"))+quote+trailing)
		lines[len(lines)-1] = strings.ReplaceAll(lines[len(lines)-1], "\x00", quote+separator+quote)
		if rng.IntN(20) == 0 {
			lines = append(lines, pick("", "  ", strings.Repeat(separator, 3)))
		}
	}
	text := strings.Join(lines, pick("\n", "\r\n", "\r")) + pick("", "\n")
	var saved bytes.Buffer
	switch rng.IntN(5) {
	case 0:
		saved.WriteString("\ufeff" + text)
	case 1:
		for _, unit := range utf16.Encode([]rune("\ufeff" + text)) {
			saved.Write([]byte{byte(unit), byte(unit >> 8)})
		}
	case 2:
		packer := gzip.NewWriter(&saved)
		_, _ = packer.Write([]byte(text)) // a Buffer cannot fail
		_ = packer.Close()
	default:
		saved.WriteString(text)
	}
	return saved.String()
}

func TestDrawsAreTheSameHoweverTheyAreSaved(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 2))
	for range 400 {
		names := []string{"theta[1]", "s", "K", "b.2", "mu"}
		rng.Shuffle(len(names), func(i, j int) { names[i], names[j] = names[j], names[i] })
		names = names[:1+rng.IntN(3)]
		rows, want := [][]string{append([]string{"chain", "draw"}, names...)}, make([][][]float64, len(names))
		for i := range want {
			want[i] = make([][]float64, 3)
		}
		for n := range 30 {
			row := []string{fmt.Sprint(n / 10), fmt.Sprint(n % 10)}
			for i := range names {
				v := math.Round(1e4*rng.NormFloat64()) / 1e4
				row, want[i][n/10] = append(row, fmt.Sprintf("%.4f", v)), append(want[i][n/10], v)
			}
			rows = append(rows, row)
		}
		content := saveAsAnyone(rng, rows)
		if run := mustRead(t, content); !slices.Equal(run.Names, names) || !reflect.DeepEqual(run.Values, want) || run.Warnings != nil {
			t.Fatalf("%.300q\ngave %q, %.100v, %q", content, run.Names, fmt.Sprint(run.Values), run.Warnings)
		}
	}
}

func FuzzDraws(f *testing.F) {
	for _, c := range habits {
		f.Add(c.files[0])
	}
	f.Add("logwt,a\n-1,5\n-2,6\n-30,7\n")
	f.Add(interleaved(rand.New(rand.NewPCG(1, 2)), 4, 10, 0.99))
	f.Fuzz(func(t *testing.T, content string) {
		run, err := Read(files(content), 0, 0)
		if err != nil {
			return
		}
		for _, chains := range run.Values {
			if len(chains) != len(run.Values[0]) || slices.ContainsFunc(chains, func(c []float64) bool { return len(c) == 0 || len(c) != len(run.Values[0][0]) }) {
				t.Fatalf("the chains are not of one length: %v", run.Values)
			}
		}
	})
}

package export

import (
	"bytes"
	"encoding/csv"
	"math"
	"reflect"
	"slices"
	"strings"
	"testing"

	"tempera/sampler/analysis"
)

func drawsCSV(d *analysis.Draws) (file []byte) {
	for number, more := 0, true; more; number++ {
		var part []byte
		part, more = DrawsPart(d, number)
		file = append(file, part...)
	}
	return file
}

func TestDrawsComeBackExactly(t *testing.T) {
	d := &analysis.Draws{Parameters: []analysis.Parameter{{Name: `a,"b"`}, {Name: "=1+1"}}, Values: [][][]float64{make([][]float64, 3), make([][]float64, 3)}}
	for i := range 3 * rowsInPart {
		d.Values[0][i%3] = append(d.Values[0][i%3], 2455000+math.Sqrt(float64(i)))
		d.Values[1][i%3] = append(d.Values[1][i%3], -math.Exp(float64(i%200-100)))
	}
	file := drawsCSV(d)
	head, err := csv.NewReader(bytes.NewReader(file)).Read()
	if want := []string{"chain", "draw", `a,"b"`, "'=1+1"}; err != nil || !slices.Equal(head, want) {
		t.Errorf("the header is %q, want %q (%v)", head, want, err)
	}
	if back, _, err := OpenDraws(file, 0); err != nil || !reflect.DeepEqual(back.Values, d.Values) {
		t.Errorf("the draws changed (%v)", err)
	}
}

func TestEachWalkerIsWrittenAsAChain(t *testing.T) {
	d := &analysis.Draws{Parameters: []analysis.Parameter{{Name: "x"}}, Values: [][][]float64{{{1, 2, 3, 4}, {5, 6, 7, math.NaN()}}}, Walkers: 2}
	if got, want := string(drawsCSV(d)), "chain,draw,x\n1,1,1\n1,2,3\n2,1,2\n2,2,4\n3,1,5\n3,2,7\n4,1,6\n4,2,NaN\n"; got != want {
		t.Errorf("got\n%swant\n%s", got, want)
	}
}

func TestOtherSamplersFilesOpen(t *testing.T) {
	two, one := [][]float64{{1, 2}, {3, 4}}, [][]float64{{1, 2}}
	for name, c := range map[string]struct {
		file    string
		want    [][]float64
		warning string
	}{
		"posterior":   {`"","mu",".chain",".iteration",".draw"` + "\n\"1\",1,1,1,1\n\"2\",2,1,2,2\n\"3\",3,2,1,3\n\"4\",4,2,2,4\n", two, ""},
		"pandas":      {"\ufeff,chain,draw,mu\r\n0,0,1,2\r\n1,1,0,3\r\n2,0,0,1\r\n3,1,1,4\r\n", two, ""},
		"CmdStan":     {"# model = m\nlp__,energy__,mu\n# Adaptation, done\n-1,5,1\n-2,5,2\n# Elapsed\n", one, "one chain"},
		"savetxt":     {"  1.0e+00 \n  2.0e+00 \n", one, "one chain"},
		"spaces":      {"chain  mu\n a 1 \n a\t2\n b 3\n b 4\n", two, ""},
		"tabs":        {"walker\tmu\tnote\n7\t1\tok\n9\t3\tok\n7\t2\t\n9\t4\tok\n", two, `"note" holds words`},
		"ragged":      {"chain;mu\n1;1\n1;2\n1;9\n2;3\n2;4\n", two, "cut to the shortest"},
		"commented":   {"# mu sigma\n1 5\n2 6\n", one, "one chain"},
		"with a flag": {"chain,mu,diverging\n1,1,False\n1,2,True\n", one, "1 of 2 transitions diverged"},
	} {
		d, r, err := OpenDraws([]byte(c.file), 0)
		if err != nil {
			t.Errorf("%s: %v", name, err)
		} else if !reflect.DeepEqual(d.Values[0], c.want) || !strings.Contains(strings.Join(r.Warnings, " "), c.warning) {
			t.Errorf("%s: %v with the warnings %q", name, d.Values, r.Warnings)
		}
	}
}

func TestBadDrawsAreExplained(t *testing.T) {
	for file, want := range map[string]string{
		"":                        "is empty",
		"chain,draw,mu\n":         "no draws",
		"\x89PNG\x00":             "a picture",
		"chain,draw\n1,1\n":       "no column of numbers",
		"chain,mu\n1,1\n1,oops\n": `line 3 has "oops" in the column "mu"`,
		"chain,draw,mu\n1,1,5\n1,1,6\n1,2,7\n1,3,8\n": "more than once",
	} {
		if _, _, err := OpenDraws([]byte(file), 0); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%q gives %v, want %q", file, err, want)
		}
	}
	if _, _, err := OpenDraws([]byte("mu\n1\n2\n"), 2); err == nil || !strings.Contains(err.Error(), "burn-in") {
		t.Errorf("a burn-in of every draw gives %v", err)
	}
}

func TestAParameterNeverSharesAColumnsName(t *testing.T) {
	d := &analysis.Draws{}
	for i, name := range []string{"chain", "draw", "draw_parameter", "Iter"} {
		d.Parameters, d.Values = append(d.Parameters, analysis.Parameter{Name: name}), append(d.Values, [][]float64{{float64(i), 7}, {8, 9}})
	}
	file := drawsCSV(d)
	if want := "chain,draw,chain_parameter,draw_parameter_parameter,draw_parameter,Iter_parameter\n"; !bytes.HasPrefix(file, []byte(want)) {
		t.Errorf("the file is\n%s", file)
	}
	if back, _, err := OpenDraws(file, 0); err != nil || !reflect.DeepEqual(back.Values, d.Values) {
		t.Errorf("the draws changed (%v)", err)
	}
}

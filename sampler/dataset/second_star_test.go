package dataset_test

import (
	"fmt"
	"math"
	"testing"

	"tempera/sampler/dataset"
)

func TestAFileThatMovesAgainstAnotherIsProposedAsTheSecondStar(t *testing.T) {
	star := func(name string, amplitude float64) dataset.File {
		text := "time rv(m/s) error(m/s)\n"
		for day := range 12 {
			text += fmt.Sprintf("%d %.1f 2\n", 2460000+day, amplitude*math.Sin(float64(day)))
		}
		return dataset.File{Name: name, Content: []byte(text)}
	}
	for amplitude, want := range map[float64][2]bool{-70: {false, true}, -30: {true, false}, 49: {}} {
		in, err := dataset.Inspect(dataset.Source{Files: []dataset.File{star("a.txt", 50), star("b.txt", amplitude)}}, dataset.Unknown)
		if err != nil {
			t.Fatal(err)
		}
		if got := [2]bool{in.Files[0].LikelySecondary, in.Files[1].LikelySecondary}; got != want || (len(in.Table.Warnings) > 0) != (amplitude < 0) {
			t.Errorf("with an amplitude of %v: got %v, and the warnings %q", amplitude, got, in.Table.Warnings)
		}
	}
}

package e2e

import (
	"fmt"
	"math"
	"math/rand/v2"
	"strings"
	"testing"
)

func TestFormulaTakesColumnsByName(t *testing.T) {
	rng, table := rand.New(rand.NewPCG(1, 1)), "height,weight,age at visit,error\n"
	for range 200 {
		height, age := 1.5+0.4*rng.Float64(), 20+50*rng.Float64()
		table += fmt.Sprintf("%.3f,%.2f,%.1f,2\n", height, 3+40*height+0.3*age+2*rng.NormFloat64(), age)
	}
	b := open(t, "fit/")
	b.click("Formula")
	b.chooseFile(tempFile(t, "simulated-people.csv", []byte(table)))
	b.set("y =", "a + b*height + c*`age at")
	b.waitText("quoted name is never closed")
	b.set("y =", "a + b*height + c*`age at visit`")
	b.waitText("Data: height, age at visit. Parameters: a, b, c.")
	b.fitBy("Run")
	for _, title := range []string{"Data against the prediction", "Residuals against height", "Residuals against age at visit"} {
		b.waitText(title)
	}
	b.screenshots("formula")
	r := b.fitResult()
	for name, truth := range map[string]float64{"b": 40, "c": 0.3} {
		if s := r.Parameters[name]; !r.Converged || !(math.Abs(s.Median-truth) < 4*s.SD) {
			t.Errorf("%s is %g ± %g, and truly %g", name, s.Median, s.SD, truth)
		}
	}
	if strings.Contains(b.text(), "not for comparing") {
		t.Error("the guessed priors hold this answer, so none should have come from the data")
	}
}

package results

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	g "maragu.dev/gomponents"

	"tempera/app/internal/ui"
	"tempera/app/internal/ui/uitest"
	"tempera/app/internal/work"
	"tempera/sampler/dataset"
)

// whole mounts every view of a Panel.
type whole struct{ *Panel }

func (w whole) View() g.Node {
	return g.Group{w.Verdict(), w.Modes(), w.Table(), w.Corner(), w.Distributions(), w.Diagnostics(), w.Exports(), w.OpenDraws()}
}

func mount(t *testing.T, hooks Hooks) (*uitest.Host, *Panel) {
	t.Helper()
	host := uitest.New(t)
	p := New(host, work.Local(nil), hooks)
	host.Root = (whole{p})
	return host, p
}

// twoPeriods is a file in which the period is near 100 or, one time in five, near
// 30. In the first lost draws of each chain, the other column is far from home.
func twoPeriods(lost int) []byte {
	r := rand.New(rand.NewPCG(1, 2))
	file := []byte("chain,draw,P1,<b>K</b>\n")
	for i := range 4000 {
		period, k := 100.0, 7+r.NormFloat64()
		if r.IntN(5) == 0 {
			period = 30
		}
		if i%1000 < lost {
			k += 50
		}
		file = fmt.Appendf(file, "%d,%d,%g,%g\n", i/1000, i%1000, period+0.1*r.NormFloat64(), k)
	}
	return file
}

func openFile(host *uitest.Host, name string, content []byte) {
	host.Fire("drop", "", ui.Event{Files: []dataset.File{{Name: name, Content: content}}})
}

func wantText(t *testing.T, text string, phrases ...string) {
	t.Helper()
	for _, phrase := range phrases {
		if !strings.Contains(text, phrase) {
			t.Errorf("%q is missing from %.1500q", phrase, text)
		}
	}
}

func TestChoosingASolutionFiltersTablesAndPlots(t *testing.T) {
	var told []int
	host, p := mount(t, Hooks{ModeChanged: func(mode int) { told = append(told, mode) }})
	openFile(host, "draws.csv", twoPeriods(0))
	wantText(t, host.Text(), "Converged", "Two possible periods", "Solution 1", "100.00")

	host.Click(fmt.Sprintf("%s %.0f %% probable", p.result.Modes[1].Label, 100*p.result.Modes[1].Probability))
	corner := strings.Join(host.Paint("corner").Texts(), " ")
	wantText(t, corner, "30.0", "<b>K</b>")
	if strings.Contains(corner+host.Text(), "100.0") {
		t.Error("the first solution is still on show")
	}
	host.Click("All solutions side by side")
	wantText(t, host.Text(), "Solution 1", "Solution 2")
	wantText(t, strings.Join(host.Paint("corner").Texts(), " "), "all solutions")
	if !slices.Equal(told, []int{2, 0}) {
		t.Errorf("the page was told %v", told)
	}
	if strings.Contains(host.HTML(), "<b>") || strings.Contains(host.Text(), "could not") {
		t.Error(host.Text())
	}
}

func TestTheBurnInOfOtherDrawsIsDraggedOrTyped(t *testing.T) {
	host, p := mount(t, Hooks{Longer: func(float64) {}})
	openFile(host, "draws.csv", twoPeriods(200))
	wantText(t, host.Text(), "Not converged", "<b>K</b>")
	if strings.Contains(host.Text(), "Go on") {
		t.Error("another program's run cannot be continued")
	}
	host.Paint("burn-in")
	host.Fire("pointermove", "burn-in", ui.Event{X: p.traceFrame.X.At(500.5), Pressed: true})
	host.Fire("pointerup", "burn-in", ui.Event{})
	wantText(t, host.Text(), "Converged:", "2,000 draws")
	host.Set("Burn-in", "250")
	wantText(t, host.Text(), "Converged:", "3,000 draws")
	host.Set("Burn-in", "0")
	wantText(t, host.Text(), "Not converged", "4,000 draws")
}

func TestABadFileKeepsTheResult(t *testing.T) {
	host, _ := mount(t, Hooks{})
	if strings.Contains(host.Text(), "Result (JSON)") {
		t.Error("there is an export before any result")
	}
	openFile(host, "draws.csv", twoPeriods(0))
	openFile(host, "photo.png", []byte("\x89PNG\x00"))
	wantText(t, host.Text(), "could not be opened. photo.png: this is a picture", "Two possible periods")
	host.Click("Draws (CSV)")
	if lines := strings.Count(string(host.Downloads["tempera-draws.csv"]), "\n"); lines != 4001 {
		t.Errorf("the draws have %d lines", lines)
	}
}

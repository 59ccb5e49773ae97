package e2e

import (
	"fmt"
	"math"
	"slices"
	"testing"
	"time"
)

// BenchmarkFrames reports what a frame of the playground costs the page's thread,
// early in a run and after a million samples, with every plot live.
func BenchmarkFrames(b *testing.B) {
	const usualSpeed, fullSpeed = "11", "14" // positions of the slider: 2,000 proposals a second, and no limit
	for _, c := range []struct {
		name, link string
		walkers    float64
	}{
		{"240 walkers", "target=rosenbrock&sampler=stretch&walkers=60&chains=4", 240},
		{"8 rungs", "target=far-peaks&sampler=tempering&rungs=8", 1},
	} {
		b.Run(c.name, func(b *testing.B) {
			page := open(b, "play/#autoplay=1&view.speed=2000&"+c.link)
			page.waitFigure("Steps", 1e3/c.walkers)
			early := page.frameTimes()
			page.set("Speed", fullSpeed)
			flatOut := page.frameTimes()
			page.waitFigure("Steps", 1e6/c.walkers)
			page.set("Speed", usualSpeed)
			late := page.frameTimes()
			b.ReportMetric(0, "ns/op")
			for name, times := range map[string][]float64{"thousand": early, "million": late, "full-speed": flatOut} {
				b.ReportMetric(times[len(times)/2], "median-ms/"+name)
				b.ReportMetric(times[len(times)*95/100], "p95-ms/"+name)
			}
		})
	}
}

// BenchmarkFitFrames is BenchmarkFrames for a fit of 400 velocities, with its curves and plots live.
func BenchmarkFitFrames(b *testing.B) {
	text := "time rv error\n"
	for i := range 400 {
		t := 5*float64(i) + 4*math.Sin(float64(i*i))
		text += fmt.Sprintf("%g %g 3\n", t, 40*math.Sin(t/60)+3*math.Sqrt2*math.Sin(float64(7*i*i)))
	}
	for _, link := range []string{"metropolis&view.speed=20", "componentwise&view.speed=2000", "stretch&view.speed=2000", "tempering&rungs=8&view.speed=2000"} {
		b.Run(link, func(b *testing.B) {
			page := open(b, "fit/#burn=50&sampler="+link)
			page.chooseFile(tempFile(b, "velocities.txt", []byte(text)))
			page.click("Run")
			page.waitText("steps kept")
			times := page.frameTimes()
			b.ReportMetric(0, "ns/op")
			b.ReportMetric(times[len(times)/2], "median-ms")
			b.ReportMetric(times[len(times)*95/100], "p95-ms")
		})
	}
}

// frameTimes traces the page for five seconds, and returns in ascending order the
// milliseconds that its thread ran between one animation frame and the next:
// scripts, messages, layout and painting alike.
func (b *tab) frameTimes() []float64 {
	b.t.Helper()
	events := b.trace(func() { time.Sleep(5 * time.Second) })
	first := slices.IndexFunc(events, func(e traceEvent) bool { return e.Name == "FireAnimationFrame" })
	var times []float64
	var busy float64
	for _, e := range events[first+1:] {
		switch {
		case e.Name == "RunTask":
			busy += e.Tdur / 1000
		case e.Name == "FireAnimationFrame" && busy > 0:
			times, busy = append(times, busy), 0
		}
	}
	if len(times) < 20 {
		b.t.Fatalf("the page drew only %d frames", len(times))
	}
	slices.Sort(times)
	return times
}

package analysis_test

import (
	"runtime"
	"testing"
	"time"

	"tempera/sampler/analysis"
	"tempera/sampler/internal/simulate"
)

// BenchmarkTenTimesTheData compares 3,000 velocities with 300: the time of an
// evaluation after the warm-up, and the memory that four warmed-up replicas hold.
func BenchmarkTenTimesTheData(b *testing.B) {
	for _, kernel := range []string{"none", "rotation"} {
		b.Run(kernel, func(b *testing.B) {
			var seconds, bytes [2]float64
			for b.Loop() {
				for i, rows := range []int{300, 3000} {
					seconds[i], bytes[i] = stepAndMemory(b, rows, kernel)
				}
			}
			b.ReportMetric(0, "ns/op")
			b.ReportMetric(seconds[1]/seconds[0], "time-ratio")
			b.ReportMetric(bytes[1]/bytes[0], "memory-ratio")
		})
	}
}

func stepAndMemory(b *testing.B, rows int, kernel string) (seconds, bytes float64) {
	b.Helper()
	const steps = 1000
	held := func() float64 {
		var m runtime.MemStats
		// A dropped replica is freed only after its clean-up has run.
		for range 3 {
			runtime.GC()
			time.Sleep(10 * time.Millisecond)
		}
		runtime.ReadMemStats(&m)
		return float64(m.HeapAlloc)
	}
	before := held()
	p := pose(b, analysis.Spec{Model: analysis.Model{GP: kernel}, Sampler: analysis.Sampler{Steps: steps}}, simulate.Velocities(random(30), rows, 1000, 3, 2, planet{P: 23.4, K: 30, E: 0.4}))
	s, replicas := analysis.NewSession(p), newReplicas(p)
	for s.Progress().Phase != "Sampling" {
		playRound(b, s, replicas)
	}
	bytes = held() - before
	began, warmUp := time.Now(), s.Progress().Evaluations
	for s.Order() != nil {
		playRound(b, s, replicas)
	}
	return time.Since(began).Seconds() / float64(s.Progress().Evaluations-warmUp), bytes
}

package outlook

import (
	"errors"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"
	"time"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mathext"

	"tempera/internal/role"
	"tempera/sampler/internal/model"
	"tempera/sampler/internal/param"
	"tempera/sampler/internal/posterior"
	"tempera/sampler/internal/summary"
)

const (
	drawsASolution = 300
	// A forecast covers so many cycles of the quickest planet, but between a month and a year.
	cycles, fewestDays, mostDays = 20, 60, 365
	// It has timesInCycle for each, within these bounds.
	timesInCycle, fewestTimes, mostTimes = 24, 366, 3000
	// bestDates are listed, no two of them closer than this share of the forecast.
	bestDates, apart = 5, 0.04
	// asGood is the share of the most bits that makes an earlier date as good as the best.
	asGood = 0.98
)

// Forecast predicts the velocity that the latest instrument would measure. from is
// a time in the data's system, a date, "today", or empty for the last observation.
func Forecast(p *posterior.Problem, d *summary.Draws, r *summary.Result, from string) (*summary.Forecast, error) {
	m, err := orbitsOf(p)
	if err != nil {
		return nil, err
	}
	start, err := startOf(from, m.Data.Last)
	if err != nil {
		return nil, err
	}
	if d.Len() == 0 {
		return nil, errors.New("a forecast needs a run that has kept some draws")
	}
	instrument := m.Data.Instrument[slices.Index(m.Data.X, m.Data.Last)]
	f := &summary.Forecast{Times: timesFrom(start, r), Noise: nextError(m, r.Solution(1), instrument)}
	predict := func(mode summary.Mode) summary.Prediction {
		mean, sd := moments(m, d.Within(mode).Rows(drawsASolution), f.Times, levelOf(m, instrument))
		return summary.Prediction{Label: mode.Label, Probability: mode.Probability, Mean: mean, SD: sd}
	}
	whole := predict(r.Solution(0))
	f.Spread, f.Solutions = whole.SD, []summary.Prediction{whole}
	if len(r.Modes) > 1 {
		f.Solutions = nil
		for _, mode := range r.Modes {
			f.Solutions = append(f.Solutions, predict(mode))
		}
	}
	f.Dates = chooseDates(f, isJulian(m.Data.Last))
	return f, nil
}

func timesFrom(start float64, r *summary.Result) []float64 {
	quickest := math.Inf(1)
	for number := range max(1, len(r.Modes)) {
		for _, p := range r.Columns {
			if p.Role == role.Period {
				quickest = min(quickest, r.Solution(number + 1).Parameters[p.Name].Median)
			}
		}
	}
	days := min(max(cycles*quickest, fewestDays), mostDays)
	return floats.Span(make([]float64, min(max(int(timesInCycle*days/quickest), fewestTimes), mostTimes)), start, start+days)
}

// levelOf returns the offset of an instrument.
func levelOf(m *model.Model, instrument int) int {
	return param.Find(m.Parameters, 0, role.Level) + instrument
}

// nextError is the typical error of an instrument, with any jitter and correlated noise.
func nextError(m *model.Model, solution summary.Mode, instrument int) float64 {
	row := solution.Row(m.Parameters, func(s summary.Summary) float64 { return s.Median })
	var variances []float64
	for i, seen := range m.Data.Instrument {
		if seen == instrument {
			variances = append(variances, m.Noise.Variance(row, i))
		}
	}
	slices.Sort(variances)
	white := math.Sqrt(variances[len(variances)/2])
	if i := param.Find(m.Parameters, 0, role.CorrelatedAmplitude); i != param.None {
		return math.Hypot(white, row[i])
	}
	return white
}

// moments uses Welford's sums, which lose no digits to a large offset.
func moments(m *model.Model, rows [][]float64, times []float64, level int) (mean, sd []float64) {
	mean, sd = make([]float64, len(times)), make([]float64, len(times))
	for n, row := range rows {
		for i, v := range m.Predict(row, times, model.Signal) {
			change := v + row[level] - mean[i]
			mean[i] += change / float64(n+1)
			sd[i] += change * (v + row[level] - mean[i])
		}
	}
	for i, sum := range sd {
		sd[i] = math.Sqrt(sum / float64(len(rows)))
	}
	return mean, sd
}

// chooseDates takes the most telling times that are not neighbours.
func chooseDates(f *summary.Forecast, julian bool) (dates []summary.Date) {
	bits, gap := make([]float64, len(f.Times)), int(apart*float64(len(f.Times)))
	for i := range bits {
		bits[i] = information(f, i)
	}
	for len(dates) < bestDates && slices.Max(bits) > 0 {
		enough := asGood * slices.Max(bits)
		i := slices.IndexFunc(bits, func(b float64) bool { return b >= enough })
		for i+1 < len(bits) && bits[i+1] > bits[i] {
			i++
		}
		date := summary.Date{Time: f.Times[i], Spread: f.Spread[i], Bits: bits[i]}
		if julian {
			date.Calendar = time.Unix(int64((date.Time-unixEpoch)*secondsADay), 0).UTC().Format("2006-01-02 15:04")
		}
		dates = append(dates, date)
		clear(bits[max(0, i-gap):min(i+gap+1, len(bits))])
	}
	return dates
}

// information is the mutual information, in bits, between a velocity at time i and
// which solution is right. With no rivals it is that with the true velocity.
func information(f *summary.Forecast, i int) float64 {
	if len(f.Solutions) == 1 {
		return math.Log2(math.Hypot(f.Spread[i], f.Noise) / f.Noise)
	}
	const quantiles = 32
	width := func(s summary.Prediction) float64 { return math.Hypot(s.SD[i], f.Noise) }
	density := func(s summary.Prediction, v float64) float64 {
		z := (v - s.Mean[i]) / width(s)
		return math.Exp(-z*z/2) / width(s)
	}
	var sum, listed float64
	for _, s := range f.Solutions {
		listed += s.Probability
	}
	for _, truth := range f.Solutions {
		for n := range quantiles {
			v, overall := truth.Mean[i]+width(truth)*mathext.NormalQuantile((float64(n)+0.5)/quantiles), 0.0
			for _, s := range f.Solutions {
				overall += s.Probability / listed * density(s, v)
			}
			sum += truth.Probability / listed * math.Log2(density(truth, v)/overall) / quantiles
		}
	}
	return sum
}

const (
	// unixEpoch is the Julian date at the start of 1970.
	unixEpoch   = 2440587.5
	secondsADay = 86400
)

// isJulian reports whether a time is a full Julian date since 1858. One that has been
// shortened may have lost half a day with its leading digits, and so has no sure date.
func isJulian(t float64) bool { return t > 2_400_000 && t < 2_500_000 }

func startOf(from string, last float64) (float64, error) {
	from = strings.TrimSpace(from)
	if from == "" {
		return last, nil
	}
	if t, err := strconv.ParseFloat(from, 64); err == nil {
		// A thousand years away, it must be in another system of time.
		if !(math.Abs(t-last) < 365e3) {
			return 0, fmt.Errorf("the forecast cannot start at %s, since the data end at %.1f: give a time in their system", from, last)
		}
		return t, nil
	}
	date, err := time.Parse(time.DateOnly, from)
	if strings.EqualFold(from, "today") {
		date, err = time.Now().UTC().Truncate(24*time.Hour), nil
	}
	switch {
	case err != nil:
		return 0, fmt.Errorf("the start of a forecast is a time as in the data, a date such as 2027-03-01, or today, and not %.40q", from)
	case !isJulian(last):
		return 0, fmt.Errorf("the data's times are not full Julian dates, so a date cannot be placed among them: give a time such as %.0f", last)
	}
	return unixEpoch + float64(date.Unix())/secondsADay, nil
}

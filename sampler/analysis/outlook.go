package analysis

import (
	"tempera/sampler/dataset"
	"tempera/sampler/internal/check"
	"tempera/sampler/internal/outlook"
	"tempera/sampler/internal/summary"
)

type (
	// Limits says what planet could have hidden in the data, besides those fitted.
	Limits = summary.Limits
	// Forecast is the velocity that the posterior predicts over the coming months.
	Forecast = summary.Forecast
)

// Limits gives the detection limits about one solution of a fit of orbits. It may take seconds.
func (p *Problem) Limits(solution Mode) (*Limits, error) { return outlook.Limits(p.posed, solution) }

// Forecast predicts the velocities from a time in the data's system, a date such
// as "2027-03-01", or "today". If from is empty, it starts at the last observation.
func (p *Problem) Forecast(d *Draws, r *Result, from string) (*Forecast, error) {
	return outlook.Forecast(p.posed, d, r, from)
}

// CheckOutlook says, before a run, why its result could have no Limits, or no Forecast from that start.
func (p *Problem) CheckOutlook(from string) error { return outlook.Check(p.posed, from) }

// ActivityIndicators returns the columns beside some velocities that are named as
// indicators of the star's activity, ready for a [Periodogram]. A gap is NaN.
func ActivityIndicators(t *dataset.Table) []dataset.Column { return check.ActivityIndicators(t) }

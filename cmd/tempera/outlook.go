package main

import (
	"flag"

	"tempera/app"
	"tempera/sampler/analysis"
)

// outlookFlags ask for what is computed from a fit of orbits only on demand.
type outlookFlags struct {
	limits, forecast bool
	from             string
}

func (o *outlookFlags) define(fs *flag.FlagSet) {
	fs.BoolVar(&o.limits, "limits", false, "add the detection limits: the largest planet that could hide at each period")
	fs.BoolVar(&o.forecast, "forecast", false, "add the spread of the predicted velocity, and the best dates to observe")
	fs.Func("forecast-from", "start the forecast at this `time`, at a date such as 2027-03-01, or today (default: the last observation)", func(text string) error {
		o.forecast, o.from = true, text
		return nil
	})
}

// check spares a run whose result could not give what is asked.
func (o *outlookFlags) check(p *analysis.Problem) error {
	if !o.limits && !o.forecast {
		return nil
	}
	return p.CheckOutlook(o.from)
}

// addTo leaves a run that has kept no draws as it is.
func (o *outlookFlags) addTo(fit *app.Fit, solution int) (err error) {
	r := fit.Result
	if o.limits && fit.Draws != nil {
		r.Limits, err = fit.Problem.Limits(r.Solution(max(solution, 1)))
	}
	if o.forecast && fit.Draws != nil && err == nil {
		r.Forecast, err = fit.Problem.Forecast(fit.Draws, r, o.from)
	}
	return err
}

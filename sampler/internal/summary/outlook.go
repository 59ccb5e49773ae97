package summary

// Limits says what planet could have hidden in the data, besides those fitted.
type Limits struct {
	// Probability is that of an amplitude under the limit.
	Probability float64 `json:"probability"`
	Bins        []Limit `json:"bins"`
}

// Limit is the upper limit for one more planet, on a circular orbit whose period lies From one value To another.
type Limit struct {
	From float64 `json:"from"`
	To   float64 `json:"to"`
	// K is in m/s. MinimumMass is in Earth masses, at the middle of the bin, and is NaN without a stellar mass.
	K           float64 `json:"K"`
	MinimumMass float64 `json:"msiniEarth"`
}

// Forecast is the velocity that the posterior predicts over the coming months.
type Forecast struct {
	// Times are in the data's own system. Spread is the standard deviation of the prediction at each.
	Times  []float64 `json:"times"`
	Spread []float64 `json:"spread"`
	// Solutions holds the prediction of each rival solution, or that of the whole posterior if there are none.
	Solutions []Prediction `json:"solutions"`
	// Noise is the scatter expected of one more velocity.
	Noise float64 `json:"noise"`
	// Dates are the best times at which to observe, the best first.
	Dates []Date `json:"dates"`
}

// Prediction is the mean and standard deviation of one solution's velocity at each time.
type Prediction struct {
	Label       string    `json:"label"`
	Probability float64   `json:"probability"`
	Mean        []float64 `json:"mean"`
	SD          []float64 `json:"sd"`
}

// Date is a good time at which to observe.
type Date struct {
	Time float64 `json:"time"`
	// Calendar is that time in UTC, if the data are in Julian dates.
	Calendar string  `json:"calendar,omitempty"`
	Spread   float64 `json:"spread"`
	// Bits is what one velocity is expected to teach: of which solution is right, or with no rivals, of the velocity itself.
	Bits float64 `json:"bits"`
}

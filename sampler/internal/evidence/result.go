package evidence

// Evidence is the marginal likelihood of a model, by every method that applied.
type Evidence struct {
	// LnZ and its standard Error are those of Method, the best supported estimate.
	LnZ    float64 `json:"lnZ"`
	Error  float64 `json:"error"`
	Method string  `json:"method"`
	// Estimates holds all methods, side by side.
	Estimates []Estimate `json:"estimates"`
	// Betas and MeanLogLikelihood are the curve whose area thermodynamic
	// integration takes, from the prior to the posterior.
	Betas             []float64 `json:"betas,omitempty"`
	MeanLogLikelihood []float64 `json:"meanLogLikelihood,omitempty"`
}

// Estimate is one method's value of ln Z.
type Estimate struct {
	Method string  `json:"method"`
	LnZ    float64 `json:"lnZ"`
	Error  float64 `json:"error"`
	// Doubt says why the estimate should not be relied on. It is empty for a sound one.
	Doubt string `json:"doubt,omitempty"`
}

// The methods of an Estimate.
const (
	ByCalculation = "exact calculation"
	ByQuadrature  = "quadrature"
	ByImportance  = "importance sampling"
	ByStones      = "stepping stone"
	ByIntegral    = "thermodynamic integration"
	ByBox         = "restricted Monte Carlo"
)

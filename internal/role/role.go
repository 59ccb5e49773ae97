// Package role names the parts that a parameter can play in a model. Code that
// must find a period or an eccentricity asks for its role, and never reads its name.
package role

// Role is what a parameter means. The zero value is a number with no special part.
type Role string

// The roles of a planet's or a line's own parameters.
const (
	Amplitude    Role = "amplitude"
	Period       Role = "period"
	Eccentricity Role = "eccentricity"
	// Periastron is the argument of periastron, in degrees.
	Periastron Role = "periastron"
	// Phase is the mean anomaly at the first time, in turns.
	Phase  Role = "phase"
	Centre Role = "centre"
	Width  Role = "width"
	// SecondAmplitude is that of the second star of a double-lined binary.
	SecondAmplitude Role = "secondAmplitude"
	Inclination     Role = "inclination"
	Radius          Role = "radius"
	// Wings is the second width of a line shape that has two.
	Wings Role = "wings"
	// Redshift and Dispersion, in km/s, place and widen named lines.
	Redshift   Role = "redshift"
	Dispersion Role = "dispersion"
)

// The roles of what follows from a planet or a line.
const (
	PeriastronTime  Role = "periastronTime"
	ConjunctionTime Role = "conjunctionTime"
	ProjectedAxis   Role = "projectedAxis"
	SemiMajorAxis   Role = "semiMajorAxis"
	MinimumMass     Role = "minimumMass"
	// MinimumMass and Mass are in Jupiter masses, and these two in Earth masses.
	MinimumMassEarth Role = "minimumMassEarth"
	MassEarth        Role = "massEarth"
	Mass             Role = "mass"
	Density          Role = "density"
	MassRatio        Role = "massRatio"
	Area             Role = "area"
	EquivalentWidth  Role = "equivalentWidth"
	FWHM             Role = "fwhm"
)

// StellarMass is that of the star which the planets orbit.
const StellarMass Role = "stellarMass"

// The roles of the background.
const (
	// Level is an instrument's offset, or the height of a baseline.
	Level Role = "level"
	// Slope is any higher term of a trend or a baseline.
	Slope Role = "slope"
	// Regression is the coefficient of another column of the table.
	Regression Role = "regression"
)

// The roles of the noise.
const (
	Jitter              Role = "jitter"
	NoiseScale          Role = "noiseScale"
	CorrelatedAmplitude Role = "correlatedAmplitude"
	// Tails is the degrees of freedom of Student-t noise.
	Tails Role = "tails"
	// Correlation is any other parameter of correlated noise.
	Correlation Role = "correlation"
)

// The roles in a model of change points.
const (
	Rate Role = "rate"
	// RateScale is the scale of a rate's hierarchical prior.
	RateScale Role = "rateScale"
	// Change is the place of a change, and Changes their number.
	Change  Role = "change"
	Changes Role = "changes"
)

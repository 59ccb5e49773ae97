package search

// Scores and masses are natural logarithms. Numbers of starts, leads and seconds
// are those at an effort of 1, and grow in proportion to it.

// What is worth keeping. Wider margins miss less, and polish more peaks in vain.
const (
	// negligible is how far a peak may lie below the best and still be followed.
	negligible = 12
	// worthRevisiting is how far it may lie below and still have its blocks relocated.
	worthRevisiting = 5
)

// Starts. More of them find narrower basins, at a cost in proportion.
const (
	// Random starts for each parameter that no scan leads to: one of white noise,
	// of correlated noise, and of a formula's shape.
	sharedStarts, noiseStarts, formulaStarts = 30, 200, 8000
	// A formula that has been solved gets only these starts for each shape, and so many climbs, as a check.
	checkingStarts, checkingClimbs = 200, 8
	// relocationLeads is the number of a scan's maxima at which a block is tried.
	relocationLeads = 40
	// Of every triesAStart random shapes at a lead the best is climbed from. With
	// few leads, they share leastTries.
	triesAStart, leastTries = 12, 100
	// So many climbs are polished, and so many more for each unit of effort.
	finalists, finalistsAnEffort = 4, 2
	// negligibleNoise is a coordinate at which correlated noise is as good as absent.
	negligibleNoise = -4
)

// Scans under correlated noise. More whole likelihoods make their heights surer.
const (
	// A periodogram of fewer cells than this is evaluated in all of them.
	rescannedWhole = 2000
	// Any other is in the firstBand of cells, and about so many maxima in each later band, which grow by a quarter.
	firstBand, maximaABand = 100, 12
)

// Climbing.
const (
	// longestStep is that of a finite difference, in standard deviations of the prior.
	longestStep = 0.2
	// Newton's method ends after so many steps, or on one that gains under settledGain.
	mostNewtonSteps, settledGain = 40, 0.02
	// It gives up if hopefulSteps more like the last would not make the peak matter.
	hopefulSteps = 10
	// A first step says less of that, so it is given this much more.
	firstStepDoubt = 15
	// A finalist is polished only if it is within polishMargin, or polishMarginARow for
	// each row of data, of mattering.
	polishMargin, polishMarginARow = 50, 0.2
	// It is taken for a known peak if its locators are within so many of that one's
	// standard deviations, and the way there dips by less than valleyDepth.
	sameBasin, valleyDepth = 6, 0.5
)

// Second thoughts. They cost a search of one block each, and end a false solution.
const (
	// A fit is poor if the residuals of some instrument are this many times its
	// errors. A lower limit searches more of the stars that merely have jitter.
	poorFit = 5
	// A component's relatives include so many refolded periods, and so many of them all are polished.
	relativeRefolds, relativeFinalists = 8, 2
	// The same when the passages of sharp orbits are followed, which may go on for so many seconds.
	followedRefolds, followedFinalists, followingSeconds = 40, 6, 1
	// refoldSeconds is the most that a scan of periods about one periastron passage may take.
	refoldSeconds = 0.15
	// Of freePassages orbits through two wild points, the best passageStarts are climbed from.
	freePassages, passageStarts = 400, 12
	// trustedNoise is a coordinate at which a jitter is small.
	trustedNoise = -1.5
)

// The beam. A wider one untangles sparser data.
const (
	// beamSeconds is the most work that placing one block takes.
	beamSeconds = 0.08
	// Each of at most beamWidth candidates grows at beamLeads places.
	beamWidth, beamLeads = 200, 10
	// The first block has no rivals for the work, and is tried at more.
	firstLeads = 40
	// beamDepth is how far below the best a candidate may score and still grow.
	beamDepth = 25
	// rankNoise is the noise in the ranking. It makes replicas search differently,
	// so that their agreement means something.
	rankNoise = 1.5
)

package learn

// The efficiency of a proposal is the effective share of its draws. A weight is
// an importance weight, in units of the mean one. Whatever is said to be "at an
// effort of 1" grows in proportion to the effort.

// Batches. Larger ones fit the covariances better, and cost more before the first refit.
const (
	// The first batch has so many draws, and so many more for each dimension, if
	// they fit in so many seconds.
	firstDraws, firstDrawsADimension, firstSeconds = 1200, 150, 0.5
	// Later ones aim at so many effective draws, at an effort of 1.
	effectiveDraws, effectiveDrawsADimension = 300, 60
	// A batch is at most batchGrowth times the last, and largestBatch times the first.
	batchGrowth, largestBatch = 1.5, 12
	// A refit thins its batch to about so many points, which bounds its cost.
	refitPoints, refitPointsADimension = 1000, 100
	// The chain's states get at most this share of a refit. They reach where the
	// draws do not, but are much alike.
	mostVisitedShare = 0.5
	// A batch records at most so many moves. The sampling keeps one too, to learn from if the chain sticks.
	mostVisits = 150_000
)

// When to stop. Stopping sooner saves warm-up, and costs more moves for each kept draw.
const (
	// ampleEfficiency ends the learning at once.
	ampleEfficiency = 0.7
	// A round counts as progress if it beats the best efficiency by this factor.
	// After patience rounds without any, at an effort of 1, learning is stale.
	progressFactor, patience = 1.1, 2
	// Stale learning ends on a round with this share of the best efficiency.
	shareOfBest = 0.6
	// Learning ends too when all its draws and those of one more round, at the latest efficiency, would be worth
	// so many, times the square of the effort. The shortest run takes about 1,500; one of a set length, its own.
	enoughEffectiveDraws = 1500
	// In either case, at most neglectedShare/efficiency of the posterior may lie above
	// the ceiling, with the efficiency taken as at least neglectFloor.
	neglectedShare, neglectFloor = 0.01, 0.1
	// ceilingFactor scales the ceiling of the weights. A lower one leaves more of the
	// evidence for the chain to measure, and less to the luck of rare draws.
	ceilingFactor = 1
	// There are at most so many rounds, and so many more for each unit of effort.
	mostRounds, roundsAnEffort = 10, 6
	// After so many seconds of warm-up, at an effort of 1, there are only leastRounds.
	// A posterior that is still not learnt then shows in the verdict.
	overdueSeconds, leastRounds = 12, 4
)

// New components. More of them cover the tails sooner, and make every draw dearer.
const (
	// A refit looks at its so many heaviest draws, and covers at most so many.
	candidates, mostCovered = 12, 6
	// If more than this share of the posterior is neglected, the worst state gets a component before the refit.
	coverFirst = 0.02
	// One is covered if its weight was above heavyWeight, and is still above stillHeavyWeight.
	heavyWeight, stillHeavyWeight = 4, 3
	// A draw is climbed from beyond this squared distance from every component, or above
	// that weight, since a narrow peak may stand within a broad component.
	remote, remoteADimension, veryHeavyWeight = 30, 4, 100
	// The climbs of a refit may cost this share of its batch.
	climbShare = 0.3
	// The peak that it leads to is new beyond this squared distance or above that weight, and gets that share.
	newPeakDistance, heavyPeakWeight, newPeakShare = 4, 20, 0.05
	// Any other draw gets this share, and this part of its nearest component's covariance.
	tailShare, tailVariance = 0.04, 0.6
)

// The ladder. More work on it finds more of what the search missed.
const (
	// It is tuned with so many evaluations, if they fit in so many seconds, at an effort of 1.
	ladderEvaluations, ladderSeconds = 8000, 0.125
	// It starts with so many rungs, in this ratio, and keeps between leastRungs and mostRungs.
	firstRungs, firstRatio = 12, 0.3
	leastRungs, mostRungs  = 4, 48
	// It has found something if the cold chain spent foundShare of its time at weights
	// above foundWeight/efficiency. Learning then resumes, at most mostResumptions times.
	foundWeight, foundShare, mostResumptions = 100, 0.05, 3
)

// The kernel's mix. The worse the proposal, the more the chain needs its other moves.
const (
	learningLocalShare = 0.15
	// Local moves and the ladder each get helpShare/efficiency of the work, within these limits.
	helpShare, mostLocalShare, mostLadderShare = 0.015, 0.4, 0.3
	// A kept draw costs effectiveADraw/efficiency moves, but at most mostThinning.
	// More makes kept draws less alike, and the shortest run longer.
	effectiveADraw, mostThinning = 0.6, 200
)

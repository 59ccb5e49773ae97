package proposal

// The parts' first shares, which EM then fits, and their floors. A higher floor
// bounds the weights better where the other parts fail, and wastes that share of
// the draws where they do not.
const (
	firstJoint, firstLoose, firstProduct, firstPrior = 0.65, 0.08, 0.25, 0.02
	jointFloor, productFloor, priorFloor             = 0.03, 0.01, 0.005
	// looseFloor is for each shared coordinate.
	looseFloor, mostLooseFloor = 0.012, 0.1

	// The same for the layers of a slot.
	firstSlotPeaks, firstSharp, firstMild, firstSlotPrior = 0.6, 0.1, 0.15, 0.15
	slotFloor                                             = 0.02
)

const (
	// maxJoint and maxSlotPeaks limit the mixtures. More components follow a curved
	// or many-peaked posterior better, and every draw pays for each.
	maxJoint, maxSlotPeaks = 48, 16
	// maxProductBlocks limits the permanent, whose cost doubles with each block.
	maxProductBlocks = 8
	// newToSlot is the squared distance beyond which a slot takes a peak as new.
	newToSlot = 6
	// mildSharpness flattens a scan, for the places that a sinusoid undersells.
	mildSharpness = 0.4
	// refitPasses of EM are made over each batch. More fit it closer, noise and all.
	refitPasses = 3
)

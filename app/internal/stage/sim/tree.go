package sim

import (
	"slices"

	"tempera/sampler"
)

// mostDivergences is how many of the latest are marked.
const mostDivergences = 400

// parents gives, for each of the n points of a tree's path, the one from which it was reached.
func parents(t *sampler.Tree, n int) []int {
	from := make([]int, n)
	var earliest, latest int
	for doubling, forwards := range t.Forwards {
		end := &earliest
		if forwards {
			end = &latest
		}
		for i := 1 << doubling; i < min(2<<doubling, n); i++ {
			from[i], *end = *end, i
		}
	}
	return from
}

// noteDivergence marks the point from which a trajectory's fatal leap set out.
// Where it landed says nothing, and is often far outside the picture.
func (l *lane) noteDivergence(p *proposal) {
	width := l.world.columns()
	n := len(p.Path) / width
	if l.divergences.size == 0 {
		l.divergences = newRing(width, mostDivergences)
	}
	l.divergences.push(p.Path[parents(&p.tree, n)[n-1]*width:])
}

// treeOf copies the tree of a proposal whose path has n points.
func treeOf(p *proposal, n int) *Tree {
	t := &Tree{Tree: p.tree, Parents: parents(&p.tree, n)}
	t.Forwards = slices.Clone(t.Forwards)
	return t
}

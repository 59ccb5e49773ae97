package reloop

import "slices"

// node is a segment or a loop. In a list of nodes, every branch goes forward or to the start of a loop around it.
type node struct {
	// head is the segment, or the one at which the loop starts again.
	head int
	// members lists its segments, and entries those that can be reached from outside it.
	members, entries []int
	// body is nil for a segment.
	body []*node
}

const noSegment = -1

// dispatches reports whether the program counter must say where the node is entered.
func (n *node) dispatches() bool { return len(n.entries) > 1 }

// nest returns the whole function as a node. It can be entered at its start, and after any
// call. Before one too, as that is where a recovered panic goes to run what is deferred.
func (f *function) nest() *node {
	whole := &node{entries: []int{0}}
	for i, s := range f.segments {
		if s.calls {
			whole.entries = append(whole.entries, i, min(i+1, len(f.segments)-1))
		}
	}
	whole.entries = slices.Compact(whole.entries)
	all := make([]int, len(f.segments))
	for i := range all {
		all[i] = i
	}
	whole.body = f.order(all, whole.entries, noSegment)
	return whole
}

// order arranges those members that the entries lead to, with no regard to branches to the
// segment at which the loop around them starts again. What still forms a cycle becomes an inner loop.
func (f *function) order(members, entries []int, again int) []*node {
	next := make(map[int][]int, len(members))
	for _, i := range members {
		next[i] = nil
	}
	for _, i := range members {
		next[i] = slices.DeleteFunc(slices.Clone(f.segments[i].next), func(to int) bool {
			_, member := next[to]
			return !member || to == again
		})
	}
	var nodes []*node
	home := map[int]*node{}
	for _, component := range components(entries, next) {
		n := &node{members: component}
		nodes = append(nodes, n)
		for _, i := range component {
			home[i] = n
		}
	}
	enter := func(i int) {
		if n := home[i]; !slices.Contains(n.entries, i) {
			n.entries = append(n.entries, i)
		}
	}
	for _, n := range nodes {
		for _, from := range n.members {
			for _, to := range next[from] {
				if home[to] != n {
					enter(to)
				}
			}
		}
	}
	// These come last, so that a loop's head is a jump's target if it can be, and not a point of resumption.
	for _, i := range entries {
		enter(i)
	}
	for _, n := range nodes {
		n.head = n.entries[0]
		if len(n.members) > 1 || slices.Contains(next[n.head], n.head) {
			n.body = f.order(n.members, n.entries, n.head)
		}
	}
	return nodes
}

// components returns the strongly connected components that the roots lead to, each before
// any that it leads to (Tarjan 1972). Where the order is free it follows the segments' own.
func components(roots []int, next map[int][]int) (found [][]int) {
	const done = 1 << 30
	var stack []int
	depth := map[int]int{}
	var visit func(i int) int
	visit = func(i int) (lowest int) {
		if d, seen := depth[i]; seen {
			return d
		}
		own := len(stack)
		depth[i], lowest, stack = own, own, append(stack, i)
		for _, to := range slices.Backward(slices.Sorted(slices.Values(next[i]))) {
			lowest = min(lowest, visit(to))
		}
		if lowest < own {
			return lowest
		}
		found, stack = append(found, slices.Clone(stack[own:])), stack[:own]
		for _, member := range found[len(found)-1] {
			depth[member] = done
		}
		return done
	}
	for _, root := range slices.Backward(slices.Sorted(slices.Values(roots))) {
		visit(root)
	}
	slices.Reverse(found)
	return found
}

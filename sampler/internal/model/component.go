package model

import (
	"math"
	"slices"

	"tempera/internal/role"
)

// Component is one planet or line.
type Component struct {
	// Parameters index a point, in the same order for every component.
	Parameters []int
	// Locator is the period or the centre.
	Locator int
	// Class is the first component with the same priors. Those of one class are
	// exchangeable, and are reported in order of their locators.
	Class int
}

// Find returns the parameter that plays a role in a component, or None.
func (m *Model) Find(c Component, r role.Role) int {
	for _, i := range c.Parameters {
		if m.Parameters[i].Role == r {
			return i
		}
	}
	return None
}

// Movable reports whether a component could trade places with its like and leave the
// likelihood the same. One that is tied, or whose place is set by others, keeps its label.
func (m *Model) Movable(c Component) bool {
	return !m.Parameters[c.Locator].Derived && !slices.ContainsFunc(c.Parameters, func(i int) bool { return m.tied[i] })
}

func (m *Model) classify() {
	alike := func(i, j int) bool {
		p, q := m.Parameters[i], m.Parameters[j]
		return p.Stem == q.Stem && p.Prior == q.Prior && !m.Priors.Linked(i) && !m.Priors.Linked(j)
	}
	for k := range m.Components {
		c := &m.Components[k]
		c.Class = slices.IndexFunc(m.Components[:k], func(other Component) bool {
			return !m.Parameters[c.Locator].Fixed && m.Movable(*c) && m.Movable(other) && slices.EqualFunc(c.Parameters, other.Parameters, alike)
		})
		if c.Class < 0 {
			c.Class = k
		}
	}
}

// Order sorts the exchangeable components of x by their locators.
func (m *Model) Order(x []float64) {
	m.Insight.order(x)
	for i, a := range m.Components {
		for _, b := range m.Components[i+1:] {
			if a.Class == b.Class && x[b.Locator] < x[a.Locator] {
				Exchange(x, a, b)
			}
		}
	}
}

// LogOrders returns the log of the number of orders in which the exchangeable components can stand.
func (m *Model) LogOrders() (sum float64) {
	members := map[int]float64{}
	for _, c := range m.Components {
		members[c.Class]++
		sum += math.Log(members[c.Class])
	}
	return sum + m.Insight.logOrders()
}

// Exchange swaps the values of two components.
func Exchange(x []float64, a, b Component) {
	for n, i := range a.Parameters {
		j := b.Parameters[n]
		x[i], x[j] = x[j], x[i]
	}
}

package counts

import (
	"math"

	"gonum.org/v1/gonum/stat/distuv"
)

const (
	// smallestRate keeps the log of a rate finite.
	smallestRate = 1e-300
	gibbsWindow  = 512
)

func (c *Chain) gamma(alpha float64) float64 {
	return distuv.Gamma{Alpha: alpha, Beta: 1, Src: c.rng}.Rand()
}

// drawRate draws from rate | b, k ~ gamma(S + ½, scale b/(Lb + 1)).
func (c *Chain) drawRate(j int) {
	l, seg := c.levels[j], &c.segments[j]
	value := l.value(seg.u)
	if l.Direct {
		seg.rate = value
		return
	}
	sum, length := c.model.totals(c.model.segment(c.places, j))
	seg.rate = max(c.gamma(sum+shape)/(length+1/value), smallestRate)
}

// redrawRate is drawRate as a move of its own.
func (c *Chain) redrawRate(j int) {
	c.begin(RateMove)
	c.drawRate(j)
	c.tellDraw()
}

// moveLevel draws from b | rate ~ invgamma(α + ½, scale β + rate) if the
// hyperprior is invgamma(α, β). Any other prior takes a Metropolis–Hastings step
// with the rate integrated out, so drawRate must follow.
func (c *Chain) moveLevel(j int) {
	l, seg := c.levels[j], &c.segments[j]
	c.begin(ScaleMove)
	if l.conjugate != nil {
		seg.u = math.Log((l.conjugate[1] + seg.rate) / c.gamma(l.conjugate[0]+shape))
		c.tellDraw()
		return
	}
	s := c.model.segment(c.places, j)
	was := seg.u
	seg.u = l.peak(c.model.totals(s)).draw(c.rng)
	accepted := c.accept(c.logWeight(l, s, seg.u) - c.logWeight(l, s, was))
	c.tellMove(c.places, c.segments)
	if !accepted {
		seg.u = was
	}
}

// movePlace moves change j between its neighbours, given the rates on its two
// sides. It reports whether the move was accepted.
func (c *Chain) movePlace(j int) bool {
	m := c.model
	first, end := m.segment(c.places, j).from+1, m.segment(c.places, j+1).to
	early, late := c.segments[j].rate, c.segments[j+1].rate
	logRatio, now := math.Log(early)-math.Log(late), c.places[j]
	// Moving from now to k hands the bins between from one rate to the other.
	logGain := func(k int) float64 {
		return m.logPlace[j][k] + (m.before[k]-m.before[now])*logRatio - float64(k-now)*(early-late)
	}
	c.begin(PlaceMove)
	if c.method == Metropolis {
		c.Evaluations++
		c.places[j] = first + c.rng.IntN(end-first)
		accepted := c.accept(logGain(c.places[j]) - logGain(now))
		c.tellMove(c.places, c.segments)
		if !accepted {
			c.places[j] = now
		}
		return accepted
	}
	// In a long series, a window laid at random over the present place keeps the cost bounded.
	if end-first > gibbsWindow {
		from := now - c.rng.IntN(gibbsWindow)
		first, end = max(first, from), min(end, from+gibbsWindow)
	}
	c.Evaluations += int64(end - first)
	c.scratch = c.scratch[:0]
	for k := first; k < end; k++ {
		c.scratch = append(c.scratch, logGain(k))
	}
	c.places[j] = first + pick(c.scratch, c.rng)
	c.tellDraw()
	return true
}

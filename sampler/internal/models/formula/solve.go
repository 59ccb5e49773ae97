package formula

import (
	"cmp"
	"encoding/binary"
	"fmt"
	"hash/maphash"
	"maps"
	"math"
	"slices"
	"sync"

	"tempera/internal/catalog"
	language "tempera/internal/formula"
	"tempera/sampler/internal/curvefit"
	"tempera/sampler/internal/data"
	"tempera/sampler/internal/model"
	"tempera/sampler/prior"
)

// solution is what is known of a formula's fit before any sampling.
type solution struct {
	// answer is nil if the search found nothing.
	answer *curvefit.Answer
	// symmetry holds the flips and cycles, and those exchanges that the user's priors allow.
	symmetry language.Symmetry
	// searched names the answer's parameters. Ties may add some to the formula's own.
	searched []string
	tied     bool
}

// solve finds where the data put the parameters, and chooses their default priors.
func (s *Source) solve(b *model.Builder) {
	d := b.Data
	// The rows are in their sorted order, so that the file's order changes nothing.
	rows := slices.DeleteFunc(slices.Clone(d.Row), func(row int) bool { return row == data.None })
	p := curvefit.Problem{
		Data: s.at(d.Table, pick(d.Table.X, rows), rows), Y: pick(d.Table.Y, rows), Sigma: pick(d.Table.Sigma, rows),
		Noise: noiseOf(b.Spec.Model),
	}
	p.Formula, p.Parameters = s.withTies(b.Spec)
	s.searched, s.tied = p.Parameters, len(b.Spec.Ties) > 0
	given := make([]string, len(p.Parameters))
	for i, name := range p.Parameters {
		given[i] = cmp.Or(b.Spec.Ties[name], b.Spec.Priors[name])
	}
	if !s.tied {
		s.symmetry = s.formula.Symmetry(p.Data, s.parameters)
		s.symmetry.Exchanges = slices.DeleteFunc(s.symmetry.Exchanges, func(e language.Exchange) bool { return !keeps(e.Move, given) })
	}
	p.Symmetry = s.symmetry

	c := chooser{solution: &s.solution, given: given, version1: b.Spec.Version == 1}
	c.guesses, c.positions = s.guesses(d, p.Data)
	c.foldGuesses()
	for i, text := range given {
		usual := reach(text)
		if text == "" && i < len(c.guesses) {
			usual = reach(c.guesses[i])
		}
		p.Allowed, p.Usual = append(p.Allowed, reach(text)), append(p.Usual, usual)
	}
	s.answer = remembered(p, given)
	s.defaults = c.choose()
}

func noiseOf(settings catalog.Model) curvefit.Noise {
	return map[string]curvefit.Noise{
		catalog.Student: curvefit.Student, catalog.Poisson: curvefit.Poisson, catalog.Bernoulli: curvefit.Bernoulli,
	}[settings.Likelihood]
}

// reach returns the range that holds nearly all of a prior. That of a text which
// is no prior, or which names another parameter, is the whole line.
func reach(text string) curvefit.Range {
	const tail = 1e-6
	p, err := prior.Parse(text)
	if first, second := p.Names(); err != nil || first+second != "" {
		return curvefit.Range{Lo: math.Inf(-1), Hi: math.Inf(1)}
	}
	lo, hi := p.Support()
	if math.IsInf(hi-lo, 0) {
		lo, hi = p.Quantile(tail), p.Quantile(1-tail)
	}
	return curvefit.Range{Lo: lo, Hi: hi}
}

// The page builds its model again at each change of the form, and most changes leave the search as it was.
var (
	memory     map[uint64]*curvefit.Answer
	memoryLock sync.Mutex
	memorySeed maphash.Seed
)

const mostRemembered = 32

func remembered(p curvefit.Problem, given []string) *curvefit.Answer {
	memoryLock.Lock()
	defer memoryLock.Unlock()
	if memory == nil || len(memory) >= mostRemembered {
		memory, memorySeed = map[uint64]*curvefit.Answer{}, maphash.MakeSeed()
	}
	text := fmt.Appendf(nil, "%v %q %q %v %v %d", p.Formula, p.Parameters, given, p.Usual, p.Noise, len(p.Sigma))
	columns := [][]float64{p.Y, p.Sigma}
	for _, name := range slices.Sorted(maps.Keys(p.Data)) {
		columns = append(columns, p.Data[name])
	}
	for _, v := range slices.Concat(columns...) {
		text = binary.LittleEndian.AppendUint64(text, math.Float64bits(v))
	}
	key := maphash.Bytes(memorySeed, text)
	if _, known := memory[key]; !known {
		memory[key] = curvefit.Search(p)
	}
	return memory[key]
}

const (
	// exact is the scatter, relative to the data, that rounding alone leaves.
	exact = 2e-15
	// precise is that under which a sum of squares loses too many digits, unless it is taken about the fit.
	precise = 1e-4
)

func (s *solution) relativeScatter(d *data.Rows) float64 {
	if s.answer == nil {
		return math.Inf(1)
	}
	return s.answer.Scatter / (math.Abs(d.Levels[0]) + d.Spread)
}

// near returns the value from which the sampler measures a linear parameter.
func (s *solution) near(i int, b *model.Builder) float64 {
	if s.relativeScatter(b.Data) < precise && !s.tied && noiseOf(b.Spec.Model) == curvefit.Gaussian {
		return s.answer.Fits[0][i]
	}
	return 0
}

// makeRoomForNoise moves the scales from which the jitter's default prior is made,
// if the scatter about the fit is near or beyond them.
func (s *solution) makeRoomForNoise(d *data.Rows) {
	if s.answer == nil || s.relativeScatter(d) < exact {
		return
	}
	if scatter := s.answer.Scatter; scatter < d.Spread/2e4 {
		d.Noise = min(d.Noise, 5*scatter)
	} else if scatter > d.Spread {
		d.Spread = 5 * scatter
	}
}

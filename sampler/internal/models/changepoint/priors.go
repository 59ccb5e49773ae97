package changepoint

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"tempera/internal/role"
	"tempera/internal/spec"
	"tempera/sampler/internal/counts"
	"tempera/sampler/internal/param"
	"tempera/sampler/prior"
)

const classicHyperprior = "invgamma(1,1)"

// countPriors is the columns of a change-point model, with their priors.
type countPriors struct {
	parameters []param.Parameter
	byName     map[string]prior.Prior
	joint      counts.Priors
	// scaleColumns holds the column of each segment's b, or −1 if it has none.
	scaleColumns []int
}

// readCountPriors reads the priors of a model for so many bins.
func readCountPriors(s spec.Spec, bins int) (countPriors, error) {
	most, free := s.Model.Number(), s.Model.MaxChanges > 0
	if free {
		most = min(s.Model.MaxChanges, bins-1)
	}
	if most >= bins {
		return countPriors{}, fmt.Errorf("%d changes are too many: with %d bins there can be at most %d", most, bins, bins-1)
	}
	c := countPriors{byName: map[string]prior.Prior{}}
	var list param.List
	var faults []error
	add := func(slot param.Slot) prior.Prior {
		cut, err := readPrior(&slot, s.Priors)
		if err != nil {
			faults = append(faults, fmt.Errorf("the prior of %s: %w", slot.Name, err))
		}
		list.Add(slot)
		c.byName[slot.Name] = cut
		return cut
	}
	for j := 1; j <= most+1; j++ {
		rate := param.NonNegative("rate", "λ", "Mean count in a bin of this segment", "", fmt.Sprintf("gamma(0.5,b%d)", j)).As(role.Rate).Of(j)
		r := counts.RatePrior{Direct: strings.ReplaceAll(rate.PriorText(s.Priors), " ", "") != rate.Default}
		if r.Direct {
			r.Prior = add(rate)
		} else {
			rate.Prior = rate.Default
			list.Add(rate)
		}
		c.joint.Rates = append(c.joint.Rates, r)
	}
	for j := 1; j <= most; j++ {
		c.joint.Places = append(c.joint.Places, add(param.Whole("k", "k", "Number of bins before this change", 1, bins-1).As(role.Change).Of(j)))
	}
	for j := range c.joint.Rates {
		r, column := &c.joint.Rates[j], param.None
		scale := param.Real("b", "b", "Scale of the prior of this segment's rate", "", classicHyperprior).As(role.RateScale).Of(j + 1)
		scale.Lo = 0
		if _, given := s.Priors[scale.Name]; given && r.Direct {
			faults = append(faults, errBothPriors(strconv.Itoa(j+1)))
		}
		if !r.Direct {
			column = list.Own
			r.Prior = add(scale)
		}
		c.scaleColumns = append(c.scaleColumns, column)
	}
	if _, given := s.Priors["b"]; given && slices.Max(c.scaleColumns) == param.None {
		faults = append(faults, errBothPriors(""))
	}
	if free {
		c.joint.Number = new(add(param.Whole("changes", "m", "Number of changes", 0, most).As(role.Changes)))
	}
	c.parameters = list.Parameters()
	return c, cmp.Or(append(faults, param.CheckNames(list.Slots, []string{"k"}, s.Priors), c.checkAlike())...)
}

func errBothPriors(number string) error {
	return fmt.Errorf("there are priors for both rate%[1]s and b%[1]s, but a rate with a prior of its own has no b: remove one of them", number)
}

// readPrior is ReadPrior, less what the samplers of counts cannot honour.
func readPrior(s *param.Slot, texts map[string]string) (prior.Prior, error) {
	cut, err := s.ReadPrior(texts)
	if err != nil {
		return cut, err
	}
	if first, second := cut.Names(); first+second != "" {
		return cut, errors.New("with counts, a bound must be a number; changes are kept in order without being told")
	}
	if _, top := cut.Support(); !s.Integer && top <= 0 {
		return cut, fmt.Errorf("%v has no values above 0", s.Prior)
	}
	return cut, nil
}

// checkAlike refuses priors that tell segments apart when their number is free.
func (c *countPriors) checkAlike() error {
	rates, places := slices.Compact(slices.Clone(c.joint.Rates)), slices.Compact(slices.Clone(c.joint.Places))
	if c.joint.Number != nil && (len(rates) > 1 || len(places) > 1) {
		return errors.New("when the number of changes is free, segments have no lasting numbers, so they cannot have different priors: " +
			"give one prior for rate, b or k, without a number, or fix the number of changes")
	}
	return nil
}

package fits

import (
	"cmp"
	"slices"
	"strings"

	"tempera/sampler/dataset/internal/grid"
)

// arm is the extensions of one of a spectrograph's arms. Only its mask may be nil.
type arm struct {
	name                         string
	wavelength, flux, ivar, mask *unit
}

// readDESI recognises extensions named B_WAVELENGTH, B_FLUX and B_IVAR, for any
// arms B. Each row of a flux is one target, whose arms are joined in order of wavelength.
func readDESI(f *file, u *unit) (*grid.Grid, error) {
	if !strings.Contains(u.cards["EXTNAME"], "_") {
		return nil, nil
	}
	arms := f.arms()
	if !slices.ContainsFunc(arms, func(a arm) bool { return u == a.wavelength || u == a.flux || u == a.ivar || u == a.mask }) {
		return nil, nil
	}
	g := &grid.Grid{Format: "DESI spectra", Kind: grid.Spectrum, Spectrum: true}
	target := g.PickUsable(arms[0].flux.along(0).count, firstObserved(arms[0].ivar.along(0)), f.choice)
	type pixel struct {
		values [4]float64
		arm    string
	}
	var pixels []pixel
	var names []string
	for _, a := range arms {
		length := a.flux.axes[0]
		if err := grid.CheckSize(len(pixels)+length, 5); err != nil {
			return nil, err
		}
		mask := make([]float64, length)
		if a.mask != nil {
			mask = a.mask.along(0).spectrum(target)
		}
		flux, ivar := a.flux.along(0).spectrum(target), a.ivar.along(0).spectrum(target)
		for i, wavelength := range a.wavelength.along(0).spectrum(0) {
			pixels = append(pixels, pixel{[4]float64{wavelength, flux[i], ivar[i], mask[i]}, a.name})
		}
		names = append(names, a.name)
		f.used[a.wavelength], f.used[a.flux], f.used[a.ivar], f.used[a.mask] = true, true, true, true
	}
	slices.SortStableFunc(pixels, func(a, b pixel) int { return cmp.Compare(a.values[0], b.values[0]) })
	g.Columns = []grid.Column{
		{Name: "wavelength", Unit: cmp.Or(arms[0].wavelength.cards["BUNIT"], "Angstrom"), Role: grid.RoleX},
		{Name: "flux", Unit: arms[0].flux.cards["BUNIT"], Role: grid.RoleY},
		{Name: "ivar", Role: grid.RoleSigma},
		{Name: "mask", Rejects: grid.NonZero},
		{Name: "arm"},
	}
	for _, p := range pixels {
		for i, v := range p.values {
			g.Columns[i].Values = append(g.Columns[i].Values, v)
		}
		g.Columns[4].Cells = append(g.Columns[4].Cells, p.arm)
	}
	g.Number(len(pixels))
	g.Title = strings.Join(names, "+")
	if len(arms) > 1 {
		g.Note("The arms %s were joined; where they overlap, the pixels of both are used.", grid.List(names))
	}
	return g, nil
}

// firstObserved returns the first target with any weight, since a broken fibre has none, or 0.
func firstObserved(ivar image) int {
	for target := range ivar.count {
		if slices.ContainsFunc(ivar.spectrum(target), func(weight float64) bool { return weight > 0 }) {
			return target
		}
	}
	return 0
}

// arms returns the arms that have all their extensions, and as many targets as the first.
func (f *file) arms() (arms []arm) {
	find := func(name string, axes []int) *unit {
		at := slices.IndexFunc(f.units, func(u *unit) bool { return u.isImage() && u.cards["EXTNAME"] == name && slices.Equal(u.axes, axes) })
		if at < 0 {
			return nil
		}
		return f.units[at]
	}
	for _, flux := range f.units {
		name, found := strings.CutSuffix(flux.cards["EXTNAME"], "_FLUX")
		if !found || !flux.isImage() || f.used[flux] {
			continue
		}
		a := arm{name, find(name+"_WAVELENGTH", flux.axes[:1]), flux, find(name+"_IVAR", flux.axes), find(name+"_MASK", flux.axes)}
		if a.wavelength != nil && a.ivar != nil && (arms == nil || slices.Equal(flux.axes[1:], arms[0].flux.axes[1:])) {
			arms = append(arms, a)
		}
	}
	return arms
}

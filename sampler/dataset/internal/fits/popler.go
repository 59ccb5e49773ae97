package fits

import (
	"strings"

	"tempera/sampler/dataset/internal/grid"
)

// readPopler recognises the combined spectrum of UVES_popler: a primary image that
// bears the program's keywords or history, or that has its nine rows on a LOGLIN axis.
func readPopler(f *file, u *unit) (*grid.Grid, error) {
	names := []string{"flux", "error", "expected fluctuation", "continuum", "status",
		"pixels before clipping", "pixels after clipping", "chi-square before clipping", "chi-square after clipping"}
	if u.index > 0 || len(u.axes) != 2 || u.axes[1] < 2 || u.axes[1] > len(names) {
		return nil, nil
	}
	signed := u.cards["UP_ARR01"]+u.cards["UP_WLSRT"] != "" || strings.Contains(u.history, "UVES_popler")
	if !signed && (u.axes[1] != len(names) || u.cards["CTYPE1"] != "LOGLIN") {
		return nil, nil
	}
	im := u.along(0)
	g, err := im.newGrid("UVES_popler spectrum")
	if err != nil {
		return nil, err
	}
	g.Kind, g.Columns = grid.Spectrum, []grid.Column{{Role: grid.RoleX}}
	for row, name := range names[:im.count] {
		g.Columns = append(g.Columns, grid.Column{Name: name, Values: im.spectrum(row)})
	}
	g.Declare(grid.RoleY, 1)
	g.Declare(grid.RoleSigma, 2)
	if status := g.Find("status"); status >= 0 { // 1 is a valid pixel, and a negative whole number a clipped one
		g.Columns[status].Rejects = func(status float64) bool { return status <= -1 }
	}
	calibrated, err := u.spectralAxis(g, 1, f.choice)
	if calibrated && g.Columns[0].Unit == "" {
		g.Columns[0].Unit = "Å"
	}
	return g, err
}

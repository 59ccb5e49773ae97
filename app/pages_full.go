//go:build !light

package app

import (
	"tempera/app/internal/fit"
	"tempera/app/internal/mount"
	"tempera/app/internal/work"
)

func init() {
	pages[mount.Fit] = fit.New
	services[work.ServiceName] = fit.NewService
}

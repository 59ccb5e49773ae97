package app

import (
	"tempera/app/internal/home"
	"tempera/app/internal/mount"
	"tempera/app/internal/play"
	"tempera/app/internal/ui"
)

// What is listed here is in every module. The tag "light" leaves out
// pages_full.go, to make a module that starts an animation sooner.
var (
	pages    = mount.Pages{mount.Play: play.New}
	services = map[string]ui.NewService{play.Service: play.NewService}
)

const homeKind = "home"

var newHome = home.New

var headings = map[string]mount.Heading{
	mount.Play: {Title: "Playground", Lead: "Watch a sampler explore a distribution, one proposal at a time or at full speed."},
	mount.Fit:  {Title: "Fit your data", Lead: "Drop in radial velocities, a spectrum or counts, and press Run. Your data stay on this device."},
}

// These are set in a module that has the tag "sheet".
var (
	newSheet   func(b mount.Browser, pages mount.Pages, framed bool) *mount.Mount
	holdsSheet func(fragment string) bool
)

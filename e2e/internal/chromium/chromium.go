// Package chromium starts the system's Chromium for tests and benchmarks. It never downloads one.
package chromium

import (
	"errors"
	"os"

	"github.com/go-rod/rod"
	"github.com/go-rod/rod/lib/launcher"
)

// ErrMissing is the error of a machine without a browser.
var ErrMissing = errors.New("no Chromium or Chrome was found; install one, or name it in CHROMIUM")

// Start launches a headless browser with an empty profile.
func Start() (browser *rod.Browser, stop func(), err error) {
	path, found := os.LookupEnv("CHROMIUM")
	if !found {
		path, found = launcher.LookPath()
		if !found {
			return nil, nil, ErrMissing
		}
	}
	// Frames share their page's process, so that their errors and elements can be reached.
	l := launcher.New().Bin(path).Leakless(false).NoSandbox(os.Geteuid() == 0).
		Set("disable-gpu").Set("disable-quic").Set("disable-component-update").Set("hide-scrollbars").
		Append("disable-features", "IsolateSandboxedIframes")
	address, err := l.Launch()
	if err != nil {
		return nil, nil, err
	}
	browser = rod.New().ControlURL(address).NoDefaultDevice()
	stop = func() {
		l.Kill()
		l.Cleanup()
	}
	if err := browser.Connect(); err != nil {
		stop()
		return nil, nil, err
	}
	return browser, stop, nil
}

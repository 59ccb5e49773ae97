// Package uitest runs components natively, in a fake browser whose clock and
// workers move only when a test says so.
package uitest

import (
	"errors"
	"slices"
	"testing"
	"time"

	"tempera/app/internal/draw"
	"tempera/app/internal/ui"
)

// Host is a fake ui.Host. Set Root to the component under test.
type Host struct {
	ui.Host // does nothing, for what a test cannot see

	Root ui.Component
	// Services are what Spawn can start, and Files what Fetch can load.
	Services map[string]ui.NewService
	Files    map[string][]byte
	// Storage is denied if it is nil.
	Storage map[string]string
	// Deposits is the vault, which keeps nothing if it is nil.
	Deposits map[string][]byte
	// Calm is the answer of ReducedMotion.
	Calm bool
	// SpareCores is the number of cores beyond four.
	SpareCores int

	State     ui.State
	Downloads map[string][]byte
	Clipboard string
	Workers   []*Worker

	t        testing.TB
	now      time.Duration
	hidden   bool
	watchers []func(bool)
	frames   []func(time.Duration)
	timers   []*timer
}

type timer struct {
	at time.Duration
	f  func()
}

// New makes a visible browser with four cores and empty storage.
func New(t testing.TB) *Host {
	return &Host{
		Host: ui.Inert, t: t,
		Services: map[string]ui.NewService{}, Files: map[string][]byte{},
		Storage: map[string]string{}, Deposits: map[string][]byte{}, Downloads: map[string][]byte{},
	}
}

const frameTime = 16 * time.Millisecond

// Step lets one frame pass: timers fire, each worker does one slice, and frame callbacks run.
func (h *Host) Step() {
	h.now += frameTime
	timers := h.timers
	h.timers = nil
	for _, t := range timers {
		if t.at > h.now {
			h.timers = append(h.timers, t)
		} else {
			t.f()
		}
	}
	for _, w := range slices.Clone(h.Workers) {
		w.step()
	}
	if !h.hidden {
		frames := h.frames
		h.frames = nil
		for _, f := range frames {
			f(h.now)
		}
	}
}

// Advance steps through d of the fake clock.
func (h *Host) Advance(d time.Duration) {
	for end := h.now + d; h.now < end; {
		h.Step()
	}
}

// Until steps until done, and fails the test after an hour of the fake clock.
func (h *Host) Until(done func() bool) {
	h.t.Helper()
	for end := h.now + time.Hour; !done(); h.Step() {
		if h.now > end {
			h.t.Fatalf("gave up waiting, in state %q", h.State)
		}
	}
}

// SetVisible scrolls the page into or out of sight.
func (h *Host) SetVisible(visible bool) {
	h.hidden = !visible
	for _, f := range h.watchers {
		f(visible)
	}
}

// SetState implements ui.Host.
func (h *Host) SetState(s ui.State) { h.State = s }

// Now implements ui.Host.
func (h *Host) Now() time.Duration { return h.now }

// Frame implements ui.Host.
func (h *Host) Frame(f func(time.Duration)) { h.frames = append(h.frames, f) }

// After implements ui.Host.
func (h *Host) After(d time.Duration, f func()) func() {
	t := &timer{h.now + d, f}
	h.timers = append(h.timers, t)
	return func() { t.f = func() {} }
}

// Visible implements ui.Host.
func (h *Host) Visible() bool { return !h.hidden }

// OnVisible implements ui.Host.
func (h *Host) OnVisible(f func(bool)) { h.watchers = append(h.watchers, f) }

// ReducedMotion implements ui.Host.
func (h *Host) ReducedMotion() bool { return h.Calm }

// Cores implements ui.Host.
func (h *Host) Cores() int { return 4 + h.SpareCores }

// Fetch implements ui.Host.
func (h *Host) Fetch(address string, done func([]byte, error)) {
	h.After(0, func() {
		if file, ok := h.Files[address]; ok {
			done(file, nil)
		} else {
			done(nil, errors.New("the server answered 404"))
		}
	})
}

// Download implements ui.Host.
func (h *Host) Download(name, _ string, data []byte) { h.Downloads[name] = data }

// File implements ui.Host.
func (h *Host) File(name, _ string) (add func([]byte), save func()) {
	var data []byte
	return func(part []byte) { data = append(data, part...) }, func() { h.Downloads[name] = data }
}

// PNG implements ui.Host, with the encoded list in place of a picture.
func (h *Host) PNG(l *draw.List, _ float64, done func([]byte, error)) {
	h.After(0, func() { done(l.Encode(nil), nil) })
}

// Copy implements ui.Host.
func (h *Host) Copy(text string, done func(error)) {
	h.Clipboard = text
	h.After(0, func() { done(nil) })
}

// Load implements ui.Host.
func (h *Host) Load(key string) (string, bool) {
	value, ok := h.Storage[key]
	return value, ok
}

// Store implements ui.Host.
func (h *Host) Store(key, value string) bool {
	if h.Storage != nil {
		h.Storage[key] = value
	}
	return h.Storage != nil
}

// Deposit implements ui.Vault.
func (h *Host) Deposit(key string, data []byte) {
	if h.Deposits != nil {
		h.Deposits[key] = data
	}
}

// Withdraw implements ui.Vault.
func (h *Host) Withdraw(key string, done func([]byte)) { h.After(0, func() { done(h.Deposits[key]) }) }

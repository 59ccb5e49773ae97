//go:build js && wasm

package main

import (
	"errors"
	"syscall/js"

	"tempera/app"
	"tempera/web/internal/glue"
)

// problem turns a script's reason for failing, which is empty if it did not, into an error.
func problem(reason js.Value) error {
	if !reason.Truthy() {
		return nil
	}
	return errors.New(reason.String())
}

// done is the callback of a task in static/js/browser.js.
func (h *host) done(f func([]byte, error)) js.Func {
	return h.once(func(args []js.Value) {
		var result []byte
		if args[0].Truthy() {
			result = glue.Bytes(args[0])
		}
		f(result, problem(args[1]))
	})
}

func (h *host) Theme() app.Theme {
	if h.browser.Call("dark").Bool() {
		return app.Dark
	}
	return app.Light
}

func (h *host) ReducedMotion() bool { return h.browser.Call("reducedMotion").Bool() }
func (h *host) Cores() int          { return h.browser.Get("cores").Int() }

func (h *host) Fetch(address string, done func([]byte, error)) {
	h.browser.Call("fetch", address, h.done(done))
}

func (h *host) Download(name, mediaType string, data []byte) {
	add, save := h.File(name, mediaType)
	add(data)
	save()
}

func (h *host) File(name, mediaType string) (add func([]byte), save func()) {
	var parts []any
	return func(part []byte) { parts = append(parts, h.browser.Call("blob", glue.Array(part))) },
		func() { h.browser.Call("download", name, mediaType, parts) }
}

func (h *host) PNG(l *app.List, scale float64, done func([]byte, error)) {
	frame := map[string]any{"width": l.Width, "height": l.Height, "scale": scale, "paper": app.Paper(l)}
	h.browser.Call("png", glue.Array(l.Encode(nil)), frame, h.done(done))
}

func (h *host) Copy(text string, done func(error)) {
	h.browser.Call("copy", text, h.done(func(_ []byte, err error) { done(err) }))
}

func (h *host) Typeset(formulae []byte, done func([]byte, error)) {
	h.browser.Call("typeset", string(formulae), h.done(done))
}

func (h *host) Load(key string) (string, bool) {
	if value := h.browser.Call("load", key); !value.IsNull() {
		return value.String(), true
	}
	return "", false
}

func (h *host) Store(key, value string) bool { return h.browser.Call("store", key, value).Bool() }

func (h *host) Site() string                           { return h.browser.Get("siteRoot").String() }
func (h *host) Fragment() string                       { return h.browser.Call("fragment").String() }
func (h *host) SetFragment(fragment string, push bool) { h.browser.Call("setFragment", fragment, push) }
func (h *host) Redirect(path string)                   { h.browser.Call("redirect", path) }
func (h *host) Reload()                                { h.browser.Call("reload") }
func (h *host) Tell(message []byte)                    { h.browser.Call("tell", string(message)) }

//go:build js && wasm

// Command web is the WebAssembly module. The page and its workers run the same one.
package main

import (
	"syscall/js"

	"tempera/app"
	"tempera/sampler/dataset"
	"tempera/web/internal/glue"
)

func main() {
	glue.Run(map[string]any{
		"mount": glue.Func(func(args []js.Value) any { return mount(args[0], args[1].String(), args[2].String()) }),
		"serve": glue.Serve(func(name string, post func([]byte)) glue.Service { return app.NewService(name, post) }),
	})
}

// mount gives a Mount of static/js/mount.js its View.
func mount(element js.Value, kind, link string) any {
	h := newHost(element)
	return h.view(app.NewMount(h, kind, link, element.Get("embedded").Bool()))
}

func newHost(element js.Value) *host { return &host{mount: element, browser: element.Get("browser")} }

func (h *host) view(m *app.Mount) any {
	if m == nil {
		return nil
	}
	return map[string]any{
		"render": h.query(func([]js.Value) any { return m.Render() }),
		"paint": h.query(func(a []js.Value) any {
			return glue.Array(m.Paint(a[0].String(), a[1].Float(), a[2].Float(), a[3].Float()))
		}),
		"option": h.query(func(a []js.Value) any {
			return string(m.Option(a[0].String(), a[1].Float(), a[2].Float(), a[3].Float()))
		}),
		"nested": h.query(func(a []js.Value) any {
			inner := newHost(a[0])
			return inner.view(m.Nested(inner, a[1].String()))
		}),
		"message":    h.query(func(a []js.Value) any { return m.Message([]byte(a[0].String())) }),
		"handle":     h.callback(func(a []js.Value) { m.Handle(a[0].Int(), event(a[1])) }),
		"frame":      h.callback(func(a []js.Value) { h.runFrames(milliseconds(a[0].Float())) }),
		"visibility": h.callback(func([]js.Value) { h.checkVisible() }),
		"navigated":  h.callback(func([]js.Value) { m.Navigated() }),
	}
}

// event reads what static/js/events.js sends, in which any field may be absent.
func event(e js.Value) app.Event {
	text := func(key string) string {
		if v := e.Get(key); v.Type() == js.TypeString {
			return v.String()
		}
		return ""
	}
	number := func(key string) float64 {
		if v := e.Get(key); v.Type() == js.TypeNumber {
			return v.Float()
		}
		return 0
	}
	out := app.Event{
		Value: text("value"), Key: text("key"), Problem: text("problem"),
		X: number("x"), Y: number("y"), Width: number("width"), Height: number("height"),
		Checked: e.Get("checked").Truthy(), Shift: e.Get("shift").Truthy(),
		Pressed: e.Get("pressed").Truthy(), Passive: e.Get("passive").Truthy(),
		Offset: int(number("offset")), More: e.Get("more").Truthy(),
		Reject: func(message string) {
			if e.Get("reject").Truthy() {
				e.Call("reject", message)
			}
		},
	}
	if files := e.Get("files"); files.Truthy() {
		for i := range files.Length() {
			f := files.Index(i)
			out.Files = append(out.Files, dataset.File{Name: f.Get("name").String(), Content: glue.Bytes(f.Get("content"))})
		}
	}
	return out
}

//go:build js && wasm

package main

import "tempera/web/internal/glue"

func (h *host) Deposit(key string, data []byte) { h.browser.Call("deposit", key, glue.Array(data)) }

func (h *host) Withdraw(key string, done func([]byte)) {
	h.browser.Call("withdraw", key, h.done(func(data []byte, _ error) { done(data) }))
}

// Package promises has no code. Its tests hold Tempera to what its releases have
// promised: exported Go names, flags, JSON keys and link parameters keep working,
// and old links and project files open whole, with their old meaning. They use the
// public face alone. Autosaves, panels and embed messages are held in
// app/promises_test.go, and routes in e2e, from the records here.
//
// The records are api_test.go and testdata. They were written by the released code,
// so a failure is mended in the product and never in a record. At a release,
//
//	go test ./internal/promises -record
//
// renews the list of Go names and JSON keys, and adds the cases that have no record yet.
package promises

// Package work keeps everything heavy off the page's thread.
//
// Sampling workers hold a run's replicas. One more worker, the analyst, holds
// the data, the draws and the results, and answers queries about them. The
// page's Pool relays bytes between the two. All sides are plain state machines
// that know nothing of the browser.
package work

import (
	"fmt"

	"tempera/internal/wire"
)

type kind int

const (
	// From the page to a sampling worker.
	kindLoad     kind = iota + 1 // Body is an assignment; it replaces the last one
	kindOrder                    // Body is the next round's order
	kindPause                    // stop working, keep everything
	kindResume                   // carry on
	kindRehearse                 // run something, so that the browser compiles the sampler
	kindCue                      // Body is for the Film of the first replica

	// From a sampling worker to the page.
	kindLive   // Body is the recent states of replica Index
	kindReport // Body is one replica's finished round
	kindShot   // Body is from the Film
	kindFault  // Text says why the worker cannot go on

	// Between the page and the analyst. Answers come in the order asked.
	kindQuery  // Text names the query and Body is its argument
	kindAnswer // Body is the reply, or Text is an error
)

// message is all that crosses between threads.
type message struct {
	Kind kind
	// Load counts the assignments, so that news of an abandoned run is ignored.
	Load  int
	Index int
	Text  string
	Body  []byte
}

// assignment gives a sampling worker its share of a run.
type assignment struct {
	// Setup is an encoded setup, which the page passes on without reading it.
	Setup    []byte
	Replicas []int
	// Crowded is true if the samplers leave no core for the page.
	Crowded bool
}

func decode[T any](data []byte) (T, error) {
	var v T
	if err := wire.Unmarshal(data, &v); err != nil {
		return v, fmt.Errorf("a message between the page and its workers was damaged: %w", err)
	}
	return v, nil
}

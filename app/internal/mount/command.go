package mount

import (
	"encoding/json"
	"errors"
	"fmt"

	"tempera/sampler/analysis"
)

// command is a message from the page around a frame; see docs/embedding.md.
type command struct {
	Name string          `json:"tempera"`
	Link string          `json:"link"`
	Spec json.RawMessage `json:"spec"`
}

// command reports false if the message needs a page that this module lacks.
func (f *frame) command(message []byte) bool {
	var c command
	err := json.Unmarshal(message, &c)
	switch {
	case err != nil:
	case c.Name == "set":
		var link analysis.Link
		if link, err = c.setup(); err == nil {
			f.inherit(&link)
			return f.show(link, nil)
		}
	case c.Name == "run":
		f.run()
	case c.Name == "pause":
		f.dormant = false
		f.page.Pause()
	case c.Name == "result" && f.private():
		err = errors.New("the reader has loaded data of their own, which stay in the frame")
	case c.Name == "result":
		f.tellResult()
	default:
		err = fmt.Errorf("there is no command called %.40q; choose from set, run, pause, result, height", c.Name)
	}
	if err != nil {
		f.tell(map[string]any{"tempera": "error", "message": err.Error()})
	}
	return true
}

func (c command) setup() (analysis.Link, error) {
	if c.Spec == nil {
		return analysis.ParseLink(c.Link)
	}
	spec, err := analysis.DecodeSpec(c.Spec)
	return analysis.Link{Spec: spec, Page: map[string]string{}}, err
}

// inherit keeps the look that the frame's address gave it, where a new set-up says nothing else.
func (f *frame) inherit(link *analysis.Link) {
	first, err := analysis.ParseLink(f.browser.Fragment())
	if err != nil {
		return
	}
	if _, given := link.Page["controls"]; !given {
		link.Page["controls"] = first.Page["controls"]
	}
	if _, given := link.Page["panels"]; !given && KindOf(first, Play) == KindOf(*link, f.kind) {
		link.Page["panels"] = first.Page["panels"]
	}
}

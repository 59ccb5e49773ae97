package main

import (
	"fmt"
	"io"
	"maps"
	"slices"
	"strings"
	"sync"
	"time"

	"tempera/internal/survey"
)

// surveyProgress writes a line as each star ends, and one now and then if none does.
type surveyProgress struct {
	mutex sync.Mutex
	to    io.Writer
	began time.Time
	// Of total stars, done have ended; fitted of those took a fit.
	total, done, fitted int
	running             map[string]bool
	// silence is nil once the progress has stopped.
	silence *time.Timer
}

const longestSilence = 20 * time.Second

func newSurveyProgress(to io.Writer, total int) *surveyProgress {
	p := &surveyProgress{to: to, began: time.Now(), total: total, running: map[string]bool{}}
	p.locked(func() { p.silence = time.AfterFunc(longestSilence, func() { p.locked(p.remind) }) })
	return p
}

func (p *surveyProgress) locked(do func()) {
	p.mutex.Lock()
	defer p.mutex.Unlock()
	do()
}

func (p *surveyProgress) say(text string) {
	if p.silence != nil {
		fmt.Fprintf(p.to, "[%d/%d] %s\n", p.done, p.total, printable(text))
		p.silence.Reset(longestSilence)
	}
}

func (p *surveyProgress) remind() {
	p.say("Still fitting " + strings.Join(slices.Sorted(maps.Keys(p.running)), ", "))
}

// begin notes that a star is under way, until the function that it returns is called.
func (p *surveyProgress) begin(star string) (end func()) {
	p.locked(func() { p.running[star] = true })
	return func() { p.locked(func() { delete(p.running, star) }) }
}

// ended tells of a star's verdict. kept says that it is that of an earlier run.
func (p *surveyProgress) ended(e survey.Entry, kept bool) {
	p.locked(func() {
		p.done++
		text := e.Star + ": " + e.Verdict.String()
		switch {
		case kept:
			text += ", as before"
		case e.Verdict == survey.Failed:
			text += ": " + e.Remarks[0]
		default:
			p.fitted++
			text += fmt.Sprintf(", in %.1f s", e.Seconds) + p.forecast()
		}
		p.say(text)
	})
}

func (p *surveyProgress) forecast() string {
	const enoughToJudge = 3
	if p.fitted < enoughToJudge || p.done == p.total {
		return ""
	}
	left := time.Since(p.began) / time.Duration(p.fitted) * time.Duration(p.total-p.done)
	return fmt.Sprintf("; about %s to go", max(left.Round(time.Second), time.Second))
}

func (p *surveyProgress) stop() {
	p.locked(func() {
		p.silence.Stop()
		p.silence = nil
	})
}

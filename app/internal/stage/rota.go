package stage

import (
	"slices"

	"tempera/app/internal/ui"
)

// Only the chains' heads and the proposal are drawn in every frame. The costly
// pictures, and the renewal of the view, take turns, so that no frame bears them all.

// viewJob stands in the rota, among the IDs of canvases, for renewing the view.
const viewJob = "view"

// due adds jobs to the end of the rota, unless they are waiting already.
func (p *Player) due(jobs ...string) {
	for _, job := range jobs {
		if !slices.Contains(p.rota, job) {
			p.rota = append(p.rota, job)
		}
	}
}

// RepaintInTurn has a costly picture of the page's own painted in a frame that has no other.
func (p *Player) RepaintInTurn(id string) {
	p.guest = id
	p.due(id)
	p.wake()
}

// work does one frame's share of the rota: a heavy job, or two light ones. A
// run that is not playing has no next frame to spare, and does it all.
func (p *Player) work() {
	for room := 2; len(p.rota) > 0; p.rota = p.rota[1:] {
		job := p.rota[0]
		room--
		if job == viewJob || job == cloudID || job == traceID || job == trailsID || job == p.guest {
			room--
		}
		if room < 0 && p.state == ui.Running {
			return
		}
		if job == viewJob {
			p.host.Update()
		} else {
			p.host.Repaint(job)
		}
	}
}

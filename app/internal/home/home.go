// Package home is the front page: one sentence, a live animation, and three ways in.
package home

import (
	"slices"
	"time"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"tempera/app/internal/play"
	"tempera/app/internal/stage"
	"tempera/app/internal/stage/sim"
	"tempera/app/internal/ui"
	"tempera/sampler/analysis"
)

// scene is one of the animations, as a set-up and as its link to the playground.
type scene struct {
	label, story, link string
	speed              float64
}

var scenes = []scene{
	{"Walkers", "Four crowds of walkers feel their way along a curved valley.", "target=rosenbrock&sampler=stretch&walkers=40&chains=4&burn=1", 1500},
	{"Metropolis", "One chain proposes a step, and keeps it or stays put.", "target=two-peaks&sampler=metropolis&width=1.5&burn=5", 15},
	{"Hamiltonian", "A puck is pushed at random, and slides round a ring.", "target=ring&sampler=hamiltonian&width=0.14&leaps=30&chains=3&burn=1", 4},
	{"Tempering", "Hot chains, out of sight, carry this one between far peaks.", "target=far-peaks&sampler=tempering&ladder=geometric&hottest=0.01&width=1.5&burn=1", 400},
}

type home struct {
	host   ui.Host
	player *stage.Player
	scene  scene
	// touring is true until the visitor chooses a scene, or pauses one.
	touring bool
}

// New makes the page. It plays by itself, unless the visitor has asked for less motion.
func New(host ui.Host) ui.Component {
	p := &home{host: host, player: stage.InFigure(host, play.Service), touring: !host.ReducedMotion()}
	p.player.Bare, p.player.OnState = true, host.SetState
	p.tour(0)
	return p
}

// tour shows the scenes in turn.
func (p *home) tour(i int) {
	p.show(scenes[i%len(scenes)].label)
	p.host.After(16*time.Second, func() {
		if p.touring {
			p.tour(i + 1)
		}
	})
}

func (p *home) show(label string) {
	p.scene = scenes[slices.IndexFunc(scenes, func(s scene) bool { return s.label == label })]
	link, err := analysis.ParseLink(p.scene.link)
	if err != nil {
		panic(err) // the links are constants, and a test opens each
	}
	p.player.Speed = p.scene.speed
	p.player.Load(sim.Setup{Spec: link.Spec})
	if p.host.ReducedMotion() {
		p.player.Advance(int(20 * p.scene.speed))
	} else {
		p.player.Play()
	}
}

func (p *home) View() g.Node {
	var options []ui.Option
	for _, s := range scenes {
		options = append(options, ui.Option{Value: s.label, Label: s.label})
	}
	toggle := "Play"
	if p.player.State() == ui.Running {
		toggle = "Pause"
	}
	choose := func(label string) {
		p.touring = false
		p.show(label)
	}
	hold := func() {
		p.touring = false
		p.player.Toggle()
	}
	return h.Div(h.Class("home"),
		h.Div(h.Class("home-words"),
			h.H1(g.Text("See MCMC work, then use it on your own data.")),
			h.P(h.Class("lead"), g.Text("Markov chain Monte Carlo, running in your browser. There is nothing to install, and your data never leave this device."))),
		h.Figure(h.Class("home-show"),
			p.player.Stage(),
			h.FigCaption(
				h.Div(h.Class("row"), ui.Segmented{Label: "Animation", HideLabel: true, Value: p.scene.label, Options: options, Set: choose}, ui.QuietButton(toggle, hold)),
				h.P(g.Text(p.scene.story+" "), h.A(ui.Href("play/#"+p.scene.link+"&autoplay=1"), g.Text("Open it in the playground"))))),
		h.Nav(h.Class("home-ways"), h.Aria("label", "Ways in"),
			way("learn/", "Learn", "Short lessons with live figures, from a first random walk to Bayes factors."),
			way("play/", "Playground", "Any sampler on any density, from one proposal at a time to full speed."),
			way("fit/", "Fit your data", "Drop in radial velocities or a spectrum. Get a posterior and its evidence in seconds.")))
}

func way(path, title, text string) g.Node {
	return h.A(h.Class("home-way"), ui.Href(path), h.H2(g.Text(title)), h.P(g.Text(text)))
}

package mount

import (
	"slices"
	"strings"
	"testing"

	"tempera/app/internal/ui"
	"tempera/sampler/analysis"
	"tempera/sampler/dataset"
)

func TestAFrameRunsOnlyWhileInSight(t *testing.T) {
	b := newBrowser(t, "target=ring&autoplay=1").openFrame()
	for _, visible := range []bool{false, true} {
		b.SetVisible(visible)
		if (b.State == ui.Running) != visible {
			t.Errorf("visible: %v, but %s", visible, b.State)
		}
	}
	b.mount.Message([]byte(`{"tempera": "pause"}`))
	b.SetVisible(false)
	b.SetVisible(true)
	if b.State != ui.Paused {
		t.Error("scrolling undid a pause")
	}

	calm := newBrowser(t, "target=ring&autoplay=1")
	calm.Calm = true
	if calm.openFrame().State == ui.Running {
		t.Error("autoplay ignored the wish for reduced motion")
	}
}

func TestAFrameWithABadLinkShowsOnlyWhy(t *testing.T) {
	for link, want := range map[string]string{"panels=stag": "choose from stage, trace", "controls=many": "none, basic or all", "v9=A": "newer"} {
		b := newBrowser(t, link+"&autoplay=1").openFrame()
		b.mount.Message([]byte(`{"tempera": "run"}`))
		if text := b.Text(); !strings.Contains(text, want) || strings.Contains(text, "the page") || b.State != ui.Failed {
			t.Errorf("%s, in state %s, says: %s", link, b.State, text)
		}
	}
}

func TestCommands(t *testing.T) {
	b := newBrowser(t, "target=ring&controls=none&panels=trace").openFrame()
	ask := func(command string) string {
		b.mount.Message([]byte(command))
		b.mount.Render()
		return b.told[len(b.told)-1]
	}
	ask(`{"tempera": "set", "link": "target=ridge"}`)
	if p := b.page; p.spec.Target.Name != "ridge" || p.options.Controls != ui.NoControls || !slices.Equal(p.options.Panels, []string{"trace"}) {
		t.Errorf("set gave %+v", p)
	}
	for _, c := range [][2]string{
		{`{"tempera": "run"}`, `"state":"running"`},
		{`{"tempera": "result"}`, `"result":{"rows":3}`},
		{`{"tempera": "set", "spec": {"version": 7}}`, "newer"},
		{`{"tempera": "jump"}`, "no command called"},
	} {
		if got := ask(c[0]); !strings.Contains(got, c[1]) {
			t.Errorf("%s was answered with %s", c[0], got)
		}
	}

	b.edit(func(s *analysis.Spec) { s.Data.Files = []dataset.File{{Name: "mine", Content: []byte("1")}} })
	b.page.host.SetState(ui.Done)
	b.told = nil
	ask(`{"tempera": "result"}`)
	if strings.Contains(strings.Join(b.told, ""), "rows") {
		t.Errorf("a result from the reader's own data left the frame: %v", b.told)
	}
}

func TestALightModuleDeclinesAFit(t *testing.T) {
	b := newBrowser(t, "example=hd2039")
	if NewFigure(b, Pages{Play: b.newPage}, Embed, "") != nil {
		t.Error("it was mounted")
	}
}

package sheet

import (
	"regexp"
	"strings"
	"testing"

	g "maragu.dev/gomponents"

	"tempera/app/internal/fit"
	"tempera/app/internal/mount"
	"tempera/app/internal/notation"
	"tempera/app/internal/play"
	"tempera/app/internal/ui"
	"tempera/app/internal/ui/uitest"
	"tempera/app/internal/work"
)

// visitor is a browser on the page, in which every nested mount is in sight.
type visitor struct {
	*uitest.Host
	t        *testing.T
	page     *page
	fragment string
	nests    map[string]*mount.Mount
}

func (*visitor) Site() string                          { return "https://example.org/site/" }
func (*visitor) Reload()                               {}
func (*visitor) Redirect(string)                       {}
func (*visitor) Tell([]byte)                           {}
func (v *visitor) Fragment() string                    { return v.fragment }
func (v *visitor) SetFragment(fragment string, _ bool) { v.fragment = fragment }

func visit(t *testing.T, fragment string, storage map[string]string) *visitor {
	v := &visitor{Host: uitest.New(t), t: t, fragment: fragment, nests: map[string]*mount.Mount{}}
	v.Storage, v.Root = storage, v
	v.Services[play.Service], v.Services[work.ServiceName] = play.NewService, fit.NewService
	v.page = newPage(v, mount.Pages{mount.Play: play.New, mount.Fit: fit.New}, false)
	return v
}

func answering(t *testing.T, text string) *visitor {
	v := visit(t, notation.Pack(text), map[string]string{})
	if err := v.page.reader.doc.Err(); err != nil {
		t.Fatal(err)
	}
	return v
}

var nestKey = regexp.MustCompile(`data-mount="nested" data-link="([^"]+)"`)

// View has the page, and after it the controls of its challenges.
func (v *visitor) View() g.Node {
	views := g.Group{v.page.View()}
	for _, key := range nestKey.FindAllStringSubmatch(ui.Render(views, "").HTML(), -1) {
		if v.nests[key[1]] == nil {
			v.nests[key[1]] = v.page.Nested(v, key[1])
		}
		views = append(views, v.nests[key[1]].Root().View())
	}
	return views
}

func (v *visitor) waitText(text string) {
	v.t.Helper()
	for range 5000 {
		if strings.Contains(v.Text(), text) {
			return
		}
		for range 10 {
			v.Step()
		}
	}
	v.t.Fatalf("the page never says %q: %s", text, v.Text())
}

func (v *visitor) mustSay(text string) {
	v.t.Helper()
	if !strings.Contains(v.Text(), text) {
		v.t.Errorf("the page does not say %q: %s", text, v.Text())
	}
}

// values runs a preset as a question would.
func (v *visitor) values(preset notation.Preset) (values notation.Values) {
	v.t.Helper()
	v.page.trial(preset, func(o outcome, err error) {
		if err != nil {
			v.t.Fatalf("%s: %v", preset.Text, err)
		}
		values = notation.ReadValues(o.result)
	})
	v.Until(func() bool { return values != nil })
	return values
}

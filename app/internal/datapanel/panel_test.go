package datapanel

import (
	"crypto/sha256"
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"
	g "maragu.dev/gomponents"

	"tempera/app/internal/examples"
	"tempera/app/internal/ui"
	"tempera/app/internal/ui/uitest"
	"tempera/app/internal/work"
	"tempera/app/internal/workbook"
	"tempera/sampler/analysis"
	"tempera/sampler/dataset"
)

const fourRows = "time,rv,err\n2455000,10,1\n2455010,-20,2\n2455020,30,1\n2455030,0,1\n"

// page is the least page that can hold a panel.
type page struct {
	*uitest.Host
	t      *testing.T
	panel  *Panel
	source dataset.Source
	table  *dataset.Table
}

func (p *page) View() g.Node { return g.Group{p.panel.Controls(), p.panel.Plot()} }

func newPage(t *testing.T) *page {
	p := &page{Host: uitest.New(t), t: t}
	p.Root, p.Services["workbook"] = p, workbook.New
	open := func(spec analysis.Spec) { p.panel.Set(spec.Data, dataset.Kind(spec.Model.Kind)) }
	p.panel = New(p.Host, work.Local(nil), Hooks{
		Changed: func(s dataset.Source, table *dataset.Table) { p.source, p.table = s, table },
		Example: open,
		Other:   func(f dataset.File) bool { return strings.HasSuffix(f.Name, ".json") },
	})
	open(examples.Default())
	return p
}

// choose gives files, as pairs of name and content, to the input with a label.
func (p *page) choose(label string, pairs ...string) {
	var files []dataset.File
	for pair := range slices.Chunk(pairs, 2) {
		files = append(files, dataset.File{Name: pair[0], Content: []byte(pair[1])})
	}
	p.Fire("change", label, ui.Event{Files: files})
}

func (p *page) wait() { p.Until(func() bool { return !p.panel.Busy() }) }

func (p *page) wantText(texts ...string) {
	p.t.Helper()
	for _, text := range texts {
		if !strings.Contains(p.Text(), text) {
			p.t.Errorf("%q is not in: %s", text, p.Text())
		}
	}
}

func (p *page) wantY(y ...float64) {
	p.t.Helper()
	if !slices.Equal(p.table.Y, y) {
		p.t.Errorf("the values are %v, want %v", p.table.Y, y)
	}
}

func TestABadFileKeepsThePreviousData(t *testing.T) {
	p := newPage(t)
	p.wantText("simulated-HD2039.txt", "simulated")
	p.choose("Data files", "mine.csv", fourRows)
	for content, cause := range map[string]string{"": "is empty", "\x89PNG": "a picture", "time,rv\n": "no data rows"} {
		p.choose("Data files", "good.csv", fourRows, "bad", content)
		p.wantText(cause, "mine.csv", "unchanged")
		p.wantY(10, -20, 30, 0)
	}
	p.Click("Dismiss")
	p.choose("Data files", "project.json", "{}")
	if strings.Contains(p.HTML(), "notice") {
		t.Errorf("a notice is left: %s", p.Text())
	}
}

func TestUsersTextStaysText(t *testing.T) {
	p := newPage(t)
	p.choose("Data files", "<b>.csv", "time,rv,err,<script>\n1,2,3,<i>\n2,<u>,3,a\n3,3,3,<i>\n")
	for _, tag := range []string{"<b>", "<script>", "<i>", "<u>"} {
		p.wantText(tag)
		if strings.Contains(p.HTML(), tag) {
			t.Errorf("%s became markup", tag)
		}
	}
}

func TestPasting(t *testing.T) {
	p := newPage(t)
	p.Fire("paste", "", ui.Event{Value: fourRows})
	p.wantY(10, -20, 30, 0)
	p.Click("Paste data")
	p.Fire("input", "", ui.Event{Value: "2455000\t5\t1\n2455003\t6\t1"})
	p.Click("Use these data")
	p.wantY(5, 6)
}

func TestColumnsAndUnitsChangeInPlace(t *testing.T) {
	p := newPage(t)
	p.choose("Data files", "a.txt", "2455000 3 0.01\n2455001 4 0.02\n")
	p.Click("Read as km/s")
	p.wantY(3000, 4000)
	p.Set("Velocity column", "3")
	p.wantY(10, 20)
	if !slices.Equal(p.table.Sigma, []float64{3000, 4000}) {
		t.Errorf("the errors %v did not take the freed column", p.table.Sigma)
	}
	p.Set("Velocities are in", "m/s")
	p.Set("Error column", "0")
	p.wantY(0.01, 0.02)
	if p.table.Sigma != nil {
		t.Error("the errors are still in use")
	}
	if again, err := dataset.Read(p.source, dataset.Velocities); err != nil || !slices.Equal(again.Y, p.table.Y) {
		t.Errorf("the source does not hold the choices: %v", err)
	}
}

func TestQuestions(t *testing.T) {
	p := newPage(t)
	p.choose("Data files", "all.csv", "star,t,rv\nHD 1,1,5\nHD 1,2,6\nHD 2,3,7\nHD 2,5,8\n")
	p.wantText("names 2 stars", "simulated-HD2039.txt")
	p.Set("Star", "HD 2")
	p.wantY(7, 8)
	p.Set("Star", "HD 1")
	p.wantY(5, 6)

	p.choose("Data files", "both.csv", "t;rv\n01/02/2020;1,500\n03/04/2020;2,500\n")
	p.Click("Day first")
	p.Click("Decimal comma: 1,234 is about 1")
	p.wantY(1.5, 2.5)

	p.choose("Data files", "odd.csv", "time,n,rv\nmonday,1,4\ntuesday,2,9\n")
	p.Click("Use n as x")
	p.Click("Use these data")
	p.wantY(4, 9)
}

func TestOneClickMendsTimeSystems(t *testing.T) {
	p := newPage(t)
	p.choose("Data files", "a.csv", fourRows)
	p.choose("Add an instrument", "b.csv", "mjd,rv,err\n55005,1,1\n55015,2,1\n")
	p.wantText("6 velocities from 2 instruments", "different time system")
	p.Click("Bring the times to one system")
	if p.table.X[4] != 2455005.5 || p.table.Warnings != nil {
		t.Errorf("the times are %v, with the warnings %q", p.table.X, p.table.Warnings)
	}
	p.Click("Remove a.csv")
	p.wantY(1, 2)
}

func TestClickingAndDragging(t *testing.T) {
	p := newPage(t)
	p.choose("Data files", "a.csv", fourRows)
	before := p.source
	p.Fire("pick", "data", ui.Event{X: 2455015, Y: 5})
	p.wantY(10, -20, 30, 0)
	p.Fire("pick", "data", ui.Event{X: 2455010.2, Y: -19.5})
	p.wantY(10, 30, 0)
	p.wantText("You excluded line 3")
	if before.Files[0].Exclude != nil {
		t.Error("the earlier source was changed in place")
	}
	p.Fire("pick", "data", ui.Event{X: 2455010, Y: -20})
	p.Fire("brush", "data", ui.Event{X: 2455005, Width: 20})
	p.wantY(-20, 30)
	p.Click("Use the whole range")
	p.Set("Excluded lines", "5, 2")
	p.wantY(-20, 30)
	p.Click("Restore 2 excluded points")
	p.wantY(10, -20, 30, 0)
}

func TestWorkbooksAreOpenedByTheirOwnWorker(t *testing.T) {
	book := excelize.NewFile()
	for i, row := range [][]any{{"BJD", "RV", "err"}, {2455000.5, 4, 1}, {2455002.5, 9, 1}} {
		if err := book.SetSheetRow("Sheet1", fmt.Sprint("A", i+1), &row); err != nil {
			t.Fatal(err)
		}
	}
	content, err := book.WriteToBuffer()
	if err != nil {
		t.Fatal(err)
	}
	p := newPage(t)
	p.choose("Data files", "a.xlsx", content.String())
	p.Workers[0].Kill()
	p.wait()
	p.wantText("a.xlsx could not be opened")

	p.choose("Data files", "a.xlsx", content.String())
	p.wait()
	p.wantY(4, 9)

	p.choose("Data files", "a.zip", "PK\x03\x04")
	p.wait()
	p.wantText("ZIP archive")

	p.choose("Data files", "slow.xlsx", content.String())
	p.choose("Data files", "later.csv", fourRows)
	p.Until(func() bool { return p.Workers[3].Closed })
	p.wantY(10, -20, 30, 0)
}

func TestRealObservations(t *testing.T) {
	e, _ := examples.Find("14her")
	remote := examples.Remote{Name: "real.csv", Origin: "o/r/c/real.csv", SHA256: fmt.Sprintf("%x", sha256.Sum256([]byte(fourRows)))}
	e.Original = &examples.Original{Title: "A star", Files: []examples.Remote{remote}}
	for name, c := range map[string]struct {
		served map[string][]byte
		want   string
	}{
		"from their address": {map[string][]byte{remote.Address(): []byte(fourRows)}, "real.csv"},
		"bundled":            {map[string][]byte{examples.BundleIndex: []byte("examples/real.csv\n"), "examples/real.csv": []byte(fourRows)}, "real.csv"},
		"altered":            {map[string][]byte{remote.Address(): []byte(fourRows + "\n")}, "checksum"},
		"out of reach":       {nil, "could not be loaded"},
	} {
		t.Run(name, func(t *testing.T) {
			p := newPage(t)
			p.Files = c.served
			p.panel.loadOriginal(e)
			p.wait()
			p.wantText(c.want)
			if p.table.Simulated == (c.want == "real.csv") {
				t.Errorf("simulated is %v", p.table.Simulated)
			}
			if p.table.Simulated {
				p.Click("Use the simulated twin")
				p.wantText("simulated-14Her.txt")
			}
		})
	}
}

const twoSheets = "#Worksheet\tLog\na\tb\tc\td\n9\t1\t5\t2\n3\t2\t6\t2\n7\t3\t8\t2\n#Worksheet\tNight\nrun\tdial\tgauge\troom\n1\t5\t3\t20\n1\t6\t4\t21\n1\t7\t9\t20\n"

func TestPointingAtATableAndItsColumns(t *testing.T) {
	p := newPage(t)
	before := p.table
	p.choose("Data files", "lab.xlsx", twoSheets)
	p.wantText("Which are the data?", "Log", "Night")
	p.Click("Show the table Night")
	p.Click("Use dial as x")
	p.Click("Use room as y")
	p.Click("Use gauge as y")
	p.wantText("gauge against dial")
	if p.table != before {
		t.Error("looking at a table changed the data in use")
	}
	p.Click("Close")
	p.Click("Choose the data…")
	p.Click("Show the table Night")
	p.Click("Use dial as x")
	p.Click("Use gauge as y")
	p.Set("These data are", "formula")
	p.Click("Use these data")
	p.wantY(3, 4, 9)
	again, err := dataset.Read(p.source, dataset.Points)
	if err != nil || p.table.Kind != dataset.Points || !slices.Equal(again.X, []float64{5, 6, 7}) || strings.Contains(p.Text(), "Which are") {
		t.Errorf("the source does not hold the choices: %v, %+v", err, p.source.Files[0].Columns)
	}
}

func TestMasksRangesAndSplits(t *testing.T) {
	p := newPage(t)
	p.choose("Data files", "a.csv", fourRows)
	p.Set("New instrument from", "2455015")
	p.wantText("from 2 instruments")
	p.Set("Masked ranges", "2455005, 2455012; 2455029, 2455031")
	p.wantY(10, 30)
	p.Click("Remove the masks")
	p.Set("Use rows up to", "2455001")
	p.Set("Also use the ranges", "2455025, 2455035")
	p.wantY(10, 0)

	p.choose("Data files", "s.csv", "wavelength,flux,quality\n1,5,0\n2,6,0\n3,50,4\n4,7,0\n")
	p.wantY(5, 6, 7)
	p.Fire("change", "Ignore the quality flags", ui.Event{Checked: true})
	p.Click("Drag to mask instead")
	p.Fire("brush", "data", ui.Event{X: 1.5, Width: 1})
	p.wantY(5, 50, 7)
}

func TestASecondStar(t *testing.T) {
	p := newPage(t)
	p.choose("Data files", "sb2.txt", "bjd rv1 err1 rv2 err2\n2455000 10 1 -20 2\n2455003 -5 1 10 2\n2455009 0 1 1 2\n")
	p.wantText("6 velocities of two stars")
	p.Set("Second star column", "0")
	p.wantY(10, -5, 0)
	p.Set("Second star column", "4")
	p.wantY(10, -5, 0, -20, 10, 1)

	p.choose("Data files", "a.csv", fourRows, "b.csv", strings.ReplaceAll(fourRows, ",30,", ",-30,"))
	p.Set("File", "1")
	p.Fire("change", "This file is the second star of a binary", ui.Event{Checked: true})
	p.wantText("8 velocities of two stars")
	if len(p.table.Instruments) != 1 {
		t.Errorf("the stars have the instruments %q", p.table.Instruments)
	}
}

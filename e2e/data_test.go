package e2e

import (
	"fmt"
	"math"
	"net/http"
	"net/http/httptest"
	"os"
	"testing"

	"github.com/go-rod/rod/lib/proto"
	"github.com/xuri/excelize/v2"

	"tempera/internal/serve"
)

const changeColumns = "Change the columns, units and rows"

// velocityRows has its middle point at the centre of the plot: the times are even and the values odd about it.
func velocityRows(zero, scale float64) []byte {
	text := "time,rv,error\n"
	for i := -10.0; i <= 10; i++ {
		text += fmt.Sprintf("%.1f,%.5f,%g\n", 2455100+10*i-zero, scale*40*math.Sin(i/2), scale*2)
	}
	return []byte(text)
}

// plotPoint returns the place on the screen that lies a fraction of the way along the data plot's x axis, half way up.
func (b *tab) plotPoint(fraction float64) (x, y float64) {
	b.t.Helper()
	b.settle()
	at := b.eval(`(fraction) => {
		const chart = document.querySelector('[data-chart="data"]');
		chart.scrollIntoView({ block: "center", behavior: "instant" });
		const box = chart.getBoundingClientRect(), em = parseFloat(getComputedStyle(chart).fontSize);
		const left = box.left + 3.7 * em, right = box.right - em, top = box.top + 0.6 * em, bottom = box.bottom - 3 * em;
		return [left + fraction * (right - left), (top + bottom) / 2];
	}`, fraction).Arr()
	return at[0].Num(), at[1].Num()
}

func TestDataChoicesOnThePage(t *testing.T) {
	t.Parallel()
	b := open(t, "fit/")
	b.waitText("simulated-HD2039.txt")
	b.screenshots("data-example")
	b.upload("Data files", tempFile(t, "star_harps.csv", velocityRows(0, 0.001)), tempFile(t, "star_keck.csv", velocityRows(2450000, 1)))
	b.waitText("different time system")
	b.screenshots("data-warnings")
	b.click("Read star_harps.csv as km/s")
	b.until(`() => !document.body.innerText.includes("look like km/s")`)
	b.click("Bring the times to one system")
	b.until(`() => !document.body.innerText.includes("different time system")`)
	b.click("Remove star_keck.csv")
	b.waitText("21 velocities")

	b.Mouse.MustMoveTo(b.plotPoint(0.5)).MustClick(proto.InputMouseButtonLeft)
	b.waitText("20 velocities")
	b.Mouse.MustMoveTo(b.plotPoint(0.3)).MustDown(proto.InputMouseButtonLeft)
	b.Mouse.MustMoveTo(b.plotPoint(0.6)).MustMoveTo(b.plotPoint(0.9)).MustUp(proto.InputMouseButtonLeft)
	b.waitText("Use the whole range")
	b.click(changeColumns)
	b.waitText("You excluded line 12")
	b.screenshots("data-choices")

	// The choices are part of the set-up, so they survive a reload.
	from := b.value("Use rows from")
	for seen := b.address(); b.setUp().Data.Range == nil; seen = b.address() {
		b.until(`(seen) => location.href !== seen`, seen)
	}
	b.reload()
	b.click(changeColumns)
	if lines, unit, again := b.value("Excluded lines"), b.value("Velocities are in"), b.value("Use rows from"); lines != "12" || unit != "km/s" || again != from {
		t.Errorf("after a reload the excluded lines are %q, the unit %q and the range starts at %s, not %s", lines, unit, again, from)
	}
}

func TestDataByDropAndPaste(t *testing.T) {
	t.Parallel()
	b := open(t, "fit/")
	b.waitText("simulated-HD2039.txt")
	b.eval(`(text) => {
		const dataTransfer = new DataTransfer();
		dataTransfer.items.add(new File([text], "catalogue.csv"));
		document.body.dispatchEvent(new DragEvent("drop", { dataTransfer, bubbles: true, cancelable: true }));
	}`, "star,time,rv,error\nHD 1,1,5,1\nHD 1,2,6,1\nHD 2,3,7,1\nHD 2,5,8,1\nHD 2,9,4,1\n")
	b.waitText("names 2 stars")
	b.screenshots("data-question")
	b.set("Star", "HD 2")
	b.waitText("3 velocities")

	b.eval(`(text) => {
		const clipboardData = new DataTransfer();
		clipboardData.setData("text/plain", text);
		document.body.dispatchEvent(new ClipboardEvent("paste", { clipboardData, bubbles: true, cancelable: true }));
	}`, string(velocityRows(0, 1)))
	b.waitText("21 velocities")

	b.click("Paste data")
	b.set("Rows from a spreadsheet, a paper or a web page", "bin\tcounts\n1\t4\n2\t7\n3\t5\n4\t12")
	b.screenshots("data-paste")
	b.click("Use these data")
	b.waitText("4 bins of counts")
}

func TestDataFromAWorkbook(t *testing.T) {
	t.Parallel()
	book := excelize.NewFile()
	for i, row := range [][]any{{"BJD", "RV (m/s)", "error"}, {2455000.5, 4, 1}, {2455002.5, 9, 1}, {2455007.5, -3, 1}} {
		if err := book.SetSheetRow("Sheet1", fmt.Sprint("A", i+1), &row); err != nil {
			t.Fatal(err)
		}
	}
	content, err := book.WriteToBuffer()
	if err != nil {
		t.Fatal(err)
	}
	b := open(t, "fit/")
	b.waitText("simulated-HD2039.txt")
	if b.eval(`() => performance.getEntriesByType("resource").some((r) => r.name.includes("workbook"))`).Bool() {
		t.Error("the workbook module was loaded before it was needed")
	}
	b.upload("Data files", tempFile(t, "night.xlsx", content.Bytes()))
	b.waitText("3 velocities")
	b.waitText("night.xlsx")
}

// openWithBundle serves the site as if it had been built with a copy of HD 2039, and blocks the public address.
func openWithBundle(t *testing.T, content []byte) *tab {
	const address = "examples/HD2039-Tinney.dat"
	mux := http.NewServeMux()
	mux.Handle("/", serve.Handler(os.DirFS(siteDir)))
	for path, body := range map[string][]byte{"examples/index.txt": []byte(address + "\n"), address: content} {
		mux.HandleFunc("/"+path, func(w http.ResponseWriter, _ *http.Request) { _, _ = w.Write(body) })
	}
	server := httptest.NewServer(mux)
	t.Cleanup(server.Close)
	b := newTab(t)
	b.MustSetBlockedURLs("https://*")
	b.visit(server.URL + "/fit/#example=14her")
	b.waitText("simulated-14Her.txt")
	b.set("Examples", "hd2039:real")
	return b
}

func TestRealExampleWithAWrongChecksumOffersItsTwin(t *testing.T) {
	t.Parallel()
	b := openWithBundle(t, velocityRows(0, 1))
	b.waitText("right checksum")
	b.screenshots("data-twin")
	b.click("Use the simulated twin")
	b.waitText("simulated-HD2039.txt")
}

func TestRealExampleIsCredited(t *testing.T) {
	t.Parallel()
	content, err := os.ReadFile("../../shared/data/public/rv/HD2039-Tinney.dat")
	if err != nil {
		t.Skip("the real data sets are not beside the repository")
	}
	b := openWithBundle(t, content)
	b.waitText("36 velocities")
	b.waitText("Real observations, from Tinney et al. (2003)")
}

// benchLog is a table in which nothing says which columns are the data. Its fourth is a line on a baseline, against its third.
func benchLog() []byte {
	text := "run,operator,dial,reading,room,supply\n"
	for i := range 60 {
		dial := 40 + 0.5*float64(i)
		line := 9 * math.Exp(-(dial-52)*(dial-52)/8)
		text += fmt.Sprintf("%d,%s,%g,%.3f,%.2f,%.3f\n", 7+i%3, []string{"A", "B"}[i%2], dial, 2+line+0.3*math.Sin(float64(i*i)), 21+math.Sin(float64(i)/9), 5+0.01*math.Cos(float64(i*i)))
	}
	return []byte(text)
}

func TestAQuestionIsAnsweredAndFitted(t *testing.T) {
	t.Parallel()
	b := open(t, "fit/")
	b.waitText("simulated-HD2039.txt")
	b.upload("Data files", tempFile(t, "bench.csv", benchLog()))
	b.waitText("Which are the data?")
	b.click("Use reading as y")
	b.waitText("reading against dial")
	b.screenshots("data-picker")
	b.click("Use these data")
	b.waitText("60 points of a spectrum")
	b.click("Run")
	b.waitState("done")
	if centre := b.resultJSON().Parameters["centre1"]; math.Abs(centre.Median-52) > 4*centre.SD || centre.SD > 0.1 {
		t.Errorf("the line's centre is %g ± %g, want 52", centre.Median, centre.SD)
	}
}

func TestDrawsFromAFileForEachChain(t *testing.T) {
	t.Parallel()
	var files []string
	for chain := range 3 {
		text := "# method = sample\nlp__,mu\n"
		for i := range 500 {
			text += fmt.Sprintf("-1,%.4f\n", math.Sin(float64((i+500*chain)*(i+7))))
		}
		files = append(files, tempFile(t, fmt.Sprintf("output_%d.csv", chain+1), []byte(text)))
	}
	b := open(t, "fit/")
	b.click("Check draws from another sampler")
	b.upload("Open draws", files...)
	b.waitText("output_1.csv and 2 more")
	if r := b.resultJSON(); r.Chains != 3 || r.Draws != 1500 {
		t.Errorf("got %d draws in %d chains", r.Draws, r.Chains)
	}
}

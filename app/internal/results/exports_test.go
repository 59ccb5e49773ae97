package results

import "testing"

func TestTheReportsOwnWordsOutlastAVisit(t *testing.T) {
	host, _ := mount(t, Hooks{})
	openFile(host, "draws.csv", twoPeriods(0))
	host.Set("Title of the report", "Two <periods>")
	host.Set("Notes for the report", "The shorter is an alias.")

	before, _ := host.Root.(whole)
	after := New(host, before.asker, Hooks{})
	after.SetResult(before.result)
	host.Root = whole{after}
	host.Click("Report (HTML)")
	wantText(t, string(host.Downloads["tempera-report.html"]), "<h1>Two &lt;periods&gt;</h1>", "The shorter is an alias.")
}

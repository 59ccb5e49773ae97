package dataset_test

import (
	"math"
	"regexp"
	"slices"
	"strings"
	"testing"

	"tempera/sampler/dataset"
)

func source(contents ...string) dataset.Source {
	var src dataset.Source
	for i, content := range contents {
		src.Files = append(src.Files, dataset.File{Name: "star_" + string(rune('A'+i)) + ".txt", Content: []byte(content)})
	}
	return src
}

func read(t testing.TB, src dataset.Source, kind dataset.Kind) *dataset.Table {
	t.Helper()
	table, err := dataset.Read(src, kind)
	if err != nil {
		t.Fatal(err)
	}
	return table
}

func near(a, b []float64) bool {
	return slices.EqualFunc(a, b, func(a, b float64) bool { return math.Abs(a-b) <= 1e-12*math.Abs(b) })
}

func wantColumns(t testing.TB, table *dataset.Table, x, y, sigma []float64) {
	t.Helper()
	if !near(table.X, x) || !near(table.Y, y) || !near(table.Sigma, sigma) {
		t.Errorf("got x %v, y %v, sigma %v\nwant x %v, y %v, sigma %v\n%s\n%s", table.X, table.Y, table.Sigma, x, y, sigma, table.Notes, table.Warnings)
	}
}

// wantWarning checks the warnings against a pattern, or that there are none if it is empty.
func wantWarning(t testing.TB, table *dataset.Table, pattern string) {
	t.Helper()
	if all := strings.Join(table.Warnings, "\n"); pattern == "" && all != "" || !regexp.MustCompile(pattern).MatchString(all) {
		t.Errorf("the warnings are %q, want %q", all, pattern)
	}
}

func wantRefusal(t testing.TB, src dataset.Source, kind dataset.Kind, pattern string) {
	t.Helper()
	if table, err := dataset.Read(src, kind); err == nil || !regexp.MustCompile(pattern).MatchString(err.Error()) {
		t.Errorf("got %+v and the error %v, want an error matching %q", table, err, pattern)
	}
}

// The three velocities that most tests write in one way or another.
var (
	times      = []float64{2455000.5, 2455003.25, 2455010.75}
	velocities = []float64{12.5, -4.25, 7}
	sigmas     = []float64{1.5, 1.25, 0.5}
)

const (
	rows        = "2455000.5 12.5 1.5\n2455003.25 -4.25 1.25\n2455010.75 7 0.5\n"
	rowsInKm    = "2455000.5 0.0125 0.0015\n2455003.25 -0.00425 0.00125\n2455010.75 0.007 0.0005\n"
	rowsSwapped = "1.5 12.5 2455000.5\n1.25 -4.25 2455003.25\n0.5 7 2455010.75\n"
)

func separated(text, separator string) string { return strings.ReplaceAll(text, " ", separator) }

// eachRow puts text before and after every line.
func eachRow(before, text, after string) string {
	return before + strings.ReplaceAll(strings.TrimSuffix(text, "\n"), "\n", after+"\n"+before) + after + "\n"
}

var ordinaryText = map[string]string{
	"bare":                       rows,
	"old Mac line ends":          strings.ReplaceAll(rows, "\n", "\r"),
	"tabs of varying number":     "2455000.5\t\t12.5\t1.5\n2455003.25\t-4.25\t1.25\n2455010.75\t7\t\t0.5\n",
	"tabs mixed with spaces":     "2455000.5\t12.5 1.5\n2455003.25\t-4.25 1.25\n2455010.75\t7 0.5\n",
	"leading tabs":               "time\trv\terr\n" + eachRow("\t", separated(rows, "\t"), ""),
	"bars":                       "time|rv|err\n" + separated(rows, "|"),
	"Markdown":                   "| time | rv | err |\n|---|--:|--:|\n" + eachRow("| ", separated(rows, " | "), " |"),
	"boxed":                      "+---+---+---+\n| time | rv | err |\n+---+---+---+\n" + eachRow("| ", separated(rows, " | "), " |") + "+---+---+---+\n",
	"decimal commas, spaces":     strings.ReplaceAll(rows, ".", ","),
	"decimal commas, tabs":       separated(strings.ReplaceAll(rows, ".", ","), "\t"),
	"decimal commas, quoted":     "t,v,e\n" + eachRow(`"`, separated(strings.ReplaceAll(rows, ".", ","), `","`), `"`),
	"thousands commas":           strings.ReplaceAll(rows, "2455", "2,455,"),
	"thousands points":           strings.ReplaceAll(separated(strings.ReplaceAll(rows, ".", ","), ";"), "2455", "2.455."),
	"thousands spaces":           strings.ReplaceAll(separated(rows, "\t"), "2455", "2 455 "),
	"thin spaces":                strings.ReplaceAll(rows, "2455", "2\u2009455\u2009"),
	"no-break spaces between":    separated(rows, "\u00a0"),
	"Fortran":                    "2.4550005D+06 1.25D1 1.5d0\n2.45500325D+06 -4.25D+00 1.25D0\n2.45501075D6 7. 5.0D-01\n",
	"Unicode minus":              strings.ReplaceAll(rows, "-", "−"),
	"en dash":                    strings.ReplaceAll(rows, "-", "–"),
	"trailing minus":             strings.ReplaceAll(rows, "-4.25", "4.25-"),
	"accountant's minus":         strings.ReplaceAll(rows, "-4.25", "(4.25)"),
	"plus or minus":              "JD RV\n2455000.5 12.5 ± 1.5\n2455003.25 -4.25±1.25\n2455010.75 7 +/- 0.5\n",
	"plus or minus, named":       "JD RV(km/s) error\n2455000.5 0.0125 ± 0.0015\n2455003.25 -0.00425 ± 0.00125\n2455010.75 0.007 ± 0.0005\n",
	"plus or minus in a cell":    "JD;RV ± σ (km/s)\n2455000,5;0,0125 ± 0,0015\n2455003,25;-0,00425 ± 0,00125\n2455010,75;0,007 ± 0,0005\n",
	"plus or minus as column":    "2455000.5\t12.5\t±\t1.5\n2455003.25\t-4.25\t±\t1.25\n2455010.75\t7\t±\t0.5\n",
	"errors signed":              "JD\tRV\terror\n2455000.5\t12.5\t±1.5\n2455003.25\t-4.25\t±1.25\n2455010.75\t7\t± 0.5\n",
	"title with numbers":         "51 Peg, observed from 1995 to 2001\n3\n\nJD RV err\n" + rows,
	"title like a row":           "HD 2039 1998\nJD RV err\n" + rows,
	"export details":             "Exported,2024-03-01\nRows,3\nNote,a; b; c\n\ntime,rv,err\n" + separated(rows, ","),
	"prose like a header":        "# RV time series\n" + rows,
	"number in a comment":        "# v sin i = 3.2 km/s\n" + rows,
	"comments after rows":        eachRow("", rows, " # seeing 1.2"),
	"notes after rows":           "2455000.5 12.5 1.5\n2455003.25 -4.25 1.25 thin cloud\n2455010.75 7 0.5\n",
	"commented header":           "# err rv time\n" + rowsSwapped,
	"listed columns":             "# Columns: err, rv, time\n" + rowsSwapped,
	"numbered columns":           "#   1 ERR  error [m/s]\n#   2 RV   velocity [m/s]\n#   3 BJD\n" + rowsSwapped,
	"back to front":              rowsSwapped,
	"units in brackets":          "BJD [d]  RV [km/s]  sigma(RV) [km/s]\n" + rowsInKm,
	"units with spaces":          "BJD RV (km s-1) Error (km s-1)\n" + rowsInKm,
	"units in superscript":       "BJD,RV (km s⁻¹),σ\n" + separated(rowsInKm, ","),
	"units in names":             "bjd,rv_kms,rv_err_kms\n" + separated(rowsInKm, ","),
	"units after a slash":        "t/d;v/(km/s);dv/(km/s)\n" + separated(rowsInKm, ";"),
	"names in camel case":        "velErr,radVel,obsTime\n" + separated(rowsSwapped, ","),
	"names of several words":     "Julian Date Radial Velocity RV error\n" + rows,
	"row of units":               "time,rv,err\nd,km/s,km/s\n" + separated(rowsInKm, ","),
	"units, rule":                "time rv err\n(d) (km/s) (km/s)\n---- -- ---\n" + rowsInKm,
	"no unit for the time":       "BJD RV err\n  (km/s) (km/s)\n" + rowsInKm,
	"column numbers":             "BJD RV err\n(1) (2) (3)\n" + rows,
	"unit in the notes":          "# All velocities are in km/s.\n" + rowsInKm,
	"Systemic":                   "# telescope = X\n# value_units = KM/S\n" + rowsInKm,
	"two units":                  "BJD,RV (km/s),error (m/s)\n2455000.5,0.0125,1.5\n2455003.25,-0.00425,1.25\n2455010.75,0.007,0.5\n",
	"RDB with types":             "rjd\tvrad\tsvrad\nN\t10N\tN\n" + separated(rows, "\t"),
	"pandas":                     ",0,1,2\n0,2455000.5,12.5,1.5\n1,2455003.25,-4.25,1.25\n2,2455010.75,7,0.5\n",
	"R with row names":           "\"time\" \"rv\" \"err\"\n\"1\" 2455000.5 12.5 1.5\n\"2\" 2455003.25 -4.25 1.25\n\"3\" 2455010.75 7 0.5\n",
	"other errors first":         "bjd,fwhm,sig_fwhm,vrad,berv,svrad\n2455000.5,7,2,12.5,3,1.5\n2455003.25,7,2,-4.25,3,1.25\n2455010.75,7,2,7,3,0.5\n",
	"differential velocities":    "BJD,q,dRV,e_dRV\n2455000.5,3.5,12.5,1.5\n2455003.25,3.5,-4.25,1.25\n2455010.75,3.5,7,0.5\n",
	"dot leaders":                "JD RV Uncertainty\n(-2,400,000) (m s-1) (m s-1)\n2455000.5...... 12.5 1.5\n2455003.25 ..... -4.25 1.25\n2455010.75..... 7 0.5\n",
	"errors in brackets":         "JD RV\n2455000.5 12.5(15)\n2455003.25 -4.25(125)\n2455010.75 7.0(5)\n",
	"a stray cell in a CSV row":  "2455000.5,12.5,1.5,2.5\n2455003.25,-4.25,1.25\n2455010.75,7,0.5\n",
	"a zero in the row of units": "JD\tRV\tError\n- 2400000\t(km s^-1)\t(km s^-1)\n" + separated(rowsInKm, "\t"),
	"a remark after the names":   "err rv time taken at 15 µm, 8 K, in May\n" + rowsSwapped,
	"SERVAL":                     "BJD,RVC,E_RVC,DRIFT,E_DRIFT,RV,E_RV,BERV\n" + eachRow("", separated(rows, ","), ",0.1,0.2,3,4,5"),
	"asymmetric errors":          "jd,rv,rv_err_lo,rv_err_hi\n2455000.5,12.5,-1,2\n2455003.25,-4.25,-1,1.5\n2455010.75,7,-0.5,0.5\n",
	"variances":                  "jd,rv,variance\n2455000.5,12.5,2.25\n2455003.25,-4.25,1.5625\n2455010.75,7,0.25\n",
	"an unknown language":        "Aika;Nopeus;Virhe\n" + separated(rows, ";"),
	"Windows-1251":               "\xc2\xf0\xe5\xec\xff;\xd1\xea\xee\xf0\xee\xf1\xf2\xfc (\xea\xec/\xf1);\xce\xf8\xe8\xe1\xea\xe0\n" + separated(rowsInKm, ";"),
	"header again":               "time rv err\n2455000.5 12.5 1.5\ntime rv err\n2455003.25 -4.25 1.25\n2455010.75 7 0.5\n",
	"Excel's separator line":     "sep=;\ntime;rv;err\n" + separated(rows, ";"),
	"empty first column":         ",,,\n,time,rv,err\n" + eachRow(",", separated(rows, ","), ""),
	"line break in a heading":    "time,\"RV\n(km/s)\",err\n" + separated(rowsInKm, ","),
	"whole rows quoted":          eachRow(`"`, separated("time rv err\n"+rows, ","), `"`),
	"one star named":             eachRow("HD 2039  ", rows, ""),
	"one numbered star":          eachRow("51 Peg ", rows, ""),
	"a row commented out":        "2455000.5 12.5 1.5\n# 2455001.5 9 9\n2455003.25 -4.25 1.25\n# cloudy\n2455010.75 7 0.5\n",
	"ISO dates":                  "date rv err\n2009-06-18T00:00:00Z 12.5 1.5\n2009-06-20 18:00 -4.25 1.25\n2009-06-28T08:00:00+02:00 7 0.5\n",
	"dates and clocks":           "date,time,rv,err\n18.06.2009,00:00,12.5,1.5\n20.06.2009,18:00,-4.25,1.25\n28.06.2009,06:00,7,0.5\n",
	"American dates":             "6/18/2009 12:00 AM 12.5 1.5\n6/20/2009 6:00 PM -4.25 1.25\n6/28/2009 6:00 AM 7 0.5\n",
	"astronomers' dates":         "2009 Jun 18.0 12.5 1.5\n2009 June 20.75 -4.25 1.25\n2009 Jun 28.25 7 0.5\n",
	"year, month and day":        "year month day rv err\n2009 6 18 12.5 1.5\n2009 6 20.75 -4.25 1.25\n2009 6 28.25 7 0.5\n",
	"date, then a Julian date":   "2009-06-18 2455000.5 12.5 1.5\n2009-06-20 2455003.25 -4.25 1.25\n2009-06-28 2455010.75 7 0.5\n",
}

func TestOrdinaryTextGivesTheSameTable(t *testing.T) {
	for name, content := range ordinaryText {
		t.Run(name, func(t *testing.T) {
			table := read(t, source(content), dataset.Unknown)
			wantColumns(t, table, times, velocities, sigmas)
			wantWarning(t, table, "")
			if table.Kind != dataset.Velocities || len(table.Instruments) != 1 {
				t.Errorf("got %q from %q, want velocities from one instrument", table.Kind, table.Instruments)
			}
		})
	}
}

func TestRowsThatCannotBeUsedAreNamed(t *testing.T) {
	for bad, reason := range map[string]string{
		"2455001,1O.4,1": `velocity.*"1O.4"`, "2455001,,1": "velocity", "2455001,NaN,1": "velocity", "2455001,3": "error",
		"2455001,3,0": "not a positive", "2455001,3,-1": "not a positive", "#N/A,3,1": "time", "ca. 2455001,3,1": "time", ",3,1": "time",
		"2455001,-9999,1": "mark for a missing", "2455001,3,99.99": "mark for a missing", "2455001,3,5,1.0": "more cells", "2455001,1e999,1": "velocity",
		"2455001,0x10,1": "velocity", "2455001,<3,1": "velocity", "2455001,--,--": "velocity",
	} {
		good := strings.SplitAfter(separated(rows, ","), "\n")
		for at := range 4 {
			t.Run(bad, func(t *testing.T) {
				table := read(t, source("time,rv,err\n"+strings.Join(slices.Insert(slices.Clone(good), at, bad+"\n"), "")), dataset.Velocities)
				wantColumns(t, table, times, velocities, sigmas)
				wantWarning(t, table, "line "+string(rune('2'+at))+": .*"+reason)
			})
		}
	}
}

func TestABlankInAlignedColumnsDoesNotMoveTheRest(t *testing.T) {
	table := read(t, source(`time         rv     err   fwhm
2455000.50   12.50  1.50  7.1
2455001.00          1.10  7.2
2455003.25   -4.25  1.25  7.3
2455010.75    7.00  0.50
`), dataset.Unknown)
	wantColumns(t, table, times, velocities, sigmas)
	wantWarning(t, table, "^Left out line 3: the velocity is missing[^\n]*$")
}

func TestDoubtfulReadingsAreFlagged(t *testing.T) {
	for _, c := range []struct{ content, warning string }{
		{rowsInKm, "look like km/s"},
		{"2455000.5 -33.2512\n2455001.5 -33.2612\n2455003.5 -33.2412\n", "look like km/s"},
		{"1999.52 12.5 1.5\n2001.13 -4.25 1.25\n2004.9 7 0.5\n", "look like years"},
		{"time (h),rv,err\n1,12.5,1.5\n2,-4.25,1.25\n7,7,0.5\n", "in hours"},
		{"date,rv,err\n43831,12.5,1.5\n43840,-4.25,1.25\n43900,7,0.5\n", "spreadsheet's day numbers"},
		{rows + "5020.5 3 1\n", "mix time systems"},
		{"time,rv (furlongs),err\n" + separated(rows, ","), "not a known unit"},
		{"# RV in km/s, drift in m/s\n" + rows, "mention km/s and m/s"},
		{"time,rv,q\n" + separated(rows, ","), `taken from "q"`},
		{"time,rv,err\n2455000.5,12.5,\n2455003.25,-4.25,\n", `no numbers in "err"`},
		{"2455000.5 12.5 1.5 7\n2455001.5 1.5 7\n2455003.25 -4.25 1.25 7\n2455010.75 7 0.5 7\n", "Check line 2"},
		{"2455000.5 12.5 1.5 1\n2455001.5 3 1 1\n2455003.25 -4.25 1.25 2\n2455010.75 7 0.5 2\n", "If they stand for instruments"},
		{"# HARPS\n" + rows + "# Keck\n" + rows, "line 5 seems to start another set"},
		{rows + "# now in km/s\n2455020 0.1 0.01\n", "line 4 seems to start another set"},
		{"q x y\n" + rows, "Julian dates in \"q\""},
		{rows + "Mean of all\n", "line 4: text"},
		{"wavelength flux\n5000 100\n5001 200\n5002 -300\n", "looks like a spectrum"},
	} {
		t.Run(c.warning, func(t *testing.T) { wantWarning(t, read(t, source(c.content), dataset.Velocities), c.warning) })
	}
}

func TestRefusalsNameTheCause(t *testing.T) {
	for content, cause := range map[string]string{
		"": "is empty", " \n\n": "is empty", "\xef\xbb\xbf": "is empty", "time,rv,err\n": "no data rows", "# only\n# notes\n": "no data rows",
		"Copyright 2017 somebody\n\nPermission is\ngranted to\nall who\nask\n": "no data rows",
		"\x89PNG\r\n\x1a\n": "a picture", "%PDF-1.4": "PDF", "\xd0\xcf\x11\xe0": "save it as .xlsx", "PK\x03\x04junk": "ZIP archive|workbook", "\x1f\x8bjunk": "gzip",
		"\x01\x02\x03\x04\x05\x06": "not text", "<!doctype html><p>404</p>": "web page", `{"time": [1, 2]}`: "JSON",
		"1\n2\n3\n": "at least two columns",
		"time,rv,err\n2455000,5,12,5,1,5\n2455003,25,-4,25,1,25\n":                               "more cells than there are columns",
		"time,rv,err\n01/02/2020,1,1\n03/04/2020,2,1\n":                                          "day or the month first",
		"time;rv;err\n1;1,234;1\n2;2,345;1\n":                                                    `"1,234" on line 2`,
		"time,rv,err\n1.5,12.5,1\n2.5,\"1,234\",1\n3.5,3.25,1\n":                                 `"1,234" on line 3`,
		"time,rv,err\n2455000.5,1,-1\n2455001.5,2,0\n":                                           "no rows can be used.*error",
		"time,rv,err\nmonday,1,1\ntuesday,2,1\n":                                                 `"time" should hold the time`,
		"2020y01m 5 1\n2020y02m -2 1\n2020y03m 4 2\n":                                            "column 1 should hold the time",
		"time,rv,err,x2\n1,3 m/s,1,4\n2,5 m/s,1,5\n":                                             `"rv" should hold the velocity`,
		"time rv err\n" + rows + "err rv(km/s) time\n" + rowsSwapped:                             "line 5 starts a second table",
		"time rv err\n" + rows + "# BJD RV(km/s) err(km/s)\n" + rowsInKm:                         "line 5 starts a second table",
		"HD 1  2455000.5 1 1\nHD 1  2455001.5 1 1\nHD 22  2455000.5 1 1\nHD 22  2455002.5 1 1\n": "names 2 stars",
	} {
		t.Run(cause, func(t *testing.T) { wantRefusal(t, source(content), dataset.Velocities, cause) })
	}
}

func TestAnswersSettleQuestions(t *testing.T) {
	for _, c := range []struct {
		content, question string
		answer            func(*dataset.Source)
		x, y              []float64
	}{
		{"t;rv\n1;1,234\n2;2,345\n", "decimal", func(s *dataset.Source) { s.Decimal = "," }, []float64{1, 2}, []float64{1.234, 2.345}},
		{"t;rv\n1;1,234\n2;2,345\n", "decimal", func(s *dataset.Source) { s.Decimal = "." }, []float64{1, 2}, []float64{1234, 2345}},
		{"t,rv\n01/02/2000,5\n", "dates", func(s *dataset.Source) { s.Dates = "dmy" }, []float64{2451575.5}, []float64{5}},
		{"t,rv\n01/02/2000,5\n", "dates", func(s *dataset.Source) { s.Dates = "mdy" }, []float64{2451545.5}, []float64{5}},
		{"star,t,rv\nα Cen,1,5\nα Cen,2,6\nHD 2,3,7\n", "where", func(s *dataset.Source) { s.Where = map[string]string{"Star": "hd2"} }, []float64{3}, []float64{7}},
	} {
		src := source(c.content)
		if in, err := dataset.Inspect(src, dataset.Velocities); err == nil || in.Question != c.question {
			t.Errorf("%q asked %q (%v), want %q", c.content, in.Question, err, c.question)
		}
		c.answer(&src)
		wantColumns(t, read(t, src, dataset.Velocities), c.x, c.y, nil)
	}
}

package dataset_test

import (
	"bytes"
	"compress/gzip"
	"fmt"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/xuri/excelize/v2"

	"tempera/sampler/dataset"
)

// Each writer puts rows of time, velocity in km/s and error in km/s in one format.
var writers = map[string]func(rows [][3]string) string{
	"ECSV": func(rows [][3]string) string {
		return "# %ECSV 1.0\n# ---\n# datatype:\n# - {name: err, unit: km / s, datatype: float64}\n# - {name: bjd, datatype: float64, description: 'mid-exposure, TDB'}\n" +
			"# - name: rv\n#   unit: km / s\n#   datatype: float64\n#   meta:\n#     unit: parsec\n# delimiter: ','\n# meta:\n# - {name: other, unit: m / s}\nerr,bjd,rv\n" + each(rows, "%[3]s,%[1]s,%[2]s\n")
	},
	"IPAC": func(rows [][3]string) string {
		return "\\STAR='x'\n\\ a comment\n" + fmt.Sprintf(strings.Repeat("|%20s|%20s|%20s|%8s|\n", 4), "HJD", "Radial_Velocity", "RV_Uncertainty", "note",
			"double", "double", "double", "char", "days", "km / s", "km / s", "", "null", "-99", "null", "null") + each(rows, " %20s %20s %20s a b\n")
	},
	"MRT": func(rows [][3]string) string {
		rule := strings.Repeat("-", 80) + "\n"
		return "Title: 3 planets\n" + strings.Repeat("=", 80) + "\nByte-by-byte Description of file: t.txt\n" + rule + "   Bytes Format Units Label Explanations\n" + rule +
			"   1-  7 A7 --- Name Star\n       8 A1 --- f_RV Flag (1)\n   9- 28 F20.6 d BJD Barycentric\n      Julian date\n  29- 48 F20.5 km/s RV ?=-99 Velocity\n  49- 68 F20.5 km/s e_RV Error\n" +
			rule + "Note (1):\n   1 = 2 things\n" + rule + each(rows, "HD 2039 %20s%20s%20s\n")
	},
	"VizieR TSV":        func(rows [][3]string) string { return vizier("\t", rows) },
	"VizieR semicolons": func(rows [][3]string) string { return vizier(";", rows) },
	"VizieR plain": func(rows [][3]string) string {
		rule := strings.Repeat(strings.Repeat("-", 20)+" ", 3) + "\n"
		return "#\n#Table t:\n#---Details of Columns:\n    Obs.date (d)   (F20.6) Epoch (BJD) [ucd=time.epoch]\n    RV (km/s)   (F20.2)  Velocity (1) [ucd=phys.veloc]\n" +
			"    e_RV (km/s) (F20.2)  ? Error [ucd=stat.error]\n" + rule + "   e_RV\nObs.date (d)  RV (km/s) (km/s)\n" + rule + each(rows, "%20s %20s %20s\n") + rule + "#END#\n"
	},
	"VOTable": func(rows [][3]string) string {
		return `<?xml version="1.0" encoding="ISO-8859-1"?><VOTABLE xmlns="http://www.ivoa.net/xml/VOTable/v1.3"><RESOURCE><TABLE name="stars"><FIELD name="ra"/></TABLE>
<TABLE><PARAM name="p" value="1"><DESCRIPTION>no field</DESCRIPTION></PARAM><FIELD name="c1" ucd="time.epoch"/><FIELD name="c2" unit="km.s-1" ucd="spect.dopplerVeloc.opt">
<DESCRIPTION>a &lt; b</DESCRIPTION><VALUES null="-99"/></FIELD><FIELD name="c3" unit="km.s**-1" ucd="stat.error;spect.dopplerVeloc"/><FIELD name="note"/><DATA><TABLEDATA>
` + each(rows, "<TR><TD>%s</TD><TD> %s </TD><TD><![CDATA[%s]]></TD><TD/></TR>\n") + "</TABLEDATA></DATA></TABLE></RESOURCE></VOTABLE>"
	},
	"LaTeX tabular": func(rows [][3]string) string {
		return "\\begin{table}\n\\caption{Velocities of 51~Peg \\& others} % 1 & 2 & 3 \\\\\n\\begin{tabular}{l r@{}r}\n\\toprule\n\\multicolumn{1}{c}{BJD} & RV\\tablefootmark{a} & $\\sigma_{\\rm RV}$ \\\\\n" +
			" & (km\\,s$^{-1}$) & [$\\mathrm{km\\,s^{-1}}$] \\\\[2pt] \\midrule\n" + strings.ReplaceAll(each(rows, "%s$^a$ & %s &\n $%s$ \\\\\n"), "& -", "& $-$") + "\\hline\n\\end{tabular}\n\\end{table}\n"
	},
	"LaTeX deluxetable": func(rows [][3]string) string {
		return "\\begin{deluxetable}{lc}\n\\tablecaption{Data\\label{t}}\n\\tablehead{\\colhead{JD} & \\colhead{RV} \\\\ \\colhead{} & \\colhead{(\\kms)}}\n\\startdata\n" +
			strings.TrimSuffix(each(rows, "%s & \\phn$%s \\pm %s$ \\\\\n"), "\\\\\n") + "\n\\enddata\n\\tablecomments{None.}\n\\end{deluxetable}\n"
	},
	"LaTeX rows": func(rows [][3]string) string {
		return "% km/s\nJD & RV (km/s) & err \\\\\n" + each(rows, "%s & %s & %s \\\\\n")
	},
	"RDB": func(rows [][3]string) string {
		return "# km/s\nrjd\tvrad\tsvrad\tfwhm\n---\t----\t-----\t----\n" + each(rows, "%s\t%s\t%s\t7.1\n")
	},
	"gzip": func(rows [][3]string) string { return compress("# km/s\n" + each(rows, "%s %s %s\n")) },
	"workbook": func(rows [][3]string) string {
		cells := [][]any{{"A title"}, {}, {"BJD", "RV\n(km/s)", "error"}}
		for _, row := range rows {
			cells = append(cells, []any{number(row[0]), number(row[1]), number(row[2])})
		}
		return workbook(cells)
	},
	"FITS table": func(rows [][3]string) string {
		var data []any
		for _, row := range rows {
			data = append(data, number(row[0]), uint8(0), number(row[1]), number(row[2]))
		}
		return emptyPrimary + binaryTable(len(rows), 25, []string{"BJD D d", "FLAGS 3X", "RV 1D km/s", "RV_ERR D km/s"}, nil, data...)
	},
	"FITS ASCII table": func(rows [][3]string) string {
		return emptyPrimary + hdu([]string{"XTENSION='TABLE'", "BITPIX=8", "NAXIS=2", "NAXIS1=60", fmt.Sprint("NAXIS2=", len(rows)), "TFIELDS=3",
			"TTYPE1='JD'", "TBCOL1=1", "TFORM1='D20.6'", "TTYPE2='RV'", "TBCOL2=21", "TFORM2='F20.5'", "TUNIT2='km/s'", "TTYPE3='e_RV'", "TBCOL3=41", "TFORM3='F20.5'"},
			[]byte(each(rows, "%20s%20s%20s")))
	},
}

var rowsToWrite = [][3]string{{"2455000.5", "0.0125", "0.0015"}, {"2455003.25", "-0.00425", "0.00125"}, {"2455010.75", "0.007", "0.0005"}}

func each(rows [][3]string, format string) string {
	var out strings.Builder
	for _, row := range rows {
		fmt.Fprintf(&out, format, row[0], row[1], row[2])
	}
	return out.String()
}

func vizier(separator string, rows [][3]string) string {
	return "#\n#Table\tstars:\n#Name: J/stars\n#Column\tRA\t(F5.1)\tRight ascension\t[ucd=pos.eq.ra]\n#Column\tRV\t(F5.1)\tMean\t[ucd=phys.veloc]\n" + separated("RA RV\ndeg km/s\n--- ---\n1.5 2.5\n", separator) +
		"\n#Table\trv:\n#Name: J/rv\n#Column\tBJD\t(F14.6)\tDate\t[ucd=time.epoch]\n#Column\tRV\t(F8.4)\tVelocity\t[ucd=phys.veloc]\n#Column\te_RV\t(F7.4)\tError\t[ucd=stat.error]\n" +
		separated("BJD RV e_RV\n km/s km/s\n------ ---- ----\n"+each(rows, "%s %s %s\n"), separator)
}

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func compress(text string) string {
	var out bytes.Buffer
	w := gzip.NewWriter(&out)
	must(w.Write([]byte(text)))
	must(0, w.Close())
	return out.String()
}

// workbook puts rows on the second sheet, shown to two decimals, after a sheet of notes.
func workbook(rows [][]any) string {
	book := excelize.NewFile()
	must(0, book.SetCellValue("Sheet1", "A1", "Notes"))
	must(book.NewSheet("Data"))
	must(0, book.SetColStyle("Data", "B:C", must(book.NewStyle(&excelize.Style{NumFmt: 2}))))
	for i, row := range rows {
		must(0, book.SetSheetRow("Data", fmt.Sprint("A", i+1), &row))
	}
	return must(book.WriteToBuffer()).String()
}

func TestEachFormat(t *testing.T) {
	for name, write := range writers {
		t.Run(name, func(t *testing.T) {
			table := read(t, source(write(rowsToWrite)), dataset.Unknown)
			wantColumns(t, table, times, velocities, sigmas)
			wantWarning(t, table, "")
		})
	}
}

func TestEachFormatReportsAMissingValue(t *testing.T) {
	for name, write := range writers {
		t.Run(name, func(t *testing.T) {
			null := "NaN"
			if slices.Contains([]string{"IPAC", "MRT", "VOTable"}, name) {
				null = "-99"
			}
			content := write(slices.Insert(slices.Clone(rowsToWrite), 1, [3]string{"2455001.5", null, "0.001"}))
			place := "row [25]"
			if before, _, found := strings.Cut(content, "2455001.5"); found && !strings.HasPrefix(name, "FITS") && name != "gzip" {
				place = fmt.Sprint("line ", 1+strings.Count(before, "\n"))
			} else if name == "gzip" {
				place = "line 3"
			}
			table := read(t, source(content), dataset.Unknown)
			wantColumns(t, table, times, velocities, sigmas)
			wantWarning(t, table, place+": the velocity is missing")
		})
	}
}

func TestWorkbookDates(t *testing.T) {
	day := func(d, h int) time.Time { return time.Date(2009, time.June, d, h, 0, 0, 0, time.UTC) }
	content := workbook([][]any{{"date", "rv", "err"}, {day(18, 0), 12.5, 1.5}, {day(20, 18), -4.25, 1.25}, {day(28, 6), 7, 0.5}})
	wantColumns(t, read(t, source(content), dataset.Unknown), times, velocities, sigmas)
}

// A workbook is kept in links and projects as this text.
func TestStoredWorkbookTextStillReads(t *testing.T) {
	table := read(t, source("#Worksheet\tNotes\nhello\n#Worksheet\tData\ntime\trv\terr\n\n"+separated(rows+"2455020 x 1\n", "\t")), dataset.Unknown)
	wantColumns(t, table, times, velocities, sigmas)
	wantWarning(t, table, "row 6")
}

func TestPeculiarTables(t *testing.T) {
	for name, c := range map[string]struct{ content, warning string }{
		"blocks side by side":  {"JD & RV & err & JD & RV & err \\\\\n2455000.5 & 12.5 & 1.5 & 2455010.75 & 7 & 0.5 \\\\\n2455003.25 & --4.25 & 1.25 & & & \\\\\n", "side by side"},
		"blocks without names": {"2455000.5 12.5 1.5 2455010.75 7 0.5\n2455003.25 -4.25 1.25\n", "side by side"},
		"asymmetric errors":    {"JD & RV \\\\\n2455000.5 & $12.5^{+2}_{-1}$ \\\\\n2455003.25 & $-4.25_{-1}^{+1.5}$\\\\\n2455010.75 & $0.7\\times10^{1} \\pm 0.5$ \\\\\n", ""},
		"Astropy's two-part times": {"# %ECSV 1.0\n# ---\n# datatype:\n# - {name: time.jd1}\n# - {name: time.jd2}\n# - {name: rv}\n# - {name: rv.mask}\n# - {name: err}\n" +
			"time.jd1 time.jd2 rv rv.mask err\n2455000 0.5 12.5 False 1.5\n2455001 0 3 True 1\n2455003 0.25 -4.25 False 1.25\n2455011 -0.25 7 False 0.5\n", "line 11"},
		"a slipped row": {"|      time|    rv|   err|\n  2455000.5   12.5    1.5\n2455003.25 -4.25 1.25\n 2455010.75      7    0.5\n", ""},
		"two tables":    {strings.Repeat("\\begin{tabular}{ccc}\nJD & RV & err \\\\\n"+eachRow("", separated(rows, " & "), `\\`)+"\\end{tabular}\n", 2), "holds 2 tables"},
	} {
		t.Run(name, func(t *testing.T) {
			table := read(t, source(c.content), dataset.Unknown)
			wantColumns(t, table, times, velocities, sigmas)
			wantWarning(t, table, c.warning)
		})
	}
}

const labProfile = "%% 1 2 0 6.4\n% LAB survey\n%%GASS 2 datapoints: v_lsr [km/s]\n5 6 7\n6 7 8\n%%LAB 3 datapoints: v_lsr [km/s], T_B [K], freq. [Mhz]\n-1 2.5 1420.41\n0 3.5 1420.40\n1 -0.5 1420.39\n"

func TestRadioSpectra(t *testing.T) {
	for _, content := range []string{
		labProfile,
		"# BEGINHEADER\n# GLON=64.8\n# Col. 1 is velocity relative to LSR [km/s]. Col. 2 is antenna temperature [K].\n# ENDHEADER\n-1 2.5\n0 3.5\n1 -0.5\n",
		`<VOTABLE><TABLE><FIELD name="velocity" unit="km/s"/><FIELD name="id"/><FIELD name="flux" unit="K"/><DATA><TABLEDATA><TR><TD>-1 0 1</TD><TD>4</TD><TD>2.5 3.5 -0.5</TD></TR></TABLEDATA></DATA></TABLE></VOTABLE>`,
	} {
		table := read(t, source(content), dataset.Unknown)
		wantColumns(t, table, []float64{-1, 0, 1}, []float64{2.5, 3.5, -0.5}, nil)
		if table.Kind != dataset.Spectrum || table.XUnit != "km/s" || table.YUnit != "K" {
			t.Errorf("got %q in %q against %q", table.Kind, table.YUnit, table.XUnit)
		}
	}
}

func TestDamagedFormatsAreRefused(t *testing.T) {
	votable, table := writers["VOTable"](rowsToWrite), writers["FITS table"](rowsToWrite)
	for content, cause := range map[string]string{
		votable[:strings.LastIndex(votable, "<TR>")]:     "cut short",
		strings.Replace(votable, "TABLEDATA", "FITS", 2): "TABLEDATA",
		table[:2*2880+30]:   "cut short",
		compress(rows)[:30]: "cut short",
		strings.Replace(writers["ECSV"](rowsToWrite), "err,bjd,rv", "bjd,rv", 1): "number of columns",
		"Byte-by-byte Description of file: a\n 1-2 I2 --- a b\n-----\n(End)\n":   "ReadMe",
	} {
		wantRefusal(t, source(content), dataset.Unknown, cause)
	}
}

func TestLimits(t *testing.T) {
	for cause, content := range map[string]string{
		"limit of 50 MB":        strings.Repeat(" ", dataset.MaxBytes+1),
		"larger than the limit": strings.Repeat(compress(strings.Repeat(" ", 1<<20)), 51),
		"more rows":             strings.Repeat("1 2\n", 1_100_000),
		"more columns":          strings.Repeat("1 ", 2000),
	} {
		wantRefusal(t, source(content), dataset.Unknown, cause)
	}
}

func TestLaTeXHeadingsBetweenRowsNameInstruments(t *testing.T) {
	table := read(t, source(`\begin{deluxetable}{lrr}
\tablehead{
\colhead{JD} & \colhead{RV} & \colhead{Unc.} \\
\colhead{$-$2440000} & \colhead{(km s$^{-1}$)} & \colhead{(m s$^{-1}$)}
}
\startdata
\cutinhead{Keck}
11000.5 & 1 & 2 \\
11002.5 & 3 & 2 \\
\sidehead{Lick}
11001.5 & 1 & 4
\enddata`), dataset.Unknown)
	wantColumns(t, table, []float64{11000.5, 11002.5, 11001.5}, []float64{1000, 3000, 1000}, []float64{2, 2, 4})
	if !slices.Equal(table.Instruments, []string{"Keck", "Lick"}) || table.XName != "JD − 2440000" {
		t.Errorf("got the instruments %q and the axis %q", table.Instruments, table.XName)
	}
}

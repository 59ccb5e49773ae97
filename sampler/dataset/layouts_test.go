package dataset_test

import (
	"encoding/base64"
	"encoding/binary"
	"fmt"
	"math"
	"regexp"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"

	"tempera/sampler/dataset"
)

func extension(cards string, data any) string {
	return hdu(strings.Fields("XTENSION='IMAGE' "+cards), data)
}

// doubles writes a binary table of float64, from fields such as "TIME s" and its rows.
func doubles(cards string, fields []string, rows ...[]float64) string {
	var forms []string
	for _, field := range fields {
		name, unit, _ := strings.Cut(field, " ")
		forms = append(forms, name+" D "+unit)
	}
	var data []any
	for _, row := range rows {
		data = append(data, row)
	}
	return emptyPrimary + binaryTable(len(rows), 8*len(fields), forms, strings.Fields(cards), data...)
}

// multispec writes orders of equal length, whose attributes it cuts into cards as IRAF does.
func multispec(orders [][]float64, specs ...string) string {
	cards := strings.Fields(fmt.Sprintf("SIMPLE=T BITPIX=-64 NAXIS=2 NAXIS1=%d NAXIS2=%d CTYPE1='MULTISPE'", len(orders[0]), len(orders)))
	attributes := "wtype=multispec"
	var data []any
	for i, spec := range specs {
		attributes += fmt.Sprintf(` spec%d = "%s"`, i+1, spec)
		data = append(data, orders[i])
	}
	header := ""
	for n := 1; attributes != ""; n++ {
		piece := attributes[:min(len(attributes), 68)]
		header += fmt.Sprintf("%-80s", fmt.Sprintf("WAT2_%03d= '%s'", n, strings.TrimRight(piece, " ")))
		attributes = attributes[len(piece):]
	}
	// Blank cards stand in for those, which leave no room for a comment.
	for range len(header) / 80 {
		cards = append(cards, "SPARE=0")
	}
	return strings.Replace(hdu(cards, data...), strings.Repeat(fmt.Sprintf("%-8s= %-70s", "SPARE", "0 / a comment"), len(header)/80), header, 1)
}

// binaryVOTable writes rows of a time, a name of varying length, and a velocity that is null where it is NaN.
func binaryVOTable(form string, x, y []float64) string {
	var stream []byte
	for i := range x {
		if form == "BINARY2" {
			stream = append(stream, map[bool]byte{true: 0x20}[math.IsNaN(y[i])])
		}
		stream = binary.BigEndian.AppendUint64(stream, math.Float64bits(x[i]))
		stream = append(binary.BigEndian.AppendUint32(stream, uint32(i%3)), "ab"[:i%3]...)
		stream = binary.BigEndian.AppendUint64(stream, math.Float64bits(y[i]))
	}
	return `<VOTABLE><TIMESYS ID="t" timeorigin="2455197.5"/><TABLE><FIELD name="obs" ref="t" unit="d" datatype="double"/><FIELD name="note" datatype="char" arraysize="*"/>` +
		`<FIELD name="rv" unit="m/s" datatype="double"/><DATA><` + form + `><STREAM encoding="base64">` + "\n" + base64.StdEncoding.EncodeToString(stream) + `</STREAM></` + form + `></DATA></TABLE></VOTABLE>`
}

func journalTable(columns, rows string) string {
	rule := strings.Repeat("-", 80) + "\n"
	return "Byte-by-byte Description of file: t.txt\n" + rule + columns + rule + rows
}

var (
	ramp     = []float64{500, 501, 502, 503, 504, 505, 506, 507, 508, 509, 510}
	jagged   = []float64{3, 1, 4, 1, 5, 9, 2, 6, 5, 3, 5}
	tenths   = []float64{.1, .2, .1, .2, .1, .2, .1, .2, .1, .2, .1}
	nineRows = [][3]float64{{2, 3, 4}, {.5, .25, -1}, {}, {}, {1, 1, -2}, {}, {}, {}, {}}
)

// layoutFiles holds a small file in each layout, with what it must be read as.
var layoutFiles = map[string]struct {
	content     string
	flags       []string
	kind        dataset.Kind
	x, y, sigma []float64
	// said is a pattern for the notes and warnings.
	said string
}{
	"TESS": {content: doubles("BJDREFI=2457000 BJDREFF=0.", []string{"TIME d", "TIMECORR d", "SAP_FLUX", "PDCSAP_FLUX", "PDCSAP_FLUX_ERR", "QUALITY"},
		[]float64{1, .003, 9, 10, 1, 0}, []float64{2, .003, 9, 99, 1, 32}, []float64{3, .003, 9, 11, 2, 0}),
		kind: dataset.Points, x: []float64{1, 3}, y: []float64{10, 11}, sigma: []float64{1, 2}, said: "mask 1 of 3 rows.*2457000"},
	"TESS, another flux, no mask": {content: doubles("", []string{"TIME", "SAP_FLUX", "SAP_FLUX_ERR", "PDCSAP_FLUX", "PDCSAP_FLUX_ERR", "QUALITY"},
		[]float64{1, 7, 3, 10, 1, 0}, []float64{2, 8, 4, 99, 1, 32}), flags: []string{"columns y=SAP_FLUX", "ignore-quality"},
		kind: dataset.Points, x: []float64{1, 2}, y: []float64{7, 8}, sigma: []float64{3, 4}, said: "were kept"},
	"Kepler's harmless flags": {content: doubles("TELESCOP='Kepler'", []string{"TIME", "SAP_FLUX", "SAP_QUALITY"}, []float64{1, 7, 8192}, []float64{2, 8, 2}, []float64{3, 9, 0}),
		kind: dataset.Points, x: []float64{1, 3}, y: []float64{7, 9}},
	"Hubble's serious flags": {content: doubles("SDQFLAGS=8", []string{"WAVELENGTH", "FLUX", "DQ"}, []float64{1, 7, 4}, []float64{2, 8, 12}, []float64{3, 9, 0}),
		kind: dataset.Spectrum, x: []float64{1, 3}, y: []float64{7, 9}},
	"a grade of quality": {content: "wavelength,flux,quality\n1,7,3\n2,8,0\n3,9,5\n", kind: dataset.Spectrum, x: []float64{1, 2, 3}, y: []float64{7, 8, 9}},
	"OGIP spectrum": {content: doubles("HDUCLAS1='SPECTRUM'", []string{"PI", "CHANNEL", "COUNTS", "STAT_ERR", "QUALITY"},
		[]float64{.5, 1, 0, 0, 0}, []float64{.7, 2, 4, 2, 0}, []float64{.9, 3, 1, 1, 0}, []float64{1.1, 4, 9, 3, 5}),
		kind: dataset.Spectrum, x: []float64{1, 2, 3}, y: []float64{0, 4, 1}, said: "1 bins are empty.*Poisson"},
	"OGIP rates": {content: doubles("EXTNAME='RATE'", []string{"TIME s", "RATE count/s", "ERROR count/s", "FRACEXP"},
		[]float64{0, 0, 0, 1}, []float64{10, .4, .2, 1}, []float64{20, 0, 0, 0}, []float64{30, .1, .1, 1}),
		kind: dataset.Points, x: []float64{0, 10, 30}, y: []float64{0, .4, .1}},
	"OGIP counts without times": {content: doubles("HDUCLAS1='LIGHTCURVE' TIMEDEL=16", []string{"COUNTS"}, []float64{4}, []float64{0}, []float64{7}),
		kind: dataset.Counts, x: []float64{0, 16, 32}, y: []float64{4, 0, 7}},
	"one band of rates": {content: emptyPrimary + binaryTable(2, 40, []string{"TIME D", "RATE 2D", "RATE_ERR 2D"}, []string{"EXTNAME='RATE'"}, []float64{0, 5, 6, 1, 2, 10, 7, 8, 3, 4}),
		flags: []string{"columns y=RATE[2]"}, kind: dataset.Points, x: []float64{0, 10}, y: []float64{6, 8}, sigma: []float64{2, 4}},
	"SDFITS": {content: emptyPrimary + binaryTable(2, 56, []string{"CRVAL1 D Hz", "CDELT1 D", "VELOCITY D", "DATA 4D"}, []string{"CTYPE1='FREQ-OBS'", "CRPIX1=2", "TDIM4='(2,2,1,1)'"},
		[]float64{100, 1, 9, 1, 2, 3, 4, 200, -5, 9, 5, 6, 7, 8}), flags: []string{"spectrum 4"}, kind: dataset.Spectrum, x: []float64{205, 200}, y: []float64{7, 8}, said: "Spectrum 4 of 4"},
	"DESI, past a broken fibre": {content: emptyPrimary +
		extension("BITPIX=-64 NAXIS=1 NAXIS1=2 EXTNAME='B_WAVELENGTH'", []float64{10, 30}) + extension("BITPIX=-64 NAXIS=2 NAXIS1=2 NAXIS2=2 EXTNAME='B_FLUX'", []float64{0, 0, 1, 3}) +
		extension("BITPIX=-64 NAXIS=2 NAXIS1=2 NAXIS2=2 EXTNAME='B_IVAR'", []float64{0, 0, 1, 4}) + extension("BITPIX=-64 NAXIS=2 NAXIS1=2 NAXIS2=2 EXTNAME='R_IVAR'", []float64{0, 0, 16, 1}) +
		extension("BITPIX=32 NAXIS=2 NAXIS1=2 NAXIS2=2 EXTNAME='R_MASK'", []int32{0, 0, 0, 8}) + extension("BITPIX=-64 NAXIS=2 NAXIS1=2 NAXIS2=2 EXTNAME='R_FLUX'", []float64{0, 0, 2, 4}) +
		extension("BITPIX=-64 NAXIS=1 NAXIS1=2 EXTNAME='R_WAVELENGTH'", []float64{20, 40}),
		kind: dataset.Spectrum, x: []float64{10, 20, 30}, y: []float64{1, 2, 3}, sigma: []float64{1, .25, .5}, said: "number 2"},
	"rows of wavelength, flux and error": {content: hdu(strings.Fields("SIMPLE=T BITPIX=-64 NAXIS=2 NAXIS1=11 NAXIS2=3"), ramp, jagged, tenths), kind: dataset.Spectrum, x: ramp, y: jagged, sigma: tenths},
	"UVES_popler": {content: image("BITPIX=-64 NAXIS=2 NAXIS1=3 NAXIS2=9 CTYPE1='LOGLIN' DC-FLAG=1 CRPIX1=1 CRVAL1=2 CD1_1=1", nineRows) +
		binaryTable(3, 16, []string{"JD D", "HelioVel D km/s"}, nil, []float64{2453000, 1, 2453001, 2, 2453002, 3}), kind: dataset.Spectrum, x: []float64{100, 1000}, y: []float64{2, 3}, sigma: []float64{.5, .25}},
	"multispec": {content: multispec([][]float64{{1, 2, 3}, {4, 5, 6}, {7, 8, 9}}, "1 50 0 5000. 2. 3 1. 10. 20.", "2 51 1 2. 1. 2 0. 30. 40.", "3 52 2 0. 0. 3 0. 50. 60. 1. 5. 1 3 1. 3. 100. 10. 1."),
		kind: dataset.Spectrum, x: []float64{2500, 2501, 2502, 100, 1000, 96, 104, 116}, y: []float64{1, 2, 3, 4, 5, 7, 8, 9}, said: "3 orders"},
	"errors before their signal": {content: emptyPrimary + extension(threeFloats+"EXTNAME='ERR'", []float32{1, 2, 3}) + extension(threeFloats+"EXTNAME='DQ'", []float32{0, 0, 1}) +
		extension(threeFloats+"EXTNAME='SCI' CRVAL1=5 CRPIX1=1 PC1_1=2", fluxes), kind: dataset.Spectrum, x: []float64{5, 7}, y: []float64{2.5, 3.5}, sigma: []float64{1, 2}},
	"an X-ray axis":     {content: image(threeFloats+"CTYPE1='WAVE' CUNIT1='Angstrom' CRVAL1=3 CRPIX1=1 CDELT1=0.25", fluxes), kind: dataset.Spectrum, x: []float64{3, 3.25, 3.5}, y: []float64{2.5, 3.5, -0.5}},
	"even in frequency": {content: image(threeFloats+"CTYPE1='WAVE-F2W' CRVAL1=12 CRPIX1=1 CDELT1=3", fluxes), kind: dataset.Spectrum, x: []float64{12, 16, 24}, y: []float64{2.5, 3.5, -0.5}},
	"a pixel of a cube": {content: image("BITPIX=8 NAXIS=3 NAXIS1=2 NAXIS2=1 NAXIS3=9 CTYPE1='RA---SIN' CTYPE3='FREQ' CRVAL3=1 CRPIX3=1 CDELT3=1", []byte{0, 1, 0, 2, 0, 3, 0, 4, 0, 5, 0, 6, 0, 7, 0, 8, 0, 9}),
		flags: []string{"spectrum 2", "range 1,2"}, kind: dataset.Spectrum, x: []float64{1, 2}, y: []float64{1, 2}},
	"JCAMP-DX, compressed": {content: "##TITLE=q\n##JCAMP-DX=4.24\n##XUNITS=1/CM\n##YFACTOR=0.5\n##FIRSTX=70\n##LASTX=0\n##NPOINTS=8\n##XYDATA=(X++(Y..Y))\n70A0JU $$ 10 to 13\n40A3k0%\n20g@T\n##END=\n",
		kind: dataset.Spectrum, x: []float64{70, 60, 50, 40, 30, 20, 10, 0}, y: []float64{5, 5.5, 6, 6.5, -3.5, -3.5, 0, 0}},
	"JCAMP-DX, pages": {content: "##TITLE=q\n##NTUPLES=NMR\n##SYMBOL=X,R,I\n##UNITS=HZ,,\n##FACTOR=1,2,3\n##FIRST=0,,\n##LAST=4,,\n##VAR_DIM=3,3,3\n##PAGE=N=1\n##DATA TABLE=(X++(R..R)), XYDATA\n0 1 2 3\n" +
		"##PAGE=N=2\n##DATA TABLE=(X++(I..I)), XYDATA\n0+1-2+1.5E+01\n##END=\n", flags: []string{"from-table N=2"}, kind: dataset.Spectrum, x: []float64{0, 2, 4}, y: []float64{3, -6, 45}},
	"JCAMP-DX, pairs":    {content: "##TITLE=q\n##XFACTOR=2\n##XYPOINTS=(XY..XY)\n1, 5; 2, ?\n4,7\n##END=\n", kind: dataset.Spectrum, x: []float64{2, 8}, y: []float64{5, 7}},
	"ORTEC":              {content: "$SPEC_ID:\n12 13\n$DATA:\n1 3\n 5\n 0\n 7\n$ENER_FIT:\n0 9\n$MCA_CAL:\n3\n1,0E+000 2,0E+000 5,0E-001 keV\n", kind: dataset.Spectrum, x: []float64{3.5, 7, 11.5}, y: []float64{5, 0, 7}},
	"Rigol":              {content: "X,CH1,CH2,Start,Increment,\nSequence,Volt,Volt,-1,0.5\n4,5,1,\n5,6,1,\n", kind: dataset.Points, x: []float64{1, 1.5}, y: []float64{5, 6}},
	"Rigol, saved again": {content: "CH1;start;increment\nVolt;-1,5;0,5\n5,5;;\n6,25;;\n", kind: dataset.Points, x: []float64{-1.5, -1}, y: []float64{5.5, 6.25}},
	"Keysight":           {content: "x-axis,1,2\nsecond,Volt,Volt\n-1,5,1\n+1,6,1\n", kind: dataset.Points, x: []float64{-1, 1}, y: []float64{5, 6}},
	"Tektronix":          {content: "Record Length,2,,0.5,5,\nSource,CH1,,1.5,6,\n", kind: dataset.Points, x: []float64{.5, 1.5}, y: []float64{5, 6}},
	"channels":           {content: "Model,T\nTIME,CH1,CH2\n0,5,1\n1,6,1\n2,4,1\n", kind: dataset.Points, x: []float64{0, 1, 2}, y: []float64{5, 6, 4}},
	"RVBank": {content: "BJD,RV_drs,RV_mlc_nzp,e_RV_mlc_nzp,f_RV\n2457100.5,9,1,2,0\n2457200.5,9,3,2,0\n2457300.5,9,500,2,64\n",
		kind: dataset.Velocities, x: []float64{2457100.5, 2457200.5}, y: []float64{1, 3}, sigma: []float64{2, 2}, said: `instrument from "fibres"`},
	"PyORBIT": {content: "2455000.5 1 2 0 0 -1\n2455003.5 5 2 0 1 -1\n", kind: dataset.Velocities, x: []float64{2455000.5, 2455003.5}, y: []float64{1, 5}, sigma: []float64{2, 2}, said: "instrument from column 5"},
	"orvara": {content: "2455000.5 1 2 0\n2455003.5 5 2 1\n2455009.5 3 2 1\n", kind: dataset.Velocities, x: []float64{2455000.5, 2455003.5, 2455009.5}, y: []float64{1, 5, 3}, sigma: []float64{2, 2, 2},
		said: "instrument from column 4.*orvara"},
	"a binary VOTable": {content: binaryVOTable("BINARY2", []float64{1, 2, 9}, []float64{5, math.NaN(), -7}), kind: dataset.Velocities, x: []float64{1, 9}, y: []float64{5, -7}, said: "row 2"},
	"a truncated VOTable": {content: `<VOTABLE><TABLE><FIELD name="jd"/><FIELD name="rv"/><TR><TD>1</TD><TD>5</TD></TR></TABLE><INFO name="QUERY_STATUS" value="OVERFLOW"/></VOTABLE>`,
		kind: dataset.Velocities, x: []float64{1}, y: []float64{5}, said: "truncated"},
	"limits and a scaled unit": {content: journalTable(" 1-2 I2 d JD Date\n 4 A1 --- l_RV Limit\n 5-6 I2 0.1km/s RV Velocity\n 8 I1 10+2m/s e_RV Error\n", " 1   7 5\n 4 < 9 5\n 9  -3 2\n"),
		kind: dataset.Velocities, x: []float64{1, 9}, y: []float64{700, -300}, sigma: []float64{500, 200}, said: "line 9.*limit"},
	"percentages and durations": {content: "elapsed,mass,error\n23:30:00,80,5%\n25:00:30,40,10 %\n", kind: dataset.Points, x: []float64{84600, 90030}, y: []float64{80, 40}, sigma: []float64{4, 4}},
	"times of day":              {content: "time,level\n23:59:00,8\n00:01:00,4\n", kind: dataset.Points, x: []float64{86340, 86460}, y: []float64{8, 4}, said: "midnight"},
	"errors that are all zero":  {content: "wave,flux,err\n1,5,0\n2,6,0\n", kind: dataset.Spectrum, x: []float64{1, 2}, y: []float64{5, 6}, said: "all zero"},
	"zeros that pad a spectrum": {content: "wave,flux,err\n1,0,0\n2,6.5,0.5\n3,7.25,0.5\n", kind: dataset.Spectrum, x: []float64{2, 3}, y: []float64{6.5, 7.25}, sigma: []float64{.5, .5}},
	"an empty bin among full ones": {content: "energy,counts,err\n1,0,0\n2,100,10\n3,400,20\n", kind: dataset.Spectrum, x: []float64{1, 2, 3}, y: []float64{0, 100, 400}, sigma: []float64{1, 10, 20},
		said: "error of one count"},
	"years under JD": {content: "JD,rv\n2003.2,5\n2004.9,-6\n", kind: dataset.Velocities, x: []float64{2003.2, 2004.9}, y: []float64{5, -6}, said: "look like years"},
}

func TestEachLayout(t *testing.T) {
	for name, c := range layoutFiles {
		t.Run(name, func(t *testing.T) {
			table := read(t, with(t, source(c.content), c.flags...), dataset.Unknown)
			wantColumns(t, table, c.x, c.y, c.sigma)
			wantEqual(t, "the kind", table.Kind, c.kind)
			if said := strings.Join(append(table.Notes, table.Warnings...), " "); !regexp.MustCompile(c.said).MatchString(said) {
				t.Errorf("%q is not in: %s", c.said, said)
			}
		})
	}
}

func TestTheCountsBehindRates(t *testing.T) {
	wantEqual(t, "the counts", read(t, source(layoutFiles["OGIP rates"].content), dataset.Counts).Y, []float64{0, 4, 1})
}

func TestWhatIsNotDeclaredIsAsked(t *testing.T) {
	scattered := func(header string, columns int) string {
		return header + generate(12, func(i float64) string { return strings.Repeat(fmt.Sprint(40+int(i*i)%7, " "), columns) })
	}
	for _, c := range []struct {
		content, question, cause string
		answer                   []string
	}{
		{scattered("", 6), "columns", "nothing says", []string{"columns x=none,y=2"}},
		{"wavelength a b c\n1 5 6 7\n2 6 7 8\n3 4 4 4\n", "columns", "named as a measurement", []string{"columns y=b"}},
		{doubles("", []string{"TIME", "CORRECTION", "NUMBER"}, []float64{1, 5, 6}, []float64{2, 6, 7}), "columns", "named as a measurement", []string{"columns y=NUMBER"}},
		{doubles("EXTNAME='EVENTS'", []string{"time", "energy"}, []float64{1, 5}, []float64{2, 6}), "columns", "event list", []string{"columns x=time,y=energy"}},
		{layoutFiles["one band of rates"].content, "columns", "several bands", []string{"columns y=RATE[1]"}},
		{emptyPrimary + binaryTable(2, 48, []string{"source_id K", "flux 40B"}, nil, make([]byte, 96)), "columns", "no wavelengths", []string{"columns y=flux"}},
		{"source_id,ra,flux\n" + strings.Repeat(`7,1.5,"(`+strings.Repeat("1.5, ", 30)+"1)\"\n", 2), "columns", "array of 31", []string{"columns x=1,y=ra"}},
		{image("BITPIX=8 NAXIS=2 NAXIS1=20 NAXIS2=20", make([]byte, 400)), "spectrum", "20 × 20", []string{"spectrum 20"}},
		{image("BITPIX=8 NAXIS=2 NAXIS1=20 NAXIS2=3", make([]byte, 60)), "columns", "what its rows are", []string{"columns y=row 3"}},
	} {
		in, err := dataset.Inspect(source(c.content), dataset.Unknown)
		if err == nil || in.Question != c.question || !strings.Contains(err.Error(), c.cause) || len(in.Files[0].Glimpses) != len(in.Files[0].Headings) {
			t.Errorf("got the question %q (%v), want %q about %s", in.Question, err, c.question, c.cause)
		}
		read(t, with(t, source(c.content), c.answer...), dataset.Unknown)
	}
	wantRefusal(t, with(t, source(rows), "from-table 2"), dataset.Unknown, "no table")
	wantRefusal(t, with(t, source(rows), "spectrum 2"), dataset.Unknown, "no spectrum 2")
}

func TestVelocitiesNeedEvidence(t *testing.T) {
	wobble := func(i float64) float64 { return float64(int(i*i)%7) - 2.5 }
	for content, want := range map[string]dataset.Kind{
		"# t y\n" + generate(30, func(i float64) string { return fmt.Sprint(i/10, wobble(i)) }):                      dataset.Points,
		"t V\n" + generate(30, func(i float64) string { return fmt.Sprint(i/10, wobble(i)) }):                        dataset.Points,
		"depth density err\n" + generate(30, func(i float64) string { return fmt.Sprint(10*i+wobble(i), i, 1) }):     dataset.Points,
		generate(30, func(i float64) string { return fmt.Sprintf("%.3f %g 0.001", 2459000+i/500, 1+wobble(i)/1e3) }): dataset.Points,
		generate(30, func(i float64) string { return fmt.Sprintf("%.2f %g", 20+0.0134*i, 100.5+wobble(i)) }):         dataset.Spectrum,
		"t y yerr\n" + generate(30, func(i float64) string { return fmt.Sprint(10*i+wobble(i), wobble(i), 1) }):      dataset.Velocities,
	} {
		wantEqual(t, content[:20], read(t, source(content), dataset.Unknown).Kind, want)
	}
}

func TestTheSameNumbersReadAlikeUnderAnyUnit(t *testing.T) {
	numbers := generate(30, func(i float64) string { return fmt.Sprintf("%g,%g,0.5", i-15, math.Sin(i*i)) })
	want := read(t, source("velocity (km/s),flux,error\n"+numbers), dataset.Unknown)
	for _, unit := range []string{"K", "mK", "Jy", "V", "adu", "1e-17 erg/s/cm2/A", "%"} {
		got := read(t, source(fmt.Sprintf("velocity (km/s),flux (%s),error (%[1]s)\n", unit)+numbers), dataset.Unknown)
		wantColumns(t, got, want.X, want.Y, want.Sigma)
		wantEqual(t, unit, got.Kind, want.Kind)
	}
}

func TestStatedTimeScalesGiveTheShift(t *testing.T) {
	ecsv := "# %ECSV 1.0\n# ---\n# datatype:\n# - {name: when}\n# - {name: rv}\n# meta: !!omap\n# - __serialized_columns__:\n#     when:\n#       __class__: astropy.time.core.Time\n#       format: mjd\nwhen rv\n55001 4\n55009 8\n"
	for content, want := range map[string]float64{
		doubles("MJDREFI=55000 MJDREFF=0.25 TIMEUNIT='d' TIMEZERO=2", []string{"TIME", "RV"}, []float64{1, 5}, []float64{7, 9}): 2455002.75,
		binaryVOTable("BINARY", []float64{1, 7}, []float64{5, 9}):                                                               2455197.5,
		ecsv: 2400000.5,
	} {
		in := must(dataset.Inspect(source("jd rv\n2455000 1\n2455004 7\n", content), dataset.Unknown))
		wantEqual(t, "the shift", in.Files[1].LikelyShift, want)
	}
	wantWarning(t, read(t, source(doubles("TIMEUNIT='s'", []string{"TIME", "RV"}, []float64{1, 5}, []float64{7, 9})), dataset.Unknown), "in seconds")
}

func TestAWorkbooksPercentagesAndDurations(t *testing.T) {
	const elapsed, percent = 46, 9 // Excel's built-in formats [h]:mm:ss and 0%
	book := excelize.NewFile()
	for i, row := range [][]any{{"time", "y", "error"}, {0.25, 80, 0.05}, {1.5, 40, 0.1}} {
		must(0, book.SetSheetRow("Sheet1", fmt.Sprint("A", i+1), &row))
	}
	must(0, book.SetCellStyle("Sheet1", "A2", "A3", must(book.NewStyle(&excelize.Style{NumFmt: elapsed}))))
	must(0, book.SetCellStyle("Sheet1", "C2", "C3", must(book.NewStyle(&excelize.Style{NumFmt: percent}))))
	wantColumns(t, read(t, source(must(book.WriteToBuffer()).String()), dataset.Points), []float64{21600, 129600}, []float64{80, 40}, []float64{4, 4})
}

func TestVersion1KeepsItsReading(t *testing.T) {
	old := func(name string, flags ...string) *dataset.Table {
		src := with(t, source(layoutFiles[name].content), flags...)
		src.Version1 = true
		return read(t, src, dataset.Unknown)
	}
	wantEqual(t, "no mask", old("Hubble's serious flags").Y, []float64{7, 8, 9})
	for _, name := range []string{"RVBank", "PyORBIT", "orvara"} {
		wantEqual(t, name, len(old(name).Instruments), 1)
	}
	wantColumns(t, old("rows of wavelength, flux and error", "columns x=flux,y=row 2,sigma=4"), ramp, jagged, tenths)
}

func TestTheLimitCountsAllFilesUnpacked(t *testing.T) {
	packed := strings.Repeat(compress(strings.Repeat(" ", 1<<20)), 20)
	wantRefusal(t, source(packed, packed, packed), dataset.Unknown, "^the data are larger than the limit")
	if _, err := dataset.ReadSheets(source(packed, packed, packed)); err == nil || !strings.Contains(err.Error(), "limit") {
		t.Errorf("draws beyond the limit gave %v", err)
	}
}

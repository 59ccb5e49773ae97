package dataset_test

import (
	"fmt"
	"maps"
	"math"
	"math/rand/v2"
	"slices"
	"strconv"
	"strings"
	"testing"
	"unicode/utf16"

	"tempera/sampler/dataset"
)

// randomRows returns observations of any size and precision, as text in km/s and as the table that they stand for.
func randomRows(rng *rand.Rand) (rows [][3]string, x, y, sigma []float64) {
	t := []float64{0, 1200, 55000, 2450000}[rng.IntN(4)]
	centre, spread, decimals := 50*rng.NormFloat64()*float64(rng.IntN(2)), math.Pow(10, -2+3*rng.Float64()), 4+rng.IntN(4)
	for range 4 + rng.IntN(40) {
		t += 0.01 + 90*rng.ExpFloat64()
		row := [3]string{
			strconv.FormatFloat(t, 'f', decimals, 64),
			strconv.FormatFloat(centre+spread*rng.NormFloat64(), 'f', decimals, 64),
			strconv.FormatFloat(0.001+spread*rng.Float64()/5, 'f', decimals, 64),
		}
		rows, x, y, sigma = append(rows, row), append(x, number(row[0])), append(y, 1000*number(row[1])), append(sigma, 1000*number(row[2]))
	}
	return rows, x, y, sigma
}

func TestEachFormatRoundTrips(t *testing.T) {
	for name, write := range writers {
		t.Run(name, func(t *testing.T) {
			rng := rand.New(rand.NewPCG(1, 2))
			for range 25 {
				rows, x, y, sigma := randomRows(rng)
				wantColumns(t, read(t, source(write(rows)), dataset.Velocities), x, y, sigma)
			}
		})
	}
}

func TestFITSImagesRoundTrip(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 2))
	for range 100 {
		n, start, step, pixel := 2+rng.IntN(2000), 1e4+1e9*rng.Float64(), 1+rng.Float64(), float64(rng.IntN(100))
		stored, x, y := make([]int32, n), make([]float64, n), make([]float64, n)
		for i := range stored {
			stored[i] = rng.Int32N(1000) - 500
			x[i], y[i] = start+step*(float64(i+1)-pixel), 2000+0.25*float64(stored[i])
		}
		content := image(fmt.Sprintf("BITPIX=32 NAXIS=2 NAXIS1=%d NAXIS2=1 BZERO=2000 BSCALE=0.25 CRVAL1=%v CDELT1=%v CRPIX1=%v", n, start, step, pixel), stored)
		wantColumns(t, read(t, source(content), dataset.Unknown), x, y, nil)
	}
}

// saveAsAnyone writes rows with a random mixture of the habits of people and programs.
func saveAsAnyone(rng *rand.Rand, rows [][3]string) string {
	pick := func(options ...string) string { return options[rng.IntN(len(options))] }
	separator, minus, decimal, quote := pick(" ", "   ", "\t", ",", ", ", ";", " | "), pick("-", "-", "−"), pick(".", ".", ","), pick("", "", `"`)
	if strings.HasPrefix(separator, ",") && quote == "" {
		decimal = "."
	}
	order, extra, trailing := rng.Perm(4), rng.IntN(2) == 0, pick("", "", separator)
	line := func(cells ...string) string {
		var arranged []string
		for _, i := range order {
			if i < 3 || extra {
				arranged = append(arranged, quote+cells[i]+quote)
			}
		}
		return strings.Join(arranged, separator) + trailing
	}
	lines := []string{pick("", "# Observations of HD 1234", "Table 2. Velocities, 1998 to 2004", "Exported: 2024-05-06"), pick("", "", "# 3 columns")}
	names := []string{pick("BJD", "time", "jd", "Epoch", "T"), pick("RV", "vrad", "Velocity", "mnvel"), pick("e_RV", "svrad", "Error", "sigma", "rv_err"), pick("fwhm", "airmass", "BIS")}
	if rng.IntN(2) == 0 {
		unit := pick(" (km/s)", " [km/s]", "_kms", "(km s-1)")
		lines = append(lines, line(names[0], names[1]+unit, names[2]+unit, names[3]))
	} else {
		lines = append(lines, line(names...), line("d", "km/s", "km/s", "none"))
	}
	lines = append(lines, pick("", "", "------------"))
	spell := strings.NewReplacer(".", decimal, "-", minus).Replace
	for _, row := range rows {
		lines = append(lines, line(spell(row[0]), spell(row[1]), spell(row[2]), pick("7", "NaN", spell("1.25"))))
		if rng.IntN(20) == 0 {
			lines = append(lines, pick("", "  ", strings.Repeat(separator, 3)))
		}
	}
	text := strings.Join(lines, pick("\n", "\r\n", "\r")) + pick("", "\n")
	switch rng.IntN(4) {
	case 0:
		return "\ufeff" + text
	case 1:
		var wide []byte
		bigEndian := rng.IntN(2)
		for _, unit := range utf16.Encode([]rune(pick("\ufeff", "") + text)) {
			wide = append(wide, byte(unit>>(8*bigEndian)), byte(unit>>(8-8*bigEndian)))
		}
		return string(wide)
	}
	return text
}

func TestTextRoundTripsHoweverItIsSaved(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 2))
	for range 600 {
		rows, x, y, sigma := randomRows(rng)
		content := saveAsAnyone(rng, rows)
		table, err := dataset.Read(source(content), dataset.Unknown)
		if err != nil || !near(table.X, x) || !near(table.Y, y) || !near(table.Sigma, sigma) {
			t.Fatalf("%.400q\ngave %.300v, %v", content, fmt.Sprint(table), err)
		}
	}
}

// checkAnyInput holds whatever is accepted to what the models rely on.
func checkAnyInput(t *testing.T, content []byte) {
	for _, kind := range []dataset.Kind{dataset.Unknown, dataset.Velocities} {
		table, err := dataset.Read(source(string(content)), kind)
		if err != nil {
			continue
		}
		n := len(table.X)
		if n == 0 || len(table.Y) != n || len(table.Instrument) != n || table.Sigma != nil && (len(table.Sigma) != n || slices.Min(table.Sigma) <= 0) ||
			slices.Max(table.Instrument) != len(table.Instruments)-1 {
			t.Fatalf("the table is not sound: %+v", table)
		}
		if len(table.Line) != n || slices.ContainsFunc(table.Columns, func(c dataset.Column) bool { return len(c.Values) != n }) {
			t.Fatalf("the columns are not row for row: %+v", table)
		}
		if slices.ContainsFunc(slices.Concat(table.X, table.Y, table.Sigma), func(v float64) bool { return math.IsNaN(v) || math.IsInf(v, 0) }) {
			t.Fatalf("the table has a number that is not finite: %+v", table)
		}
	}
}

// damage changes, repeats or removes a few pieces of a file.
func damage(rng *rand.Rand, content string) string {
	const telling = "0123456789 \n\t,;|.-+#\"'(){}&\\<>/=e"
	for range 1 + rng.IntN(3) {
		at := rng.IntN(len(content) + 1)
		end := min(at+rng.IntN(1<<rng.IntN(7)), len(content))
		letter := string(telling[rng.IntN(len(telling))])
		content = content[:at] + []string{"", letter, strings.Repeat(letter, end-at), strings.Repeat(content[at:end], 2)}[rng.IntN(4)] + content[end:]
	}
	return content
}

func TestDamagedFilesNeverGiveAnUnsoundTable(t *testing.T) {
	samples := slices.Collect(maps.Values(ordinaryText))
	for name, write := range writers {
		if name != "workbook" { // its checksums catch any damage
			samples = append(samples, write(rowsToWrite), write(rowsToWrite))
		}
	}
	for _, c := range fitsSpectra {
		samples = append(samples, c.content)
	}
	for _, c := range layoutFiles {
		samples = append(samples, c.content)
	}
	slices.Sort(samples)
	rng := rand.New(rand.NewPCG(1, 2))
	for _, content := range samples {
		for range 30 {
			checkAnyInput(t, []byte(damage(rng, content)))
		}
	}
}

// fuzzFormats starts from the formats whose names have one of the prefixes.
func fuzzFormats(f *testing.F, prefixes ...string) {
	for name, write := range writers {
		if slices.ContainsFunc(prefixes, func(prefix string) bool { return strings.HasPrefix(name, prefix) }) {
			f.Add([]byte(write(rowsToWrite)))
		}
	}
	f.Fuzz(checkAnyInput)
}

func FuzzText(f *testing.F) {
	for _, content := range ordinaryText {
		f.Add([]byte(content))
	}
	fuzzFormats(f, "RDB")
}

func FuzzDescribedTables(f *testing.F) {
	f.Add([]byte(labProfile))
	fuzzFormats(f, "MRT", "IPAC", "VizieR", "ECSV")
}

func FuzzMarkup(f *testing.F) { fuzzFormats(f, "VOTable", "LaTeX") }

func FuzzFITS(f *testing.F) {
	for _, c := range fitsSpectra {
		f.Add([]byte(c.content))
	}
	for _, c := range layoutFiles {
		if strings.HasPrefix(c.content, "SIMPLE") {
			f.Add([]byte(c.content))
		}
	}
	fuzzFormats(f, "FITS")
}

// FuzzLayouts starts from the layouts of text: JCAMP-DX, ORTEC, oscilloscopes, binary VOTables and the rest.
func FuzzLayouts(f *testing.F) {
	for _, c := range layoutFiles {
		if !strings.HasPrefix(c.content, "SIMPLE") {
			f.Add([]byte(c.content))
		}
	}
	f.Fuzz(checkAnyInput)
}

func FuzzContainers(f *testing.F) {
	f.Add([]byte("#Worksheet\tData\ntime\trv\terr\n" + separated(rows, "\t")))
	fuzzFormats(f, "gzip", "workbook")
}

// BenchmarkRead shows that the cost of a row does not grow with their number.
func BenchmarkRead(b *testing.B) {
	for _, n := range []int{10_000, 100_000, 1_000_000} {
		b.Run(fmt.Sprint("rows=", n), func(b *testing.B) {
			src := source("time,rv,err,tel\n" + generate(n, func(i float64) string {
				return fmt.Sprintf("%.5f,%.2f,1.25,HARPS", 2455000+i/100, 30*math.Sin(i))
			}))
			b.ReportAllocs()
			for b.Loop() {
				read(b, src, dataset.Unknown)
			}
			b.ReportMetric(float64(b.Elapsed().Nanoseconds())/float64(b.N*n), "ns/row")
		})
	}
}

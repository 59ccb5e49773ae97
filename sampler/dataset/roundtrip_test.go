package dataset_test

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strconv"
	"strings"
	"testing"

	"tempera/sampler/dataset"
)

// lettered writes a whole number as JCAMP-DX does, with a letter for its sign and first digit.
func lettered(n int, positive, negative string) string {
	digits, alphabet := strconv.Itoa(max(n, -n)), positive
	if n < 0 {
		alphabet = negative
	}
	return string(alphabet[digits[0]-'0']) + digits[1:]
}

// jcampLine writes values in one of the forms AFFN, PAC, SQZ, DIF and DIFDUP.
func jcampLine(form string, values []float64) string {
	var tokens []string
	for i, v := range values {
		switch {
		case form == "AFFN":
			tokens = append(tokens, fmt.Sprintf(" %.6E", v))
		case form == "PAC":
			tokens = append(tokens, fmt.Sprintf("%+d", int(v)))
		case form == "SQZ" || i == 0:
			tokens = append(tokens, lettered(int(v), "@ABCDEFGHI", "@abcdefghi"))
		default:
			tokens = append(tokens, lettered(int(v-values[i-1]), "%JKLMNOPQR", "%jklmnopqr"))
		}
	}
	line := ""
	for len(tokens) > 0 {
		run := 1
		for form == "DIFDUP" && run < len(tokens) && tokens[run] == tokens[0] {
			run++
		}
		line += tokens[0]
		if run > 1 {
			line += lettered(run, " STUVWXYZs", "")
		}
		tokens = tokens[run:]
	}
	return line
}

func jcamp(form string, x, y []float64) string {
	const perLine = 14
	text := fmt.Sprintf("##TITLE=t\n##JCAMP-DX=4.24\n##FIRSTX=%v\n##LASTX=%v\n##NPOINTS=%d\n##XYDATA=(X++(Y..Y))\n", x[0], x[len(x)-1], len(x))
	check := 0
	if strings.HasPrefix(form, "DIF") {
		check = 1
	}
	for start := 0; start < len(y); start += perLine - check {
		text += fmt.Sprint(int(x[start])) + jcampLine(form, y[start:min(start+perLine, len(y))]) + "\n"
		if check == 1 && start+perLine > len(y) && start < len(y)-1 {
			break
		}
	}
	return text + "##END=\n"
}

func eachPoint(x, y []float64, format string) string {
	var out strings.Builder
	for i := range x {
		fmt.Fprintf(&out, format, x[i], y[i], i)
	}
	return out.String()
}

// spectrumWriters put whole numbers y, on an even axis x, in each layout.
var spectrumWriters = map[string]func(x, y []float64) string{
	"JCAMP AFFN":   func(x, y []float64) string { return jcamp("AFFN", x, y) },
	"JCAMP PAC":    func(x, y []float64) string { return jcamp("PAC", x, y) },
	"JCAMP SQZ":    func(x, y []float64) string { return jcamp("SQZ", x, y) },
	"JCAMP DIF":    func(x, y []float64) string { return jcamp("DIF", x, y) },
	"JCAMP DIFDUP": func(x, y []float64) string { return jcamp("DIFDUP", x, y) },
	"JCAMP pairs": func(x, y []float64) string {
		return "##TITLE=t\n##XYPOINTS=(XY..XY)\n" + eachPoint(x, y, "%[1]v, %[2]v\n") + "##END=\n"
	},
	"ORTEC": func(x, y []float64) string {
		return fmt.Sprintf("$SPEC_ID:\n\n$DATA:\n0 %d\n%s$ENER_FIT:\n%v %v\n", len(x)-1, eachPoint(x, y, "%8[2]v\n"), x[0], x[1]-x[0])
	},
	"Rigol": func(x, y []float64) string {
		return fmt.Sprintf("X,CH1,Start,Increment,\nSequence,Volt,%v,%v\n", x[0], x[1]-x[0]) + eachPoint(x, y, "%[3]d,%[2]v,\n")
	},
	"Tektronix":       func(x, y []float64) string { return "Record Length" + eachPoint(x, y, ",,,%[1]v,%[2]v,\n") },
	"VOTable BINARY":  func(x, y []float64) string { return binaryVOTable("BINARY", x, y) },
	"VOTable BINARY2": func(x, y []float64) string { return binaryVOTable("BINARY2", x, y) },
	"rows of an image": func(x, y []float64) string {
		return hdu(strings.Fields(fmt.Sprintf("SIMPLE=T BITPIX=-64 NAXIS=2 NAXIS1=%d NAXIS2=2", len(x))), x, y)
	},
	"multispec": func(x, y []float64) string {
		half := len(x) / 2
		spec := func(start float64) string {
			return fmt.Sprintf("1 1 0 %v %v %d 0. 10.25 20.75", start, x[1]-x[0], half)
		}
		return multispec([][]float64{y[:half], y[half:]}, spec(x[0]), spec(x[half]))
	},
	"SDFITS": func(x, y []float64) string {
		return emptyPrimary + binaryTable(1, 24+8*len(y), []string{"CRVAL1 D", "CDELT1 D", "CRPIX1 D", fmt.Sprintf("DATA %dD", len(y))}, nil, []float64{x[3], x[1] - x[0], 4}, y)
	},
	"DESI": func(x, y []float64) (file string) {
		half := len(x) / 2
		for i, arm := range []string{"B", "R"} {
			cards := fmt.Sprintf("BITPIX=-64 NAXIS=1 NAXIS1=%d EXTNAME='%s", half, arm)
			file = extension(cards+"_WAVELENGTH'", x[i*half:][:half]) + extension(cards+"_FLUX'", y[i*half:][:half]) + extension(cards+"_IVAR'", slices.Repeat([]float64{1}, half)) + file
		}
		return emptyPrimary + file
	},
	"UVES_popler": func(x, y []float64) string {
		cards := fmt.Sprintf("SIMPLE=T BITPIX=-64 NAXIS=2 NAXIS1=%d NAXIS2=9 UP_WLSRT=1 CTYPE1='LINEAR' CRPIX1=1 CRVAL1=%v CD1_1=%v", len(x), x[0], x[1]-x[0])
		return hdu(strings.Fields(cards), y, slices.Repeat([]float64{1}, 8*len(y)))
	},
}

func TestEachLayoutRoundTrips(t *testing.T) {
	for name, write := range spectrumWriters {
		t.Run(name, func(t *testing.T) {
			rng := rand.New(rand.NewPCG(1, 2))
			for range 40 {
				n, start, step := 12+2*rng.IntN(100), 100+rng.IntN(5000), float64(1+rng.IntN(40))/8
				x, y := make([]float64, n), make([]float64, n)
				level, change := rng.IntN(600), 0
				for i := range x {
					if rng.IntN(3) == 0 { // runs of one change give DUP something to do
						change = rng.IntN(41) - 20
					}
					level += change
					x[i], y[i] = float64(start)+step*float64(i), float64(level)
				}
				table := read(t, source(write(x, y)), dataset.Points)
				wantColumns(t, table, x, y, table.Sigma)
				if all := strings.Join(table.Warnings, " "); strings.HasPrefix(name, "JCAMP") && all != "" {
					t.Fatal(all)
				}
			}
		})
	}
}

func TestDamagedJCAMPIsNoticed(t *testing.T) {
	sound := layoutFiles["JCAMP-DX, compressed"].content
	wantWarning(t, read(t, source(strings.Replace(sound, "40A3", "40A4", 1)), dataset.Unknown), "may be damaged")
	wantWarning(t, read(t, source(strings.Replace(sound, "20g@T\n", "", 1)), dataset.Unknown), "announces 8 points")
	wantRefusal(t, source(strings.Replace(sound, "JU", "Js99999999", 1)), dataset.Unknown, "limit")
	wantRefusal(t, source(strings.Replace(layoutFiles["ORTEC"].content, "1 3", "1 9", 1)), dataset.Unknown, "cut short")
}

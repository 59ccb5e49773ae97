package dataset_test

import (
	"encoding/binary"
	"fmt"
	"math"
	"strconv"
	"strings"
	"testing"

	"tempera/sampler/dataset"
)

func number(text string) float64 { return must(strconv.ParseFloat(text, 64)) }

// hdu writes a FITS header from cards such as "NAXIS=1", and its data.
func hdu(cards []string, data ...any) string {
	header := ""
	for _, card := range cards {
		name, value, _ := strings.Cut(card, "=")
		header += fmt.Sprintf("%-8s= %-70s", name, value+" / a comment")
	}
	var body []byte
	for _, item := range data {
		body = must(binary.Append(body, binary.BigEndian, item))
	}
	pad := func(text, with string) string { return text + strings.Repeat(with, (2880-len(text)%2880)%2880) }
	return pad(header+"END", " ") + pad(string(body), "\x00")
}

var emptyPrimary = hdu([]string{"SIMPLE=T", "BITPIX=8", "NAXIS=0"})

// binaryTable takes each field as its name, form and unit, with spaces between.
func binaryTable(rows, width int, fields, more []string, data ...any) string {
	cards := []string{"XTENSION='BINTABLE'", "BITPIX=8", "NAXIS=2", fmt.Sprint("NAXIS1=", width), fmt.Sprint("NAXIS2=", rows), fmt.Sprint("TFIELDS=", len(fields))}
	for i, field := range fields {
		for k, value := range strings.Fields(field) {
			cards = append(cards, fmt.Sprintf("%s%d='%s'", []string{"TTYPE", "TFORM", "TUNIT"}[k], i+1, value))
		}
	}
	return hdu(append(cards, more...), data...)
}

func image(cards string, data any) string { return hdu(strings.Fields("SIMPLE=T "+cards), data) }

const threeFloats = "BITPIX=-32 NAXIS=1 NAXIS1=3 "

var (
	fluxes      = []float32{2.5, 3.5, -0.5}
	fitsSpectra = map[string]struct {
		content  string
		x, sigma []float64
		warning  string
	}{
		"CDELT":           {content: image(threeFloats+"CRVAL1=5.0D2 CRPIX1=2 CDELT1=-10", fluxes), x: []float64{510, 500, 490}},
		"CD before CDELT": {content: image(threeFloats+"CRVAL1=500 CRPIX1=1 CDELT1=1 CD1_1=10", fluxes), x: []float64{500, 510, 520}},
		"PC":              {content: image(threeFloats+"CRVAL1=500 CRPIX1=1 CDELT1=2 PC1_1=5", fluxes), x: []float64{500, 510, 520}},
		"IRAF logarithms": {content: image(threeFloats+"CRVAL1=2 CRPIX1=1 CDELT1=1 DC-FLAG=1", fluxes), x: []float64{100, 1000, 10000}},
		"standard -LOG": {content: image(threeFloats+"CTYPE1='WAVE-LOG' CRVAL1=500 CRPIX1=1 CDELT1=500", fluxes),
			x: []float64{500, 500 * math.E, 500 * math.E * math.E}},
		"scaled integers, a blank": {content: image("BITPIX=16 NAXIS=1 NAXIS1=4 BSCALE=0.5 BZERO=1.5 BLANK=-9 CRVAL1=1 CRPIX1=1 CDELT1=1", []int16{2, 4, -9, -4}),
			x: []float64{1, 2, 4}, warning: "row 3"},
		"spare axes first": {content: image("BITPIX=-64 NAXIS=4 NAXIS1=1 NAXIS2=1 NAXIS3=3 NAXIS4=1 CTYPE1='RA---SIN' CRVAL1=9 CDELT1=9 CTYPE3='FREQ' CRVAL3=1e9 CRPIX3=1 CDELT3=1e3",
			[]float64{2.5, 3.5, -0.5}), x: []float64{1e9, 1e9 + 1e3, 1e9 + 2e3}},
		"no axis": {content: image(threeFloats, fluxes), x: []float64{1, 2, 3}, warning: "pixels are numbered"},
		"bands": {content: image("BITPIX=-32 NAXIS=2 NAXIS1=3 NAXIS2=2 CRVAL1=1 CRPIX1=1 CDELT1=1 BANDID2='sigma'", []float32{2.5, 3.5, -0.5, 1, 2, 3}),
			x: []float64{1, 2, 3}, sigma: []float64{1, 2, 3}},
		"extensions": {content: image(threeFloats, fluxes) + hdu(strings.Fields("XTENSION='IMAGE' "+threeFloats+"EXTNAME='STAT'"), []float32{1, 4, 9}) +
			hdu(strings.Fields("XTENSION='IMAGE' "+threeFloats+"EXTNAME='WAVELENGTH'"), []float32{7, 8, 10}), x: []float64{7, 8, 10}, sigma: []float64{1, 2, 3}},
		"astropy's uncertainties": {content: image(threeFloats+"CRVAL1=1 CRPIX1=1 CDELT1=1", fluxes) +
			hdu(strings.Fields("XTENSION='IMAGE' "+threeFloats+"EXTNAME='UNCERT' UTYPE='InverseVariance'"), []float32{1, 4, 16}), x: []float64{1, 2, 3}, sigma: []float64{1, 0.5, 0.25}},
		"natural logarithms": {content: image(threeFloats+"CTYPE1='log(wavelength)' CRVAL1=8 CRPIX1=1 CDELT1=1", fluxes), x: []float64{math.Exp(8), math.Exp(9), math.Exp(10)}},
		"loglam and ivar": {content: emptyPrimary + binaryTable(4, 10, []string{"flux I", "loglam E", "ivar E"}, []string{"TSCAL1=0.5"},
			int16(5), []float32{2, 1}, int16(7), []float32{3, 4}, int16(0), []float32{3.5, 0}, int16(-1), []float32{4, 16}),
			x: []float64{100, 1000, 10000}, sigma: []float64{1, 0.5, 0.25}, warning: "row 3"},
		"one row of arrays": {content: emptyPrimary + binaryTable(1, 40, []string{"OBJECT 4A", "WAVE 3E", "FLUX 3E", "ERR 3E"}, nil,
			[]byte("star"), []float32{7, 8, 9}, fluxes, []float32{1, 2, 3}), x: []float64{7, 8, 9}, sigma: []float64{1, 2, 3}},
		"arrays in the heap": {content: emptyPrimary + binaryTable(1, 16, []string{"WAVE 1PE(3)", "FLUX 1PE(3)"}, []string{"PCOUNT=24"},
			[]int32{3, 12, 3, 0}, fluxes, []float32{7, 8, 9}), x: []float64{7, 8, 9}},
	}
)

func TestFITSSpectra(t *testing.T) {
	for name, c := range fitsSpectra {
		t.Run(name, func(t *testing.T) {
			table := read(t, source(c.content), dataset.Unknown)
			wantColumns(t, table, c.x, []float64{2.5, 3.5, -0.5}, c.sigma)
			wantWarning(t, table, c.warning)
			if table.Kind != dataset.Spectrum {
				t.Errorf("the kind is %q", table.Kind)
			}
		})
	}
}

func TestFITSRefusals(t *testing.T) {
	for content, cause := range map[string]string{
		image("BITPIX=8 NAXIS=2 NAXIS1=20 NAXIS2=20", make([]byte, 400)):            "image or a cube of 20 × 20",
		image(threeFloats+"CTYPE1='MULTISPE'", fluxes):                              "non-linear",
		image(threeFloats+"CTYPE1='WAVE-GRI' CRVAL1=1 CDELT1=1", fluxes):            "non-linear",
		image("BITPIX=8 NAXIS=2 NAXIS1=999999999 NAXIS2=999999999", []byte{1}):      "cut short",
		image("BITPIX=7 NAXIS=0", []byte{}):                                         "BITPIX",
		emptyPrimary:                                                                "no data rows",
		emptyPrimary + binaryTable(1, 4, []string{"flux 9E"}, nil, float32(1)):      "wider than its rows",
		emptyPrimary + binaryTable(1, 8, []string{"flux 1PE"}, nil, []int32{9, 99}): "outside the file",
	} {
		wantRefusal(t, source(content), dataset.Unknown, cause)
	}
}

func TestFITSTimesInTwoParts(t *testing.T) {
	content := emptyPrimary + binaryTable(2, 24, []string{"time 2D d", "rv D"}, nil, []float64{2455000, 0.25, 3, 2455008, -0.5, -4})
	wantColumns(t, read(t, source(content), dataset.Unknown), []float64{2455000.25, 2455007.5}, []float64{3, -4}, nil)
}

// Package text finds the table in a text file: its encoding, its separator, its
// header and its rows.
package text

import (
	"bytes"
	"errors"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	utf "golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"

	"tempera/internal/lazy"
)

var errBinary = errors.New("this is not text, nor a binary format that can be read (FITS, gzip or .xlsx)")

// Decode returns a file as UTF-8 with \n for line ends and ASCII for the signs
// and digits of numbers. The note, if any, names a code page that was guessed.
func Decode(data []byte) (content, note string, err error) {
	if wide := wideEncoding(data); wide != nil {
		if data, err = wide.NewDecoder().Bytes(data); err != nil {
			return "", "", errBinary
		}
	}
	if isBinary(data) {
		return "", "", errBinary
	}
	content = string(data)
	if !utf8.Valid(data) {
		content, note = fromCodePage(data)
	}
	if strings.Contains(content, "\x1b[") {
		content = colourCode.Get().ReplaceAllString(content, "")
	}
	if strings.Contains(content, "\r") {
		content = lineEnds.Replace(content)
	}
	return strings.Map(plainRune, joinThousands(content)), note, nil
}

var (
	lineEnds   = strings.NewReplacer("\r\r\n", "\n", "\r\n", "\n", "\r", "\n")
	colourCode = lazy.NewRegexp(`\x1b\[[0-9;]*m`)
)

// wideEncoding recognises UTF-16 and UTF-32 by their marks, or UTF-16 by its zero bytes.
func wideEncoding(data []byte) encoding.Encoding {
	var zeros [2]int
	head := data[:min(len(data), 1024)]
	for i, b := range head {
		if b == 0 {
			zeros[i%2]++
		}
	}
	switch {
	case bytes.HasPrefix(data, []byte("\xff\xfe\x00\x00")), bytes.HasPrefix(data, []byte("\x00\x00\xfe\xff")):
		return utf32.UTF32(utf32.LittleEndian, utf32.UseBOM)
	case bytes.HasPrefix(data, []byte("\xff\xfe")), zeros[1] > len(head)/3 && zeros[0] < len(head)/16+1:
		return utf.UTF16(utf.LittleEndian, utf.UseBOM)
	case bytes.HasPrefix(data, []byte("\xfe\xff")), zeros[0] > len(head)/3 && zeros[1] < len(head)/16+1:
		return utf.UTF16(utf.BigEndian, utf.UseBOM)
	}
	return nil
}

func isBinary(data []byte) bool {
	head := bytes.TrimRight(data[:min(len(data), 8192)], "\x00")
	controls := 0
	for _, b := range head {
		if b > 0 && b < '\t' || b > '\r' && b < 0x1a {
			controls++
		}
	}
	return controls > 2+len(head)/100
}

// fromCodePage keeps what is valid UTF-8 and reads other bytes in a Windows code
// page. Digits are the same in all of them, so a wrong guess can only spoil names.
func fromCodePage(data []byte) (content, note string) {
	page, name := charmap.Windows1252, "Western European (Windows-1252)"
	run := 0
	for _, b := range data {
		run++
		if b < 0xC0 {
			run = 0
		}
		if run == 4 { // whole words of high bytes
			page, name = charmap.Windows1251, "Cyrillic (Windows-1251)"
			break
		}
	}
	var out strings.Builder
	out.Grow(len(data))
	for len(data) > 0 {
		r, size := utf8.DecodeRune(data)
		if r == utf8.RuneError && size == 1 {
			r = page.DecodeByte(data[0])
		}
		out.WriteRune(r)
		data = data[size:]
	}
	return out.String(), "The file is not in UTF-8, so its letters were read in the " + name + " code page. The numbers do not depend on that."
}

// joinThousands removes the no-break and thin spaces inside numbers such as 2 455 000,5.
func joinThousands(content string) string {
	const spaces = "\u00a0\u202f\u2009"
	if !slices.ContainsFunc([]rune(spaces), func(r rune) bool { return strings.ContainsRune(content, r) }) {
		return content
	}
	digitsAt := func(text string) int {
		n := 0
		for n < len(text) && n < 4 && text[n] >= '0' && text[n] <= '9' {
			n++
		}
		return n
	}
	var out strings.Builder
	run, fraction := 0, false
	for i, r := range content {
		switch {
		case r >= '0' && r <= '9':
			run++
		case strings.ContainsRune(spaces, r) && run >= 1 && run <= 3 && !fraction && digitsAt(content[i+utf8.RuneLen(r):]) == 3:
			run = 0
			continue
		default:
			run, fraction = 0, r == '.' && run > 0
		}
		out.WriteRune(r)
	}
	return out.String()
}

func plainRune(r rune) rune {
	switch {
	case r >= ' ' && r < 0x7f, r == '\n', r == '\t':
		return r
	case r == '−', r >= '‐' && r <= '―', r == '﹣':
		return '-'
	case r >= '！' && r <= '～': // full-width forms
		return r - '！' + '!'
	case r == '“', r == '”':
		return '"'
	case r == '’':
		return '\''
	case r == '\u2028', r == '\u2029', r == '\u0085':
		return '\n'
	case unicode.IsSpace(r):
		return ' '
	case unicode.IsControl(r), r == '\ufeff', r >= '\u200b' && r <= '\u200f', r >= '\u202a' && r <= '\u202e', r == '\u2060':
		return -1
	}
	return r
}

package notation

import (
	"bytes"
	"compress/zlib"
	"encoding/base64"
	"errors"
	"fmt"
	"io"
	"strconv"
	"strings"
	"unicode/utf8"

	"tempera/internal/lazy"
)

// Version is that of the notation. It is in every link and file, and rises only if a text could change its meaning.
const Version = 1

// LinkKey names a worksheet in an address: "sheet1=" holds one that is packed, and "sheet=" the name of one that is built in.
const LinkKey = "sheet"

// A file is Markdown, and its first line a comment that other programs do not show.
var fileMark = lazy.NewRegexp(`^<!-- *tempera worksheet (\d+) *-->\s*`)

var errDamaged = errors.New("the link is damaged, most likely cut short when it was copied; ask for it again")

func checkVersion(digits string) error {
	if version, err := strconv.Atoi(digits); err != nil || version < 1 || version > Version {
		return fmt.Errorf("it is in version %.10s of the format, and this copy of Tempera reads up to version %d; try a newer one", digits, Version)
	}
	return nil
}

// Pack makes a worksheet the fragment of an address: a zlib stream, in base64url.
func Pack(text string) string {
	var packed bytes.Buffer
	w := zlib.NewWriter(&packed)
	_, _ = io.WriteString(w, text) // writing to memory cannot fail
	_ = w.Close()
	return fmt.Sprintf("%s%d=%s", LinkKey, Version, base64.RawURLEncoding.EncodeToString(packed.Bytes()))
}

// Unpack reads the parameter that Pack wrote.
func Unpack(parameter string) (string, error) {
	key, value, _ := strings.Cut(parameter, "=")
	if err := checkVersion(strings.TrimPrefix(key, LinkKey)); err != nil {
		return "", err
	}
	r, err := zlib.NewReader(base64.NewDecoder(base64.RawURLEncoding, strings.NewReader(value)))
	if err != nil {
		return "", errDamaged
	}
	text, err := io.ReadAll(io.LimitReader(r, MostBytes+1))
	if err != nil {
		return "", errDamaged
	}
	return checkText(text)
}

// File is a worksheet as it is saved.
func File(text string) []byte {
	return fmt.Appendf(nil, "<!-- tempera worksheet %d -->\n%s", Version, text)
}

// ReadFile takes any Markdown. One that does not give its version is of the first.
func ReadFile(content []byte) (string, error) {
	content = bytes.TrimPrefix(content, []byte("\ufeff"))
	if mark := fileMark.Get().FindSubmatch(content); mark != nil {
		if err := checkVersion(string(mark[1])); err != nil {
			return "", err
		}
		content = content[len(mark[0]):]
	}
	switch start := strings.ToLower(string(content[:min(len(content), 20)])); {
	case strings.HasPrefix(start, "<!doctype html"):
		return "", errors.New("it is a web page, perhaps of saved answers, which a browser opens by itself; a worksheet's name ends in .md")
	case strings.HasPrefix(start, "{"):
		return "", errors.New("it seems to be a project file, which Share opens on the playground or the fitting page")
	}
	return checkText(content)
}

func checkText(text []byte) (string, error) {
	switch {
	case len(text) > MostBytes:
		return "", tooMany("bytes, with its data", MostBytes)
	case !utf8.Valid(text) || bytes.IndexByte(text, 0) >= 0:
		return "", errors.New("it is not text in UTF-8")
	case len(bytes.TrimSpace(text)) == 0:
		return "", errors.New("it is empty")
	}
	return strings.ReplaceAll(string(text), "\r\n", "\n"), nil
}

// Lesson is an entry in the list at CoursePath.
type Lesson struct {
	Name  string `json:"name"`
	Title string `json:"title"`
}

// CoursePath is where the site lists the lessons that a worksheet can start from.
const CoursePath = "learn/lessons.json"

// LessonPath is where the site has a lesson as a worksheet's file.
func LessonPath(name string) string { return "learn/" + name + "/worksheet.md" }

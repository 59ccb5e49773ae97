package spec

import (
	"bytes"
	"compress/zlib"
	"encoding/base64"
	"encoding/binary"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"net/url"
	"slices"
	"strconv"
	"strings"
)

// mostLinkBytes bounds what a link may expand to.
const mostLinkBytes = 16 << 20

var errDamagedLink = errors.New("the link is damaged, most likely cut short when it was copied; ask for it again")

// Link is what the fragment of an address holds.
type Link struct {
	Spec Spec
	// Data holds the addresses of files that are to be fetched and added to the Spec.
	Data []string
	// Page holds the parameters that only a browser needs, such as "autoplay".
	Page map[string]string
}

// Link packs the whole set-up, data included, as the fragment of an address:
// "v", the version, "=" and then, in base64url, a zlib stream. That holds the Spec's JSON without
// the contents of its files, a newline, and each content after its length as a
// uvarint. Raw text compresses far better than the base64 that JSON would make of it.
func (s Spec) Link() (string, error) {
	if err := Check(s); err != nil {
		return "", err
	}
	s.Version = s.version()
	s.Data.Files = slices.Clone(s.Data.Files)
	var contents []byte
	for i, f := range s.Data.Files {
		contents = append(binary.AppendUvarint(contents, uint64(len(f.Content))), f.Content...)
		s.Data.Files[i].Content = nil
	}
	settings, err := json.Marshal(s)
	if err != nil {
		return "", fmt.Errorf("the set-up cannot be written: %w", err)
	}
	if len(settings)+len(contents) >= mostLinkBytes {
		return "", errors.New("the data are too large for a link")
	}
	var packed bytes.Buffer
	w := zlib.NewWriter(&packed)
	_, err = w.Write(slices.Concat(settings, []byte("\n"), contents))
	if err := errors.Join(err, w.Close()); err != nil {
		return "", err
	}
	return fmt.Sprintf("v%d=%s", s.Version, base64.RawURLEncoding.EncodeToString(packed.Bytes())), nil
}

// ParseLink reads an address, or its fragment alone. Readable parameters, such
// as "target=ridge&seed=3", override a packed set-up that stands with them.
func ParseLink(text string) (Link, error) {
	if _, fragment, found := strings.Cut(text, "#"); found {
		text = fragment
	}
	link := Link{Spec: Spec{Version: Version, Seed: 1}, Page: map[string]string{}}
	var readable [][2]string
	for pair := range strings.SplitSeq(strings.TrimSpace(text), "&") {
		if pair == "" {
			continue
		}
		// Unlike a query, a plus sign stays one, because formulas are full of them.
		rawKey, rawValue, _ := strings.Cut(pair, "=")
		key, keyErr := url.PathUnescape(rawKey)
		value, err := url.PathUnescape(rawValue)
		if keyErr != nil || err != nil {
			return Link{}, errDamagedLink
		}
		switch version, isPacked := packedVersion(key); {
		case !isPacked:
			readable = append(readable, [2]string{key, value})
		case version > Version:
			return Link{}, errNewer(version)
		default:
			if link.Spec, err = unpackSpec(value); err != nil {
				return Link{}, err
			}
		}
	}
	if len(readable) > mostSpecNames {
		return Link{}, fmt.Errorf("the link has more than %d parameters", mostSpecNames)
	}
	if slices.ContainsFunc(readable, func(pair [2]string) bool { return pair[0] == "range" }) {
		link.Spec.Data.Range, link.Spec.Data.Ranges = nil, nil // it overrides the packed windows, and does not add to them
	}
	for _, pair := range readable {
		if err := link.set(pair[0], pair[1]); err != nil {
			return Link{}, err
		}
	}
	if err := Check(link.Spec); err != nil {
		return Link{}, err
	}
	return link, nil
}

func packedVersion(key string) (int, bool) {
	digits, ok := strings.CutPrefix(key, "v")
	version, err := strconv.Atoi(digits)
	return version, ok && err == nil && version > 0
}

func unpackSpec(text string) (Spec, error) {
	r, err := zlib.NewReader(base64.NewDecoder(base64.RawURLEncoding, strings.NewReader(text)))
	if err != nil {
		return Spec{}, errDamagedLink
	}
	payload, err := io.ReadAll(io.LimitReader(r, mostLinkBytes+1))
	if err != nil {
		return Spec{}, errDamagedLink
	}
	if len(payload) > mostLinkBytes {
		return Spec{}, fmt.Errorf("the link expands to more than %d MB", mostLinkBytes>>20)
	}
	settings, contents, _ := bytes.Cut(payload, []byte("\n"))
	spec, err := unmarshalSpec(settings)
	if err != nil {
		return Spec{}, err
	}
	for i := range spec.Data.Files {
		size, n := binary.Uvarint(contents)
		if n <= 0 || size > uint64(len(contents)-n) {
			return Spec{}, errDamagedLink
		}
		contents = contents[n:]
		spec.Data.Files[i].Content, contents = contents[:size:size], contents[size:]
	}
	return spec, nil
}

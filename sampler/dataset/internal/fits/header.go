package fits

import (
	"bytes"
	"encoding/binary"
	"errors"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"tempera/sampler/dataset/internal/grid"
)

const (
	cardSize  = 80
	blockSize = 2880
)

var errShort = errors.New("the FITS file is cut short; download it again")

// Is reports whether data start as a FITS file must.
func Is(data []byte) bool { return bytes.HasPrefix(data, []byte("SIMPLE  =")) }

// unit is a header with its data.
type unit struct {
	// index counts the units of a file from 0.
	index int
	cards map[string]string
	// history is the text of the HISTORY cards, as far as a layout needs it.
	history string
	axes    []int
	// bits is the size of an element: negative for floating point.
	bits int
	data []byte
}

// key appends indices to a keyword, as in NAXIS1 and CD1_1.
func key(name string, indices ...int) string {
	for i, index := range indices {
		if i > 0 {
			name += "_"
		}
		name += strconv.Itoa(index)
	}
	return name
}

func (u *unit) number(key string, otherwise float64) float64 {
	if v := grid.Number(u.cards[key], '.'); !math.IsNaN(v) {
		return v
	}
	return otherwise
}

// size reads a keyword that counts something; it is -1 if that makes no sense.
func (u *unit) size(key string, otherwise float64) int {
	if v := u.number(key, otherwise); v >= 0 && v <= 1e9 && v == math.Floor(v) {
		return int(v)
	}
	return -1
}

func readUnit(data []byte) (u *unit, rest []byte, err error) {
	u = &unit{cards: map[string]string{}}
	at := 0
	for name := ""; name != "END"; at += cardSize {
		if at+cardSize > len(data) {
			return nil, nil, errShort
		}
		card := string(data[at : at+cardSize])
		name = strings.TrimSpace(card[:8])
		if _, seen := u.cards[name]; card[8] == '=' && !seen {
			u.cards[name] = cardValue(card[9:], strings.HasPrefix(name, "WAT2"))
		} else if name == "HISTORY" && len(u.history) < blockSize {
			u.history += card[8:]
		}
	}
	data = data[min(padded(at), len(data)):]
	u.bits = int(max(min(u.number("BITPIX", 0), 128), -128))
	count, extra := u.size("NAXIS", -1), u.size("PCOUNT", 0)
	if !slices.Contains([]int{8, 16, 32, 64, -32, -64}, u.bits) || count < 0 || count > 999 || extra < 0 {
		return nil, nil, errors.New("the FITS header has no valid BITPIX, NAXIS or PCOUNT")
	}
	elements := float64(min(count, 1)) // as a float, since the product may overflow
	for i := 1; i <= count; i++ {
		length := u.size(key("NAXIS", i), -1)
		if length < 0 {
			return nil, nil, fmt.Errorf("the FITS header has no valid NAXIS%d", i)
		}
		u.axes, elements = append(u.axes, length), min(elements*float64(length), 1e18)
	}
	size := (elements + float64(extra)) * math.Abs(float64(u.bits)) / 8
	if size > float64(len(data)) {
		return nil, nil, errShort
	}
	if elements > 0 {
		u.data = data[:int(size)]
	}
	return u, data[min(padded(int(size)), len(data)):], nil
}

func padded(size int) int { return (size + blockSize - 1) / blockSize * blockSize }

// cardValue returns a card's value without its quotes and its comment.
// IRAF cuts its attributes into cards at any character, so that their spaces count.
func cardValue(field string, keepSpaces bool) string {
	field = strings.TrimSpace(strings.ToValidUTF8(field, "?"))
	if quoted, found := strings.CutPrefix(field, "'"); found {
		quoted, _, _ = strings.Cut(strings.ReplaceAll(quoted, "''", "\n"), "'")
		if !keepSpaces {
			quoted = strings.TrimSpace(quoted)
		}
		return strings.ReplaceAll(quoted, "\n", "'")
	}
	value, _, _ := strings.Cut(field, "/")
	return strings.TrimSpace(value)
}

// encoding turns stored numbers into physical ones.
type encoding struct {
	bits        int
	scale, zero float64
	// null is the stored integer that stands for no value, or NaN.
	null float64
}

func (e encoding) bytes() int { return max(e.bits, -e.bits) / 8 }

// appendValues decodes all of data, which is big-endian.
func (e encoding) appendValues(values []float64, data []byte) []float64 {
	for ; len(data) >= e.bytes(); data = data[e.bytes():] {
		var v float64
		switch e.bits {
		case 8:
			v = float64(data[0])
		case 16:
			v = float64(int16(binary.BigEndian.Uint16(data)))
		case 32:
			v = float64(int32(binary.BigEndian.Uint32(data)))
		case 64:
			stored := binary.BigEndian.Uint64(data)
			v = float64(int64(stored))
			if e.zero == 1<<63 && e.scale == 1 && v != e.null {
				values = append(values, float64(stored^1<<63)) // unsigned: adding the zero as a float would lose the digits
				continue
			}
		case -32:
			v = float64(math.Float32frombits(binary.BigEndian.Uint32(data)))
		case -64:
			v = math.Float64frombits(binary.BigEndian.Uint64(data))
		}
		if e.bits > 0 && v == e.null {
			v = math.NaN()
		}
		values = append(values, e.zero+e.scale*v)
	}
	return values
}

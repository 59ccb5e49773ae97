package formats

import (
	"errors"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"tempera/sampler/dataset/internal/grid"
	"tempera/sampler/dataset/internal/text"
)

// In JCAMP-DX's compressed forms a letter stands for a number's sign and first digit.
// Its alphabet says what the number is: a value (SQZ), a difference from the last
// value (DIF), or how many times the last value or difference occurs (DUP).
const (
	squeezed         = "@ABCDEFGHI"
	squeezedNegative = "@abcdefghi"
	differences      = "%JKLMNOPQR"
	negativeChanges  = "%jklmnopqr"
	duplicates       = "\x00STUVWXYZs"
)

type tokenKind int

const (
	valueToken tokenKind = iota
	differenceToken
	duplicateToken
)

// decompressor gathers the y of a table of the form (X++(Y..Y)).
type decompressor struct {
	values []float64
	// anchors holds each line's x, with the index of its first value.
	anchors []anchor
	// lettered is set if letters are digits here, so that E is 5 and starts no exponent.
	lettered bool
	// checkDue is set after a line that ends in a difference: the next starts by repeating its last value.
	checkDue   bool
	mismatches int
	room       int
}

type anchor struct {
	x     float64
	index int
}

// decompress reads a table of at most room values. Checked says whether its lines repeat a value as the format requires.
func decompress(body []text.Line, room int, checked bool) (*decompressor, error) {
	d := &decompressor{room: room, lettered: slices.ContainsFunc(body, func(l text.Line) bool {
		return strings.ContainsFunc(withoutRemark(l.Text), func(r rune) bool { return (r >= '@' || r == '%') && r != 'E' && r != 'e' })
	})}
	for _, line := range body {
		if err := d.addLine(withoutRemark(line.Text)); err != nil {
			return nil, fmt.Errorf("line %d of the JCAMP-DX table %w", line.Number, err)
		}
		d.checkDue = d.checkDue && checked
	}
	return d, nil
}

func (d *decompressor) addLine(line string) error {
	const separators = " \t,;"
	line = strings.TrimLeft(line, separators)
	if line == "" {
		return nil
	}
	_, x, line, err := d.token(line)
	if err != nil {
		return err
	}
	start, isCheck := len(d.values), d.checkDue
	if isCheck {
		start--
	}
	d.anchors = append(d.anchors, anchor{x, start})
	step, count := 0.0, 0
	for line = strings.TrimLeft(line, separators); line != ""; line = strings.TrimLeft(line, separators) {
		var kind tokenKind
		var number float64
		if kind, number, line, err = d.token(line); err != nil {
			return err
		}
		if kind != valueToken && len(d.values) == 0 {
			return errors.New("starts with a difference or a count, not a value")
		}
		repeats := 1.0
		switch kind {
		case valueToken:
			if count == 0 && isCheck {
				d.dropChecked(number, line == "")
			}
			if count > 0 || !isCheck || line != "" {
				d.values = append(d.values, number)
			}
			step, repeats, d.checkDue = 0, 0, false
		case differenceToken:
			step, d.checkDue = number, true
		case duplicateToken:
			repeats = number - 1
		}
		if repeats > float64(d.room-len(d.values)) {
			return fmt.Errorf("makes more points than the limit of %d", grid.MaxRows)
		}
		for range int(repeats) {
			d.values = append(d.values, d.values[len(d.values)-1]+step)
		}
		count++
	}
	return nil
}

// dropChecked compares the last value with its repetition, which takes its place
// unless it stands alone: some programs end a table with a check of 0.
func (d *decompressor) dropChecked(repeated float64, alone bool) {
	last := len(d.values) - 1
	if math.Abs(d.values[last]-repeated) > 1e-6*math.Abs(repeated) && (!alone || repeated != 0) {
		d.mismatches++
	}
	if !alone {
		d.values = d.values[:last]
	}
}

// token reads the number at the start of a line. A question mark is a missing value.
func (d *decompressor) token(line string) (kind tokenKind, number float64, rest string, err error) {
	if line[0] == '?' {
		return valueToken, math.NaN(), line[1:], nil
	}
	lead, plain := line[:1], true
	for _, alphabet := range [...]struct {
		letters, sign string
		kind          tokenKind
	}{{squeezed, "", valueToken}, {squeezedNegative, "-", valueToken}, {differences, "", differenceToken}, {negativeChanges, "-", differenceToken}, {duplicates, "", duplicateToken}} {
		if digit := strings.IndexByte(alphabet.letters, line[0]); digit >= 0 {
			lead, kind, plain = alphabet.sign+strconv.Itoa(digit), alphabet.kind, false
			break
		}
	}
	end := 1 + lengthOfRun(line[1:], "0123456789.")
	if plain {
		end += d.exponentLength(line[:end], line[end:])
	}
	number, err = strconv.ParseFloat(lead+line[1:end], 64)
	if err != nil {
		return kind, 0, "", fmt.Errorf("has %s where a number should be", grid.Quote(line[:min(len(line), end+3)]))
	}
	return kind, number, line[end:], nil
}

// exponentLength returns how much of what follows a plain number is its exponent.
func (d *decompressor) exponentLength(mantissa, after string) int {
	if len(after) < 2 || after[0] != 'E' && after[0] != 'e' {
		return 0
	}
	signs := min(lengthOfRun(after[1:], "+-"), 1)
	digits := lengthOfRun(after[1+signs:], "0123456789")
	rest := after[1+signs+digits:]
	unsigned := !d.lettered && strings.Contains(mantissa, ".") && digits <= 2 && lengthOfRun(rest, "Ee") == 0
	if digits == 0 || signs == 0 && !unsigned {
		return 0
	}
	return 1 + signs + digits
}

func lengthOfRun(text, characters string) int {
	return len(text) - len(strings.TrimLeft(text, characters))
}

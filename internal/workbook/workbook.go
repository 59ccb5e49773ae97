// Package workbook turns an .xlsx file into text that package dataset reads. It
// stands apart because its library is too large for the site's main module.
package workbook

import (
	"bytes"
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/xuri/excelize/v2"
)

// ToText returns each visible sheet as a line "#Worksheet", a tab and its name,
// followed by one line of tab-separated cells for each of its rows. Numbers keep
// all their digits, whatever the sheet shows. Dates are in ISO 8601, durations
// and times of day are as 26:30:00, and percentages as 4.5%.
// Neither the unpacked workbook nor the text may exceed limit bytes.
func ToText(data []byte, limit int) (text []byte, err error) {
	defer func() {
		if recover() != nil { // excelize trusts the indices that it finds in a file
			text, err = nil, errors.New("the workbook is damaged; save it again, or as CSV")
		}
	}()
	tooLarge := fmt.Errorf("the workbook is larger than the limit of %d MB once unpacked; save its data as CSV", limit>>20)
	book, err := excelize.OpenReader(bytes.NewReader(data), excelize.Options{UnzipSizeLimit: int64(limit), UnzipXMLSizeLimit: int64(limit)})
	switch {
	case err != nil && strings.Contains(err.Error(), "unzip size"):
		return nil, tooLarge
	case err != nil || book.SheetCount == 0:
		return nil, errors.New("this is a ZIP archive but not a sound .xlsx workbook; unpack it, or save the sheet as .xlsx or CSV")
	}
	defer func() { err = errors.Join(err, book.Close()) }()
	out := &writer{book: book, limit: limit}
	if properties, err := book.GetWorkbookProps(); err == nil && properties.Date1904 != nil {
		out.from1904 = *properties.Date1904
	}
	for _, sheet := range book.GetSheetList() {
		if visible, err := book.GetSheetVisible(sheet); err != nil || !visible {
			continue
		}
		if err := out.writeSheet(sheet); err != nil {
			return nil, fmt.Errorf("the sheet %q cannot be read: %w", sheet, err)
		}
		if out.Len() > limit {
			return nil, tooLarge
		}
	}
	return out.Bytes(), nil
}

type writer struct {
	bytes.Buffer
	book     *excelize.File
	limit    int
	from1904 bool
}

var (
	oneLine   = strings.NewReplacer("\t", " ", "\n", " ", "\r", " ", `"`, "'")
	shownDate = regexp.MustCompile(`\d[-/.]\d\d?[-/.]\d|\d:\d\d|Jan|Feb|Mar|Apr|May|Jun|Jul|Aug|Sep|Oct|Nov|Dec`)
	shownTime = regexp.MustCompile(`^\d+:\d\d(?::\d\d)?(?:\.\d+)?(?: [AP]M)?$`)
)

func (w *writer) writeSheet(sheet string) error {
	formats, err := w.columnFormats(sheet)
	if err != nil {
		return err
	}
	w.WriteString("#Worksheet\t" + oneLine.Replace(sheet) + "\n")
	return w.eachRow(sheet, true, func(cells []string) bool {
		for i, cell := range cells {
			if i > 0 {
				w.WriteByte('\t')
			}
			if value, err := strconv.ParseFloat(cell, 64); err == nil && formats[i] != plain {
				cell = w.format(value, formats[i])
			}
			w.WriteString(oneLine.Replace(cell))
		}
		w.WriteByte('\n')
		return w.Len() <= w.limit
	})
}

// format is the way in which a sheet shows a column's numbers.
type format int

const (
	plain format = iota
	date
	clock
	percentage
	formatCount
)

func formatOf(shown string) (f format, isNumber bool) {
	switch {
	case shownTime.MatchString(shown):
		return clock, true
	case shownDate.MatchString(shown):
		return date, true
	}
	number, isPercentage := strings.CutSuffix(shown, "%")
	_, err := strconv.ParseFloat(strings.TrimSpace(strings.ReplaceAll(number, ",", "")), 64)
	if isPercentage {
		return percentage, err == nil
	}
	return plain, err == nil
}

// columnFormats finds how most of each column's numbers are shown.
func (w *writer) columnFormats(sheet string) (map[int]format, error) {
	const rowsToSee = 100
	votes, rows := map[int][formatCount]int{}, 0
	err := w.eachRow(sheet, false, func(cells []string) bool {
		for i, cell := range cells {
			if f, isNumber := formatOf(cell); isNumber {
				tally := votes[i]
				tally[f]++
				votes[i] = tally
			}
		}
		if len(cells) > 0 {
			rows++
		}
		return rows < rowsToSee
	})
	formats := map[int]format{}
	for column, tally := range votes {
		formats[column] = format(slices.Index(tally[:], slices.Max(tally[:])))
	}
	return formats, err
}

func (w *writer) format(value float64, f format) string {
	// A count of days beyond any experiment's length is a date, of which only the time is shown.
	const longestDuration = 10_000
	switch {
	case f == percentage:
		return strconv.FormatFloat(100*value, 'g', 15, 64) + "%"
	case f == clock && value >= 0 && value < longestDuration:
		return duration(value)
	}
	return w.date(value)
}

// duration writes days as hours, minutes and seconds.
func duration(days float64) string {
	d := time.Duration(days * float64(24*time.Hour)).Round(time.Millisecond)
	return fmt.Sprintf("%02d:%s", int(d.Hours()), time.Time{}.Add(d%time.Hour).Format("04:05.999"))
}

func (w *writer) eachRow(sheet string, raw bool, take func(cells []string) (more bool)) error {
	rows, err := w.book.Rows(sheet)
	if err != nil {
		return err
	}
	for n := 0; n < excelize.TotalRows && rows.Next(); n++ {
		var cells []string
		if cells, err = rows.Columns(excelize.Options{RawCellValue: raw}); err != nil || !take(cells) {
			break
		}
	}
	return errors.Join(err, rows.Error(), rows.Close())
}

// date writes a spreadsheet's count of days. Excel believes in 29 February 1900,
// so that its count starts on 30 December 1899 for all later dates.
func (w *writer) date(serial float64) string {
	if !(serial >= 0 && serial < 100_000) {
		return strconv.FormatFloat(serial, 'g', -1, 64)
	}
	if serial < 1 {
		return duration(serial)
	}
	start := time.Date(1899, time.December, 30, 0, 0, 0, 0, time.UTC)
	if w.from1904 {
		start = time.Date(1904, time.January, 1, 0, 0, 0, 0, time.UTC)
	}
	t := start.Add(time.Duration(serial * float64(24*time.Hour))).Round(time.Millisecond)
	if t.Truncate(24 * time.Hour).Equal(t) {
		return t.Format(time.DateOnly)
	}
	return t.Format("2006-01-02T15:04:05.999")
}

package formats

import "errors"

// In a browser the page turns a workbook into text as it arrives, with a module loaded for the purpose.
func workbookText([]byte, int) ([]byte, int, error) {
	return nil, 0, errors.New("a workbook cannot be read from inside a link, a project or an archive; choose the .xlsx file itself")
}

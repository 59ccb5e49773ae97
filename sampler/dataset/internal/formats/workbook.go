//go:build !js

package formats

import (
	"archive/zip"
	"bytes"

	"tempera/internal/workbook"
	"tempera/sampler/dataset/internal/grid"
)

// workbookText returns a workbook as text, and the size of its unpacked parts, which may not exceed room.
func workbookText(data []byte, room int) (text []byte, size int, err error) {
	if archive, err := zip.NewReader(bytes.NewReader(data), int64(len(data))); err == nil { // ToText explains a damaged one
		for _, part := range archive.File {
			size += int(min(part.UncompressedSize64, grid.MaxBytes+1))
		}
	}
	if size > room {
		return nil, 0, grid.ErrTooLarge
	}
	text, err = workbook.ToText(data, grid.MaxBytes)
	return text, max(size, len(text)), err
}

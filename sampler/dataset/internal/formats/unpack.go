package formats

import (
	"bytes"
	"compress/gzip"
	"fmt"
	"io"

	"tempera/sampler/dataset/internal/grid"
)

// Unpack opens a gzip file or a workbook, and leaves any other as it is. It returns
// the size that the file counts as, and refuses it as soon as that exceeds room.
func Unpack(data []byte, room int) (content []byte, size int, err error) {
	// Browsers sometimes save a .gz file compressed a second time.
	for depth := 0; depth < 2 && bytes.HasPrefix(data, []byte("\x1f\x8b")) && size <= room; depth++ {
		reader, err := gzip.NewReader(bytes.NewReader(data))
		if err == nil {
			data, err = io.ReadAll(io.LimitReader(reader, int64(room)+1))
		}
		if err != nil {
			return nil, 0, fmt.Errorf("the gzip file is damaged or cut short (%w)", err)
		}
		size = max(size, len(data))
	}
	size = max(size, len(data))
	if size <= room && bytes.HasPrefix(data, []byte("PK\x03\x04")) {
		data, size, err = workbookText(data, room)
	}
	if size > room {
		return nil, 0, grid.ErrTooLarge
	}
	return data, size, err
}

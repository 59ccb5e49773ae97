package draw

import (
	"bytes"
	"encoding/binary"
	"hash/crc32"
)

// The widths of a journal's column and of its page of two, in millimetres.
const (
	ColumnWidth = 88
	PageWidth   = 180
)

const (
	// printedEm is the size of ordinary text on paper: 9 points, in millimetres.
	printedEm         = 9 * 25.4 / 72
	unitsInMillimetre = usualEm / printedEm
	// dotsInMetre is 400 dots an inch.
	dotsInMetre = 15748
	// PrintScale is the number of pixels for each unit of a list that NewPrint made.
	PrintScale = dotsInMetre / 1000.0 / unitsInMillimetre
)

// NewPrint starts a drawing for paper, whose size is in millimetres.
func NewPrint(width, height float64) *List {
	return New(width*unitsInMillimetre, height*unitsInMillimetre, Print)
}

// WithResolution marks a PNG file that was made at PrintScale with its dots an
// inch, so that LaTeX and word processors give it its true width.
func WithResolution(png []byte) []byte {
	const headerEnd = 33 // the signature and the IHDR chunk, which pHYs may follow
	const earlyChunks = 256
	if len(png) < headerEnd || bytes.Contains(png[:min(len(png), earlyChunks)], []byte("pHYs")) {
		return png
	}
	const inMetres = 1
	chunk := binary.BigEndian.AppendUint32([]byte("pHYs"), dotsInMetre)
	chunk = append(binary.BigEndian.AppendUint32(chunk, dotsInMetre), inMetres)
	file := binary.BigEndian.AppendUint32(png[:headerEnd:headerEnd], uint32(len(chunk)-len("pHYs")))
	file = binary.BigEndian.AppendUint32(append(file, chunk...), crc32.ChecksumIEEE(chunk))
	return append(file, png[headerEnd:]...)
}

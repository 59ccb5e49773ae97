package data

import "strconv"

// InLayout returns a value for each row of the table in the order of the Rows, with 0 for padding.
func (d *Rows) InLayout(values []float64) []float64 {
	laid := make([]float64, len(d.Row))
	for i, row := range d.Row {
		if row != None {
			laid[i] = values[row]
		}
	}
	return laid
}

// Describe names a row of the table in a message.
func (d *Rows) Describe(row int) string {
	if d.Table.Line == nil {
		return "row " + strconv.Itoa(row+1)
	}
	return "line " + strconv.Itoa(d.Table.Line[row])
}

// Package notation reads and prints the Markdown in which lessons and worksheets are
// written: prose, mathematics, named set-ups, figures and questions. It trusts none of it.
// docs/worksheets.md describes the notation.
package notation

import (
	"errors"
	"fmt"
)

// Document is a lesson or a worksheet, taken apart.
type Document struct {
	// Summary is the Markdown of the line that follows the title, if that stands alone.
	Title, Summary string
	Blocks         []*Block
	Presets        map[string]Preset
}

// Kind says what a block is. Those from Figure on are written after ":::".
type Kind string

// The kinds of block. A Fault is only an error, such as a preset that cannot be read.
const (
	Prose     Kind = "prose"
	Fault     Kind = "fault"
	Figure    Kind = "figure"
	Try       Kind = "try"
	Predict   Kind = "predict"
	Number    Kind = "number"
	Challenge Kind = "challenge"
	FreeText  Kind = "text"
)

// Block is a stretch of prose, a figure or a question.
type Block struct {
	Kind Kind
	// First and Last are its lines in the source, from 1.
	First, Last int
	// Ordinal counts the figures, or the questions, from 1.
	Ordinal int
	// Preset names its set-up.
	Preset string
	// Text is the prose, the caption or the question, and Answer what follows "::: answer".
	Text, Answer string
	// Err says why it cannot be shown.
	Err error

	// Prediction is the question that a figure waits for.
	Prediction *Block
	Choices    []Choice

	// Value names the quantity that a number is checked against.
	Value  string
	Within Tolerance

	Goals []Goal
	Knobs []Knob
	// Budget is a challenge's allowance of evaluations, or 0 if its run ends by itself.
	Budget int
}

// Choice is one thing that a student may predict.
type Choice struct {
	Text  string
	Right bool
}

// IsQuestion reports whether a student's answer to it is kept.
func (b *Block) IsQuestion() bool {
	return b.Kind == Predict || b.Kind == Number || b.Kind == Challenge || b.Kind == FreeText
}

// Err joins the errors of all blocks, each with its line.
func (d *Document) Err() error {
	var faults []error
	for _, b := range d.Blocks {
		if b.Err != nil {
			faults = append(faults, fmt.Errorf("line %d: %w", b.First, b.Err))
		}
	}
	return errors.Join(faults...)
}

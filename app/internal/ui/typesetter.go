package ui

// Typesetter turns TeX into MathML. A Host may be one.
type Typesetter interface {
	// Typeset takes the JSON of a list of {tex, display}, and gives that of a list of markup.
	Typeset(formulae []byte, done func(markup []byte, err error))
}

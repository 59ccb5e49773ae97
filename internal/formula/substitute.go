package formula

// Substitute returns a formula with another in the place of one of its names.
func Substitute(text, name, replacement string) (string, error) {
	f, err := Parse(text)
	if err != nil {
		return "", err
	}
	with, err := Parse(replacement)
	if err != nil {
		return "", err
	}
	return f.root.substituted(name, with.root).text(), nil
}

func (n *node) substituted(name string, with *node) *node {
	if n.op == opName && n.name == name {
		return with
	}
	changed := *n
	changed.args = nil
	for _, arg := range n.args {
		changed.args = append(changed.args, arg.substituted(name, with))
	}
	return &changed
}

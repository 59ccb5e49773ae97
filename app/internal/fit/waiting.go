package fit

// Waiting reports whether the view has asked for a picture that has yet to arrive.
func (p *page) Waiting() bool { return p.pool.Waiting() }

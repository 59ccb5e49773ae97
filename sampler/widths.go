package sampler

// Widths returns the present proposal widths, which belong to the kernel.
func (k *Metropolis) Widths() []float64 { return k.walk.Widths }

// Widths returns the present proposal widths, which belong to the kernel.
func (k *Componentwise) Widths() []float64 { return k.walk.Widths }

// Widths returns the present proposal widths of the coldest rung, which belong to the kernel.
func (k *Tempering) Widths() []float64 { return k.walks[0].Widths }

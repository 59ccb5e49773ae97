//go:build goexperiment.simd && !amd64

package vec

// Leave must end every function that uses vectors. Only amd64 has anything to do.
func Leave() {}

package vector

//go:noescape
func filter(dst, samples, taps []float32, step int)

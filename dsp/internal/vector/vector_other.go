//go:build !amd64 && !arm64

package vector

func filter(dst, samples, taps []float32, step int) { plainFilter(dst, samples, taps, step) }

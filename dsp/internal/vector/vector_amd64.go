package vector

import "golang.org/x/sys/cpu"

var hasFMA = cpu.X86.HasAVX && cpu.X86.HasFMA

func filter(dst, samples, taps []float32, step int) {
	if hasFMA {
		fusedFilter(dst, samples, taps, step)
	} else {
		plainFilter(dst, samples, taps, step)
	}
}

//go:noescape
func fusedFilter(dst, samples, taps []float32, step int)

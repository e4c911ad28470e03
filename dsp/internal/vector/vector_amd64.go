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

func tile(c0, c1, a0, a1, b []float32, depth, across, width int) {
	if hasFMA {
		vectorTile(&c0[0], &c1[0], &a0[0], &a1[0], &b[0], depth, across, width)
	} else {
		plainTile(c0, c1, a0, a1, b, depth, across, width)
	}
}

//go:noescape
func vectorTile(c0, c1, a0, a1, b *float32, depth, across, width int)

func rectify(dst, values []float32) {
	if hasFMA {
		vectorRectify(&dst[0], &values[0], len(values))
	} else {
		plainRectify(dst, values)
	}
}

//go:noescape
func vectorRectify(dst, values *float32, count int)

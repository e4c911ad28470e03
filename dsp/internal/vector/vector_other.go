//go:build !amd64 && !arm64

package vector

func filter(dst, samples, taps []float32, step int) { plainFilter(dst, samples, taps, step) }

func tile(c0, c1, a0, a1, b []float32, depth, across, width int) {
	plainTile(c0, c1, a0, a1, b, depth, across, width)
}

func rectify(dst, values []float32) { plainRectify(dst, values) }

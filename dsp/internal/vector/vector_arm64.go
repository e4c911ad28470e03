package vector

//go:noescape
func filter(dst, samples, taps []float32, step int)

func tile(c0, c1, a0, a1, b []float32, depth, across, width int) {
	vectorTile(&c0[0], &c1[0], &a0[0], &a1[0], &b[0], depth, across, width)
}

//go:noescape
func vectorTile(c0, c1, a0, a1, b *float32, depth, across, width int)

func rectify(dst, values []float32) { plainRectify(dst, values) }

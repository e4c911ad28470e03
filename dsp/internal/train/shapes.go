package main

import (
	"log"

	"hellbox/dsp/internal/shapes"
)

// batch is how many columns one step learns from.
const batch = 2048

// trainShapes returns the packed weights. It sees each tape once, so the loss that it reports is on text new to it.
func trainShapes(w *writer, steps int) []byte {
	const peakRate, warmUp, report = 0.008, 50, 200
	n := newNetwork(w.dice, batch)
	var t tape
	loss := 0.0
	for step := 1; step <= steps; step++ {
		w.write(&t, batch)
		loss += n.learn(&t, peakRate*min(float32(step)/warmUp, 1-float32(step)/float32(steps)))
		if step%report == 0 {
			log.Printf("step %d of %d: loss %.3f", step, steps, loss/report)
			loss = 0
		}
	}
	return shapes.Pack(n.export())
}

package receive

import (
	"math"

	"hellbox/dsp"
)

// narrowRate holds a radio's passband, and is the rate that the tracker works at.
const narrowRate dsp.Hertz = 8000

// A narrower brings faster audio down to narrowRate, once for the tracker and the demodulators.
type narrower struct {
	resampler    *dsp.Resampler
	ratio        float64 // samples out for each one in
	taken, given int64
	out          []float32
}

func newNarrower(rate dsp.Hertz) *narrower {
	return &narrower{resampler: dsp.NewResampler(rate, narrowRate), ratio: float64(narrowRate / rate)}
}

// process returns audio that the next call overwrites.
func (n *narrower) process(audio []float32) []float32 {
	n.out = n.resampler.Process(n.out[:0], audio)
	n.taken += int64(len(audio))
	n.given += int64(len(n.out))
	return n.out
}

// flush returns what is still in the filter.
func (n *narrower) flush() []float32 {
	owed := max(int(int64(math.Round(float64(n.taken)*n.ratio))-n.given), 0)
	var silence [64]float32
	n.out = n.out[:0]
	for len(n.out) < owed {
		n.out = n.resampler.Process(n.out, silence[:])
	}
	return n.out[:owed]
}

package track

import (
	"math"
	"math/cmplx"

	"hellbox/dsp/internal/vector"
)

// filterReach is how many slots the baseband filter looks to each side, and
// filterCutoff its half-width in column rates: 10 ms and 185 Hz in Feld-Hell.
const filterReach, filterCutoff = 0.175, 10.6

// A downmixer takes one tone's baseband out of a band, from any time that the
// band still holds. The tone is folded into the filter's taps.
type downmixer struct {
	band                *band
	shape, cosine, sine []float32
	centre              int // of shape
	tone                float64
	// The oscillator had made turns at sample anchor.
	turns, anchor float64
}

// newDownmixer returns one whose filter is width times as wide as usual.
func newDownmixer(b *band, width float64) *downmixer {
	reach := int(math.Round(filterReach * b.period))
	shape := make([]float32, 2*reach+1)
	var sum float32
	for i := range shape {
		t := float64(i-reach) + 1e-9
		shape[i] = float32(math.Sin(2*math.Pi*width*filterCutoff*t/b.period) / t * (1 + math.Cos(math.Pi*t/float64(reach+1))))
		sum += shape[i]
	}
	for i := range shape {
		shape[i] *= 2 / sum // half of a real tone lies at its negative frequency
	}
	shape = vector.Pad(shape)
	return &downmixer{band: b, shape: shape, centre: len(shape) - 1 - reach, cosine: make([]float32, len(shape)), sine: make([]float32, len(shape))}
}

// tune changes the tone, and keeps the phase at the start of a slot.
func (d *downmixer) tune(tone float64, slot int) {
	at := float64(slot) * d.band.period
	_, d.turns = math.Modf(d.turns + (at-d.anchor)*d.tone/bandRate)
	d.tone, d.anchor = tone, at
	for i, tap := range d.shape {
		sin, cos := math.Sincos(-2 * math.Pi * tone / bandRate * float64(i-d.centre))
		d.cosine[i], d.sine[i] = tap*float32(cos), tap*float32(sin)
	}
}

// read fills dst with a slot.
func (d *downmixer) read(dst []complex128, slot int) {
	for n := range dst {
		centre := math.Round((float64(slot) + (float64(n)+0.5)/float64(len(dst))) * d.band.period)
		audio := d.band.stretch(int(centre)-d.centre, len(d.shape))
		var i, q [1]float32
		vector.Filter(i[:], audio, d.cosine, 0)
		vector.Filter(q[:], audio, d.sine, 0)
		_, turns := math.Modf(d.turns + (centre-d.anchor)*d.tone/bandRate)
		dst[n] = complex(float64(i[0]), float64(q[0])) * cmplx.Rect(1, -2*math.Pi*turns)
	}
}

package track

import (
	"math"
	"math/cmplx"

	"hellbox/dsp/internal/vector"
)

// filterReach is how many slots the baseband filter looks to each side, and
// filterCutoff its half-width in column rates: 10 ms and 185 Hz in Feld-Hell.
const filterReach, filterCutoff = 0.175, 10.6

// narrowest is the least width of that filter, over its usual one. Behind a narrower
// filter Hell could not be told from other keying, so the rest is applied to the picture.
const narrowest = 0.5

// A downmixer takes one tone's baseband out of a band, from any time that the
// band still holds. The tone is folded into the filter's taps.
type downmixer struct {
	band *band
	// waves has the shape times the tone's cosine, and then times its sine.
	shape, waves []float32
	centre       int // of shape
	tone         float64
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
	return &downmixer{band: b, shape: shape, centre: len(shape) - 1 - reach, waves: make([]float32, 2*len(shape))}
}

// tune changes the tone, and keeps the phase at the start of a slot.
func (d *downmixer) tune(tone float64, slot int) {
	at := float64(slot) * d.band.period
	_, d.turns = math.Modf(d.turns + (at-d.anchor)*d.tone/bandRate)
	d.tone, d.anchor = tone, at
	for i, tap := range d.shape {
		sin, cos := math.Sincos(-2 * math.Pi * tone / bandRate * float64(i-d.centre))
		d.waves[i], d.waves[len(d.shape)+i] = tap*float32(cos), tap*float32(sin)
	}
}

// read fills dst with a slot.
func (d *downmixer) read(dst []complex128, slot int) {
	// From one sample to the next the filter moves on by a whole step, or by one more.
	step := math.Floor(d.band.period / float64(len(dst)))
	turn := func(samples float64) complex128 { return cmplx.Rect(1, -2*math.Pi*samples*d.tone/bandRate) }
	turns := [2]complex128{turn(step), turn(step + 1)}
	before := math.Round((float64(slot) - 0.5/float64(len(dst))) * d.band.period)
	_, phase := math.Modf(d.turns + (before-d.anchor)*d.tone/bandRate)
	oscillator := cmplx.Rect(1, -2*math.Pi*phase)
	for n := range dst {
		centre := math.Round((float64(slot) + (float64(n)+0.5)/float64(len(dst))) * d.band.period)
		oscillator *= turns[int(clamp(centre-before-step, 0, 1))]
		before = centre
		var parts [2]float32
		vector.Filter(parts[:], d.waves, d.band.stretch(d.band.raw, int(centre)-d.centre, len(d.shape)), len(d.shape))
		dst[n] = complex(float64(parts[0]), float64(parts[1])) * oscillator
	}
}

// narrow smooths a column that came through the narrowest filter, as if that had been width times the usual one.
func narrow(column []float32, width float64) {
	// A Gaussian filter with this deviation, in columns, is as wide as the usual one.
	const usual = 0.187 / filterCutoff
	deviation := usual * math.Sqrt(1/(width*width)-1/(narrowest*narrowest)) * float64(len(column))
	var in, taps [64]float32
	copy(in[:], column)
	var sum float32
	for k := range column {
		taps[k] = float32(math.Exp(-min(float64(k*k)/(2*deviation*deviation), 20)))
		sum += 2 * taps[k]
	}
	for i := range column {
		column[i] = 0
		for k, ink := range in[:len(column)] {
			column[i] += ink * taps[max(i-k, k-i)] / (sum - 1)
		}
	}
}

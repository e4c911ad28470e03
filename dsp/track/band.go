package track

import (
	"hellbox/dsp"
	"hellbox/dsp/internal/sideband"
)

const (
	// bandRate is that of the audio kept here, whatever the input's.
	bandRate = 8000
	// A slot is one column period at the mode's own speed, counted from the first
	// sample. Baseband has perSlot samples in it, four to a half-pixel.
	perSlot   = sideband.PerSlot
	halfPixel = perSlot / 14
	pixel     = 2 * halfPixel
	// kept is how many slots every history holds.
	kept = 128
)

// A band is the last few seconds of the passband: as it came, and with static crashes blanked.
type band struct {
	resampler *dsp.Resampler
	resampled []float32
	blanker   *blanker
	// Each ring is written twice over, so that any stretch of it is one slice.
	raw, blanked []float32
	gains        []float32 // the blanker's, for each hop of the ring
	size         int
	count        int     // samples so far
	period       float64 // samples in a slot
}

func newBand(mode dsp.Mode, rate dsp.Hertz) *band {
	b := &band{blanker: newBlanker(), period: bandRate / float64(mode.ColumnRate), size: bandRate / hop * hop}
	for float64(b.size) < (trialSlots+8)*b.period {
		b.size *= 2
	}
	b.raw, b.blanked, b.gains = make([]float32, 2*b.size), make([]float32, 2*b.size), make([]float32, b.size/hop)
	if rate != bandRate {
		b.resampler = dsp.NewResampler(rate, bandRate)
	}
	return b
}

// take adds audio, and calls grown after each hop, so that what follows does not
// depend on how the audio is cut.
func (b *band) take(audio []float32, grown func()) {
	for len(audio) > 0 {
		piece := audio[:min(len(audio), 1024)]
		audio = audio[len(piece):]
		if b.resampler != nil {
			b.resampled = b.resampler.Process(b.resampled[:0], piece)
			piece = b.resampled
		}
		for _, sample := range piece {
			if b.blanker.take(sample) {
				b.store()
				grown()
			}
		}
	}
}

// pad adds a hop of silence.
func (b *band) pad() {
	for range hop {
		if b.blanker.take(0) {
			b.store()
		}
	}
}

func (b *band) store() {
	at := b.count % b.size
	for _, from := range [...]int{at, at + b.size} {
		copy(b.raw[from:], b.blanker.raw[:])
		copy(b.blanked[from:], b.blanker.out[:])
	}
	b.gains[at/hop] = b.blanker.gain
	b.count += hop
}

// stretch returns length samples of one of the rings. Those before the first are silence.
func (b *band) stretch(ring []float32, from, length int) []float32 {
	return ring[wrap(from, b.size):][:length]
}

// slots is how many are whole, with room for a filter to look past their end.
func (b *band) slots() int { return int(max(float64(b.count)/b.period-1.1*filterReach, 0)) }

// end is where the audio taken so far ends, in samples of baseband.
func (b *band) end() float64 {
	return float64(b.blanker.frames*hop+b.blanker.filled) / b.period * perSlot
}

// gainAt is the blanker's least gain about a time in slots.
func (b *band) gainAt(slots float64) float64 {
	at := int(slots*b.period) / hop
	return float64(min(b.gains[wrap(at-1, len(b.gains))], b.gains[wrap(at, len(b.gains))]))
}

package dsp

import (
	"math"
	"slices"

	"hellbox/dsp/internal/vector"
)

// A Resampler changes audio from one sample rate to another. It passes up to 0.4
// of the lower rate.
type Resampler struct {
	filter [][]float32
	reach  int // samples that it looks ahead
	step   float64
	audio  []float32
	// The next sample's taps begin at audio[skipped+at].
	skipped int
	at      float64
}

// NewResampler returns a resampler between two rates.
func NewResampler(from, to Hertz) *Resampler {
	lower := min(from, to)
	filter := newLowpass(from, lower/2, lower/5)
	r := &Resampler{filter: filter.phases(), reach: filter.reach, step: float64(from / to)}
	for i, taps := range r.filter {
		r.filter[i] = vector.Pad(taps)
	}
	r.audio = make([]float32, len(r.filter[0])-1-filter.reach)
	return r
}

// Process appends the audio at its new rate to dst.
func (r *Resampler) Process(dst, audio []float32) []float32 {
	r.audio = append(r.audio, audio...)
	last := len(r.audio) - len(r.filter[0]) // where taps can begin
	if step := int(r.step); r.step == math.Trunc(r.step) && r.skipped <= last {
		count := (last-r.skipped)/step + 1
		dst = slices.Grow(dst, count)[:len(dst)+count]
		vector.Filter(dst[len(dst)-count:], r.audio[r.skipped:], r.filter[0], step)
		r.skipped += count * step
	}
	for r.skipped <= last {
		dst = append(dst, 0)
		vector.Filter(dst[len(dst)-1:], r.audio[r.skipped:], r.filter[int(r.at*filterPhases)], 0)
		whole := int(r.at + r.step)
		r.skipped, r.at = r.skipped+whole, r.at+r.step-float64(whole)
	}
	r.audio = append(r.audio[:0], r.audio[r.skipped:]...)
	r.skipped = 0
	return dst
}

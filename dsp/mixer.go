package dsp

import (
	"math"
	"math/cmplx"

	"hellbox/dsp/internal/vector"
)

// A mixer moves a tone to zero frequency and keeps one sample in every few. The
// tone is folded into the filter's taps, so only the kept samples cost anything.
// Output n is centred on input n*every.
type mixer struct {
	every        int
	shape        []float32
	centre       int // of shape
	cosine, sine []float32
	i, q         []float32
	turn, phase  complex128

	dc, dcGain float64
	audio      []float32 // waiting, oldest first
}

// dcCorner is where the input's DC blocker turns over, far below any tone.
const dcCorner Hertz = 10

// newMixer keeps everything within edge of the tone free of aliases.
func newMixer(rate, edge Hertz) *mixer {
	every := max(1, int(rate/(5*edge)))
	kept := rate / Hertz(every)
	filter := newLowpass(rate, kept/2, max(kept-2*edge, edge))
	const block = 2048
	shape := vector.Pad(filter.taps(0))
	centre := len(shape) - 1 - filter.reach
	return &mixer{
		every:  every,
		shape:  shape,
		centre: centre,
		i:      make([]float32, block/every+1),
		q:      make([]float32, block/every+1),
		cosine: make([]float32, len(shape)),
		sine:   make([]float32, len(shape)),
		phase:  1,
		dcGain: 2 * math.Pi * float64(dcCorner/rate),
		audio:  make([]float32, centre, len(shape)+block),
	}
}

// tune takes the tone in turns a sample.
func (m *mixer) tune(tone float64) {
	for i, tap := range m.shape {
		sin, cos := math.Sincos(-2 * math.Pi * tone * float64(i-m.centre))
		// Twice, since half of a real tone lies at its negative frequency.
		m.cosine[i], m.sine[i] = 2*tap*float32(cos), 2*tap*float32(sin)
	}
	m.turn = cmplx.Rect(1, -2*math.Pi*tone*float64(m.every))
}

// process takes as much of audio as fits, appends what that yields to dst, and
// returns the rest.
func (m *mixer) process(dst []complex64, audio []float32) (out []complex64, rest []float32) {
	count := min(len(audio), cap(m.audio)-len(m.audio))
	m.audio = m.audio[:len(m.audio)+count]
	blocked, dc, gain := m.audio[len(m.audio)-count:], m.dc, m.dcGain
	for k, sample := range audio[:count] {
		// The tiny term keeps long silence out of the slow denormal numbers.
		dc = (1-gain)*dc + gain*(float64(sample)+1e-20)
		blocked[k] = sample - float32(dc)
	}
	m.dc = dc

	outputs := max(len(m.audio)-len(m.shape)+m.every, 0) / m.every
	vector.Filter(m.i[:outputs], m.audio, m.cosine, m.every)
	vector.Filter(m.q[:outputs], m.audio, m.sine, m.every)
	phase := m.phase
	for k := range outputs {
		dst = append(dst, complex64(complex(float64(m.i[k]), float64(m.q[k]))*phase))
		// One step of Newton's method holds the phasor's length at one.
		trim := 1.5 - 0.5*(real(phase)*real(phase)+imag(phase)*imag(phase))
		phase *= m.turn
		phase = complex(real(phase)*trim, imag(phase)*trim)
	}
	m.phase, m.audio = phase, append(m.audio[:0], m.audio[outputs*m.every:]...)
	return dst, audio[count:]
}

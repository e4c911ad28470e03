package channel

import "math"

// mostAGCGain is in decibels.
const mostAGCGain = 60

// An agc is a receiver's: it follows the audio's peaks at once, and lets go of them exponentially.
type agc struct {
	target, least float64
	level, decay  float64
}

func newAGC(c Config, rate float64) *agc {
	return &agc{target: c.amplitude(0), least: c.amplitude(-mostAGCGain), decay: math.Exp(-1 / (c.AGCRecovery.Seconds() * rate))}
}

func (a *agc) process(audio []float32) {
	for i, sample := range audio {
		a.level = max(a.level*a.decay, math.Abs(float64(sample)), a.least)
		audio[i] *= float32(a.target / a.level)
	}
}

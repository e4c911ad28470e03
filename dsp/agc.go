package dsp

import (
	"math"
	"slices"
)

const (
	agcDecaySeconds = 2.5
	// agcFloor is the weakest signal shown at full black, -80 dB: the last bits
	// of 16-bit audio stay pale.
	agcFloor = 1e-4
	// blackOverNoise is the least level of full black, over the noise's rms: 15 dB. Noise alone
	// is then about a sixth of black, and a weaker signal is paler in proportion.
	blackOverNoise = 5.5
	// staleColumns are the one in hand at a change of tone, one in the filter, and the first that is all new.
	staleColumns = 3
)

// An agc scales columns to grey. It sees a whole column before it scales it, so
// the first stroke after silence is no fatter than the rest.
type agc struct {
	black float32
	decay float32 // a column
	// noise is nil where the gain may rise until noise is black.
	noise *noiseMeter
	// stale counts down the columns that still hold some of the signal on the last tone.
	stale int
}

func newAGC(mode Mode) agc {
	a := agc{black: agcFloor}
	a.setDecay(mode, agcDecaySeconds)
	return a
}

func (a *agc) setDecay(mode Mode, seconds float64) {
	a.decay = float32(math.Exp(-1 / (seconds * float64(mode.ColumnRate))))
}

// retuned lets the gain start afresh, so that a strong signal elsewhere does not pale the first
// letters on the new tone. It does nothing to a gain that is held, or that noise would then turn black.
func (a *agc) retuned() {
	if a.noise != nil && a.decay < 1 {
		a.stale = staleColumns
	}
}

func (a *agc) process(grey, level []float32) {
	if a.stale > 0 {
		a.stale--
		a.black = slices.Max(level)
	}
	if peak := slices.Max(level); peak > a.black {
		// Part of the way only, so that one crash does not pale the next word.
		a.black = max((a.black+peak)/2, 0.7*peak)
	} else {
		a.black = max(a.black*a.decay, peak, agcFloor)
	}
	black := a.black
	if a.noise != nil {
		black = max(black, blackOverNoise*a.noise.measure(level))
	}
	for i := range level {
		grey[i] = min(level[i]/black, 1)
	}
}

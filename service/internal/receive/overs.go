package receive

import (
	"math"

	"hellbox/dsp"
)

const (
	// pauseColumns is twelve cells. A slow typist leaves up to ten empty, and two margins.
	pauseColumns = 12 * 7
	// leastPause is in seconds, since a typist is no faster in a fast mode.
	leastPause = 4.8
)

// OverPause returns the seconds without a signal that end an over.
func OverPause(mode dsp.Mode) float64 { return max(pauseColumns*period(mode), leastPause) }

// An Over is a signal with its pauses.
type Over struct {
	// Start is that of its first column, and End that of its last so far.
	Start, End float64
	// Tone is the one on which it began.
	Tone dsp.Hertz
	// Open is true until a long pause, or the station's own sending, has ended it.
	Open bool
}

// overs gathers judged columns into overs. It goes by their times, so it makes no difference how late they come.
type overs struct {
	Over
	receiving     bool
	period, pause float64
	// The station last sent between these times.
	mutedFrom, mutedTo float64
}

func newOvers(mode dsp.Mode) overs {
	return overs{period: period(mode), pause: OverPause(mode), mutedFrom: math.Inf(-1), mutedTo: math.Inf(-1)}
}

func (o *overs) mute(from, to float64) {
	if from > o.mutedTo+o.period {
		o.mutedFrom = from
	}
	o.mutedTo = to
}

func (o *overs) judge(time float64, signal bool, tone dsp.Hertz) {
	o.receiving = signal
	if !signal {
		o.expire(time)
		return
	}
	if time >= o.mutedFrom && time < o.mutedTo {
		return // a squelch that is still open
	}
	if !o.Open {
		o.Over = Over{Start: time, Tone: tone, Open: true}
	}
	o.End = time + o.period
}

// expire ends the over if it has, now that all before a time has been judged.
func (o *overs) expire(time float64) {
	answered := !o.receiving && o.Start < o.mutedFrom && time >= o.mutedFrom
	if answered || time-o.End > o.pause {
		o.Open = false
	}
}

package receive

import (
	"cmp"
	"math"

	"hellbox/dsp"
	"hellbox/dsp/track"
	"hellbox/service/internal/relay"
)

// Distances in columns.
const (
	// With no signal the tape waits this long behind the tracker, which may lock on one late:
	// a letter on a live tape, and a minute of Feld-Hell in a recording.
	liveHindsight, recordedHindsight = 7, 1050
	// lateLock is the most that a signal takes of the gap before it, if that follows another.
	lateLock = 70
	// coasting is how long the tape keeps a sender's speed after the signal, for a fade or a pause.
	coasting = 70
)

// leastRetune is in column rates: 3 Hz in Feld-Hell. Smaller moves are scatter.
const leastRetune = 0.17

// A follower gives grey columns behind the tracker. The audio waits until it has been judged, and
// is then demodulated on the signal's own tone, from its first letter.
type follower struct {
	// delayed is nil where only the tone is wanted, and cutter where the tape is not to be level.
	delayed *delayed
	cutter  *cutter
	period  float64
	ratio   float64 // of a column's length to its nominal one
	// hindsight is how far the tape stays behind the tracker with no signal, in seconds. With one, the
	// demodulator leads by the squelch's delay, which then adds nothing to that of the print.
	hindsight, lead float64

	listening     dsp.Hertz
	search, found bool
	// end is that of the last column with a signal.
	end float64
}

// newFollower gives the demodulator's columns to grey and, if the plan levels the tape, that to tape.
// The tracker's columns are at most lag seconds late.
func newFollower(source Source, tuning dsp.Tuning, plan plan, lag float64, grey func(*dsp.Column, float64), tape func([]float32, float64)) (*follower, error) {
	f := &follower{
		period: period(source.Mode), ratio: 1, end: math.Inf(-1),
		listening: cmp.Or(tuning.Tone, source.Mode.Tone), search: tuning.Search,
	}
	if !plan.grey {
		return f, nil
	}
	f.hindsight = liveHindsight * f.period
	if source.Recorded {
		f.hindsight = recordedHindsight * f.period
	}
	if plan.squelch {
		f.lead = relay.Delay * f.period
	}
	emit := grey
	if plan.level {
		f.cutter = newCutter(source.Mode, tape)
		emit = func(column *dsp.Column, time float64) {
			f.cutter.add(column.Grey, time, f.delayed.next)
			grey(column, time)
		}
	}
	var err error
	f.delayed, err = newDelayed(source, tuning, lag+f.hindsight, emit)
	return f, err
}

func (f *follower) take(audio []float32, _ bool) {
	if f.delayed != nil {
		f.delayed.hold(audio)
	}
}

// follow takes the tracker's next column.
func (f *follower) follow(column *track.Column) {
	if !column.Signal {
		shown := column.Time + f.period - f.hindsight
		if f.cutter != nil && shown-f.end > coasting*f.period {
			f.cutter.length = f.period * f.ratio
		}
		f.show(shown)
		return
	}
	if column.Time-f.end > f.period && !math.IsInf(f.end, -1) {
		// The last signal may have faded on into the gap, and this one may have begun in it.
		f.show(max((f.end+column.Time)/2, column.Time-lateLock*f.period))
	}
	length := f.period * f.ratio / column.Speed
	f.end, f.found = column.Time+length, f.search
	if f.scouting() || math.Abs(float64(column.Tone-f.listening)) > leastRetune/f.period {
		f.listen(column.Tone)
	}
	if f.cutter != nil {
		f.cutter.align(column.Time, length)
	}
	f.show(f.end)
	if f.lead > 0 {
		f.delayed.demodulate(f.end + f.lead)
	}
}

func (f *follower) scouting() bool { return f.delayed != nil && f.delayed.scout != nil }

func (f *follower) listen(tone dsp.Hertz) {
	f.listening = tone
	if f.delayed != nil {
		f.delayed.tune(tone)
	}
}

// show gives the tape up to a time, or as far as there is audio.
func (f *follower) show(until float64) {
	switch {
	case f.cutter != nil:
		for f.cutter.due(until) && f.delayed.demodulate(f.cutter.needs()) {
			f.cutter.cut()
		}
	case f.delayed != nil:
		f.delayed.demodulate(until)
	}
}

func (f *follower) catchUp() { f.show(math.Inf(1)) }

func (f *follower) flush() {
	if f.delayed == nil {
		return
	}
	f.catchUp()
	f.delayed.flush()
	for f.cutter != nil && f.cutter.due(f.delayed.next) {
		f.cutter.cut()
	}
}

func (f *follower) tune(tone dsp.Hertz) {
	f.found = false
	f.listen(tone)
}

func (f *follower) tone() (tone dsp.Hertz, found bool) {
	if f.scouting() {
		tone, _ = f.delayed.scout.Tone()
		return tone, false
	}
	return f.listening, f.found
}

func (f *follower) stretch(ratio float64) {
	f.ratio = ratio
	if f.delayed != nil {
		f.delayed.ratio = ratio
	}
}

func (f *follower) setDecay(seconds float64) {
	if f.delayed != nil {
		f.delayed.demodulator.SetDecay(seconds)
	}
}

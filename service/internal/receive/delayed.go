package receive

import (
	"cmp"

	"hellbox/dsp"
)

const (
	// The demodulator is given a column's audio in this many steps, so that it runs little past what is asked.
	stepsPerColumn = 2
	// scoutLead is how far the scout listens ahead of the demodulator, in seconds: the time that its search takes.
	scoutLead = 1.2
	// spareSeconds is room in the delay line beyond twice what waits, so that it is seldom moved down.
	spareSeconds = 1
)

// A delayed is a demodulator behind a delay line, which is emptied as far as it is told.
type delayed struct {
	demodulator *dsp.Demodulator
	rate        dsp.Hertz
	period      float64
	// audio[fed:] waits.
	audio     []float32
	fed, step int
	// next is the start of the column being demodulated, and length its seconds. The one after will
	// be ratio times its nominal length.
	next, length, ratio float64
	emit                func(*dsp.Column)

	// scout chooses the tone until one is given. It goes to anything that is keyed, so that a picture,
	// or Hell too faint for the tracker, can still be looked at. It has heard audio[:scouted].
	scout   *dsp.Receiver
	scouted int
}

// newDelayed returns one in which about that many seconds wait.
func newDelayed(source Source, tuning dsp.Tuning, seconds float64, emit func(*dsp.Column, float64)) (*delayed, error) {
	mode, rate := source.Mode, source.Rate
	demodulator, err := dsp.NewDemodulator(mode, rate, cmp.Or(tuning.Tone, mode.Tone), tuning.Bandwidth)
	if err != nil {
		return nil, err
	}
	d := &delayed{
		demodulator: demodulator, rate: rate, period: period(mode), length: period(mode), ratio: 1,
		audio: make([]float32, 0, int((2*seconds+spareSeconds)*float64(rate))),
		step:  int(rate / mode.ColumnRate / stepsPerColumn),
	}
	d.emit = func(column *dsp.Column) {
		start := d.next
		d.next += d.length
		// Steering only between columns keeps their times exact, however long it runs.
		d.length = d.period * d.ratio
		d.demodulator.SetRate(d.rate * dsp.Hertz(d.ratio))
		emit(column, start)
	}
	if tuning.Tone == 0 {
		d.scout, err = dsp.NewReceiver(mode, rate, tuning)
	}
	return d, err
}

func (d *delayed) hold(audio []float32) {
	if len(d.audio)+len(audio) > cap(d.audio) {
		d.audio = append(d.audio[:0], d.audio[d.fed:]...)
		d.fed, d.scouted = 0, max(d.scouted-d.fed, 0)
	}
	d.audio = append(d.audio, audio...)
}

func (d *delayed) tune(tone dsp.Hertz) {
	d.scout = nil
	d.demodulator.Tune(tone)
}

// demodulate emits the columns that begin before a time, and reports whether there was audio enough.
func (d *delayed) demodulate(until float64) bool {
	for d.next < until {
		if d.fed+d.step > len(d.audio) {
			return false
		}
		d.feed(d.step)
	}
	return true
}

func (d *delayed) feed(count int) {
	if d.scout != nil {
		ahead := min(d.fed+count+int(scoutLead*d.rate), len(d.audio))
		d.scout.Process(d.audio[d.scouted:ahead], func(*dsp.Column) {})
		d.scouted = ahead
		tone, _ := d.scout.Tone()
		d.demodulator.Tune(tone)
	}
	d.demodulator.Process(d.audio[d.fed:d.fed+count], d.emit)
	d.fed += count
}

// flush ends the audio.
func (d *delayed) flush() {
	d.feed(len(d.audio) - d.fed)
	d.demodulator.Flush(d.emit)
}

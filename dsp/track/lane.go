package track

import (
	"math"

	"hellbox/dsp/internal/classifier"
)

const (
	// trialSlots is how far back a lane begins when it is tried on a tone.
	trialSlots = 60
	// lookAhead is how many slots are heard beyond a column's start before it is given out.
	lookAhead = 21
	// searchAhead takes its place while there is no signal, so that one which takes
	// a few letters to recognise is still given from its first.
	searchAhead = 35
	// Evidence is a log likelihood ratio, for Hell against any other keying. A lane
	// needs proof of it to begin, and is dropped when it has lost disproof.
	proof, disproof = 5.0, 22.0
	// overNoise is the evidence that it needs against noise, in which the finder chose the best of thousands of tones.
	overNoise = 25
	// faintest is the least power of black over that of noise, in a pixel: an SNR of -11.5 dB.
	faintest = 1.6
)

// A slot holds what each stage has found in one column period.
type slot struct {
	baseband [perSlot]complex128
	// The turn that the baseband is owed, where the mixer was retuned before it came out of the filter.
	latePhase, lateSpin float64
	classifier.Verdict
	letter float64                      // the chance that it lies in a letter
	heard  float64                      // the share that was not blanked
	powers [perSlot / halfPixel]float64 // in a pixel about each half-pixel
	quiet  float64                      // a low quantile of the power in a pixel
	// The baseband's sum and that of its length, each weighted towards ink.
	carrier complex128
	length  float64
	// detected is the ink in each sample, with its variance and its peak in a pixel.
	detected       [perSlot]float64
	variance, peak float64
	across         float64 // mean square of the pixels across the carrier's phase
	// misfit is the mean square of what is detected in its white, over what noise explains.
	misfit float64
	// ink is how many pixels are black, and inkLevel the sum of their levels.
	ink, inkLevel float64
	odds          [perSlot]float64 // of black, for a half-pixel about each sample
	fit           [shapes]phases
	// Log likelihood ratios, within bounds: any keying against silence, Hell's timing against other
	// keying, and a character against a pause.
	inked, hell, keyed float64
}

// A lane follows one signal. Each stage has a cursor, the next slot it will work
// on, and runs as far as the stage before allows. So a lane that is begun in the
// past has all of that past in view at every stage.
type lane struct {
	band  *band
	tuner // its parts are nil where the mode's own detector is the source
	grey  *greySource
	rate  float64 // the mode's columns a second
	width float64 // of the receive filter, over the mode's own
	slots [kept]slot

	first                                                             int
	mixed, read, classified, measured, summed, detected, scaled, seen int

	noise float64 // power in a pixel
	white float64 // the level of white, from a grey source
	carrierState
	level, levelWeight float64 // of black, over the last seconds of ink
	local              float64 // the level in the latest slot scaled
	clock              clock

	evidence, best float64
	activity       float64 // recent evidence of keying
	lastActive     int
	// The latest pause began and ended on these slots.
	paused, resumed int
	// bursts counts the latest pauses that each came after a few letters only.
	bursts int
	printer
}

func newLane(b *band, grey *greySource, samples int, width float64) *lane {
	l := &lane{band: b, grey: grey, rate: bandRate / b.period}
	if grey == nil {
		l.tuner = tuner{mixer: newDownmixer(b, max(width, narrowest)), classifier: classifier.New()}
		l.width = width
	}
	l.column.Soft, l.column.Clean = make([]float32, samples), make([]float32, samples)
	return l
}

func (l *lane) slot(n int) *slot { return &l.slots[n&(kept-1)] }

// sample returns the baseband at an index, or the nearest that there is.
func (l *lane) sample(i int) complex128 {
	i = min(max(i, l.first*perSlot), l.read*perSlot-1)
	return l.slot(i / perSlot).baseband[i%perSlot]
}

// pixels fills dst with the mean over a pixel about each sample of a slot.
func (l *lane) pixels(dst *[perSlot]complex128, n int) {
	var run [perSlot + pixel]complex128
	for i := range run {
		run[i] = l.sample(n*perSlot + i - halfPixel)
	}
	var sum complex128
	for _, z := range run[:pixel] {
		sum += z
	}
	for i := range dst {
		step := run[i+pixel] - run[i]
		dst[i] = scale(sum+scale(step, 0.5), 1.0/pixel)
		sum += step
	}
}

// advance takes in the slots before head.
func (l *lane) advance(head int) {
	l.hear(head)
	l.detectInk()
	_, speed := l.clock.likeliest(1)
	l.see(speed)
}

// hear takes the slots before head from the lane's source.
func (l *lane) hear(head int) {
	if l.mixer != nil {
		l.classify(head)
		return
	}
	for ; l.read < head; l.read++ {
		s := l.slot(l.read)
		s.heard, s.letter = 1, 1
		l.grey.read(s.baseband[:], l.read)
	}
	l.classified = l.read
}

// detectInk takes the slots that were heard as far as the odds of black.
func (l *lane) detectInk() {
	l.measureNoise()
	if l.mixer != nil {
		l.followCarrier()
	}
	l.followLevel()
}

// see fits columns of a speed to the odds, and keeps count of the evidence.
func (l *lane) see(speed float64) {
	for ; l.seen < l.scaled-1; l.seen++ {
		s := l.slot(l.seen)
		l.fitColumn(l.seen, speed)
		s.hell = max(l.clock.step(&s.fit), -4)
		l.evidence += s.hell
		l.best = max(l.best, l.evidence)
		l.noteKeying(s)
	}
}

// timed reports whether the clock knows enough to place columns with little look-ahead. That
// takes about two letters, and five times the evidence for a sender who is off speed.
func (l *lane) timed() bool {
	const enough, offSpeed = 2 * proof, 0.01
	if l.best > 5*enough {
		return true
	}
	_, speed := l.clock.likeliest(1)
	return math.Abs(speed-1) < offSpeed && (l.signal || l.best > enough)
}

// covers reports whether a tone lies among the signal's sidebands.
func (l *lane) covers(tone float64) bool { return math.Abs(l.tone()-tone) < 9*l.rate }

// tone is where the signal is, in hertz.
func (l *lane) tone() float64 {
	if l.mixer == nil {
		return l.grey.tone
	}
	return l.mixer.tone + l.spin*l.rate/(2*math.Pi)
}

// gainSince is the evidence of the slots from n on.
func (l *lane) gainSince(n int) (sum float64) {
	for k := max(n, l.first); k < l.seen; k++ {
		sum += l.slot(k).hell
	}
	return sum
}

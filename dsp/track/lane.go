package track

import (
	"math"
)

const (
	// trialSlots is how far back a lane begins when it is tried on a tone.
	trialSlots = 60
	// lookAhead is how many slots are heard beyond a column's start before it is given out.
	lookAhead = 21
	// Evidence is a log likelihood ratio, for Hell against any other keying. A lane
	// needs proof of it to begin, and is dropped when it has lost disproof.
	proof, disproof = 5.0, 22.0
	// overNoise is the evidence that it needs against noise, in which the finder chose the best of thousands of tones.
	overNoise = 25
	// faintest is the least power of black over that of noise, in a pixel: an SNR of -11.5 dB.
	faintest = 1.6
	// After a pause of this many slots the sender may be another.
	pause = 10
	// patience is how many slots of pause a lane waits through, 15 s in Feld-Hell.
	patience = 260
)

// A slot holds what each stage has found in one column period.
type slot struct {
	baseband [perSlot]complex128
	heard    float64                      // the share that was not blanked
	powers   [perSlot / halfPixel]float64 // in a pixel about each half-pixel
	quiet    float64                      // a low quantile of the power in a pixel
	// The baseband's sum and that of its length, each weighted towards ink.
	carrier complex128
	length  float64
	// detected is the ink in each sample, with its variance and its peak in a pixel.
	detected       [perSlot]float64
	variance, peak float64
	across         float64 // mean square of the pixels across the carrier's phase
	// ink is how many pixels are black, and inkLevel the sum of their levels.
	ink, inkLevel float64
	odds          [perSlot]float64 // of black, for a half-pixel about each sample
	fit           [shapes]phases
	// Log likelihood ratios: other keying against silence, the same within bounds, and Hell against other keying.
	other, keyed, hell float64
}

// A lane follows one signal. Each stage has a cursor, the next slot it will work
// on, and runs as far as the stage before allows. So a lane that is begun in the
// past has all of that past in view at every stage.
type lane struct {
	band  *band
	mixer *downmixer // nil where the mode's own detector is the source
	grey  *greySource
	rate  float64 // the mode's columns a second
	slots [kept]slot

	first                                int
	read, summed, detected, scaled, seen int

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
	printer
}

func newLane(b *band, grey *greySource, samples int, width float64) *lane {
	l := &lane{band: b, grey: grey, rate: bandRate / b.period}
	if grey == nil {
		l.mixer = newDownmixer(b, width)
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

func scale(z complex128, by float64) complex128 { return complex(real(z)*by, imag(z)*by) }

// advance takes in the slots before head.
func (l *lane) advance(head int) {
	l.listen(head)
	_, speed := l.clock.likeliest(1)
	l.see(speed)
}

// listen takes the slots before head as far as the odds of black.
func (l *lane) listen(head int) {
	from := l.read
	for ; l.read < head; l.read++ {
		s := l.slot(l.read)
		if s.heard = 1; l.mixer == nil {
			l.grey.read(s.baseband[:], l.read)
		} else {
			l.mixer.read(s.baseband[:], l.read)
			s.heard = l.band.heard(l.read)
		}
	}
	l.measureNoise(from)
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
		if l.activity = clamp(l.activity+s.keyed, 0, mostActivity); l.activity > startActivity {
			if l.lastActive > l.first && l.seen-l.lastActive > pause {
				l.paused, l.resumed = l.lastActive, l.seen
			}
			l.lastActive = l.seen
		}
	}
}

// lost reports whether the signal has long been gone, or has turned into something else.
func (l *lane) lost() bool { return l.best-l.evidence > disproof || l.seen-l.lastActive > patience }

// busy reports whether there is text still to be given out.
func (l *lane) busy() bool { return l.signal || l.lastActive > int(l.at)/perSlot }

// doubtful reports whether the ink since a pause is still too little to be sure that it is the same sender's.
func (l *lane) doubtful() bool {
	return l.resumed > 0 && l.seen-l.resumed < trialSlots && l.gainSince(l.paused) < 2*proof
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

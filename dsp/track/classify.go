package track

import (
	"math"
	"math/cmplx"

	"hellbox/dsp/internal/classifier"
	"hellbox/dsp/internal/sideband"
)

// feldRate is the columns a second for which the classifier gives its SNR.
const feldRate = 17.5

// A tuner is the front of a lane in an on-off mode: from audio to cleaned baseband and verdicts.
type tuner struct {
	mixer      *downmixer
	sidebands  sideband.Filter
	classifier *classifier.Classifier
	// loud is the power that the tone's strongest pixels have between crashes.
	loud    float64
	in, raw classifier.Slot
	// The SNR of the latest letters, and how many slots of them that stands for.
	snr, snrWeight float64
	misfits        misfits
}

func (t *tuner) restart(tone float64, slot int) {
	t.mixer.tune(tone, slot)
	t.sidebands = sideband.Filter{}
	t.classifier.Reset()
	t.snr, t.snrWeight, t.loud, t.misfits = 0, 0, 0, misfits{}
}

// classify takes the slots before head from the band.
func (l *lane) classify(head int) {
	for ; l.mixed < head; l.mixed++ {
		l.mixer.read(l.in[:], l.mixed)
		newest := l.slot(l.mixed)
		newest.heard, newest.lateSpin, newest.latePhase = l.blank(l.mixed), 0, 0
		// What comes out before the first slot lands in slots that are not in use.
		s, judged := l.slot(l.mixed-sideband.Delay), l.slot(l.mixed-sideband.Delay-classifier.Delay)
		l.sidebands.Process(&l.in, &l.raw, &s.baseband)
		l.classifier.Process(&l.raw, &s.baseband, &judged.Verdict)
		if !hasNeighbour(&l.raw, &s.baseband) {
			s.baseband = l.raw
		}
		if s.lateSpin != 0 {
			s.rotate(s.latePhase, s.lateSpin)
		}
	}
	l.read = max(l.mixed-sideband.Delay, l.first)
	for ; l.classified < l.read-classifier.Delay; l.classified++ {
		const memory = 30 // slots of letters
		s := l.slot(l.classified)
		s.letter = logistic(s.Letter)
		l.snrWeight = min(l.snrWeight, memory) + s.letter
		l.snr += (s.SNR - l.snr) * s.letter / (l.snrWeight + 1e-30)
	}
}

// hasNeighbour reports whether cleaning took more from a slot than a peak of noise. Such a peak
// may be part of a weak letter, and the linear detector is better off with it.
func hasNeighbour(raw, cleaned *classifier.Slot) bool {
	const leastShare = 0.1 // of the power that is left
	var removed, left float64
	for i, z := range cleaned {
		removed += power(raw[i] - z)
		left += power(z)
	}
	return removed > leastShare*left
}

// rotate turns the baseband by a phase at its start, and back by spin radians over its length.
func (s *slot) rotate(phase, spin float64) {
	turn, step := cmplx.Rect(1, phase-spin*0.5/perSlot), cmplx.Rect(1, -spin/perSlot)
	for i := range s.baseband {
		s.baseband[i] *= turn
		turn *= step
	}
}

// sender is the log odds that there has been Hell in the latest second.
func (l *lane) sender() float64 {
	if l.classified == l.first {
		return math.Inf(-1)
	}
	return l.slot(l.classified - 1).Sender
}

// lettersLately is 1 if the latest slots judged hold a letter, and falls to 0 in a pause.
func (l *lane) lettersLately() float64 {
	const behind, enough = 8, 2
	var sum float64
	for k := max(l.classified-behind, l.first); k < l.classified; k++ {
		sum += l.slot(k).letter
	}
	return min(sum/enough, 1)
}

// blank turns a lane's newest slot down where a crash is louder than the signal, and returns the share
// that it let through. To follow the blanker blindly would key a strong carrier like Hell, and cut holes in Hell.
func (l *lane) blank(n int) (heard float64) {
	const rise, fall = 0.3, 0.04 // how far loud follows in a slot
	const blankShare = 0.6       // of loud, from which a crash is turned down
	var gains [perSlot / 2]float64
	var peak float64
	for i := 0; i < perSlot; i += 2 {
		var p float64
		around := l.in[max(i-halfPixel/2, 0):min(i+halfPixel, perSlot)]
		for _, z := range around {
			p += power(z) / float64(len(around))
		}
		gain := l.band.gainAt(float64(n) + float64(i+1)/perSlot)
		if gain < 1 {
			gain = clamp(blankShare*l.loud/(p+silent), gain, 1)
		} else {
			peak = max(peak, p)
		}
		gains[i/2] = gain
		heard += gain * 2 / perSlot
	}
	for i, z := range l.in {
		l.in[i] = scale(z, gains[i/2])
	}
	if peak > l.loud {
		l.loud += rise * (peak - l.loud)
	} else if peak > 0 {
		l.loud += fall * (peak - l.loud)
	}
	return heard
}

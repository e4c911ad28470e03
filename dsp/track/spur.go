package track

import (
	"math"

	"hellbox/dsp/internal/classifier"
)

const (
	// spurSlots is how many of a trial's latest slots are compared with other tones.
	spurSlots = 32
	// recentreEvery is how many slots apart a followed signal's tone is checked.
	recentreEvery = 6 * lookEvery
	// A tone carries the same ink if that explains this share of its amplitude; a perfect copy gives about 0.8.
	sameInk = 0.5
	// louder is by how much the original's amplitude must pass that of its spur.
	louder = 1.15
	// Clicks and faint harmonics have under this fraction of their carrier's power.
	clickRatio = 50
	// They follow its edges, or its marks, at least so closely.
	clickCorrelation, markCorrelation = 0.5, 0.4
)

// original returns the candidate of which a trial is only a harmonic, a sideband or the key clicks,
// or nil. Such a spur would read as the same text.
func (s *search) original(l *lane, tried *candidate) *candidate {
	for i := range s.candidates {
		c := &s.candidates[i]
		if c.power > tried.power && s.carries(c.tone, l) || c.power > clickRatio*tried.power && s.keyedWith(c.tone, l) {
			return c
		}
	}
	return nil
}

// recentre moves a lane that sits on a sideband to its carrier. The dots with which some programs
// open have sidebands as strong as the carrier, so a trial cannot always tell. The finder must have looked.
func (s *search) recentre(l *lane) {
	// The carrier is looked for between these distances, in column rates.
	const nearest, farthest = 0.25, 4
	var strongest line
	for _, found := range s.finder.lines {
		if found.power > strongest.power && math.Abs(found.tone-l.tone()) < farthest*s.rate {
			strongest = found
		}
	}
	off := (strongest.tone - l.tone()) / s.rate
	if strongest.symmetry > leastSymmetry && math.Abs(off) > nearest && s.carries(strongest.tone, l) {
		l.spin += 2 * math.Pi * off
		l.retune()
	}
}

// carries reports whether a tone has a lane's ink, and more strongly than the lane's own.
func (s *search) carries(tone float64, l *lane) bool {
	amplitude, share := s.inkOn(l, tone)
	if share < sameInk {
		return false
	}
	own, _ := s.inkOn(l, l.tone())
	return amplitude > louder*own
}

// keyedWith reports whether a lane has its bursts at another tone's edges, or its ink at that tone's marks.
func (s *search) keyedWith(tone float64, l *lane) bool {
	const rows = classifier.Rows
	var own, ink, other, edges [spurSlots * rows]float64
	var samples [rows]complex128
	s.mixer.tune(tone, l.classified)
	count := 0
	for n := max(l.first, l.classified-spurSlots); n < l.classified; n++ {
		s.mixer.read(samples[:], n)
		slot := l.slot(n)
		for row, z := range samples {
			other[count] = math.Sqrt(power(z))
			own[count] = math.Sqrt(power(slot.baseband[row*halfPixel+halfPixel/2]))
			ink[count] = logistic(float64(slot.Ink[2*row]))
			count++
		}
	}
	// Near the lane the filter lets its own signal through, and a steady carrier there would seem keyed with it.
	if deviation(other[:count]) < 2*deviation(own[:count]) {
		return false
	}
	for i := 1; i < count-1; i++ {
		edges[i] = math.Abs(other[i+1] - other[i-1])
	}
	return correlation(own[:count], edges[:count]) > clickCorrelation || correlation(ink[:count], other[:count]) > markCorrelation
}

// inkOn measures how strongly a tone is keyed with a lane's ink, and what share of the tone that is.
// Each slot is summed by itself, so the phase need not hold for longer.
func (s *search) inkOn(l *lane, tone float64) (amplitude, share float64) {
	s.mixer.tune(tone, l.classified)
	var samples [classifier.InkSamples]complex128
	var ink [classifier.InkSamples]float64
	var most float64
	for n := max(l.first, l.classified-spurSlots); n < l.classified; n++ {
		slot := l.slot(n)
		if slot.Letter < 0 {
			continue
		}
		for i, odds := range slot.Ink {
			ink[i] = logistic(float64(odds))
		}
		s.mixer.read(samples[:], n)
		var sum complex128
		var inkPower, tonePower float64
		usual := mean(ink[:])
		for i, z := range samples {
			sum += scale(z, ink[i]-usual)
			inkPower += (ink[i] - usual) * (ink[i] - usual)
			tonePower += power(z)
		}
		amplitude += math.Sqrt(power(sum))
		most += math.Sqrt(inkPower * tonePower)
	}
	return amplitude, amplitude / (most + 1e-60)
}

package track

import (
	"math"
	"slices"
)

// silent is the power under which a pixel is digital silence, and says nothing of the noise.
const silent = 1e-16

// measureNoise takes in the new slots. A low quantile, which ink hardly
// moves, gives the noise roughly. That shows which pixels lie between white ones,
// and their mean gives it well.
func (l *lane) measureNoise() {
	var pixels [perSlot]complex128
	for ; l.measured < l.read; l.measured++ {
		l.pixels(&pixels, l.measured)
		s := l.slot(l.measured)
		for i := range s.powers {
			s.powers[i] = power(pixels[i*halfPixel+2])
		}
		sorted := s.powers
		slices.Sort(sorted[:])
		s.quiet = sorted[3]
	}
	var store [trialSlots]float64
	quiet, oldest := store[:0], max(l.first, l.read-trialSlots)
	gaps, last := 0, math.MinInt32
	for n := oldest; n < l.read; n++ {
		if s := l.slot(n); s.quiet > silent && s.heard > 0.8 || l.mixer == nil {
			quiet = append(quiet, s.quiet)
			if n-last > 1 && n-last < 6 && l.slot(n-1).quiet <= silent {
				gaps++
			}
			last = n
		}
	}
	if len(quiet) == 0 {
		l.noise = max(l.noise, silent)
		return
	}
	slices.Sort(quiet)
	// Where most slots are full of ink, only the lowest few are noise.
	low := min(quiet[len(quiet)*2/5], 4*quiet[len(quiet)/8])
	if l.mixer == nil {
		l.white = 1.3 * math.Sqrt(low)
		l.noise = max(l.white*l.white, 0.01)
		return
	}
	if gaps >= 2 && 16*gaps >= len(quiet) {
		// Silence between the letters: this is a file made by a program, and all else is ink.
		// One gap alone may be a sound card's.
		l.noise = max(low*1e-4, silent)
		return
	}
	rough := low / 0.3 // of noise alone, that quantile is 0.3 of the mean
	sum, count := rough, 1.0
	for n := oldest; n < l.read; n++ {
		s := l.slot(n)
		for i := 2; i < len(s.powers)-2 && s.quiet > silent && s.heard > 0.8; i++ {
			if s.powers[i] < 5*rough && s.powers[i-2]+s.powers[i+2] < 2*rough {
				sum, count = sum+s.powers[i], count+1
			}
		}
	}
	l.noise = sum / count * 1.06 // for the peaks left out
	// Faint ink slips through that test, but none lies across a phase that holds.
	sum, count = 0, 0
	for n := oldest; n < l.detected; n++ {
		if s := l.slot(n); s.quiet > silent && s.heard > 0.8 {
			sum, count = sum+2*s.across, count+1
		}
	}
	if count > 10 {
		l.noise = max(min(l.noise, sum/count), silent)
	}
}

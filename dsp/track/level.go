package track

import (
	"cmp"
	"math"
	"slices"
)

const (
	// levelMemory is how many black pixels the level is averaged over: about five seconds of text.
	levelMemory = 130
	// levelShare is the mean of the pixels that pass for black, over the key-down
	// level. Their edges are soft.
	levelShare = 0.85
	// leastLetter is the chance of a letter from which a slot's ink counts in full, so that noise in a pause does not.
	leastLetter = 0.1
	// fadeSpan is the half-width, in slots, over which the level is averaged on a path that fades.
	fadeSpan = 4
	// surest is the least variance, in a pixel of level 1, that any decision assumes.
	surest = 0.045
	// surestOdds bounds the log odds of black.
	surestOdds = 6
)

// followLevel detects the slots that are ready, measures black, and gives each
// half-pixel its odds of being black.
func (l *lane) followLevel() {
	from, to := l.detected, min(l.read-carrierLag, l.classified)
	if to <= from {
		return
	}
	passes := 1
	if from == l.first {
		// The detector needs the level, and the level comes from what is detected.
		l.level, passes = l.roughLevel(), 2
	}
	for range passes {
		for n := from; n < to; n++ {
			s := l.slot(n)
			s.variance = l.detectSlot(s.detected[:], n, cmp.Or(l.local, l.level), 0)
			s.peak = 0
			for i := 0; i+pixel <= perSlot; i += 2 {
				s.peak = max(s.peak, mean(s.detected[i:i+pixel]))
			}
		}
		l.detected = to
		sum, weight := l.level*l.levelWeight, l.levelWeight
		if passes > 1 {
			sum, weight = l.level, 1
		}
		for n := from; n < to; n++ {
			s, text := l.slot(n), l.countInk(n)*along(l.slot(n).letter, 0, leastLetter)
			keep := 1 - text*s.ink/levelMemory
			sum, weight = keep*sum+text*s.inkLevel, keep*weight+text*s.ink
		}
		l.level, l.levelWeight = max(sum/weight, math.Sqrt(l.noise)), weight
	}
	for ; l.scaled < l.detected; l.scaled++ {
		l.weigh(l.scaled)
	}
}

// roughLevel is the level of the strongest few slots.
func (l *lane) roughLevel() float64 {
	var store [trialSlots]float64
	var pixels [perSlot]complex128
	peaks := store[:0]
	for n := l.first; n < l.read && len(peaks) < len(store); n++ {
		l.pixels(&pixels, n)
		peak := 0.0
		for _, z := range pixels {
			peak = max(peak, power(z))
		}
		peaks = append(peaks, peak)
	}
	slices.Sort(peaks)
	return max(math.Sqrt(peaks[max(len(peaks)-4, 0)])-math.Sqrt(l.noise), 1.3*math.Sqrt(l.noise))
}

// countInk measures a slot's ink, and returns how sure it is, 0 to 1, that the slot lies in text.
func (l *lane) countInk(n int) (text float64) {
	s := l.slot(n)
	var peak, sum float64
	from, to := max(n-4, l.first), min(n+4, l.detected)
	for k := from; k < to; k++ {
		if k >= n-2 && k <= n+2 {
			peak = max(peak, l.slot(k).peak)
		}
		sum += mean(l.slot(k).detected[:])
	}
	// In a fade the nearest peaks say better than the level what black is.
	deviation := math.Sqrt(s.variance)
	black := max(min(peak, l.level), min(l.level, 3.3*deviation), l.level/5, peak-3*deviation)
	expected := levelShare * black
	variance := max(s.variance, surest*expected*expected)
	s.ink, s.inkLevel = 0, 0
	for i := 0; i+pixel <= perSlot; i += halfPixel {
		x := mean(s.detected[i : i+pixel])
		chance := logistic((x-expected/2)*expected/variance-1.1) / 2
		s.ink += chance
		s.inkLevel += chance * x / levelShare
	}
	return clamp(sum/float64(to-from)/black/0.08-0.5, 0, 1)
}

// levelAt is the level of black about a slot. It leans on the long average where
// there is little ink to go by.
func (l *lane) levelAt(n int) float64 {
	span := l.span
	switch {
	case l.mixer == nil:
		span = spans[1]
	case span < spans[0] || l.share(l.level) < 0.5:
		span = fadeSpan
	}
	weight := 0.1 + 20*l.noise/(l.level*l.level)
	sum := weight * l.level
	for k := max(n-span+1, l.first); k < min(n+span, l.detected); k++ {
		s, w := l.slot(k), 1-math.Abs(float64(k-n))/float64(span)
		if span == fadeSpan && s.ink > 0 {
			// A fade is sharp at its bottom, and its strong sides must not fill it in.
			w *= min(l.level/(max(s.inkLevel/s.ink, 0)+math.Sqrt(l.noise)), 4)
		}
		sum, weight = sum+w*s.inkLevel, weight+w*s.ink
	}
	return max(sum/weight, 0.7*math.Sqrt(l.noise), l.level/10)
}

// weigh gives the half-pixel about each sample of a slot its odds of being black.
func (l *lane) weigh(n int) {
	l.local = l.levelAt(n)
	// A pause looks like a fade, and its noise must not pass for faint ink.
	s, black := l.slot(n), 0.9*max(l.local, clamp(l.level/math.Sqrt(l.noise), 1.5, 3)*math.Sqrt(l.noise))
	gain := s.heard * black / (2 * max(s.variance, surest*black*black))
	if l.mixer != nil {
		l.measureMisfit(n)
	}
	drawn := l.drawnShare(n)
	for i := range s.odds {
		var x float64
		for k, w := range [...]float64{0.125, 0.25, 0.25, 0.25, 0.125} {
			at := min(max(n*perSlot+i+k-2, l.first*perSlot), l.detected*perSlot-1)
			x += w * l.slot(at / perSlot).detected[at%perSlot]
		}
		odds := clamp((x-black/2)*gain, -surestOdds, surestOdds)
		if drawn > 0 {
			odds += drawn * (l.inkOdds(float64(n*perSlot+i)) - odds)
		}
		s.odds[i] = math.Exp(odds)
	}
}

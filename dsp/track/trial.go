package track

import "math"

// What the classifier's log odds must reach for a signal to be taken for Hell: on the tone that the
// operator chose, and on any of the many that a search tries.
const tunedOdds, searchOdds = 4.5, 5.5

// A weak signal never makes the classifier so sure. From these odds on, its timing may prove it.
const timedOdds = 3.5

// try begins afresh on a tone, and reports whether the slots from since to head are Hell.
func (l *lane) try(tone, odds float64, since, head int) bool {
	l.first = max(head-trialSlots, since, 0)
	l.mixed, l.read, l.classified, l.measured, l.summed, l.detected, l.scaled = l.first, l.first, l.first, l.first, l.first, l.first, l.first
	l.carrierState, l.noise, l.level, l.levelWeight, l.local = carrierState{}, 0, 0, 0, 0
	l.printer = printer{column: l.column}
	l.forget()
	if l.mixer != nil {
		l.restart(tone, head)
	}
	l.hear(head)
	if l.mixer != nil && l.sender() < timedOdds {
		return false
	}
	l.detectInk()
	l.see(1)
	// The columns were cut to the mode's length. If the sender's differ, they fit better cut again.
	if _, speed := l.clock.likeliest(1); l.evidence > -proof && math.Abs(speed-1) > 0.015 {
		l.forget()
		l.see(speed)
	}
	if l.mixer != nil && l.sender() > odds {
		return true
	}
	// Timing is no proof in ink that the classifier drew, for that leans towards Hell.
	linear := l.drawnShare(l.seen) < 0.5
	return linear && l.level*l.level > faintest*l.noise && l.evidence > proof && l.evidence+l.mostKeyed() > overNoise && l.hasGaps()
}

// forget undoes see.
func (l *lane) forget() {
	l.seen, l.lastActive, l.paused, l.resumed, l.bursts = l.first, l.first, 0, 0, 0
	l.evidence, l.best, l.activity = 0, 0, 0
	l.clock.reset()
}

// mostKeyed is the evidence of keying in the best run of slots.
func (l *lane) mostKeyed() (most float64) {
	var sum float64
	for n := l.first; n < l.seen; n++ {
		sum = max(sum+l.slot(n).inked, 0)
		most = max(most, sum)
	}
	return most
}

// hasGaps reports whether the ink is broken by white columns, as text is. Two
// carriers that beat at the column rate are not.
func (l *lane) hasGaps() bool {
	began, gaps := false, 0
	for n := l.first; n < l.seen; n++ {
		if s := l.slot(n); s.inked > 2 {
			began = true
		} else if began && s.inked < 0.5 {
			gaps++
		}
	}
	return gaps > 0
}

// beats reports whether a trial explains the slots from one on better than the lane that is being followed.
func (l *lane) beats(followed *lane, from int) bool {
	if from < l.first {
		return false
	}
	if l.mixer != nil && !l.sameTone(followed) {
		// A sideband has the same letters, so it takes many more to be another station.
		return l.lettersSince(from) > 1.5*followed.lettersSince(from)+proof
	}
	return l.gainSince(from) > followed.gainSince(from)+proof
}

func (l *lane) sameTone(other *lane) bool { return math.Abs(l.tone()-other.tone()) < 0.7*l.rate }

// takeOver goes on where another lane is. With the same tone and strength, only a jump in the timing makes it a new sender.
func (l *lane) takeOver(followed *lane) {
	const sameLevel = 1.4 // 3 dB
	l.startAt(followed.at)
	if l.mixer != nil && l.sameTone(followed) && max(l.level, followed.level) < sameLevel*min(l.level, followed.level) {
		l.begun, l.signal, l.broken = followed.begun, followed.signal, followed.broken
	}
}

// lettersSince is the classifier's evidence of letters in the slots from n on.
func (l *lane) lettersSince(n int) (sum float64) {
	for k := max(n, l.first); k < l.classified; k++ {
		sum += max(l.slot(k).Letter, 0)
	}
	return sum
}

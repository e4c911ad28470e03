package track

// Activity is evidence of keying, summed towards a slot from both sides. It takes
// more to start a signal than to keep one, which bridges the spaces between words.
const mostActivity, startActivity, keepActivity = 11.0, 8.0, 5.0

// Times, in slots.
const (
	// After so long a pause the sender may be another.
	pause = 10
	// patience is how long a pause a lane waits through, 15 s in Feld-Hell.
	patience = 260
	// A slow typist sends at most so much in one go, and pauses from so long to so long.
	longestBurst, shortestTypistPause, typistPause = 35, 18, 90
)

// resumeOdds are the classifier's log odds from which ink after a pause is more of the signal.
const resumeOdds = 2

// noteKeying adds the slot that is being seen to the activity.
func (l *lane) noteKeying(s *slot) {
	// In a signal that is known to be Hell, ink raises the log odds of a letter by so much to so much.
	const leastRise, mostRise = 1, 4
	s.keyed = s.inked
	if l.mixer != nil {
		s.keyed = clamp(clamp(s.inked, s.Letter+leastRise, s.Letter+mostRise), leastInked, mostInked)
	}
	l.activity = clamp(l.activity+s.keyed, 0, mostActivity)
	if l.activity <= startActivity {
		return
	}
	if gap := l.seen - l.lastActive; l.lastActive > l.first && gap > pause {
		if l.lastActive-l.resumed > longestBurst && l.resumed > 0 {
			l.bursts = 0
		}
		if gap > shortestTypistPause {
			l.bursts++
		}
		l.paused, l.resumed = l.lastActive, l.seen
	}
	l.lastActive = l.seen
}

// present reports whether slot n lies in Hell text.
func (l *lane) present(n int) bool {
	for ; l.count < min(n, l.seen); l.count++ {
		l.before = clamp(l.before+l.slot(l.count).keyed, 0, mostActivity)
	}
	var after float64
	for k := l.seen - 1; k >= n; k-- {
		after = clamp(after+l.slot(k).keyed, 0, mostActivity)
	}
	begins, goesOn := l.hellAhead(n)
	if l.signal {
		return l.before+after > keepActivity && goesOn
	}
	return after > 2 && l.before+after > startActivity && begins
}

// hellAhead reports whether the keying from slot n on is like enough to Hell to begin a signal, and to go
// on with one. The classifier says so where there is one, and elsewhere the timing.
func (l *lane) hellAhead(n int) (begins, goesOn bool) {
	var odds, timing, soon float64
	for k := l.seen - 1; k >= n; k-- {
		s := l.slot(k)
		// A lone full stop makes no sender, and so must be the surer.
		odds = max(odds, s.Sender, s.Letter-1)
		timing += s.hell
		soon = max(soon+s.hell, 0)
	}
	if l.mixer != nil {
		return odds > resumeOdds, true
	}
	return timing > 1, timing > -10 || soon > 0.5
}

// typing reports whether a slow typist is likely to go on, so that the pause is no reason to look elsewhere.
func (l *lane) typing() bool {
	return l.bursts >= 2 && l.lastActive-l.resumed <= longestBurst && l.seen-l.lastActive < typistPause
}

// lost reports whether the signal has long been gone, or has turned into something else.
func (l *lane) lost() bool { return l.best-l.evidence > disproof || l.seen-l.lastActive > patience }

// busy reports whether there is text still to be given out.
func (l *lane) busy() bool { return l.signal || l.lastActive > int(l.at)/perSlot }

// doubtful reports whether the ink since a pause is still too little to be sure that it is the same sender's.
func (l *lane) doubtful() bool {
	return l.resumed > 0 && l.seen-l.resumed < trialSlots && l.gainSince(l.paused) < 2*proof
}

package track

import (
	"math"

	"hellbox/dsp"
)

// A refusal keeps a tone from being tried again before a slot.
type refusal struct {
	tone  float64
	until int
}

// A search tries the finder's lines, and remembers which were not Hell.
type search struct {
	finder  *finder
	mixer   *downmixer
	rate    float64 // columns a second
	refused [48]refusal
	looks   int
	// rest is the slot before which nothing is tried. It bounds what a band full of other signals costs.
	rest       int
	own, other envelope
}

func newSearch(mode dsp.Mode, b *band) *search {
	return &search{finder: newFinder(mode), mixer: newDownmixer(b, 1), rate: float64(mode.ColumnRate)}
}

// look renews the lines every few slots, and sees whether one of the strongest is a plain carrier.
func (s *search) look(head int) {
	if head%lookEvery != 0 {
		return
	}
	s.finder.look(s.mixer.band)
	if s.looks++; len(s.finder.lines) > 0 {
		if tone := s.finder.lines[s.looks%min(len(s.finder.lines), 4)].tone; s.mixer.steady(tone, head) {
			s.mixer.band.notchOut(tone)
		}
	}
}

// pick returns the strongest line that wanted accepts and that is due for a trial.
func (s *search) pick(head int, wanted func(line) bool) (_ line, ok bool) {
	for _, candidate := range s.finder.lines {
		if head >= s.rest && !s.waiting(candidate.tone, head) && !s.mixer.band.notched(candidate.tone) && wanted(candidate) {
			return candidate, true
		}
	}
	return line{}, false
}

func (s *search) waiting(tone float64, head int) bool {
	for _, r := range s.refused {
		if head < r.until && math.Abs(tone-r.tone) < 1.5*s.rate {
			return true
		}
	}
	return false
}

// try runs a lane on a line from a slot on, and reports whether it is Hell. The worse a line
// does, the longer it waits for its next turn.
func (s *search) try(l *lane, candidate line, since, head int) (proved bool) {
	wait, rest := 10*lookEvery, lookEvery
	if !s.spur(candidate, 12*candidate.power, head) {
		// As a signal begins, its line is no stronger than its clicks, so a proof is checked against all.
		switch proved = l.try(candidate.tone, since, head) && !s.spur(candidate, 0, head); {
		case proved:
			wait, rest = 2*lookEvery, 1
		case l.evidence > 0:
			wait, rest = 2, 1
		case l.evidence > -proof:
			wait, rest = lookEvery+1, 2
		case l.evidence > -3*proof:
			wait = 4 * lookEvery
		}
	} else if s.other.beginning() {
		wait = lookEvery // which line is the signal is not yet plain
	}
	oldest := &s.refused[0]
	for i := range s.refused {
		if s.refused[i].until < oldest.until {
			oldest = &s.refused[i]
		}
	}
	*oldest, s.rest = refusal{candidate.tone, head + wait}, head+max(rest, int(s.rate/16))
	return proved
}

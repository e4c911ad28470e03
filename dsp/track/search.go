package track

import (
	"math"
	"slices"

	"hellbox/dsp"
)

// Times, in slots.
const (
	// firstTrial is how long after a line appears the classifier has judged its first letter.
	firstTrial = 9
	// lineMemory is how long a line that has gone is still tried. A lone letter's has gone by then.
	lineMemory = 15
	// retrial is the longest wait of a keyed line. Hell that begins on it just after
	// a trial is still found before its first column is due.
	retrial = 15
	// trialsPerSecond bounds what a band full of other signals costs.
	trialsPerSecond = 9
)

// mostCandidates is one for each cell of the finder's, in Feld-Hell.
const mostCandidates = 112

// A candidate is a line that has lately been seen. Its power and symmetry are the best of the last looks.
type candidate struct {
	line
	// It was last seen in one slot, and is to be tried from another on.
	seen, due int
	// triedAt is its symmetry at its last trial.
	triedAt float64
	// promise is the classifier's log odds at that trial, within bounds.
	promise float64
}

// A search keeps the finder's lines, and says which to try next.
type search struct {
	finder     *finder
	mixer      *downmixer
	rate       float64 // columns a second
	candidates []candidate
	// rest is the slot before which nothing is tried.
	rest int
}

func newSearch(mode dsp.Mode, b *band) *search {
	return &search{finder: newFinder(mode), mixer: newDownmixer(b, 1), rate: float64(mode.ColumnRate), candidates: make([]candidate, 0, mostCandidates)}
}

// look renews the candidates every few slots.
func (s *search) look(head int) {
	if head%lookEvery != 0 {
		return
	}
	s.candidates = slices.DeleteFunc(s.candidates, func(c candidate) bool { return head-c.seen > lineMemory })
	for i := range s.candidates {
		s.candidates[i].power *= 0.7
		s.candidates[i].symmetry *= 0.9
	}
	s.finder.look(s.mixer.band)
	for _, found := range s.finder.lines {
		s.note(found, head)
	}
}

func (s *search) note(found line, head int) {
	i := slices.IndexFunc(s.candidates, func(c candidate) bool { return math.Abs(c.tone-found.tone) < 0.7*s.rate })
	if i < 0 {
		if len(s.candidates) < mostCandidates {
			s.candidates = append(s.candidates, candidate{line: found, seen: head, due: head + firstTrial})
		}
		return
	}
	c := &s.candidates[i]
	c.seen, c.symmetry = head, max(c.symmetry, found.symmetry)
	if found.power > c.power {
		c.tone, c.power, c.prominence = found.tone, found.power, found.prominence
	}
	if c.symmetry > max(c.triedAt+1, leastSymmetry) {
		// Keying has begun on it.
		c.due, c.promise = min(c.due, head+firstTrial), max(c.promise, 0)
	}
}

// pick returns the most promising candidate that wanted accepts and that is due for a trial, or nil.
func (s *search) pick(head int, wanted func(tone float64) bool) (best *candidate) {
	for i := range s.candidates {
		c := &s.candidates[i]
		if head >= max(s.rest, c.due) && wanted(c.tone) && (best == nil || c.priority(head) > best.priority(head)) {
			best = c
		}
	}
	return best
}

// priority is high for a keyed line that stands alone. Each part is bounded, so that neither
// strength nor a long wait puts a band full of other lines before a new signal.
func (c *candidate) priority(head int) float64 {
	return min(c.symmetry, 6) + 4*along(math.Log10(c.prominence), 0, 1) + c.promise + 2*along(float64(head-c.due), 0, 2*retrial)
}

// try runs a lane on a candidate from a slot on, and reports whether it is Hell with at least so many
// log odds. The worse a candidate does, the longer it waits for its next turn.
func (s *search) try(l *lane, c *candidate, odds float64, since, head int) (found bool) {
	found = l.try(c.tone, odds, since, head)
	wait := retrial
	switch {
	case found:
		wait = 2 * lookEvery
	case l.sender() > -1:
		wait = lookEvery
	case l.sender() > -3.5:
		wait = 2 * lookEvery
	case c.symmetry < leastSymmetry:
		wait = 2 * retrial
	}
	if found {
		if original := s.original(l, c); original != nil {
			found, wait, original.due = false, retrial, head
		}
	}
	c.due, c.triedAt, c.promise = head+wait, c.symmetry, clamp(l.sender(), -2, 3)
	s.rest = head + int(math.Round(s.rate/trialsPerSecond))
	return found
}

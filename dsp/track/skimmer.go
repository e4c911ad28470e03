package track

import (
	"math"
	"slices"

	"hellbox/dsp"
)

// mostSignals is how many a skimmer follows at once. More do not fit in the passband.
const mostSignals = 16

// A Skimmer follows every Feld-Hell signal in the passband.
type Skimmer struct {
	mode    dsp.Mode
	band    *band
	search  *search
	head    int
	signals []signal
	spare   []*lane
	lastID  int
	end     float64 // of the audio, once it is flushed
	epoch   float64 // seconds by which the counts have been set back
}

type signal struct {
	id int
	*lane
}

// NewSkimmer returns a skimmer for audio of rate samples a second.
func NewSkimmer(rate dsp.Hertz) *Skimmer {
	mode, _ := dsp.ModeNamed("feld") // it is built in
	b := newBand(mode, rate)
	return &Skimmer{mode: mode, band: b, search: newSearch(mode, b), end: math.Inf(1)}
}

// Process takes audio and calls emit with each column of each signal. An id is
// never used again. A signal's columns start from its first character, as much as
// 3.4 s back, and go on through its pauses. The last has Signal false.
func (s *Skimmer) Process(audio []float32, emit func(id int, c *Column)) {
	s.band.take(audio, func() { s.advance(emit) })
}

// Flush ends the audio, and with it every signal.
func (s *Skimmer) Flush(emit func(id int, c *Column)) {
	for s.end = s.band.end(); float64((s.head-lookAhead-2)*perSlot) < s.end; {
		s.band.pad()
		s.advance(emit)
	}
	for len(s.signals) > 0 {
		s.drop(0, emit)
	}
	s.end = math.Inf(1)
}

func (s *Skimmer) advance(emit func(int, *Column)) {
	if s.band.rewindDue(len(s.signals) > 0) {
		s.rewind(emit)
	}
	for s.head < s.band.slots() {
		s.head++
		s.search.look(s.head)
		for i := len(s.signals) - 1; i >= 0; i-- {
			l := s.signals[i]
			l.advance(s.head)
			if l.signal && s.head%recentreEvery == 0 {
				s.search.recentre(l.lane)
			}
			if l.lost() && !l.signal || s.crowds(i) {
				s.drop(i, emit)
			}
		}
		s.try(emit)
		for _, l := range s.signals {
			// A new signal catches up a few columns at a time, so that no call takes long.
			for n := 0; n < 6 && l.at < min(float64((s.head-lookAhead)*perSlot), s.end); n++ {
				if c := l.next(1); l.begun {
					c.Time += s.epoch
					emit(l.id, c)
				}
			}
		}
	}
}

// crowds reports whether a signal has drifted on to an older one.
func (s *Skimmer) crowds(i int) bool {
	return slices.ContainsFunc(s.signals[:i], func(older signal) bool {
		return math.Abs(older.tone()-s.signals[i].tone()) < 2*s.search.rate
	})
}

// neighbour returns the index of a signal whose sidebands cover a tone, or -1.
func (s *Skimmer) neighbour(tone float64) int {
	return slices.IndexFunc(s.signals, func(l signal) bool { return l.covers(tone) })
}

// try tries one line that no busy signal accounts for.
func (s *Skimmer) try(emit func(int, *Column)) {
	candidate := s.search.pick(s.head, func(tone float64) bool {
		i := s.neighbour(tone)
		return i < 0 || !s.signals[i].busy() || s.signals[i].doubtful()
	})
	if candidate == nil || len(s.signals) == mostSignals {
		return
	}
	if len(s.spare) == 0 {
		s.spare = append(s.spare, newLane(s.band, nil, s.mode.Samples, 1))
	}
	trial := s.spare[len(s.spare)-1]
	old, since := s.neighbour(candidate.tone), 0
	if old >= 0 {
		since = s.signals[old].paused
	}
	if !s.search.try(trial, candidate, searchOdds, since, s.head) {
		return
	}
	from := trial.first
	if old >= 0 {
		l := s.signals[old]
		from = int(l.at) / perSlot
		if !trial.beats(l.lane, from) {
			return
		}
	}
	s.spare = s.spare[:len(s.spare)-1]
	if old >= 0 {
		s.drop(old, emit)
	}
	trial.startAt(float64(from * perSlot))
	s.lastID++
	s.signals = append(s.signals, signal{s.lastID, trial})
}

// drop ends a signal with a white column.
func (s *Skimmer) drop(i int, emit func(int, *Column)) {
	l := s.signals[i]
	if c := &l.column; l.begun {
		c.Time, c.Signal, c.Fresh = s.epoch+l.at/perSlot/l.rate, false, false
		clear(c.Soft)
		clear(c.Clean)
		emit(l.id, c)
	}
	s.signals, s.spare = slices.Delete(s.signals, i, i+1), append(s.spare, l.lane)
}

package track

// Samples and slots are counted in ints, which on a 32-bit Raspberry Pi would overflow
// in three days. So the counts are set back: once the band has had rewindAfter samples
// (2.3 hours) if no signal is being followed, and at rewindBy (18.6 hours) in any case.
const rewindAfter, rewindBy = 1 << 26, 1 << 29

func (b *band) rewindDue(following bool) bool {
	return b.count > rewindAfter && !following || b.count > rewindBy
}

// rewind sets the count back by whole turns of the ring, so the audio stays where it
// is. It returns how many slots that was.
func (b *band) rewind() (slots float64) {
	samples := (b.count/b.size - 1) * b.size
	b.count -= samples
	k := b.blanker
	k.frames -= samples / hop
	k.sounding = min(k.sounding, len(k.levels)+k.sounding%len(k.levels))
	return float64(samples) / b.period
}

func (s *search) rewind() { s.candidates, s.rest = s.candidates[:0], 0 }

// rewind lets go of any signal. One that goes on is found again at once, in what the band holds.
func (t *Tracker) rewind() {
	slots := t.band.rewind()
	if t.grey == nil {
		t.search.rewind()
	} else {
		columns := (t.grey.count/kept - 1) * kept
		t.grey.count, slots = t.grey.count-columns, float64(columns)
	}
	t.head, t.at, t.end = int(float64(t.head)-slots), t.at-slots*perSlot, t.end-slots*perSlot
	t.locked, t.epoch = false, t.epoch+slots/float64(t.config.Mode.ColumnRate)
}

// rewind ends every signal.
func (s *Skimmer) rewind(emit func(int, *Column)) {
	for len(s.signals) > 0 {
		s.drop(0, emit)
	}
	slots := s.band.rewind()
	s.search.rewind()
	s.head, s.end, s.epoch = int(float64(s.head)-slots), s.end-slots*perSlot, s.epoch+slots/s.search.rate
}

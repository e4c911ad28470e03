package receive

import (
	"hellbox/dsp"
	"hellbox/dsp/reader"
	"hellbox/dsp/track"
	"hellbox/font"
)

// A textStage is the reader, with the sieve behind it.
type textStage struct {
	reader *reader.Reader
	sieve  *sieve
}

func newTextStage(mode dsp.Mode, taught []*font.Font, emit func(reader.Char)) *textStage {
	return &textStage{reader: reader.New(mode, taught...), sieve: newSieve(mode, emit)}
}

func (t *textStage) take(column *track.Column) {
	t.sieve.see(column)
	t.reader.Process(column, t.sieve.take)
}

// settled returns a time before which no character is still to be read.
func (t *textStage) settled() float64 { return t.reader.Settled() }

func (t *textStage) flush() { t.reader.Flush(t.sieve.take) }

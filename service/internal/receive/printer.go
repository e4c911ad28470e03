package receive

import (
	"math"
	"slices"
	"unicode"

	"hellbox/dsp"
	"hellbox/dsp/reader"
	"hellbox/dsp/track"
	"hellbox/font"
)

// mostHeld is how many columns may wait for the reader, which is many more than it needs.
const mostHeld = 128

// A printer decides what is black. To redraw, it holds columns until the reader has
// had its say, and puts the font's glyph in place of each letter that is sure.
type printer struct {
	emit   func([]float32)
	level  float32
	period float64
	// faintest is the least SNR that prints, in this mode.
	faintest float64
	glyphs   map[rune][][]float32 // without their margins

	held        [mostHeld]heldColumn
	first, size int
	letters     []reader.Char
	// drawnTo is the time up to which a redrawn letter has taken the columns' place.
	drawnTo float64
	// owed is the columns that were taken for that letter, less those given out.
	owed  int
	white []float32
}

type heldColumn struct {
	time   float64
	signal bool
	ink    []float32
}

func newPrinter(mode dsp.Mode, redraw bool, emit func([]float32)) *printer {
	p := &printer{
		emit: emit, period: period(mode), drawnTo: -1, faintest: faintest(mode),
		glyphs: map[rune][][]float32{}, white: make([]float32, mode.Samples), letters: make([]reader.Char, 0, mostHeld),
	}
	for i := range p.held {
		p.held[i].ink = make([]float32, mode.Samples)
	}
	for r := ' '; r <= '~' && redraw; r++ {
		if chars, _ := font.Feld().Set(string(r), 1); len(chars) == 1 {
			columns, blank := chars[0].Columns, func(column []float32) bool { return slices.Max(column) == 0 }
			for len(columns) > 0 && blank(columns[0]) {
				columns = columns[1:]
			}
			for len(columns) > 0 && blank(columns[len(columns)-1]) {
				columns = columns[:len(columns)-1]
			}
			p.glyphs[r] = columns
		}
	}
	return p
}

func (p *printer) take(column *track.Column) {
	if p.size == mostHeld {
		p.next()
	}
	held := &p.held[(p.first+p.size)%mostHeld]
	held.time, held.signal = column.Time, column.Signal && column.SNR > p.faintest
	for i, grey := range column.Clean {
		held.ink[i] = 0
		if grey > p.level {
			held.ink[i] = 1
		}
	}
	p.size++
}

func (p *printer) note(char reader.Char) {
	if _, drawn := p.glyphs[unicode.ToUpper(char.Rune)]; drawn && char.Sure && len(p.letters) < cap(p.letters) {
		p.letters = append(p.letters, char)
	}
}

// release gives out the columns that no letter can still be read in.
func (p *printer) release(settled float64) {
	// Two columns more, since a letter's margin is drawn with it.
	for p.size > 0 && p.held[p.first].time+2*p.period < settled {
		p.next()
	}
}

// flush gives out every column.
func (p *printer) flush() { p.release(math.Inf(1)) }

func (p *printer) next() {
	column := &p.held[p.first]
	p.first, p.size = (p.first+1)%mostHeld, p.size-1
	middle := column.time + p.period/2
	if len(p.letters) > 0 && middle >= p.letters[0].Time-p.period && middle >= p.drawnTo-p.period {
		p.draw(p.letters[0])
		p.letters = slices.Delete(p.letters, 0, 1)
	}
	switch {
	case middle < p.drawnTo:
		// White fills up to the sender's width, and so keeps its pace.
		p.owed++
		if p.owed > 0 {
			p.give(p.white)
		}
	case column.signal:
		p.give(column.ink)
		p.owed = 0
	default:
		p.emit(nil)
		p.owed = 0
	}
}

// draw gives out a letter with its margins, which also hide the noise beside it.
func (p *printer) draw(char reader.Char) {
	p.owed, p.drawnTo = min(p.owed, 0), char.End+p.period
	if glyph := p.glyphs[unicode.ToUpper(char.Rune)]; len(glyph) > 0 {
		p.give(p.white)
		for _, column := range glyph {
			p.give(column)
		}
		p.give(p.white)
	} else {
		p.drawnTo = char.End
	}
}

func (p *printer) give(column []float32) {
	p.emit(column)
	p.owed--
}

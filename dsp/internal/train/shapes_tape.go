package main

import (
	"math"

	"hellbox/dsp/internal/shapes"
)

// A tape is made-up reception, with the truth about each column.
type tape struct {
	columns []column
	class   []int // an index into shapes.Alphabet, shapes.Gap or shapes.Junk
	starts  []bool
}

// write fills a tape with short lines, each from another sender.
func (w *writer) write(t *tape, length int) {
	t.columns, t.class, t.starts = t.columns[:0], t.class[:0], t.starts[:0]
	for len(t.columns) < length {
		start := len(t.columns)
		end := start + 60 + w.IntN(40)
		if end > length-30 {
			end = length
		}
		if w.chance(0.05) {
			w.junk(t, end)
		} else {
			w.text(t, end)
		}
		if end == length {
			t.add(make(glyph, length-len(t.columns)), shapes.Gap)
		}
		w.receive(t.columns[start:])
	}
}

func (t *tape) add(g glyph, class int) {
	for x, c := range g {
		t.columns, t.class = append(t.columns, c), append(t.class, class)
		t.starts = append(t.starts, x == 0 && class < shapes.Gap)
	}
}

// text adds as many characters as fit before end.
func (w *writer) text(t *tape, end int) {
	draw := w.hand()
	lower := pick(w.dice, 0, 0, 0, 0, 0, 0, 0, 0.6, 0.9, 0.9) // most Hell is in capitals
	gap, cell, quirks := pick(w.dice, 1, 1, 2, 2, 2, 2, 3), pick(w.dice, 0, 0, 5), pick(w.dice, 0, 0.15, 0.4)
	for {
		class := w.character(lower)
		g := draw(rune(shapes.Alphabet[class]))
		for w.chance(quirks) {
			g = g.mutate(w.dice)
		}
		if len(g) == 0 {
			continue
		}
		spare := max(cell-len(g), 0)
		before, after := spare/2, gap+spare-spare/2
		if w.chance(0.12) {
			before += pick(w.dice, 1, 1, 3, 4, 5, 6, 7, 7, 9, 20)
		}
		if len(t.columns)+before+len(g)+after > end {
			return
		}
		t.add(make(glyph, before), shapes.Gap)
		t.add(g, class)
		t.add(make(glyph, after), shapes.Gap)
	}
}

// junk adds ink that is no text: Chinese or Korean, on-off keying of another speed, or blots.
func (w *writer) junk(t *tape, end int) {
	kind := w.IntN(4)
	for {
		g := make(glyph, 10+w.IntN(30))
		switch kind {
		case 0:
			g = w.ideograph()
		case 1, 2:
			dot := pick(w.dice, 1, 2, 3) // random pixels
			if kind == 2 {
				dot = 8 + w.IntN(25) // Morse at 37 to 9 words a minute
			}
			for i := w.IntN(shapes.Rows); i < len(g)*shapes.Rows; i += dot * pick(w.dice, 1, 1, 2, 3) {
				for stop := i + dot*pick(w.dice, 1, 3); i < stop; i++ {
					g.fill(i/shapes.Rows, i%shapes.Rows, 1, 1, 1)
				}
			}
		default:
			for range len(g) {
				g.fill(w.IntN(len(g)), w.IntN(shapes.Rows)-2, 1+w.IntN(7), 1+w.IntN(7), float32(min(1, w.between(0, 2))))
			}
		}
		g = g.trim()
		if len(t.columns)+len(g)+2 > end {
			return
		}
		t.add(g, shapes.Junk)
		t.add(make(glyph, 2), shapes.Gap)
	}
}

// receive does to a line what the path and a receiver do. It works in time, so what leaves the
// top of a column enters the bottom of the next.
func (w *writer) receive(columns []column) {
	const reach = 5
	sent := make([]float32, len(columns)*shapes.Rows+2*reach)
	for x := range columns {
		copy(sent[reach+x*shapes.Rows:], columns[x][:])
	}
	shift, blur := min(max(0.7*w.NormFloat64(), -2.2), 2.2), w.between(0.3, pick(w.dice, 0.6, 0.6, 0.9))
	var taps [2*reach + 1]float32
	var total float32
	for i := range taps {
		taps[i] = float32(math.Exp(-min(30, math.Pow((float64(i-reach)-shift)/blur, 2)/2)))
		total += taps[i]
	}
	// The deviation of a whole pixel's mean; 0.25 is about -4 dB.
	deviation := pick(w.dice, w.between(0, 0.05), w.between(0, 0.2), w.between(0.1, 0.25), w.between(0.15, 0.3))
	// Each sample shares some noise with the last, as behind a filter.
	shared := w.between(0, 0.5)
	scale := 2 * deviation / math.Sqrt(1+(1+shared)*(1+shared)+shared*shared)
	gain, fade, pace, phase := w.between(0.82, 1.18), pick(w.dice, 0, 0, 0, 0.1, 0.35), w.between(0.03, 0.3), w.between(0, 7)
	envelope, last := w.chance(0.15), 0.0
	for x := range columns {
		level := gain * (1 + fade*math.Sin(phase+pace*float64(x))) / float64(total)
		for y := range columns[x] {
			var sum float32
			for i, tap := range taps {
				sum += tap * sent[x*shapes.Rows+y+i]
			}
			noise := w.NormFloat64()
			v := level*float64(sum) + scale*(noise+shared*last)
			last = noise
			if envelope {
				floor := 1.25 * scale // the mean of the envelope of noise alone
				v = (math.Hypot(v, scale*w.NormFloat64()) - floor) / (1 - 0.7*floor)
			}
			columns[x][y] = shapes.Limit(float32(v))
		}
	}
}

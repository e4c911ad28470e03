package main

import (
	"unicode"

	"hellbox/dsp/internal/shapes"
	"hellbox/font"
)

// A writer makes random text, with no language in it, in ever new fonts.
type writer struct {
	dice
	own, free []face
}

func newWriter(seed uint64) (*writer, error) {
	own, err := ownFaces()
	if err != nil {
		return nil, err
	}
	free, err := freeFaces()
	return &writer{seeded(seed), own, free}, err
}

// hand picks a font.
func (w *writer) hand() hand {
	switch p := w.Float64(); {
	case p < 0.08:
		return pick(w.dice, w.own...).hand(w.dice)
	case p < 0.2:
		return pick(w.dice, w.free...).hand(w.dice)
	}
	return newPen(w.dice)
}

// character picks an index into the alphabet. Lower is the share of lower case.
func (w *writer) character(lower float64) int {
	for {
		class := w.IntN(len(shapes.Alphabet))
		r, keep := rune(shapes.Alphabet[class]), 1-lower
		switch {
		case unicode.IsLower(r):
			keep = lower
		case r == '.' || r == '/' || r == '?':
			keep = 0.6
		case !unicode.IsUpper(r) && !unicode.IsDigit(r):
			keep = 0.3
		}
		if w.chance(keep) {
			return class
		}
	}
}

// builtIn draws a character as hellbox sends it.
func (*writer) builtIn(r rune) (g glyph) {
	chars, _ := font.Feld().Set(string(r), 1)
	for _, char := range chars {
		for _, pixels := range char.Columns {
			var c column
			for y := range c {
				c[y] = pixels[y*len(pixels)/shapes.Rows]
			}
			g = append(g, c)
		}
	}
	return g.trim()
}

// ideograph draws a Chinese or Korean character.
func (w *writer) ideograph() glyph {
	for {
		if g := w.builtIn(pick(w.dice, 0x4E00+w.Int32N(0x5000), 0xAC00+w.Int32N(0x2B00))); len(g) > 0 {
			return g
		}
	}
}

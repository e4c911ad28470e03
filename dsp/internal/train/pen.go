package main

import (
	"math"
	"strings"
	"unicode"

	"hellbox/dsp/internal/shapes"
)

// A pen is a made-up font: the proportions in which it draws skeletons on Hell's grid.
type pen struct {
	dice
	width, height  int     // of a capital, in columns and half-pixels
	base           int     // a capital's lowest row
	stem, bar      int     // the thickness of upright and level strokes
	step           int     // 2 if strokes keep to whole pixels
	xHeight        float64 // as a share of a capital's
	curveX, curveY int     // how much a round corner cuts off
	square, serifs bool
	lean           bool // slanting strokes do not overlap from column to column
	fixed          bool // M and W are no wider than the rest
	plainDigits    bool // digits are thin and narrow beside wide letters
}

func newPen(d dice) hand {
	p := pen{
		dice: d, width: pick(d, 3, 4, 4, 5, 5, 5, 5, 5, 5, 5, 5, 6, 6, 6, 7, 7), stem: 1, step: 1,
		height:  pick(d, 8, 9, 9, 10, 10, 10, 10, 10, 10, 10, 11, 11, 12, 12, 12, 13, 14),
		bar:     pick(d, 1, 2, 2, 2, 2),
		xHeight: d.between(0.58, 0.84), curveX: 1, curveY: pick(d, 1, 1, 2, 2, 2),
		square: d.chance(0.2), serifs: d.chance(0.07), lean: d.chance(0.5), fixed: d.chance(0.6),
	}
	if d.chance(0.3) {
		p.width, p.stem = pick(d, 5, 6, 6, 6, 7, 7, 7, 8, 8, 9, 10, 10, 11, 12), 2
		if p.width > 7 {
			p.stem, p.curveX = pick(d, 1, 2, 2, 2, 3, 3, 4), pick(d, 1, 2, 2)
			p.stem = min(p.stem, p.width/3)
		}
		p.plainDigits = d.chance(0.15)
	}
	switch {
	case p.bar == 2 && p.height%2 == 0 && p.height > 8 && d.chance(0.35):
		p.step, p.curveY = 2, 2
	case p.bar == 2 && p.height > 11 && d.chance(0.15):
		p.bar = 3
	}
	p.base = (shapes.Rows - p.height + d.IntN(2)) / 2
	return p.draw
}

func (p pen) draw(r rune) glyph {
	f := pick(p.dice, skeletons[r]...)
	for p.width < 5 && strings.ContainsRune("BDPR", r) && f.strokes[0][0].y == 8 {
		f = pick(p.dice, skeletons[r]...) // no room for an overhang
	}
	if p.square && (r == 'O' || r == '0' && p.chance(0.6)) {
		// Beside square letters, round corners are enough to mark a zero.
		f = skeletons['O'][0]
		p.square = r == 'O'
	}
	p.suit(r, f)
	switch {
	case unicode.IsDigit(r) && p.step == 1 && p.chance(0.15):
		// Hell's digits often reach out of line, so as not to be taken for letters.
		below := min(p.IntN(3), p.base)
		p.base, p.height = p.base-below, p.height+below+pick(p.dice, 0, 0, 1)
	case strings.ContainsRune("gpqy", r) && p.chance(0.3):
		p.base += p.step // to make room for the descender
		p.height -= p.step
	}
	g := make(glyph, p.width+2)
	// Each glyph has its own waist, and its own way of falling between two columns or rows.
	waist, nudgeX, nudgeY := p.between(-0.06, 0.06), p.between(-0.25, 0.25), p.between(-0.3, 0.3)
	place := func(q point) (x, y int) {
		up := q.y / 8
		switch {
		case unicode.IsLower(r) && q.y >= 0 && q.y <= 6:
			up = q.y / 6 * p.xHeight
		case q.y > 0 && q.y < 8:
			up += waist * math.Sin(up*math.Pi)
		}
		y = p.base + p.step*round(up*float64(p.height-p.bar)/float64(p.step)+nudgeY)
		return 1 + round(q.x/8*float64(p.width-p.stem)+nudgeX), min(max(y, 0), shapes.Rows-p.bar)
	}
	for _, stroke := range f.strokes {
		x, y := place(stroke[0])
		for i, q := range stroke {
			toX, toY := place(q)
			if q.corner == 'R' || q.corner == 'r' && !p.square {
				nextX, nextY := place(stroke[i+1])
				inX, inY := p.towards(toX, toY, x, y)
				toX, toY = p.towards(toX, toY, nextX, nextY)
				p.line(g, x, y, inX, inY)
				x, y = inX, inY
			}
			p.line(g, x, y, toX, toY)
			x, y = toX, toY
		}
		if p.serifs && unicode.IsUpper(r) && p.width-2*p.stem > 2 {
			for _, end := range [][2]point{{stroke[0], stroke[1]}, {stroke[len(stroke)-1], stroke[len(stroke)-2]}} {
				if x, y := place(end[0]); end[0].x == end[1].x && (end[0].y == 0 || end[0].y == 8) {
					g.fill(x-1, y, p.stem+2, p.bar, 1)
				}
			}
		}
	}
	return g.trim()
}

// suit adapts the pen to one character.
func (p *pen) suit(r rune, f form) {
	if p.plainDigits && !unicode.IsLetter(r) {
		p.width, p.stem, p.curveX = 5, 1, 1
	}
	if p.chance(0.15) && r != 'O' && r != '0' {
		p.square = p.chance(0.3)
	}
	if p.stem > 1 && p.chance(0.1) {
		p.stem--
	}
	if p.chance(0.2) && p.step == 1 {
		p.curveY = pick(p.dice, 1, 2, 2, 3)
	}
	switch {
	case f.thin:
		p.width = p.stem + 1
	case f.narrow && r == '0':
		p.width = max(p.width-1, 2*p.stem+1)
	case f.narrow:
		p.width = p.stem + pick(p.dice, 2, 2, 2, max(2, p.width/2))
	case strings.ContainsRune("MWmw", r):
		if !p.fixed {
			p.width += pick(p.dice, 1, 2, 2)
		}
		p.width = max(p.width, 5, 3*p.stem+1)
	case strings.ContainsRune("NQ0", r):
		p.width = max(p.width, 2*p.stem+pick(p.dice, 2, 3))
	case p.width > 2*p.stem+2 && (p.chance(0.12) || unicode.IsLower(r) && !p.fixed):
		p.width--
	case p.chance(0.06):
		p.width++
	}
	if strings.ContainsRune("TY+", r) && (p.width-p.stem)%2 == 1 && p.chance(0.85) {
		p.width += pick(p.dice, 1, 1, 1-2*min(1, p.width/6)) // so that the stem is in the middle
	}
}

// towards returns where a round corner meets the stroke that leads to another point.
func (p *pen) towards(x, y, otherX, otherY int) (int, int) {
	reach := func(distance, most int) int {
		most = min(most, max(p.step, (abs(distance)+1)/2))
		return min(max(distance, -most), most)
	}
	return x + reach(otherX-x, p.curveX), y + reach(otherY-y, p.curveY)
}

func (p *pen) line(g glyph, x0, y0, x1, y1 int) {
	g.fill(x0, y0, p.stem, p.bar, 1)
	g.fill(x1, y1, p.stem, p.bar, 1)
	across, up := x1-x0, (y1-y0)/p.step
	if p.lean && p.step == 1 && p.bar == 2 && across != 0 && abs(up)+2 >= 2*(abs(across)+1) {
		// Share the rows out among the columns.
		if up < 0 {
			x0, y0, across, up = x1, y1, -across, -up
		}
		for i := range up + 2 {
			moved := (2*i + 1) * (abs(across) + 1) / (2 * (up + 2))
			g.fill(x0+moved*across/abs(across), y0+i, p.stem, 1, 1)
		}
		return
	}
	steps := max(abs(across), abs(up))
	for i := 1; i < steps; i++ {
		t := (float64(i) - 0.01) / float64(steps)
		g.fill(x0+round(t*float64(across)), y0+p.step*round(t*float64(up)), p.stem, p.bar, 1)
	}
}

func abs(n int) int { return max(n, -n) }

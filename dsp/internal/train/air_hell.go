package main

import (
	"math"
	"math/cmplx"
	"slices"

	"hellbox/dsp/internal/shapes"
)

// An over is Hell as it leaves a sender.
type over struct {
	wave wave
	// picture is the ink that was meant, and letters is 1 from each character's start to its end.
	picture, letters wave
	// It lies between these samples.
	from, to float64
	// doodled says that the picture is no text.
	doodled bool
}

// typeset returns at least so many columns of text as some operator types it, or fewer for a short over.
func (w *writer) typeset(draw hand, length int) (columns []column, letter []bool) {
	lower := pick(w.dice, 0, 0, 0, 0, 0, 0, 0.6, 0.9)
	gap, repeat, upsideDown := pick(w.dice, 1, 1, 2, 2, 2, 2, 2, 3), pick(w.dice, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 2), w.chance(0.04)
	longestPause, characters := pick(w.dice, 0, 0, 0, 0, 0, 2, 4, 10), pick(w.dice, 1, 1, 2, 3, 5, 8, 99, 99, 99, 99, 99, 99, 99, 99, 99, 99)
	dots := pick(w.dice, 0, 0, 0, 0, 0, 0, 0, 0, 0, 3) // as some programs open with
	for n := 0; n < characters+dots && len(columns) < length; n++ {
		r := rune(shapes.Alphabet[w.character(lower)])
		if n < dots {
			r = '.'
		}
		for _, c := range draw(r) {
			if upsideDown {
				slices.Reverse(c[:])
			}
			for range repeat {
				columns, letter = append(columns, c), append(letter, true)
			}
		}
		white := gap*repeat + 7*w.IntN(longestPause+1)
		if w.chance(0.17) {
			white += 3 + w.IntN(5)
		}
		for range white {
			columns, letter = append(columns, column{}), append(letter, white <= 4 && n+1 < characters+dots)
		}
	}
	return columns, letter
}

// doodle draws no character, so that the network learns to draw what is there and not what it expects.
func (d dice) doodle(rune) glyph {
	g := make(glyph, 3+d.IntN(5))
	for range 2 + d.IntN(6) {
		x, y := d.IntN(len(g)), 1+d.IntN(shapes.Rows-3)
		g.fill(x, y, pick(d, 1, 1, 2, len(g)), min(pick(d, 1, 2, 2, 3, 8), shapes.Rows-1-y), 1)
	}
	return g.trim()
}

// thinned makes every level stroke of a font one half-pixel thick, as in a computer's font sent dot for dot.
func thinned(draw hand) hand {
	return func(r rune) glyph {
		g := draw(r)
		for x := range g {
			c := g[x]
			for y := 1; y < shapes.Rows-2; y++ {
				if c[y-1] == 0 && c[y] > 0 && c[y+2] == 0 {
					g[x][y+1] = 0
				}
			}
		}
		return g
	}
}

// over keys some text at a speed, with the faults of some sender.
func (w *writer) over(speed float64) over {
	o := over{wave: newWave(), picture: newWave(), letters: newWave()}
	o.from = w.between(0.1, 0.7) * airLength
	draw := w.hand()
	switch p := w.Float64(); {
	case p < 0.25:
		draw = w.builtIn
	case p < 0.31:
		draw = func(rune) glyph { return w.ideograph() }
	case p < 0.36:
		draw, o.doodled = w.doodle, true
	}
	if w.chance(0.07) {
		draw = thinned(draw)
	}
	columns, letter := w.typeset(draw, 2*exampleSlots)
	if len(columns) > exampleSlots && w.chance(0.5) {
		o.from = -w.between(0, 10*perSlot)
	}
	// A worn machine has its faults together.
	neglect := pick(w.dice, 0.6, 0.6, 0.6, 0.6, 0.6, 0.6, 1, 4)
	wow, depth := w.wander(w.between(0.2, 0.8)), 0.0
	if w.chance(0.22 * neglect) {
		depth = w.between(0, 0.013) * math.Sqrt2
	}
	key := w.newKey(neglect)
	at := o.from
	for x := 0; x < len(columns) && at < airLength; x++ {
		step := perSlot / shapes.Rows / (speed * (1 + depth*real(wow[max(int(at), 0)])))
		if letter[x] {
			o.letters.mark(at, at+shapes.Rows*step, 1)
			o.to = at + shapes.Rows*step
		}
		key.beginColumn()
		for _, ink := range columns[x] {
			o.picture.mark(at, at+step, complex(float64(ink), 0))
			key.set(o.wave, at, float64(ink))
			at += step
		}
		if w.chance(0.001) {
			key.set(o.wave, at, 0)
			at += w.between(0.02, 0.3) * airRate // a stalled sound card
		}
	}
	key.set(o.wave, at, 0)
	if key.restarts == never || w.chance(0.2) {
		o.wave = o.wave.smooth(pick(w.dice, 0, 0, 0.003, 0.004, 0.007, 0.007, 0.007, w.between(0, 0.011)))
	}
	w.wear(o, neglect)
	// A machine's tone goes with its speed; a transmitter may drift, or be tuned a little off.
	tone, drift := pick(w.dice, 0, 900, 900, w.between(500, 2500), w.between(1500, 2500)), pick(w.dice, 0, 0, 0, w.NormFloat64())
	off := w.NormFloat64() * pick(w.dice, 0.1, 0.1, 0.3, 0.3, 0.3, 1, 3, 9)
	if key.restarts != never {
		off = 15 * w.NormFloat64()
	}
	off += 0.3 * tone * depth * w.NormFloat64() // the tracker follows a wow only in part
	o.wave.modulate(func(i int) float64 { return off + drift*(float64(i)-airLength/2)/airRate + tone*depth*real(wow[i]) })
	return o
}

// wear adds a carrier that leaks between the marks, and hum.
func (d dice) wear(o over, neglect float64) {
	if d.chance(0.18 * neglect) {
		leak := newWave()
		level := cmplx.Rect(gain(pick(d, d.between(-17, -11), d.between(-35, -12))), pick(d, 0, 0, 0, d.between(0, 7)))
		leak.mark(o.from-pick(d, 0, d.between(0, airRate), airLength), o.to+pick(d, 0, d.between(0, airRate), airLength), level)
		for i, z := range leak {
			o.wave[i] += times(z, 1-math.Sqrt(power(o.wave[i])))
		}
	}
	if d.chance(0.15 * neglect) {
		depth, hum, step := d.between(0, 0.45), d.phasor(), cmplx.Rect(1, 2*math.Pi*pick(d, 50.0, 60, 100, 100, 120)/airRate)
		for i := range o.wave {
			o.wave[i], hum = times(o.wave[i], 1+depth*real(hum)), hum*step
		}
	}
}

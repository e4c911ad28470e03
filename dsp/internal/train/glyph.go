package main

import (
	"math"
	"math/rand/v2"
	"slices"

	"hellbox/dsp/internal/shapes"
)

// A column runs from bottom to top.
type column = [shapes.Rows]float32

// A glyph is a character's columns.
type glyph []column

// A hand draws characters in one style.
type hand func(r rune) glyph

// dice make every random choice.
type dice struct{ *rand.Rand }

func seeded(seed uint64) dice { return dice{rand.New(rand.NewPCG(seed, 0))} }

func (d dice) chance(p float64) bool             { return d.Float64() < p }
func (d dice) between(low, high float64) float64 { return low + (high-low)*d.Float64() }

// pick chooses among options. Repeating one makes it likelier.
func pick[T any](d dice, options ...T) T { return options[d.IntN(len(options))] }

func round(v float64) int { return int(math.Floor(v + 0.5)) }

// fill sets a rectangle, as far as it lies within the glyph.
func (g glyph) fill(x, y, width, height int, ink float32) {
	for i := max(x, 0); i < min(x+width, len(g)); i++ {
		for j := max(y, 0); j < min(y+height, shapes.Rows); j++ {
			g[i][j] = ink
		}
	}
}

// trim drops the blank columns at either side.
func (g glyph) trim() glyph {
	for len(g) > 0 && slices.Max(g[0][:]) < 0.3 {
		g = g[1:]
	}
	for len(g) > 0 && slices.Max(g[len(g)-1][:]) < 0.3 {
		g = g[:len(g)-1]
	}
	return g
}

// mutate gives a glyph a quirk, such as another designer might.
func (g glyph) mutate(d dice) glyph {
	if len(g) < 4 {
		return g
	}
	x := d.IntN(len(g))
	switch d.IntN(6) {
	case 0:
		return slices.Insert(g, x, g[x])
	case 1:
		copy(g[x][:], g[x][1:])
	case 2:
		copy(g[x][1:], g[x][:])
	default:
		// Move an edge, since a dot far from any stroke is only noise.
		for range 20 {
			x, y := d.IntN(len(g)), 1+d.IntN(shapes.Rows-2)
			if ink := g[x][y+pick(d, -1, 1)]; ink != g[x][y] {
				g[x][y] = ink
				break
			}
		}
	}
	return g.trim()
}

package main

import (
	"math"
	"math/cmplx"

	"hellbox/dsp/internal/shapes"
)

// When a simple transmitter starts its tone anew, and so loses the phase.
const (
	never = iota
	eachMark
	eachColumn
	// eachRow gives a mark a phase that also depends on the row in which it begins.
	eachRow
)

// A key turns ink into marks.
type key struct {
	dice
	// heavy is the samples by which each mark is too long, and bounce those for which a contact chatters.
	heavy, bounce float64
	restarts      int
	// turn is the step in phase from column to column, and rowPhases those of eachRow.
	turn      complex128
	rowPhases [shapes.Rows]complex128
	row       int
	// The present mark began at since. The next will have the phase next.
	since, ink  float64
	phase, next complex128
}

func (d dice) newKey(neglect float64) *key {
	k := &key{dice: d, phase: 1, next: 1, turn: d.phasor()}
	if d.chance(0.18) {
		k.restarts = pick(d, eachMark, eachMark, eachMark, eachColumn, eachRow)
	}
	step := d.between(0, 2*math.Pi)
	for row := range k.rowPhases {
		k.rowPhases[row] = cmplx.Rect(1, step*float64(row))
	}
	if d.chance(0.3 * neglect) {
		k.heavy = d.between(-0.003, 0.003) * airRate
	}
	if d.chance(0.15 * neglect) {
		k.bounce = d.between(0.001, 0.004) * airRate
	}
	return k
}

func (k *key) beginColumn() {
	k.row = 0
	if k.restarts >= eachColumn {
		k.next *= k.turn
	}
}

// set gives the ink of the next row, which begins at a time, and writes the mark that this ends.
func (k *key) set(w wave, at, ink float64) {
	k.row++
	if ink == k.ink {
		return
	}
	edge := at + k.heavy/2
	if ink > k.ink {
		edge -= k.heavy
	}
	level := times(k.phase, k.ink)
	w.mark(k.since, edge, level)
	if k.bounce > 0 && k.ink > 0 {
		gap := k.since + k.bounce*k.Float64()
		w.mark(gap, gap+k.bounce*k.Float64()/2, -level)
		blip := edge + k.bounce*k.Float64()
		w.mark(blip, blip+k.bounce*k.Float64()/3, level)
	}
	if k.ink == 0 {
		k.phase = k.next
		switch k.restarts {
		case eachMark:
			k.phase = k.phasor()
		case eachRow:
			k.phase *= k.rowPhases[k.row%shapes.Rows]
		}
	}
	k.since, k.ink = edge, ink
}

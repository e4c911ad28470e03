package channel

import (
	"math"
	"math/cmplx"
	"slices"
	"testing"
	"time"

	"hellbox/font"
)

const (
	senderRate = 48000
	// senderTone has a whole cycle in 4 samples, so that any two in a row give its amplitude.
	senderTone = senderRate / 4
	// barSamples is the length of the mark in a bar: 4 pixels of 7 in a column.
	barSamples = senderRate * 4 / 122.5
)

// bars returns characters of 7 columns with one mark each, a pixel up the second column.
func bars(count int) []font.Char {
	columns := slices.Repeat([][]float32{make([]float32, 7)}, 7)
	columns[1] = []float32{0, 1, 1, 1, 1, 0, 0}
	return slices.Repeat([]font.Char{{Columns: columns}}, count)
}

func envelope(s Sender, text []font.Char) (levels, starts []float64) {
	s.Tone = senderTone
	audio, starts := s.Send(text, senderRate)
	for i := 1; i < len(audio); i++ {
		levels = append(levels, math.Hypot(float64(audio[i-1]), float64(audio[i])))
	}
	return levels, starts
}

func keyDown(level float64) bool { return level > 0.5 }

func TestMarksLieWhereTheFontHasThemWithTheirWeight(t *testing.T) {
	for _, weight := range []time.Duration{0, 2 * time.Millisecond, -2 * time.Millisecond} {
		for _, hard := range []bool{false, true} {
			levels, starts := envelope(Sender{Weight: weight, Hard: hard}, bars(3))
			marks, gaps := runs(levels, keyDown)
			extra := weight.Seconds() * senderRate
			near(t, "marks", float64(len(marks)), 3, 0)
			near(t, "a mark's samples", float64(marks[2]), barSamples+extra, 3)
			near(t, "the first mark's start", float64(gaps[0]), (starts[0]+8/122.5)*senderRate-extra/2, 3)
			near(t, "seconds for two characters", starts[2]-starts[0], 0.8, 1e-4)
		}
	}
}

func TestSoftEdgesAreRaisedCosinesAndHardOnesSquare(t *testing.T) {
	rising := func(level float64) bool { return level > 0.1 && level < 0.9 }
	soft, _ := envelope(Sender{}, bars(1))
	edges, _ := runs(soft, rising)
	near(t, "milliseconds from 10 to 90 %", float64(edges[0])*1000/senderRate, 7*2*math.Asin(0.8)/math.Pi, 0.05)
	hard, _ := envelope(Sender{Hard: true}, bars(1))
	if slices.ContainsFunc(hard, rising) {
		t.Error("a hard edge has a slope")
	}
}

func TestATypistLeavesWholeEmptyCells(t *testing.T) {
	_, starts := Sender{Tone: 200, Pauses: 10}.Send(bars(300), 1000)
	var pauses []float64
	for i := 1; i < len(starts); i++ {
		cells := (starts[i]-starts[i-1])/0.4 - 1
		near(t, "cells", cells, math.Round(cells), 0.01)
		pauses = append(pauses, math.Round(cells))
	}
	near(t, "mean cells for a character", (starts[299]-starts[0])/0.4/299, 6, 0.5)
	slices.Sort(pauses)
	if got := slices.Compact(pauses); len(got) != 11 || got[10] != 10 {
		t.Errorf("pauses of %v cells", got)
	}
}

func TestAContactBouncesForItsTimeAfterEachEdge(t *testing.T) {
	const bounceSamples = senderRate * 2 / 1000
	even, _ := envelope(Sender{Hard: true}, bars(50))
	bouncing, _ := envelope(Sender{Hard: true, Bounce: 2 * time.Millisecond}, bars(50))
	var edge, changed, latest int
	for i := 1; i < len(even); i++ {
		if keyDown(even[i]) != keyDown(even[i-1]) {
			edge = i
		}
		if keyDown(even[i]) != keyDown(bouncing[i]) {
			changed++
			latest = max(latest, i-edge)
		}
	}
	near(t, "the latest change after an edge", float64(latest), bounceSamples, 2)
	near(t, "the share changed of 100 bounces", float64(changed)/(100*bounceSamples), 0.5, 0.06)
}

func TestTheCarrierLeaksBetweenMarks(t *testing.T) {
	levels, _ := envelope(Sender{Leak: 0.2}, bars(2))
	near(t, "key up", slices.Min(levels), 0.2, 1e-3)
	near(t, "key down", slices.Max(levels), 1, 1e-3)
}

func TestRippleMakesSidebands100HzAway(t *testing.T) {
	audio, _ := Sender{Tone: 900, Ripple: 0.3, Tuning: 2 * time.Second}.Send(nil, 8000)
	for hertz, want := range map[float64]float64{800: 0.15, 850: 0, 900: 1, 1000: 0.15} {
		near(t, "amplitude", cmplx.Abs(phasors(audio[4000:], hertz, 8000, 8000)[0]), want, 1e-3)
	}
}

func TestTextFollowsATuningCarrierAtOnce(t *testing.T) {
	levels, starts := envelope(Sender{Tuning: time.Second}, bars(1))
	marks, gaps := runs(levels, keyDown)
	near(t, "the carrier's samples", float64(marks[0]), senderRate, 3)
	near(t, "the text's start", starts[0]*senderRate, float64(gaps[0]+marks[0]), 3)
}

func TestWowHasItsDepthAndIsSlow(t *testing.T) {
	const tone, rate, perSecond = 250, 2000, 25
	audio, _ := Sender{Tone: tone, Wow: 0.005, Tuning: 400 * time.Second}.Send(nil, rate)
	sums := phasors(audio, tone, rate, rate/perSecond)
	var wander []float32
	for i := 2; i < len(sums)-2; i++ {
		hertz := cmplx.Phase(sums[i+1]/sums[i]) / (2 * math.Pi) * perSecond
		wander = append(wander, float32(hertz/tone))
	}
	near(t, "rms", math.Sqrt(power(wander)), 0.005, 0.0003)
	for hertz := 0.55; hertz < 2; hertz += 0.002 {
		near(t, "faster wander", cmplx.Abs(phasors(wander, hertz, perSecond, len(wander))[0]), 0, 0.0001)
	}
}

func TestTheToneAndTheTextWanderTogether(t *testing.T) {
	// A cell holds 360 cycles of 900 Hz, however long it takes.
	audio, starts := Sender{Tone: 900, Wow: 0.01, Leak: 1}.Send(bars(20), 8000)
	var lengths []float64
	for i := 1; i < len(starts); i++ {
		cycles, _ := runs(audio[int(starts[i-1]*8000):int(starts[i]*8000)], func(v float32) bool { return v > 0 })
		near(t, "cycles", float64(len(cycles)), 360, 1)
		lengths = append(lengths, starts[i]-starts[i-1])
	}
	near(t, "the range of a cell's length", (slices.Max(lengths)-slices.Min(lengths))/0.4, 0.035, 0.02)
}

func TestAnRSIDBurstIsFifteenOfSixteenTones(t *testing.T) {
	const rate, symbol = 11025, 1024
	audio, starts := Sender{Tone: 1000, RSID: true}.Send(bars(1), rate)
	found, used := 0, 0
	for step := range 16 {
		sums := phasors(audio[:20*symbol], 1000+(float64(step)-7.5)*rate/symbol, rate, symbol)
		others := slices.DeleteFunc(sums, func(z complex128) bool { return cmplx.Abs(z) > 0.98 })
		found += 20 - len(others)
		used += min(20-len(others), 1)
	}
	near(t, "symbols", float64(found), 15, 0)
	near(t, "different tones", float64(used), 10, 3)
	near(t, "power after it", power(audio[15*symbol:20*symbol]), 0, 0)
	near(t, "the text's start", starts[0], 20.0*symbol/rate+1/17.5, 1e-3)
}

package bandbench

import (
	"math"
	"math/cmplx"
	"slices"
	"testing"

	"hellbox/internal/testrig"
)

const (
	// letterGap is the white samples that part two letters: a column and the margins about it.
	letterGap = height + 3*halfPixel + 1
	// leastInk is the black samples of the smallest letter. The dots about fldigi's overs have fewer.
	leastInk = 11 * halfPixel
	// mostInk is the share of a letter that can be black. A carrier or an RSID burst has more.
	mostInk = 0.85
	// mostSpeedError is as far as Hell stays legible, and a little more.
	mostSpeedError = 0.06
)

// A shape is a letter as a clean recording has it, with white about it.
type shape struct {
	picture []float64
	// at is its first sample, counted in the sender's columns.
	at int
}

// shapes are an over in a font that is not known.
type shapes struct {
	all []shape
	// speed is the sender's, over Feld-Hell's.
	speed float64
}

// senderSpeed returns the speed at whose column rate the picture's ink recurs most strongly.
func senderSpeed(picture []float64) (speed float64) {
	const step = 0.0005
	var best float64
	for tried := 1 - mostSpeedError; tried <= 1+mostSpeedError; tried += step {
		var sum complex128
		turn, spin := complex(1, 0), cmplx.Rect(1, 2*math.Pi*tried/height)
		for _, ink := range picture {
			sum += complex(ink, 0) * turn
			turn *= spin
		}
		if strength := cmplx.Abs(sum); strength > best {
			best, speed = strength, tried
		}
	}
	return speed
}

// cutShapes cuts the plain detector's picture of a clean recording into letters.
func cutShapes(detected []float64) shapes {
	s := shapes{speed: senderSpeed(detected)}
	picture := make([]float64, int(float64(len(detected))*s.speed)+letterGap+1)
	for i := range len(picture) - letterGap - 1 {
		picture[i] = math.Round(detected[int(float64(i)/s.speed)])
	}
	white := make([]float64, height)
	first, last, ink := 0, 0, 0
	for i, sample := range picture {
		switch {
		case sample > 0 && ink == 0:
			first, last, ink = i, i, 1
		case sample > 0:
			last = i
			ink++
		case ink > 0 && i-last >= letterGap:
			if ink >= leastInk && (last-first < cell || float64(ink) < mostInk*float64(last-first)) {
				s.all = append(s.all, shape{slices.Concat(white, picture[first:last+1], white), first - height})
			}
			ink = 0
		}
	}
	return s
}

// judge seeks each shape at any height. A print may have a column for each of the sender's or
// for each of Feld-Hell's, so each shape is sought from where the one before it was found.
func (s shapes) judge(print []float64) (v verdict) {
	rest := slices.Clone(print)
	var slip int
	for i, letter := range s.all {
		if i == 0 {
			slip = int(float64(letter.at)/s.speed) - letter.at
		}
		fit, at := bestFit(letter.picture, print, letter.at+slip, reachColumns*height)
		if fit >= leastLikeness {
			v.marks += "#"
			slip = at - letter.at
		} else {
			v.marks += missingMark
		}
		from := (letter.at + slip) / height
		blankOut(rest, from+1, from+len(letter.picture)/height)
	}
	v.stray = inkedColumns(rest)
	return v
}

func TestAnUnknownFontIsJudgedByItsOwnShapes(t *testing.T) {
	const tone, fast = 1000, 1.03
	// Played at a higher rate than it was keyed for, the over is fast.
	audio := testrig.Key(testrig.Picture(" ..HB 8K0 MW.. "), rate/fast, tone/fast)
	sent := cutShapes(testrig.Detect(audio, rate, tone))
	for print, want := range map[string]string{
		" ..HB 8K0 MW.. ": "#######",
		"   HB 8K0 MW   ": "#######",
		"    B 8 0 MW   ": "_##_###",
		"   -- --- --   ": "_______",
	} {
		if got := sent.judge(testrig.Picture(print)).marks; got != want {
			t.Errorf("%q gives %s, want %s", print, got, want)
		}
	}
}

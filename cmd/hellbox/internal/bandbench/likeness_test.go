package bandbench

import (
	"math"
	"slices"
	"strings"
	"testing"

	"hellbox/internal/testrig"
)

// Pictures are runs of samples in order of time, as in testrig.
const (
	height      = testrig.Height
	halfPixel   = height / 14
	cellColumns = 7
	cell        = cellColumns * height
	// pictureRate is the samples of a picture in a second.
	pictureRate = testrig.ColumnRate * height
	alphabet    = "ABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789"
)

const (
	// A letter is sought this many columns either side of its time, which is less than half a
	// cell, so that a neighbour cannot stand in for it; and this many samples up and down.
	reachColumns = 3
	reachUp      = 3 * halfPixel
	// leastLikeness is the correlation of a letter that has lost about two fifths of its ink.
	leastLikeness = 0.7
	// rivalMargin is how much better another letter may fit. It forgives the one pixel that
	// parts such pairs as 8 and B.
	rivalMargin = 0.05
)

// likeness returns the correlation of a shape with the picture from a sample on. Beyond its
// ends the picture is white.
func likeness(shape, picture []float64, at int) float64 {
	var x, y, xx, yy, xy float64
	for i, want := range shape {
		x, xx = x+want, xx+want*want
		if k := at + i; k >= 0 && k < len(picture) {
			got := picture[k]
			y, yy, xy = y+got, yy+got*got, xy+want*got
		}
	}
	n := float64(len(shape))
	spread := (n*xx - x*x) * (n*yy - y*y)
	if spread < 1e-9 {
		return 0
	}
	return (n*xy - x*y) / math.Sqrt(spread)
}

// bestFit tries a shape at every sample within reach of one.
func bestFit(shape, picture []float64, near, reach int) (best float64, at int) {
	at = near
	for k := near - reach; k <= near+reach; k++ {
		if fit := likeness(shape, picture, k); fit > best {
			best, at = fit, k
		}
	}
	return best, at
}

// blot is a letter's whole body inked: 5 columns by 10 half-pixels.
var blot = func() []float64 {
	margin := make([]float64, 2*halfPixel)
	column := slices.Concat(margin, slices.Repeat([]float64{1}, 10*halfPixel), margin)
	return slices.Concat(make([]float64, height), slices.Repeat(column, 5), make([]float64, height))
}()

var glyphs = func() map[rune][]float64 {
	glyphs := map[rune][]float64{}
	for _, letter := range alphabet {
		glyphs[letter] = testrig.Picture(string(letter))
	}
	return glyphs
}()

// A placed letter is one of hellbox's font, with the second at which it was sent.
type placed struct {
	letter rune
	start  float64
}

func (p placed) column() int { return int(math.Round(p.start * testrig.ColumnRate)) }

// printed reports whether the print near the letter's time resembles it, more than it does a
// blot, and about as much as it does any other letter.
func (p placed) printed(print []float64) bool {
	var best float64
	var at int
	for column := p.column() - reachColumns; column <= p.column()+reachColumns; column++ {
		fit, k := bestFit(glyphs[p.letter], print, column*height, reachUp)
		if fit > best {
			best, at = fit, k
		}
	}
	if best < leastLikeness || best <= likeness(blot, print, at) {
		return false
	}
	for _, rival := range glyphs {
		if likeness(rival, print, at) > best+rivalMargin {
			return false
		}
	}
	return true
}

// A verdict says what became of the letters of an over in its print.
type verdict struct {
	// marks has a character for each letter sought, which is missingMark if it was not found.
	marks string
	// stray counts the inked columns that lie beyond reach of every letter.
	stray int
}

const missingMark = "_"

func (v verdict) missing() int { return strings.Count(v.marks, missingMark) }

// blankOut makes white the columns from one up to another, and those within reach of them.
func blankOut(print []float64, from, to int) {
	within := func(column int) int { return min(max(column*height, 0), len(print)) }
	clear(print[within(from-reachColumns):within(to+reachColumns)])
}

func inkedColumns(print []float64) (count int) {
	for column := range slices.Chunk(print, height) {
		if slices.Max(column) > 0 {
			count++
		}
	}
	return count
}

// letters are an over in hellbox's font, without its spaces.
type letters []placed

func (l letters) judge(print []float64) (v verdict) {
	rest := slices.Clone(print)
	for _, p := range l {
		if p.printed(print) {
			v.marks += string(p.letter)
		} else {
			v.marks += missingMark
		}
		blankOut(rest, p.column()+1, p.column()+cellColumns-1)
	}
	v.stray = inkedColumns(rest)
	return v
}

func TestWhatCountsAsMissing(t *testing.T) {
	var sent letters
	for i, letter := range alphabet {
		sent = append(sent, placed{letter, 0.4 * float64(i+1)})
	}
	whole := testrig.Picture(" " + alphabet + "  ")
	later := func(samples int) []float64 { return slices.Concat(make([]float64, samples), whole) }
	each := func(ink func(i int) float64) []float64 {
		picture := make([]float64, len(whole))
		for i := height; i < len(picture); i++ {
			picture[i] = ink(i)
		}
		return picture
	}
	for name, c := range map[string]struct {
		print       []float64
		least, most int
	}{
		"whole":                   {whole, 0, 0},
		"late and high":           {later(2*height + 3*halfPixel), 0, 0},
		"a half-pixel heavy":      {each(func(i int) float64 { return max(whole[i], whole[i-halfPixel]) }), 0, 0},
		"half a half-pixel light": {each(func(i int) float64 { return min(whole[i], whole[i-1]) }), 0, 0},
		"blank":                   {nil, 36, 36},
		"black":                   {each(func(int) float64 { return 1 }), 36, 36},
		"blots":                   {slices.Repeat(blot, 38), 36, 36},
		"a letter late":           {later(cell), 35, 36},
		"split along the edges":   {later(height / 2), 34, 36},
		"the right halves lost":   {each(func(i int) float64 { return whole[i] * float64(1-min(i%cell/(3*height), 1)) }), 28, 36},
		"the first two lost":      {each(func(i int) float64 { return whole[i] * float64(min(i/(3*cell), 1)) }), 2, 2},
	} {
		if v := sent.judge(c.print); v.missing() < c.least || v.missing() > c.most {
			t.Errorf("%s: %s, want %d to %d missing", name, v.marks, c.least, c.most)
		}
	}
}

func TestInkAwayFromTheLettersIsStray(t *testing.T) {
	print := slices.Concat(testrig.Picture(" K "), blot)
	if v := (letters{{'K', 0.4}}).judge(print); v != (verdict{"K", 5}) {
		t.Errorf("%+v, want the K and the 5 columns of the blot", v)
	}
}

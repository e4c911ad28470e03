package bandbench

import (
	"math"
	"slices"
	"testing"
	"time"

	"hellbox/dsp/channel"
	"hellbox/internal/testrig"
)

// mostSlip is how many samples longer or shorter than it should be a recorded cell may be: 3 %.
const mostSlip = 6

// locate finds when each letter of a known text in hellbox's font was sent, in the plain
// detector's picture of a recording. It chooses the times whose likenesses have the greatest
// sum, with whole cells between them, of which up to pauses after each character are empty.
func locate(text string, picture []float64, pauses int) letters {
	var sent letters
	var sums []float64 // for each sample at which the latest letter may begin
	var before [][]int // for each letter and sample, where the letter before it then begins
	cells := 0
	for _, letter := range text {
		cells++
		if letter == ' ' {
			continue
		}
		next, from := make([]float64, len(picture)), make([]int, len(picture))
		for at := range next {
			if sums != nil {
				next[at], from[at] = bestBefore(sums, at, cells, cells*(1+pauses))
			}
			next[at] += likeness(glyphs[letter], picture, at)
		}
		sent, before = append(sent, placed{letter: letter}), append(before, from)
		sums, cells = next, 0
	}
	at := slices.Index(sums, slices.Max(sums))
	for i := len(sent) - 1; i >= 0; i-- {
		sent[i].start = float64(at) / pictureRate
		at = before[i][at]
	}
	return sent
}

// bestBefore returns the greatest of the sums that lie from least to most cells before a sample.
func bestBefore(sums []float64, at, least, most int) (best float64, from int) {
	best = math.Inf(-1)
	for cells := least; cells <= most; cells++ {
		for k := max(at-cells*cell-mostSlip, 0); k <= at-cells*cell+mostSlip; k++ {
			if sums[k] > best {
				best, from = sums[k], k
			}
		}
	}
	return best, from
}

func TestARecordingsLettersAreLocatedWithinAColumn(t *testing.T) {
	for pauses, c := range map[int]conditions{
		0: {sender: channel.Sender{Wow: 0.01, Tuning: time.Second}, path: white(10)},
		4: {sender: channel.Sender{Pauses: 4}, path: white(10)},
	} {
		d := newDraw("locate", 1)
		o := d.send(d.groups(2), c)
		located := locate(o.text, testrig.Detect(o.audio, rate, d.tone), pauses)
		for i, want := range o.sent.(letters) {
			if got := located[i]; got.letter != want.letter || math.Abs(got.start-want.start) > 1/testrig.ColumnRate {
				t.Errorf("%c at %.2f s, want %c at %.2f s", got.letter, got.start, want.letter, want.start)
			}
		}
	}
}

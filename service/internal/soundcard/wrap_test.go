package soundcard

import (
	"math"
	"sync/atomic"
	"testing"

	"hellbox/dsp"
)

// At 48 kHz these counts of frames come after 12 hours, 25 hours and nine months.
func TestAnOldStreamKeepsItsToneAndItsPlace(t *testing.T) {
	const rate, frames = 48000, 2000
	for _, wrap := range []int64{1 << 31, 1 << 32, 1 << 40} {
		began := wrap - frames/2
		out, in := newOutput(rate, 2, Use{Channel: "left", Tone: 900, Level: 0.5}, new(atomic.Bool)), newInput(rate, 2, dsp.Left)
		for _, count := range []*atomic.Int64{&out.taken, &out.copied, &in.begun, &in.copied} {
			count.Store(began)
		}
		in.read = began

		block, heard := make([]float32, 2*frames), make([]float32, frames+1)
		out.Write(began, black(frames))
		out.play(block)
		in.capture(block)
		if n := in.Read(heard); n != frames || out.Clock().Gaps != 0 {
			t.Fatalf("at %d: %d frames came back, and the clock is %+v", wrap, n, out.Clock())
		}
		for i, got := range heard[:frames] {
			if want := 0.5 * math.Sin(2*math.Pi*float64((began+int64(i))*900%rate)/rate); math.Abs(float64(got)-want) > 1e-4 {
				t.Fatalf("at %d: frame %d is %v, want %v", wrap, i, got, want)
			}
		}
	}
}

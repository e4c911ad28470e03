package track_test

import (
	"math"
	"slices"
	"testing"

	"hellbox/dsp/track"
	"hellbox/internal/testrig"
)

// A Feldfernschreiber keys hard. With these seeds its clicks would pass for Hell before its carrier does.
func TestASignalIsFoundBeforeItsClicks(t *testing.T) {
	offTone := func(c track.Column) bool { return c.Signal && math.Abs(float64(c.Tone)-900) > 10 }
	for seed, snr := range map[uint64]float64{32: 15, 54: 25, 892: 15, 1243: 8, 2112: 15} {
		keyed := testrig.Key(testrig.Picture(testrig.Groups(seed, 3)), rate, 900)
		audio := testrig.AddNoise(slices.Concat(testrig.Silence(3+float64(seed%97)/97*0.3, rate), keyed), rate, snr, seed)
		columns := follow(t, track.Config{Mode: feldMode(t), Tone: 900, Search: true}, audio)
		if off, all := count(columns, offTone), count(columns, signal); off > 0 || all < 110 {
			t.Errorf("seed %d: %d of %d columns are on another tone", seed, off, all)
		}
		if signals := skim(audio, rate); len(signals) != 1 {
			t.Errorf("seed %d: the skimmer found %d signals", seed, len(signals))
		}
	}
}

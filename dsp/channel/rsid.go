package channel

import (
	"math"
	"math/rand/v2"
)

// An RSID burst is 15 symbols, each one of 16 tones about the signal's own. fldigi follows it
// with the silence of 5 more.
const (
	rsidBaud    = 11025.0 / 1024 // and the hertz between two tones
	rsidTones   = 16
	rsidSymbols = 15
	rsidSilence = 5
)

func rsid(random *rand.Rand, tone, rate float64) []float32 {
	length := int(math.Round(rate / rsidBaud))
	audio := make([]float32, (rsidSymbols+rsidSilence)*length)
	var hertz, phase float64
	for i := range rsidSymbols * length {
		if i%length == 0 {
			hertz = tone + rsidBaud*(float64(random.IntN(rsidTones))-(rsidTones-1)/2.0)
		}
		audio[i] = float32(math.Sin(phase))
		phase += 2 * math.Pi * hertz / rate
	}
	return audio
}

package bandbench

import (
	"fmt"
	"hash/crc32"
	"math"
	"math/rand/v2"
	"slices"
	"strconv"

	"hellbox/dsp"
	"hellbox/dsp/channel"
	"hellbox/font"
	"hellbox/internal/testrig"
)

const (
	rate                    = 8000
	lowestTone, highestTone = 600, 2200 // hertz
	// afterSeconds of the band follow each over.
	afterSeconds = 2.5
)

// A draw holds the chances of one over.
type draw struct {
	*rand.Rand
	seed uint64
	tone float64
}

// newDraw gives each kind its own texts, tones and noise from the same seed.
func newDraw(kindName string, seed uint64) draw {
	stream := uint64(crc32.ChecksumIEEE([]byte(kindName)))
	d := draw{Rand: rand.New(rand.NewPCG(seed, stream)), seed: seed}
	d.tone = math.Round(d.between(lowestTone, highestTone))
	return d
}

func (d draw) between(low, high float64) float64 { return low + (high-low)*d.Float64() }

func (d draw) groups(count int) string { return testrig.Groups(d.Uint64(), count) }

// conditions are what an over is sent by and through.
type conditions struct {
	sender channel.Sender
	path   channel.Config
}

func white(snr float64) channel.Config { return channel.Config{Noise: true, SNR: math.Round(snr)} }

// key returns text as it leaves the sender, at a key-down amplitude of 1, after 1 to 4 s of
// silence. The program is given the tone if the seed is odd.
func (d draw) key(text string, sender channel.Sender) over {
	sender.Seed, sender.Tone = d.Uint64(), dsp.Hertz(d.tone)
	chars, _ := font.Feld().Set(text, 1)
	audio, starts := sender.Send(chars, rate)
	before := testrig.Silence(d.between(1, 4), rate)
	var sent letters
	for i, char := range chars {
		if char.Rune != ' ' {
			sent = append(sent, placed{char.Rune, float64(len(before))/rate + starts[i]})
		}
	}
	return over{
		name: strconv.FormatUint(d.seed, 10), about: fmt.Sprintf("from %.2f s, %+v", sent[0].start, sender),
		audio: slices.Concat(before, audio, testrig.Silence(afterSeconds, rate)),
		given: d.tone * float64(d.seed%2), text: text, sent: sent,
	}
}

// send returns text as it arrives.
func (d draw) send(text string, c conditions) over {
	o := d.key(text, c.sender)
	c.path.Seed = d.Uint64()
	o.audio = channel.New(c.path, rate).Process(nil, o.audio)
	o.about += fmt.Sprintf(", %+v", c.path)
	d.setVolume(o.audio)
	return o
}

// setVolume puts the greatest sample between a tenth and nine tenths of full scale.
func (d draw) setVolume(audio []float32) {
	gain := float32(d.between(0.1, 0.9)) / max(slices.Max(audio), -slices.Min(audio))
	for i := range audio {
		audio[i] *= gain
	}
}

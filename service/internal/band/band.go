// Package band simulates what the demo's receiver hears: noise, speech, Morse, stations in
// conversation, and one that answers what the demo's transmitter sends.
package band

import (
	"math"
	"sync/atomic"

	"hellbox/dsp"
	"hellbox/dsp/channel"
)

// Rate is the samples in a second, both ways.
const Rate = 8000

const (
	// block is how many samples are made at a time.
	block = Rate / 100

	carrierTone = 2170
	// opening is the sample until which the first caller is alone.
	opening = 17 * Rate
	// Someone talks across the whole passband for the last talkLength samples of each talkPeriod.
	talkPeriod, talkLength = 40 * Rate, 9 * Rate
)

// Levels refer to the first caller's peak.
var (
	hiss    = channel.Config{Seed: 1, Peak: 0.2, Noise: true, SNR: 13}
	clutter = channel.Config{Seed: 1, Peak: 0.2, Carrier: carrierTone, Interference: -16, Crashes: 1.0 / 12, CrashLevel: -12}
	speech  = channel.Config{Seed: 1, Peak: 0.2, Speech: true, SpeechLevel: -8}
)

// A Band is the same every time, but for its answers. Capture and Play may each
// have a goroutine of their own.
type Band struct {
	// These are Capture's.
	now           int64 // samples made
	audio         [block]float32
	unread        []float32
	hiss, clutter *channel.Channel
	speech        *channel.Channel
	inSyllable    bool
	chats         []*chat // the first caller's comes first
	partner       partner

	ear    ear // Play's
	overs  chan over
	inUse  atomic.Int64 // the tone of a word that the operator has just sent, or 0
	called atomic.Bool
}

// New returns a band on which the first call begins after a second.
func New() (*Band, error) {
	mode, err := dsp.ModeNamed("feld")
	if err != nil {
		return nil, err
	}
	b := &Band{hiss: channel.New(hiss, Rate), clutter: channel.New(clutter, Rate), speech: channel.New(speech, Rate), overs: make(chan over, 4)}
	b.ear, b.partner = ear{mode: mode, glyphs: glyphs(mode)}, partner{mode: mode}
	b.chats, err = chats(mode)
	return b, err
}

// Calling reports whether the first caller has yet to finish its first call.
func (b *Band) Calling() bool { return !b.called.Load() }

// Capture fills buf with the receiver's next audio.
func (b *Band) Capture(buf []float32) {
	for len(buf) > 0 {
		if len(b.unread) == 0 {
			b.makeBlock()
			b.unread = b.audio[:]
		}
		n := copy(buf, b.unread)
		buf, b.unread = buf[n:], b.unread[n:]
	}
}

// Play takes the transmitter's next audio, silence included.
func (b *Band) Play(audio []float32) {
	for _, sample := range audio {
		switch b.ear.hear(sample) {
		case wordEnded:
			b.inUse.Store(int64(b.ear.over.tone))
		case overEnded:
			select {
			case b.overs <- b.ear.take():
			default: // nothing is capturing, so nobody would hear an answer
			}
		case nothing:
		}
	}
}

func (b *Band) makeBlock() {
	b.makeNoise()
	select {
	case o := <-b.overs:
		b.partner.answer(o, b.now)
	default:
	}
	taken := dsp.Hertz(b.inUse.Swap(0))
	if b.partner.add(b.audio[:]) {
		b.standBy(b.partner.tone)
	}
	b.standBy(taken)
	for _, c := range b.chats {
		c.add(b.audio[:], b.now)
	}
	if caller := b.chats[0]; caller.turn > 0 && !caller.voices[0].sending() {
		b.called.Store(true)
	}
	b.now += block
}

// standBy leaves a tone to the operator's contact.
func (b *Band) standBy(tone dsp.Hertz) {
	for _, c := range b.chats {
		if math.Abs(float64(c.tone-tone)) < 250 {
			c.standBy(b.now)
		}
	}
}

// makeNoise begins a block with speech, hiss, static and the carrier.
func (b *Band) makeNoise() {
	audio := b.audio[:]
	clear(audio)
	// A syllable that was cut off would click.
	if b.now%talkPeriod >= talkPeriod-talkLength || b.inSyllable {
		b.speech.Process(audio[:0], audio)
		b.inSyllable = audio[block-1] != 0
	}
	if b.now >= opening {
		b.clutter.Process(audio[:0], audio)
	}
	b.hiss.Process(audio[:0], audio)
}

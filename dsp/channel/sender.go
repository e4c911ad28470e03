package channel

import (
	"math"
	"math/rand/v2"
	"time"

	"hellbox/dsp"
	"hellbox/font"
)

// A Sender is a Feld-Hell operator and machine, with their faults. It shares no code with
// hellbox's modulator. With only a Tone it sends soft, even text.
type Sender struct {
	Seed uint64
	Tone dsp.Hertz
	// Hard keys with square edges, in place of raised cosines of 7 ms.
	Hard bool
	// Pauses is the most empty cells that follow a character. Each number up to it is as likely.
	Pauses int

	// Wow is the rms of the speed's wander, as a fraction up to 0.1. It wanders at 0.05 to 0.5 Hz,
	// and the tone moves with it.
	Wow float64
	// Bounce is how long the contact chatters after it makes and after it breaks.
	Bounce time.Duration
	// Weight lengthens each mark about its middle, or shortens it if negative.
	Weight time.Duration
	// Leak is the amplitude between marks, as a fraction of that within them.
	Leak float64
	// Ripple is the depth, from 0 to 1, to which hum at 100 Hz modulates the amplitude.
	Ripple float64

	// Tuning is the length of a steady carrier, which the text follows at once.
	Tuning time.Duration
	// RSID puts first a burst of random tones that has the form of a Reed-Solomon identifier.
	RSID bool
}

const (
	columnSeconds = 1 / 17.5
	cellSeconds   = 7 * columnSeconds
	softEdge      = 7 * time.Millisecond
	// chatterStep is how long a bouncing contact stays open or closed, at the least.
	chatterStep = 250 * time.Microsecond
	rippleHertz = 2 * mainsHertz
)

// Send returns one over, whose key-down amplitude is 1, and the second at which each character's
// first column begins.
func (s Sender) Send(text []font.Char, rate dsp.Hertz) (audio []float32, starts []float64) {
	r := float64(rate)
	if s.RSID {
		audio = rsid(stream(s.Seed, rsidStream), float64(s.Tone), r)
	}
	marks, starts, end := s.typeOut(text)
	drum := turnDrum(stream(s.Seed, wowStream), s.Wow, end, r)
	for i, start := range starts {
		starts[i] = float64(len(audio)+drum.sampleAt(start)) / r
	}
	key := s.key(marks, drum, r)
	if !s.Hard {
		key = soften(key, samples(softEdge, r))
	}
	for i, down := range key {
		level := s.Leak + (1-s.Leak)*down
		level *= 1 + s.Ripple*math.Sin(2*math.Pi*rippleHertz*float64(i)/r)
		audio = append(audio, float32(level*math.Sin(2*math.Pi*float64(s.Tone)*drum[i])))
	}
	return audio, starts
}

// A mark is one closing of the contact, in seconds of a drum that keeps its speed.
type mark struct{ from, to float64 }

// typeOut lays the text on the drum, with a blank column before and after for the edges to lie in.
func (s Sender) typeOut(text []font.Char) (marks []mark, starts []float64, end float64) {
	random := stream(s.Seed, typistStream)
	at := columnSeconds
	if s.Tuning > 0 {
		marks = append(marks, mark{at, at + s.Tuning.Seconds()})
		at += s.Tuning.Seconds()
	}
	for i, char := range text {
		if i > 0 {
			at += cellSeconds * float64(random.IntN(max(s.Pauses, 0)+1))
		}
		starts = append(starts, at)
		for _, column := range char.Columns {
			for _, pixel := range column {
				next := at + columnSeconds/float64(len(column))
				switch {
				case pixel < 0.5:
				case len(marks) > 0 && marks[len(marks)-1].to == at:
					marks[len(marks)-1].to = next
				default:
					marks = append(marks, mark{at, next})
				}
				at = next
			}
		}
	}
	return marks, starts, at + columnSeconds
}

// key returns the contact's state at each sample: 1 for closed.
func (s Sender) key(marks []mark, drum drum, rate float64) []float64 {
	key := make([]float64, len(drum))
	var edges []int
	for _, m := range marks {
		from := drum.sampleAt(m.from - s.Weight.Seconds()/2)
		to := drum.sampleAt(m.to + s.Weight.Seconds()/2)
		for i := from; i < to; i++ {
			key[i] = 1
		}
		edges = append(edges, from, to)
	}
	random := stream(s.Seed, bounceStream)
	for _, edge := range edges {
		end := min(edge+samples(s.Bounce, rate), len(key))
		chatter(key[edge:max(edge, end)], random, max(samples(chatterStep, rate), 1))
	}
	return key
}

// chatter opens and closes the contact at random, every step samples.
func chatter(key []float64, random *rand.Rand, step int) {
	var state float64
	for i := range key {
		if i%step == 0 {
			state = float64(random.IntN(2))
		}
		key[i] = state
	}
}

// soften turns each step into a raised cosine of that many samples, centred where the step was.
func soften(key []float64, length int) []float64 {
	pulse := make([]float64, length|1)
	var sum float64
	for i := range pulse {
		pulse[i] = math.Sin(math.Pi * (float64(i) + 0.5) / float64(len(pulse)))
		sum += pulse[i]
	}
	padded := make([]float64, len(key)+len(pulse))
	for i, down := range key {
		if down == 0 {
			continue
		}
		for k, weight := range pulse {
			padded[i+k] += weight / sum
		}
	}
	return padded[len(pulse)/2:][:len(key)]
}

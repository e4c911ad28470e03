// Package relay carries a received signal over to another port: it decides what
// is signal and what is black, and fits the columns to the other port's clock.
// It is a layer over the grey tape, which it never alters.
package relay

import "math"

// Delay is how many columns a gate takes after one before it has returned that one.
const Delay = ahead + 1

// Distances in columns.
const (
	// ahead is how far the gate looks before it decides, and so its delay.
	ahead = 14
	// toOpen is how many marked columns must lie ahead: more than a click has.
	toOpen = 3
	// hang holds the gate open across word spaces and a typist's pauses.
	hang = 28
	// near is how close to a marked column a weaker one still prints.
	near = 2
	// span is how far to each side the signal's strength is averaged.
	span = 7
	kept = 2*ahead + 1
)

const (
	// The lower quartile of a noise envelope, which is Rayleigh, over its rms.
	// Hell is white for well over a quarter of the time, so the quartile is the
	// noise's even while a signal is there.
	quartileOfNoise = 0.536
	// silence is the least noise assumed, -90 dB.
	silence = 3e-5
	// An open gate asks for 3 dB less, so that a fade does not chop a word.
	openEase = 0.71
)

// Settings say what a Gate lets through.
type Settings struct {
	// Squelch is how many decibels marks must stand above the noise in the
	// receive filter. At 0 the gate is always open.
	Squelch float64
	// PrintLevel is the fraction of the signal's strength that is black.
	PrintLevel float64
	// Centre moves the text between the margins, in the gaps between letters.
	Centre bool
}

// A Gate turns levels into black and white columns while there is a signal.
// It goes by ratios only, so the input's volume does not matter.
type Gate struct {
	settings Settings
	ratio    float32
	past     [kept]column // a ring; the column being decided is in its middle
	count    int
	openFor  int
	centring centring
	levels   []float32
	out      []float32
}

type column struct {
	level []float32
	peak  float32
	// noise is measured over this column and the ahead-1 before it.
	noise float32
}

// NewGate returns a closed gate for columns of that many samples.
func NewGate(samples int, settings Settings) *Gate {
	g := &Gate{
		centring: newCentring(samples),
		levels:   make([]float32, 0, ahead*samples),
		out:      make([]float32, samples),
	}
	for i := range g.past {
		g.past[i] = column{level: make([]float32, samples), noise: silence}
	}
	g.Set(settings)
	return g
}

// Set changes the settings, also within a signal.
func (g *Gate) Set(settings Settings) {
	g.settings, g.ratio = settings, float32(math.Pow(10, settings.Squelch/20))
	if !settings.Centre {
		g.centring.shift = 0
	}
}

// at returns the column that many after the one being decided.
func (g *Gate) at(offset int) *column { return &g.past[(g.count+ahead+offset)%kept] }

// Process takes a column's levels. It returns the column from 14 earlier, which is
// reused by the next call, or nil while there is no signal.
func (g *Gate) Process(level []float32) []float32 {
	g.take(level)

	// The greater of the noise before and after, or the first moments of noise
	// after silence would pass for a signal.
	noise := max(g.at(0).noise, g.at(ahead).noise)
	mark := noise * g.ratio
	wasOpen := g.openFor > 0
	if wasOpen {
		mark *= openEase
		g.openFor--
	}
	switch {
	case g.settings.Squelch == 0:
		mark, g.openFor = silence, hang
	case g.marked(0, near, mark) > 0 && (wasOpen || g.marked(0, ahead, mark) >= toOpen):
		g.openFor = hang
	case g.openFor == 0:
		return nil
	}

	if g.settings.Centre {
		g.centre(wasOpen, mark)
	}
	g.cut(g.centring.shift, mark)
	return g.out
}

// Flush ends the signal: it calls emit with what Process has yet to return.
func (g *Gate) Flush(emit func([]float32)) {
	white := make([]float32, len(g.out))
	for range ahead + 1 {
		if out := g.Process(white); out != nil {
			emit(out)
		}
	}
}

func (g *Gate) take(level []float32) {
	g.count = (g.count + 1) % kept
	newest := g.at(ahead)
	copy(newest.level, level)
	newest.peak = 0
	for i := 2; i < len(level); i++ {
		// Over three samples, which a mark fills and a spike of noise does not.
		newest.peak = max(newest.peak, (level[i-2]+level[i-1]+level[i])/3)
	}
	g.levels = g.levels[:0]
	for offset := 1; offset <= ahead; offset++ {
		g.levels = append(g.levels, g.at(offset).level...)
	}
	newest.noise = max(ranked(g.levels, len(g.levels)/4)/quartileOfNoise, silence)
}

func (g *Gate) marked(from, to int, mark float32) (count int) {
	for offset := from; offset <= to; offset++ {
		if g.at(offset).peak > mark {
			count++
		}
	}
	return count
}

// strength is the level of the marks nearby. Weighting by power discounts the
// columns that hold only the end of a stroke.
func (g *Gate) strength(mark float32) float32 {
	var sum, weights float32
	for offset := -span; offset <= span; offset++ {
		if peak := g.at(offset).peak; peak > mark {
			sum += peak * peak * peak
			weights += peak * peak
		}
	}
	return sum / weights
}

// cut fills out with the column that begins shift samples late, and reports
// whether it is white.
func (g *Gate) cut(shift int, mark float32) (white bool) {
	clear(g.out)
	if g.marked(-near, near, mark) == 0 {
		return true
	}
	threshold := float32(g.settings.PrintLevel) * g.strength(mark)
	white = true
	for i := range g.out {
		n := i + shift + len(g.out)
		if g.at(n/len(g.out) - 1).level[n%len(g.out)] > threshold {
			g.out[i], white = 1, false
		}
	}
	return white
}

// centre moves the cut, but only where that splits no letter.
func (g *Gate) centre(wasOpen bool, mark float32) {
	first := ahead
	if !wasOpen {
		g.centring.forget()
		first = 0
	}
	for offset := first; offset <= ahead; offset++ {
		if c := g.at(offset); c.peak > mark {
			g.centring.see(c.level, c.peak)
		}
	}
	if better, ok := g.centring.better(); ok && (!wasOpen || g.cut(g.centring.shift, mark) && g.cut(better, mark)) {
		g.centring.shift = better
	}
}

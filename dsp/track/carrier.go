package track

import (
	"math"
	"math/cmplx"
)

// spans are the half-widths, in slots, over which the carrier's phase may be
// averaged: the longest for a steady path, and the shortest for a quick fade.
var spans = [...]int{20, 8, 3}

// carrierLag is how many slots past one are summed before it is detected.
const carrierLag = 2

type carrierState struct {
	spin float64 // radians a slot by which the carrier turns against the mixer
	// foretold is, for each span, how much of the slots' carrier lay along the
	// phase that their neighbours gave. total is how much there was.
	foretold [len(spans)]float64
	total    float64
	span     int
	judged   int
	// turn is that of the baseband in a half-pixel of black, which needs no steady phase.
	// It is summed over so many samples, up to the slot turned.
	turn       complex128
	turnWeight float64
	turned     int
}

// followCarrier finds the tone, and the span that best foretells the phase.
func (l *lane) followCarrier() {
	fresh := l.summed == l.first
	for ; l.summed < l.read; l.summed++ {
		l.sumCarrier(l.summed)
	}
	for l.turned = max(l.turned, l.first); l.turned < l.classified; l.turned++ {
		l.sumTurn(l.turned)
	}
	if !fresh {
		l.steer()
	}
	for l.judged = max(l.judged, l.first); l.judged < l.summed-carrierLag; l.judged++ {
		const memory = 1 - 1.0/70
		s := l.slot(l.judged)
		for i, span := range spans {
			others := l.carrierAbout(l.judged, span) - s.carrier
			l.foretold[i] = memory*l.foretold[i] + real(s.carrier*cmplx.Conj(unit(others)))
		}
		l.total = memory*l.total + s.length
	}
	l.span = spans[strongest(l.foretold[:])]
}

func (l *lane) sumCarrier(n int) {
	// noiseLength is what noise of power 1 adds to length for each sample, in text.
	const noiseLength = 0.09
	var pixels [perSlot]complex128
	l.pixels(&pixels, n)
	s := l.slot(n)
	s.carrier, s.length = 0, 0
	for i := 0; i < perSlot; i += 2 {
		p := power(pixels[i])
		weight := p / (p + 3*l.noise)
		weight *= weight
		s.carrier += scale(pixels[i], weight)
		s.length += weight*math.Sqrt(p) - noiseLength*math.Sqrt(l.noise)
	}
}

// sumTurn measures how fast the phase moves within the marks of a slot.
func (l *lane) sumTurn(n int) {
	const memory = 20 // slots of letters
	s := l.slot(n)
	keep := 1 - s.letter/memory
	l.turn, l.turnWeight = scale(l.turn, keep), l.turnWeight*keep
	for i := 0; i+halfPixel < perSlot; i += 2 {
		if min(s.Ink[i/2], s.Ink[(i+halfPixel)/2]) > 1 {
			l.turn += scale(s.baseband[i+halfPixel]*cmplx.Conj(s.baseband[i]), s.letter)
			l.turnWeight += s.letter
		}
	}
}

// carrierAbout sums the carrier under a triangle, as it would be in the middle of slot n.
func (l *lane) carrierAbout(n, span int) complex128 { return l.carrierAt(n, span, l.spin) }

func (l *lane) carrierAt(n, span int, spin float64) (sum complex128) {
	from, to := max(n-span+1, l.first), min(n+span, l.summed)
	turn, step := cmplx.Rect(1, spin*float64(n-from)), cmplx.Rect(1, -spin)
	for k := from; k < to; k++ {
		sum += scale(l.slot(k).carrier*turn, 1-math.Abs(float64(k-n))/float64(span))
		turn *= step
	}
	return sum
}

// steer moves spin towards the strongest line of the latest slots, and the mixer after it.
func (l *lane) steer() {
	const (
		span  = 14
		reach = 8
		step  = 0.09 // radians a slot; a quarter of a hertz in Feld-Hell
	)
	var strength [2*reach + 1]float64
	for i := range strength {
		strength[i] = math.Sqrt(power(l.carrierAt(l.summed-span+2, span, l.spin+step*float64(i-reach))))
	}
	at := strongest(strength[:])
	// Noise alone gives a sum of about 4.5 times its amplitude.
	if ratio := strength[at] * strength[at] / (20 * l.noise); ratio > 5 {
		move := float64(at - reach)
		if at > 0 && at < 2*reach {
			move += summit(strength[at-1], strength[at], strength[at+1])
		}
		l.spin += step * move * min(ratio/60, 0.4) * l.lettersLately()
	}
	if l.turnWeight > 20 && l.snr > 0 && l.activity > startActivity && (l.share(l.level) < 0.3 || l.gait > 0) {
		// With no line to hold, the marks themselves give the tone.
		const pull = 0.06 // of the difference, in a slot
		l.spin += pull * (cmplx.Phase(l.turn)*perSlot/halfPixel - l.spin)
	}
	if math.Abs(l.spin) > 0.7 {
		l.retune()
	}
}

// retune takes spin into the mixer, and turns the past as if it had always been there.
func (l *lane) retune() {
	l.mixer.tune(clamp(l.tone(), lowestTone, highestTone), l.mixed)
	for n := max(l.first, l.mixed-kept); n < l.mixed; n++ {
		s, phase := l.slot(n), l.spin*float64(l.mixed-n)
		if n >= l.read {
			s.latePhase, s.lateSpin = s.latePhase+phase, s.lateSpin+l.spin
			continue
		}
		s.rotate(phase, l.spin)
		s.carrier *= cmplx.Rect(1, phase-l.spin/2)
	}
	l.turn *= cmplx.Rect(1, -l.spin*halfPixel/perSlot)
	l.spin = 0
}

// share is how much of the detection is coherent, 0 to 1. The stronger the signal,
// the less the envelope loses, and the better the phase must hold to be worth using.
func (l *lane) share(level float64) float64 {
	if l.mixer == nil {
		return 0
	}
	if l.total <= 0 {
		return 1
	}
	missed := 1 - l.foretold[strongest(l.foretold[:])]/l.total
	return clamp(2-missed*max(level*level/l.noise, 2.5), 0, 1)
}

// A detector turns the baseband near one slot into ink, as a signal strength.
type detector struct {
	reference   complex128 // the carrier's conjugate
	share       float64
	bias, slope float64 // that put the envelope's white at 0 and its black at the level
	variance    float64 // in a pixel
}

func (l *lane) detectorAt(n int, level, own float64) detector {
	if l.mixer == nil {
		return detector{bias: l.white, slope: 1, variance: l.noise / 2}
	}
	// A noise envelope is Rayleigh.
	d := detector{share: l.share(level), bias: 0.886 * math.Sqrt(l.noise), reference: cmplx.Conj(unit(l.carrierAbout(n, l.span) - scale(l.slot(n).carrier, 1-own)))}
	level = max(level, 1.5*math.Sqrt(l.noise))
	d.slope = level / (math.Sqrt(level*level+l.noise/2) - d.bias)
	d.variance = l.noise * (d.share*0.5 + (1-d.share)*0.4*d.slope*d.slope)
	return d
}

// detect takes a sample, the mean over the pixel about it, and the carrier's turn since the slot's middle.
func (d *detector) detect(z, about, turn complex128) float64 {
	x := d.share * real(z*d.reference*cmplx.Conj(turn))
	if d.share < 1 {
		x += (1 - d.share) * d.slope * (real(z*cmplx.Conj(unit(about))) - d.bias)
	}
	return x
}

// detectSlot fills dst with the ink in each sample of a slot, and returns its variance in a pixel.
// own is the say that the slot has in its own phase. With any, noise leans towards black.
func (l *lane) detectSlot(dst []float64, n int, level, own float64) (variance float64) {
	var pixels [perSlot]complex128
	l.pixels(&pixels, n)
	d := l.detectorAt(n, level, own)
	turn, step := cmplx.Rect(1, -l.spin*(perSlot-1)/(2*perSlot)), cmplx.Rect(1, l.spin/perSlot)
	s := l.slot(n)
	s.across = 0
	for i, z := range s.baseband {
		across := imag(pixels[i] * d.reference * cmplx.Conj(turn))
		s.across += across * across / perSlot
		dst[i] = d.detect(z, pixels[i], turn)
		turn *= step
	}
	return d.variance
}

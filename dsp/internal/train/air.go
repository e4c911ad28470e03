package main

import (
	"math"
	"math/cmplx"
	"slices"

	"hellbox/dsp/internal/sideband"
)

// The classifier's examples are made at baseband, at Feld-Hell's speed. They share no code with
// package channel, so that a measurement through that is not of what was learnt.
const (
	perSlot = sideband.PerSlot
	airRate = 17.5 * perSlot
	// exampleSlots is an example's length: 5.5 s.
	exampleSlots = 96
	airLength    = exampleSlots * perSlot
)

// A wave is baseband, in which a key-down carrier has length 1.
type wave []complex128

func newWave() wave { return make(wave, airLength) }

func gain(decibels float64) float64 { return math.Pow(10, decibels/20) }

func times(z complex128, by float64) complex128 { return complex(real(z)*by, imag(z)*by) }

func power(z complex128) float64 { return real(z)*real(z) + imag(z)*imag(z) }

func (d dice) logBetween(low, high float64) float64 { return low * math.Pow(high/low, d.Float64()) }

func (d dice) sign() float64 { return pick(d, -1.0, 1) }

func (d dice) phasor() complex128 { return cmplx.Rect(1, d.between(0, 2*math.Pi)) }

// noise has a mean power of 1.
func (d dice) noise() complex128 {
	return complex(d.NormFloat64()/math.Sqrt2, d.NormFloat64()/math.Sqrt2)
}

// wander returns noise of power 1 that changes about so many times a second.
func (d dice) wander(hertz float64) wave {
	w, points := newWave(), [4]complex128{d.noise(), d.noise(), d.noise(), d.noise()}
	t := d.Float64()
	for i := range w {
		for t += 2 * hertz / airRate; t >= 1; t-- {
			points = [4]complex128{points[1], points[2], points[3], d.noise()}
		}
		// A cubic B-spline, which keeps 0.48 of the power.
		u := 1 - t
		sum := times(points[0], u*u*u) + times(points[1], 4-3*t*t*(1+u)) + times(points[2], 4-3*u*u*(1+t)) + times(points[3], t*t*t)
		w[i] = times(sum, 1/6.0/math.Sqrt(0.48))
	}
	return w
}

func (w wave) add(other wave, level float64) {
	for i, z := range other {
		w[i] += times(z, level)
	}
}

// shift moves it by so many hertz, and gives it a phase.
func (w wave) shift(hertz float64, phase complex128) wave {
	step := cmplx.Rect(1, 2*math.Pi*hertz/airRate)
	for i := range w {
		w[i] *= phase
		phase *= step
	}
	return w
}

// modulate moves each sample by the hertz that a function gives. What leaves the band is lost, and does not fold back.
func (w wave) modulate(hertz func(i int) float64) wave {
	var turns float64
	for i := range w {
		f := hertz(i)
		turns += f / airRate
		if math.Abs(f) > airRate/2 {
			w[i] = 0
		} else if w[i] != 0 {
			w[i] *= cmplx.Rect(1, 2*math.Pi*turns)
		}
	}
	return w
}

// smooth spreads each edge over so many seconds, with no delay.
func (w wave) smooth(seconds float64) wave {
	reach := seconds * airRate / 2
	if reach <= 1 {
		return w
	}
	return w.filter(int(reach), func(t float64) float64 { return math.Cos(math.Pi / 2 * t / reach) })
}

// lowpass is the tracker's receive filter.
func (w wave) lowpass(cutoff float64) wave {
	const reach = 9
	return w.filter(reach, func(t float64) float64 {
		t += 1e-9
		return math.Sin(2*math.Pi*cutoff*t/airRate) / t * (1 + math.Cos(math.Pi*t/(reach+0.9)))
	})
}

// filter convolves it with an even function, scaled to let a carrier through unchanged.
func (w wave) filter(reach int, shape func(t float64) float64) wave {
	taps, sum := make([]float64, 2*reach+1), 0.0
	for i := range taps {
		taps[i] = shape(float64(i - reach))
		sum += taps[i]
	}
	out := newWave()
	for i := reach; i < len(w)-reach; i++ {
		var z complex128
		for k, sample := range w[i-reach : i+reach+1] {
			z += times(sample, taps[k])
		}
		out[i] = times(z, 1/sum)
	}
	return out
}

// mark adds a level from one time to another, in samples.
func (w wave) mark(from, to float64, level complex128) {
	for i := max(int(from), 0); i < len(w) && float64(i) < to; i++ {
		w[i] += times(level, max(min(to, float64(i+1))-max(from, float64(i)), 0))
	}
}

// propagate may fade a signal and add an echo. It also returns the path's power gain at each sample.
func (d dice) propagate(w wave) (out wave, gains []float64) {
	out, gains = slices.Clone(w), slices.Repeat([]float64{1}, airLength)
	if d.chance(0.35) {
		spread, half := pick(d, d.logBetween(0.1, 2), d.logBetween(0.3, 8), d.between(6, 19)), pick(d, 0, 0, 0, 0, 1, 1, 2, 3)
		first, second := d.wander(spread), d.wander(spread)
		for i := half; i < len(w)-half; i++ {
			out[i] = times(first[i]*w[i+half]+second[i]*w[i-half], math.Sqrt(0.5))
			gains[i] = (power(first[i]) + power(second[i])) / 2
			if half == 0 {
				gains[i] = power(first[i]+second[i]) / 2
			}
		}
	}
	if d.chance(0.12) {
		late, level := int(d.between(0.005, 0.022)*airRate), times(d.phasor(), gain(d.between(-11, -4.5)))
		for i := len(out) - 1; i >= late; i-- {
			out[i] += level * out[i-late]
		}
	}
	return out, gains
}

// passbandEdge cuts off one side, from so many hertz beyond the tone, as a radio's filter or a codec does.
func (d dice) passbandEdge(w wave, hertz float64) wave {
	const halfWidth = 260
	centre := d.sign() * (hertz - halfWidth)
	return w.shift(-centre, 1).lowpass(halfWidth).shift(centre, d.phasor())
}

// agc turns it down while it, or a station elsewhere in the passband, is strong.
func (d dice) agc(w, elsewhere wave, noise float64) {
	recovery, attack := math.Exp(-1/(d.logBetween(0.012, 0.8)*airRate)), d.between(0.3, 1)
	threshold := noise * d.between(1, 4)
	var level float64
	for i := range w {
		level *= recovery
		if now := math.Sqrt(power(w[i]) + power(elsewhere[i])); now > level {
			level += attack * (now - level)
		}
		w[i] = times(w[i], 1/max(level, threshold))
	}
}

// blank makes the holes that the tracker leaves for static crashes, with what is left of those.
func (d dice) blank(w wave) {
	holes, rest := newWave(), pick(d, 0, d.between(0, 0.6))
	for range 1 + d.IntN(10) {
		from := d.between(0, airLength)
		holes.mark(from, from+d.logBetween(0.004, 0.15)*airRate, complex(d.between(0.6, 1), 0))
	}
	for i, hole := range holes.smooth(0.005) {
		if depth := min(real(hole), 1); depth > 0 {
			w[i] = times(w[i], 1-depth) + times(d.noise(), depth*rest)
		}
	}
}

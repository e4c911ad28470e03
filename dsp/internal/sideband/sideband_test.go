package sideband

import (
	"math"
	"math/cmplx"
	"math/rand/v2"
	"testing"
)

const (
	rate  = 17.5 * PerSlot
	slots = 60
)

// keyed is a carrier keyed at random in pixels of 8 ms, a third of them black.
func keyed(seed uint64) []complex128 {
	random, signal := rand.New(rand.NewPCG(seed, 0)), make([]complex128, slots*PerSlot)
	phase, black := cmplx.Rect(1, 7*random.Float64()), false
	for i := range signal {
		if i%8 == 0 {
			black = random.IntN(3) == 0
		}
		if black {
			signal[i] = phase
		}
	}
	return signal
}

// errorAfter returns the mean power by which the cleaned sum differs from the wanted signal.
func errorAfter(t *testing.T, wanted []complex128, other func(i int) complex128) (mean float64) {
	t.Helper()
	var f Filter
	var in, raw, cleaned [PerSlot]complex128
	heard := make([]complex128, len(wanted))
	for n := range slots {
		for i := range in {
			in[i] = wanted[n*PerSlot+i] + other(n*PerSlot+i)
		}
		copy(heard[n*PerSlot:], in[:])
		f.Process(&in, &raw, &cleaned)
		for i := 0; i < PerSlot && n >= 2*Delay; i++ {
			at := (n-Delay)*PerSlot + i
			if raw[i] != heard[at] {
				t.Fatalf("sample %d did not come out as it went in", at)
			}
			mean += math.Pow(cmplx.Abs(cleaned[i]-wanted[at]), 2) / ((slots - 2*Delay) * PerSlot)
		}
	}
	return mean
}

func TestAKeyedCarrierPassesUnchanged(t *testing.T) {
	for seed := range uint64(10) {
		if got := errorAfter(t, keyed(seed), func(int) complex128 { return 0 }); got > 1e-20 {
			t.Errorf("seed %d: an error of %g", seed, got)
		}
	}
}

func TestNoisePassesAlmostUnchanged(t *testing.T) {
	random, noise := rand.New(rand.NewPCG(1, 1)), make([]complex128, slots*PerSlot)
	for i := range noise {
		noise[i] = complex(random.NormFloat64(), random.NormFloat64()) / math.Sqrt2
	}
	if got := errorAfter(t, noise, func(int) complex128 { return 0 }); got > 0.002 {
		t.Errorf("an error of %g in noise of power 1", got)
	}
}

func TestANeighbourOnEitherSideIsTakenOut(t *testing.T) {
	for _, hertz := range []float64{-200, -100, -60, 60, 100, 200} {
		for name, dot := range map[string]int{"a carrier": math.MaxInt32, "dots of 60 ms": 59} {
			var before float64
			got := errorAfter(t, keyed(1), func(i int) complex128 {
				level := float64(1 - i/dot%2)
				before += level / (slots * PerSlot)
				return cmplx.Rect(level, 2*math.Pi*hertz*float64(i)/rate)
			})
			// The clicks of the dots hide under the wanted signal's own sidebands, the nearer the more.
			if fall := 10 * math.Log10(before/got); fall < 5 || math.Abs(hertz) >= 100 && fall < 9 || name == "a carrier" && fall < 15 {
				t.Errorf("%s at %g Hz fell by %.1f dB", name, hertz, fall)
			}
		}
	}
}

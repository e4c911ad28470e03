package vector

import (
	"math"
	"math/rand/v2"
	"testing"
)

func random(r *rand.Rand, n int) []float32 {
	values := make([]float32, n)
	for i := range values {
		values[i] = 2*r.Float32() - 1
	}
	return values
}

func TestEveryKernelAgreesWithArithmetic(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 1))
	for range 300 {
		taps, step, count := Pad(random(r, 1+r.IntN(130))), r.IntN(9), 1+r.IntN(11)
		samples := random(r, (count-1)*step+len(taps))
		fast, plain := make([]float32, count+1), make([]float32, count)
		Filter(fast[:count], samples, taps, step)
		plainFilter(plain, samples, taps, step)
		if fast[count] != 0 {
			t.Fatal("it wrote past the end")
		}
		for i := range count {
			var want float64
			for k, tap := range taps {
				want += float64(tap) * float64(samples[i*step+k])
			}
			// Output must not depend on how the input is cut, to the last bit.
			var alone [1]float32
			Filter(alone[:], samples[i*step:], taps, step)
			if math.Abs(float64(fast[i])-want) > 1e-5 || math.Abs(float64(plain[i])-want) > 1e-5 || alone[0] != fast[i] {
				t.Fatalf("%d taps, step %d, output %d: %v, alone %v, plain %v, want %v", len(taps), step, i, fast[i], alone[0], plain[i], want)
			}
		}
	}
}

func TestReadingPastTheSamplesPanics(t *testing.T) {
	defer func() {
		if recover() == nil {
			t.Error("it did not")
		}
	}()
	Filter(make([]float32, 2), make([]float32, 9), make([]float32, 8), 2)
}

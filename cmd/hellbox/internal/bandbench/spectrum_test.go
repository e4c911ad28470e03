package bandbench

import (
	"math"
	"math/cmplx"
	"slices"
	"testing"

	"gonum.org/v1/gonum/dsp/fourier"
	"gonum.org/v1/gonum/dsp/window"

	"hellbox/dsp/channel"
	"hellbox/internal/testrig"
)

// A spectrum holds the mean power in each hertz, from 0 to half the rate.
type spectrum []float64

// spectrumOf averages Hann windows of a second, a quarter of a second apart.
func spectrumOf(audio []float32) spectrum {
	const hannPower = 3.0 / 8
	s, fft := make(spectrum, rate/2+1), fourier.NewFFT(rate)
	hann := window.Hann(slices.Repeat([]float64{1}, rate))
	frames := (len(audio)-rate)/(rate/4) + 1
	frame := make([]float64, rate)
	for n := range frames {
		for i := range frame {
			frame[i] = hann[i] * float64(audio[n*rate/4+i])
		}
		for hertz, z := range fft.Coefficients(nil, frame) {
			s[hertz] += 2 * real(z*cmplx.Conj(z)) / (rate * rate * hannPower * float64(frames))
		}
	}
	return s
}

func (s spectrum) within(hertz int, tone float64) (power float64) {
	for _, p := range s[int(tone)-hertz : int(tone)+hertz] {
		power += p
	}
	return power
}

// strongestTones returns the highest peaks in an SSB passband, each 100 Hz or more from the others.
func (s spectrum) strongestTones(count int) (tones []float64) {
	const lowest, highest, apart = 350, 2700, 100
	rest := slices.Clone(s)
	for range count {
		passband := rest[lowest:highest]
		tone := lowest + slices.Index(passband, slices.Max(passband))
		tones = append(tones, float64(tone))
		clear(rest[tone-apart : tone+apart])
	}
	return tones
}

func TestASpectrumGivesPowersAndTones(t *testing.T) {
	path := channel.Config{Noise: true, Carrier: 1500, Interference: 10}
	s := spectrumOf(channel.New(path, rate).Process(nil, testrig.Silence(20, rate)))
	const noise = 0.5 * 300 / 2500
	for tone, want := range map[float64]float64{900: noise, 1400: 5 + noise} {
		if got := s.within(150, tone); math.Abs(got/want-1) > 0.05 {
			t.Errorf("%.3f about %v Hz, want %.3f", got, tone, want)
		}
	}
	if tones := s.strongestTones(2); tones[0] != 1500 || math.Abs(tones[1]-1500) < 100 {
		t.Errorf("tones %v, want 1500 Hz and one far from it", tones)
	}
}

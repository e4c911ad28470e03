package dsp_test

import (
	"math"
	"math/cmplx"
	"path/filepath"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"hellbox/dsp"
	_ "hellbox/internal/seeded"
	"hellbox/internal/testrig"
)

type received struct {
	baseband    []complex64
	level, grey []float64
}

func (r *received) add(c *dsp.Column) {
	r.baseband = append(r.baseband, c.Baseband...)
	for i := range c.Grey {
		r.level, r.grey = append(r.level, float64(c.Level[i])), append(r.grey, float64(c.Grey[i]))
	}
}

func receive(t testing.TB, audio []float32, rate float64, tuning dsp.Tuning) (*received, *dsp.Receiver) {
	t.Helper()
	receiver, err := dsp.NewReceiver(feld, dsp.Hertz(rate), tuning)
	if err != nil {
		t.Fatal(err)
	}
	r := &received{}
	receiver.Process(audio, r.add)
	receiver.Flush(r.add)
	return r, receiver
}

func steady(seconds, rate, tone float64) []float32 {
	return testrig.Key(slices.Repeat([]float64{1}, int(seconds*490)), rate, tone)
}

func TestReceivesAtAnyRateWithNoDelayOrSlope(t *testing.T) {
	text := testrig.Groups(2, 5)
	want := testrig.Picture(text)
	for _, rate := range []float64{4000, 7812.5, 8000, 11025, 12001, 44100, 48000} {
		r, _ := receive(t, testrig.Key(want, rate, 1100), rate, dsp.Tuning{Tone: 1100})
		if len(r.grey) != len(want) {
			t.Fatalf("at %g Hz: %d samples for %d", rate, len(r.grey), len(want))
		}
		for _, from := range []int{0, len(want) - 588} {
			if likeness, at := testrig.Likeness(want[from:from+588], r.grey); likeness < 0.97 || at != from {
				t.Errorf("at %g Hz: sample %d came out at %d, likeness %.3f", rate, from, at, likeness)
			}
		}
	}
}

func TestFilterHasItsStatedWidth(t *testing.T) {
	for _, width := range []float64{100, 400, 600, 1000} {
		for _, c := range []struct{ offset, low, high float64 }{{0, -0.1, 0.1}, {0.5, -6.3, -5.7}, {-0.5, -6.3, -5.7}, {0.9, -200, -55}, {1.3, -200, -55}} {
			r, _ := receive(t, steady(0.5, 16000, 1500+c.offset*width), 16000, dsp.Tuning{Tone: 1500, Bandwidth: dsp.Hertz(width)})
			if gain := 20 * math.Log10(slices.Max(r.level[100:140])/0.5); gain < c.low || gain > c.high {
				t.Errorf("%g Hz wide: %.1f dB at %+g Hz", width, gain, c.offset*width)
			}
		}
	}
}

func TestFilterIsLinearPhase(t *testing.T) {
	picture := make([]float64, 56)
	picture[20], picture[21], picture[22], picture[23] = 1, 1, 1, 1
	r, _ := receive(t, testrig.Key(picture, 48000, 1960), 48000, dsp.Tuning{Tone: 1960, Bandwidth: 100})
	for i := range 15 {
		if before, after := r.level[21-i], r.level[22+i]; math.Abs(before-after) > 0.005 {
			t.Errorf("%d samples from a dot's middle: %.3f before, %.3f after", i, before, after)
		}
	}
}

func TestBasebandKeepsThePhase(t *testing.T) {
	r, _ := receive(t, steady(1, 8000, 910), 8000, dsp.Tuning{Tone: 900})
	turn := cmplx.Phase(complex128(r.baseband[210] / r.baseband[200]))
	if offset := turn / (2 * math.Pi) * 49; math.Abs(offset-10) > 0.05 {
		t.Errorf("a tone 10 Hz high turns at %.2f Hz", offset)
	}
}

func TestAGCAttacksAtOnceAndDecaysSlowly(t *testing.T) {
	loud, weak := steady(1, 8000, 900), steady(12, 8000, 900)
	for i := range weak {
		weak[i] /= 30
	}
	r, _ := receive(t, slices.Concat(loud, weak), 8000, dsp.Tuning{Tone: 900})
	if first, soon, later := r.grey[10], r.grey[600], r.grey[6000]; first < 0.9 || soon > 0.1 || later < 0.9 {
		t.Errorf("grey is %.2f in the loud tone, %.2f just after it and %.2f in the end", first, soon, later)
	}
}

func meanOf(values []float64) (mean float64) {
	for _, value := range values {
		mean += value / float64(len(values))
	}
	return mean
}

func TestNoiseIsPaleAtAnyLevelAndBandwidth(t *testing.T) {
	for _, bandwidth := range []dsp.Hertz{60, 400, 1000} {
		for _, snr := range []float64{10, 63} { // noise at about -17 and -70 dBFS
			noise := testrig.AddNoise(testrig.Silence(10, 8000), 8000, snr, 1)
			r, _ := receive(t, slices.Concat(testrig.Silence(2, 8000), noise), 8000, dsp.Tuning{Tone: 900, Bandwidth: bandwidth})
			// From the third column after digital silence, and a second at a time.
			for from := 37 * 28; from+490 < len(r.grey); from += 490 {
				if mean := meanOf(r.grey[from : from+490]); mean < 0.1 || mean > 0.25 {
					t.Errorf("%g Hz wide at %g dB: the mean grey from sample %d is %.2f", bandwidth, snr, from, mean)
				}
			}
		}
	}
}

func TestAStrongSignalOnTheLastToneDoesNotPaleTheNext(t *testing.T) {
	demodulator, err := dsp.NewDemodulator(feld, 8000, 900, 0)
	if err != nil {
		t.Fatal(err)
	}
	var r received
	demodulator.Process(steady(1, 8000, 900), r.add)
	demodulator.Tune(1700)
	weak := steady(1, 8000, 1700)
	for i := range weak {
		weak[i] /= 10
	}
	demodulator.Process(weak, r.add)
	if grey := r.grey[490+4*28]; grey < 0.9 {
		t.Errorf("four columns on, grey is %.2f", grey)
	}
}

func TestOnlyNoiseIsMadePale(t *testing.T) {
	text := testrig.Picture("EEEE8888 MMMM")
	leaking, shaded := slices.Clone(text), slices.Clone(text)
	for i := range text {
		leaking[i] = max(text[i], 0.2)
		shaded[i] = 0.65 + 0.35*math.Sin(float64(i)/20)
	}
	for name, c := range map[string]struct {
		picture        []float64
		snr, leastGrey float64
	}{
		"text": {text, 20, 0.8}, "text over a leaking carrier": {leaking, 20, 0.8},
		"a picture with no white": {shaded, 40, 0.7}, "weak text": {text, -5, 0.22},
	} {
		r, _ := receive(t, testrig.AddNoise(testrig.Key(c.picture, 8000, 900), 8000, c.snr, 2), 8000, dsp.Tuning{Tone: 900})
		var blacks []float64
		for i, want := range c.picture {
			if want > 0.95 {
				blacks = append(blacks, r.grey[i])
			}
		}
		if mean := meanOf(blacks); mean < c.leastGrey {
			t.Errorf("%s: black is %.2f", name, mean)
		}
	}
}

func TestOutputDoesNotDependOnHowInputIsCut(t *testing.T) {
	audio := testrig.AddNoise(testrig.Key(testrig.Picture("CQ DE"), 8000, 1700), 8000, 10, 3)
	whole, _ := receive(t, audio, 8000, dsp.Tuning{})
	rapid.Check(t, func(t *rapid.T) {
		receiver, _ := dsp.NewReceiver(feld, 8000, dsp.Tuning{})
		cut := &received{}
		sizes := rapid.SliceOfN(rapid.IntRange(1, 5000), 1, 8).Draw(t, "sizes")
		for i, rest := 0, audio; len(rest) > 0; i++ {
			n := min(len(rest), sizes[i%len(sizes)])
			receiver.Process(rest[:n], cut.add)
			rest = rest[n:]
		}
		receiver.Flush(cut.add)
		if !slices.Equal(cut.baseband, whole.baseband) {
			t.Fatal("the output differs")
		}
	})
}

func TestFindsTheToneFromTheFirstCharacter(t *testing.T) {
	const text = "CQ DE N0CALL"
	for _, tone := range []float64{400, 777, 1500, 2850} {
		signal := slices.Concat(testrig.Silence(3, 8000), testrig.Key(testrig.Picture(text), 8000, tone))
		// A steady carrier, louder than the signal, must not attract it.
		for i, sample := range steady(7.7, 8000, 2100) {
			signal[i] += 1.5 * sample
		}
		r, receiver := receive(t, testrig.AddNoise(signal, 8000, 20, 4), 8000, dsp.Tuning{})
		found, _ := receiver.Tone()
		if got := testrig.Read(testrig.Normalise(r.level)); math.Abs(float64(found)-tone) > 6 || got != testrig.Letters(text) {
			t.Errorf("sent at %g Hz: found %.0f Hz and read %q", tone, found, got)
		}
	}
}

func TestFindsAWeakSignalButNothingInNoise(t *testing.T) {
	weak := testrig.AddNoise(testrig.Key(testrig.Picture(testrig.Groups(5, 3)), 8000, 1830), 8000, -3, 5)
	_, receiver := receive(t, weak, 8000, dsp.Tuning{})
	if tone, _ := receiver.Tone(); math.Abs(float64(tone)-1830) > 10 {
		t.Errorf("at -3 dB it found %.0f Hz", tone)
	}
	_, receiver = receive(t, testrig.AddNoise(testrig.Silence(60, 8000), 8000, 0, 6), 8000, dsp.Tuning{})
	if tone, found := receiver.Tone(); found {
		t.Errorf("in noise it found %.0f Hz", tone)
	}
}

func TestAStrongerSignalDoesNotStealTheGivenTone(t *testing.T) {
	audio := testrig.Key(testrig.Picture("LOUD AND NEARBY"), 8000, 1600)
	for i, sample := range testrig.Key(testrig.Picture("THE WANTED ONE"), 8000, 900) {
		audio[i] += sample / 4
	}
	r, _ := receive(t, audio, 8000, dsp.Tuning{Tone: 900, Search: true})
	if got := testrig.Read(testrig.Normalise(r.level)); got != "THEWANTEDONE" {
		t.Errorf("read %q", got)
	}
}

func TestOtherProgramsSignalsMatchAPlainDetector(t *testing.T) {
	shared := testrig.Shared(t)
	for name, tone := range map[string]float64{
		"fldigi/feld-hell12": 900, "fldigi/feld-groups": 1000, "fldigi/feld-7x7": 1500, "fldigi/feld-real": 900,
		"fldigi/feld-modern": 980, "fldigi/feld-dx": 2100, "fldigi/feld-double": 700, "fldigi/feld-dropouts": 900,
		"other/jaguihell": 1000,
	} {
		audio, rate := testrig.LoadWAV(t, filepath.Join(shared, "signals", name+".wav"))
		r, receiver := receive(t, audio, rate, dsp.Tuning{})
		found, _ := receiver.Tone()
		likeness, at := testrig.Likeness(testrig.Detect(audio, rate, tone), r.grey)
		if math.Abs(float64(found)-tone) > 20 || likeness < 0.95 || at != 0 {
			t.Errorf("%s: found %.0f Hz; likeness %.3f, %d samples late", name, found, likeness, at)
		}
	}
}

func TestDownmixHearsEveryWiring(t *testing.T) {
	mono := testrig.Key(testrig.Picture("HELL"), 8000, 900)
	for _, c := range []struct {
		channel     dsp.Channel
		left, right float32
		want        string
	}{{dsp.Both, 1, 0, "HELL"}, {dsp.Both, 0, 1, "HELL"}, {dsp.Both, 1, 1, "HELL"}, {dsp.Both, 1, -1, "HELL"}, {dsp.Right, 0, 1, "HELL"}, {dsp.Left, 0, 1, ""}} {
		var stereo []float32
		for _, sample := range mono {
			stereo = append(stereo, c.left*sample, c.right*sample)
		}
		downmix := dsp.Downmix{Channel: c.channel}
		if got := testrig.Read(testrig.Detect(downmix.Process(nil, stereo, 2), 8000, 900)); got != c.want {
			t.Errorf("%+v: read %q", c, got)
		}
	}
}

func TestResamplerKeepsTheToneAndStopsAliases(t *testing.T) {
	got := dsp.NewResampler(48000, 7812.5).Process(nil, steady(1, 48000, 1500))
	for n, want := range steady(0.9, 7812.5, 1500) {
		if n > 100 && math.Abs(float64(got[n]-want)) > 0.002 {
			t.Fatalf("sample %d is %.4f, not %.4f", n, got[n], want)
		}
	}
	if alias := slices.Max(dsp.NewResampler(48000, 7812.5).Process(nil, steady(1, 48000, 6000))[100:]); alias > 0.001 {
		t.Errorf("6000 Hz comes through at %.4f", alias)
	}
}

func TestSteadyPathDoesNotAllocate(t *testing.T) {
	modulator, _ := dsp.NewModulator(feld, 48000, 1500, dsp.Soft)
	receiver, _ := dsp.NewReceiver(feld, 48000, dsp.Tuning{})
	columns, audio, heard := testrig.Columns("CQ DE K"), make([]float32, 0, 3000), 0
	allocations := testing.AllocsPerRun(2, func() {
		for _, column := range columns {
			receiver.Process(modulator.Column(audio, column), func(*dsp.Column) { heard++ })
		}
	})
	if allocations != 0 || heard == 0 {
		t.Errorf("%v allocations for %d columns", allocations, heard)
	}
}

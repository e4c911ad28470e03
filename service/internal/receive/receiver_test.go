package receive

import (
	"math"
	"math/rand/v2"
	"reflect"
	"slices"
	"testing"

	"hellbox/dsp"
	"hellbox/dsp/reader"
	"hellbox/internal/testrig"
	"hellbox/service/internal/relay"
)

const rate = 8000

var feld, _ = dsp.ModeNamed("feld")

// A result is all that a receiver has given.
type result struct {
	tape, plain, clean, print []float64
	times                     []float64
	text                      []reader.Char
}

func extend(picture *[]float64, column []float32) {
	for _, grey := range column {
		*picture = append(*picture, float64(grey))
	}
}

// live is how a station's radio listens by default.
func (out *result) live() Config {
	return Config{
		Tuning: dsp.Tuning{Tone: 900, Search: true}, Level: true,
		Tape: func(grey []float32, time float64) {
			extend(&out.tape, grey)
			out.times = append(out.times, time)
		},
		Plain:     func(grey []float32) { extend(&out.plain, grey) },
		Clean:     func(picture []float32, _ bool) { extend(&out.clean, picture) },
		Text:      func(char reader.Char) { out.text = append(out.text, char) },
		Print:     func(column []float32) { extend(&out.print, column) },
		PrintMode: feld, Cleaning: "picture", Gating: relay.Settings{Squelch: 12, PrintLevel: 0.5, Centre: true},
	}
}

func newReceiver(t *testing.T, rate dsp.Hertz, config Config) *Receiver {
	t.Helper()
	r, err := New(Source{Mode: feld, Rate: rate}, config)
	if err != nil {
		t.Fatal(err)
	}
	return r
}

// over returns text after a pause, from a sender at that speed.
func over(pause float64, text string, tone, speed float64) []float32 {
	return append(testrig.Silence(pause, rate), testrig.Key(testrig.Picture(text), rate/speed, tone/speed)...)
}

func band(snr float64, overs ...[]float32) []float32 {
	return testrig.AddNoise(append(slices.Concat(overs...), testrig.Silence(6, rate)...), rate, snr, 1)
}

func mean(values []float64) (mean float64) {
	for _, value := range values {
		mean += value / float64(len(values))
	}
	return mean
}

func TestTheTapeShowsEachOverFromItsFirstLetterLevelAndCentred(t *testing.T) {
	texts := []string{"KM DE N0CALL 599", "R5 TNX OM UR 73"}
	var out result
	r := newReceiver(t, rate, out.live())
	r.Process(band(15, over(4.02, texts[0], 1700, 1.03), over(5.01, texts[1], 1150, 0.98)))
	r.Flush()
	for _, text := range texts {
		want := testrig.Picture(text)
		// Any slope would spoil the likeness of the whole.
		whole, at := testrig.Likeness(want, out.tape)
		first, _ := testrig.Likeness(want[:7*testrig.Height], out.tape[at:at+7*testrig.Height])
		height := math.Remainder(float64(at), testrig.Height)
		if whole < 0.88 || first < 0.88 || math.Abs(height) > 1 {
			t.Errorf("%s: %.2f like it, %.2f in its first letter, and %g samples off centre", text, whole, first, height)
		}
		plain, _ := testrig.Likeness(want, out.plain)
		if plain > 0.7 {
			t.Errorf("%s: the plain tape has lost its slope, and is %.2f like it", text, plain)
		}
	}
	if !slices.IsSorted(out.times) {
		t.Error("the columns' times go back")
	}
}

func TestTheTapeKeepsEveryGrey(t *testing.T) {
	picture := testrig.Picture("HHHHHHHHHHHH")
	const cell = 7 * testrig.Height
	for i := 8 * cell; i < 9*cell; i++ {
		picture[i] *= 0.4
	}
	var out result
	r := newReceiver(t, rate, out.live())
	r.Process(band(30, testrig.Silence(3.02, rate), testrig.Key(picture, rate, 1400)))
	r.Flush()
	_, at := testrig.Likeness(picture, out.tape)
	faint, full := mean(out.tape[at+8*cell:at+9*cell]), mean(out.tape[at+7*cell:at+8*cell])
	noise := mean(out.tape[testrig.Height : 20*testrig.Height])
	if math.Abs(faint/full-0.45) > 0.08 || noise < 0.1 || noise > 0.25 {
		t.Errorf("a letter sent at 0.4 shows at %.2f of its neighbour, and noise alone at %.2f of black", faint/full, noise)
	}
}

func TestWhatIsGivenDoesNotDependOnHowTheAudioIsCut(t *testing.T) {
	const fast = 44100
	audio := slices.Concat(testrig.Silence(3, fast), testrig.Key(testrig.Picture("CQ DE N0CALL"), fast, 1500), testrig.Silence(3, fast))
	testrig.AddNoise(audio, fast, 10, 1)
	for _, cleaning := range []string{"picture", "redraw", "off"} {
		var results [2]result
		for i, longest := range []int{len(audio), 700} {
			config := results[i].live()
			config.Cleaning = cleaning
			r := newReceiver(t, fast, config)
			random := rand.New(rand.NewPCG(1, 2))
			for rest := audio; len(rest) > 0; {
				count := min(1+random.IntN(longest), len(rest))
				r.Process(rest[:count])
				rest = rest[count:]
			}
			r.Flush()
		}
		if !reflect.DeepEqual(results[0], results[1]) || testrig.Read(results[0].print) != "CQDEN0CALL" {
			t.Errorf("%s: the two differ, or the print is %q", cleaning, testrig.Read(results[0].print))
		}
	}
}

func TestAChangeOfStagesKeepsTheTimesAndTheOver(t *testing.T) {
	audio := band(20, over(2, "AAAA BBBB CCCC DDDD EEEE", 900, 1))
	var out result
	config := out.live()
	r := newReceiver(t, rate, config)
	r.Process(audio[:6*rate])
	config.Tuning.Bandwidth = 250
	if err := r.Adjust(config); err != nil {
		t.Fatal(err)
	}
	r.Process(audio[6*rate:])
	r.Flush()
	last, over := out.text[slices.IndexFunc(out.text, func(char reader.Char) bool { return char.Rune == 'E' })], r.State().Over
	if math.Abs(last.Time-10) > 0.1 || math.Abs(over.Start-2) > 0.5 || math.Abs(over.End-11.6) > 0.5 {
		t.Errorf("the first E is at %.2f s, in %+v", last.Time, over)
	}
}

func TestTheTrackerRunsOnlyWhereSomethingNeedsIt(t *testing.T) {
	fsk, _ := dsp.ModeNamed("fsk245")
	var out result
	live, tuned := out.live(), dsp.Tuning{Tone: 900}
	for name, c := range map[string]struct {
		mode             dsp.Mode
		config           Config
		tracker, squelch bool
	}{
		"a tape on a given tone":  {feld, Config{Tuning: tuned, Tape: live.Tape}, false, false},
		"a tape with no tone":     {feld, Config{Tape: live.Tape}, true, false},
		"a machine's line":        {feld, Config{Tuning: tuned, Tape: live.Tape, Print: live.Print, Cleaning: "off", Overs: true}, false, true},
		"the radio":               {feld, live, true, false},
		"another mode, not read":  {fsk, Config{Tape: live.Tape, Level: true, Clean: live.Clean, Overs: true}, false, true},
		"another mode, only read": {fsk, Config{Text: live.Text}, true, false},
	} {
		if p := planFor(c.mode, c.config); p.tracker != c.tracker || p.squelch != c.squelch {
			t.Errorf("%s: %+v", name, p)
		}
	}
}

func TestGoingToASignalAndEndingTheSearchBreaksNoLetter(t *testing.T) {
	const text = "CQ CQ DE N0CALL K"
	audio := band(15, over(1, text, 1500, 1), over(2, "QRZ QRZ", 700, 1))
	var out result
	config := out.live()
	r := newReceiver(t, rate, config)
	const within = 4.8 * rate // the middle of the N
	r.Process(audio[:within])
	config.Tuning = dsp.Tuning{Tone: 1500}
	if err := r.Adjust(config); err != nil {
		t.Fatal(err)
	}
	r.Process(audio[within:])
	r.Flush()
	if got := Spell(out.text); got != text {
		t.Errorf("it read %q", got)
	}
}

package bandbench

import (
	"fmt"
	"math"
	"strconv"
	"strings"
	"testing"

	"gonum.org/v1/gonum/floats"

	"hellbox/dsp/channel"
	"hellbox/internal/testrig"
)

const (
	defaultTone = 900 // hertz
	// Hell is laid over a recording with 10 dB more key-down power than that has within 150 Hz.
	overlayPower, overlayHertz = 10, 150
	// audiblePeak is the key-down amplitude of rough/beside-pactor.wav over the rms of the
	// recording beneath, which has next to nothing near the tone.
	audiblePeak = 0.25
	// mostPauses is the empty cells that a recorded typist may leave after a character.
	mostPauses = 10
)

// A recording is one of the reference files.
type recording struct {
	name  string
	audio []float32
	index map[string]string
}

func recordings(tb testing.TB, folder string) (all []recording) {
	tb.Helper()
	for _, row := range testrig.Index(tb, folder) {
		audio, fileRate := testrig.LoadWAV(tb, row["path"])
		if fileRate != rate {
			tb.Fatalf("%s has %v samples a second; resample it to %d", row["path"], fileRate, rate)
		}
		all = append(all, recording{strings.TrimSuffix(row["file"], ".wav"), audio, row})
	}
	return all
}

func (r recording) tone(tb testing.TB) float64 {
	tb.Helper()
	tone, err := strconv.ParseFloat(r.index["tone_hz"], 64)
	if err != nil {
		tb.Fatalf("the tone of %s: %v", r.name, err)
	}
	return tone
}

// detect returns the plain detector's picture of the recording, on its own tone.
func (r recording) detect(tb testing.TB) []float64 { return testrig.Detect(r.audio, rate, r.tone(tb)) }

// A tuning chooses the tones to give for a recording that holds no Hell; 0 gives none.
type tuning struct {
	name  string
	tones func(recording) []float64
}

var tunings = []tuning{
	{"no-tone", func(recording) []float64 { return []float64{0} }},
	{"default-tone", func(recording) []float64 { return []float64{defaultTone} }},
	{"strongest-tones", func(r recording) []float64 { return spectrumOf(r.audio).strongestTones(2) }},
}

func (t tuning) overs(notHell []recording) (overs []over) {
	for _, r := range notHell {
		for _, tone := range t.tones(r) {
			overs = append(overs, over{name: fmt.Sprintf("%s-%v", r.name, tone), about: "no Hell", audio: r.audio, given: tone, sent: letters{}})
		}
	}
	return overs
}

// overlaid lays an over on a recording, which starts anywhere and is repeated if need be. The
// key-down amplitude is no less than leastPeak times the recording's rms.
func (r recording) overlaid(d draw, leastPeak float64) over {
	o := d.key(d.groups(3), channel.Sender{})
	under, from := make([]float32, len(o.audio)), d.IntN(len(r.audio))
	for i := range under {
		under[i] = r.audio[(from+i)%len(r.audio)]
	}
	powers := spectrumOf(under)
	peak := math.Sqrt(2 * overlayPower * powers.within(overlayHertz, d.tone))
	peak = max(peak, leastPeak*math.Sqrt(floats.Sum(powers)))
	for i := range under {
		o.audio[i] = float32(peak)*o.audio[i] + under[i]
	}
	d.setVolume(o.audio)
	o.name, o.given = r.name+"-"+o.name, 0
	return o
}

// overlays returns count overs, on each recording in turn.
func overlays(notHell []recording, leastPeak float64, firstSeed uint64, count int) (overs []over) {
	for i := range count {
		overs = append(overs, notHell[i%len(notHell)].overlaid(newDraw("overlaid", firstSeed+uint64(i)), leastPeak))
	}
	return overs
}

// otherSenders returns the Feld-Hell of other programs, with no tone given. A recording with added
// noise, such as NAME-5db, takes its shapes from NAME.
func otherSenders(tb testing.TB, all []recording) (overs []over) {
	tb.Helper()
	cut := map[string]shapes{}
	for _, r := range all {
		if mode := r.index["mode"]; mode != "feld" && mode != "FELDHELL" {
			continue
		}
		sent, noisy := cut[strings.TrimSuffix(r.name, "-5db")]
		if !noisy {
			sent = cutShapes(r.detect(tb))
			cut[r.name] = sent
		}
		overs = append(overs, over{name: r.name, about: r.index["path"], audio: r.audio, text: r.index["text"], sent: sent, dotted: true})
	}
	return overs
}

// rough returns a recording of trouble with its tone given, and then with none. An over of one
// or two letters need only be found on the tuned tone.
func (r recording) rough(tb testing.TB) []over {
	tb.Helper()
	o := over{name: "tuned", about: r.index["what"], audio: r.audio, given: r.tone(tb), text: r.index["text"]}
	switch {
	case strings.Contains(o.about, "fldigi"):
		o.sent, o.dotted = cutShapes(r.detect(tb)), true
	case strings.Contains(o.about, "empty cells"):
		o.sent = locate(o.text, r.detect(tb), mostPauses)
	default:
		o.sent = locate(o.text, r.detect(tb), 0)
	}
	if len(o.text) <= 2 {
		return []over{o}
	}
	untuned := o
	untuned.name, untuned.given = "no-tone", 0
	return []over{o, untuned}
}

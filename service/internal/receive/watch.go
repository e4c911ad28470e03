package receive

import (
	"cmp"
	"math"
	"reflect"
	"slices"
	"sync"
	"time"

	"hellbox/dsp"
	"hellbox/font"
	"hellbox/internal/api"
)

const (
	// A skimmer that nobody has asked for this long is given up.
	watchPatience = 3 * time.Second
	// A label stays this many seconds after its signal, and has this many characters.
	labelSeconds, labelLength = 8, 24
	// Signals this near in hertz are one station's.
	sameStation = 30
)

// A Watch skims a live input for viewers. The station's goroutine only copies audio
// into it; whoever asks does the work, once for all of them.
type Watch struct {
	// Taught must be set before the first call.
	Taught []*font.Font

	mu      sync.Mutex
	asked   time.Time
	rate    float64
	waiting []float32

	working sync.Mutex
	skimmer *Skimmer
	audio   []float32
	runRate float64
	signals *api.Signals
}

// Write takes the next audio.
func (w *Watch) Write(audio []float32, rate float64) {
	w.mu.Lock()
	defer w.mu.Unlock()
	w.rate = rate
	if len(w.waiting) < int(watchPatience.Seconds()*rate) && time.Since(w.asked) < watchPatience {
		w.waiting = append(w.waiting, audio...)
	}
}

// Signals returns what is being heard. It is the same pointer while that stays the same.
func (w *Watch) Signals() *api.Signals {
	w.working.Lock()
	defer w.working.Unlock()
	w.mu.Lock()
	rate, lapsed := w.rate, time.Since(w.asked) >= watchPatience
	w.audio, w.waiting, w.asked = w.waiting, w.audio[:0], time.Now()
	w.mu.Unlock()

	if lapsed || math.Abs(rate-w.runRate) > rate/50 {
		w.skimmer, w.audio, w.runRate = nil, w.audio[:0], rate
	}
	if len(w.audio) > 0 {
		if w.skimmer == nil {
			w.skimmer = NewSkimmer(dsp.Hertz(rate), w.Taught)
		}
		w.skimmer.Process(w.audio)
	}
	if signals := w.labels(); !reflect.DeepEqual(signals, w.signals) {
		w.signals = signals
	}
	return w.signals
}

func (w *Watch) labels() *api.Signals {
	labels := []api.Signal{}
	if s := w.skimmer; s != nil {
		s.Heard = slices.DeleteFunc(s.Heard, func(h *Heard) bool { return h.reader == nil && s.seconds-h.Last > labelSeconds })
		for _, h := range s.Heard {
			h.Chars = slices.Delete(h.Chars, 0, max(len(h.Chars)-labelLength, 0))
			label := api.Signal{Tone: math.Round(float64(h.Tone)), SNR: math.Round(h.SNR), Text: Spell(h.Chars)}
			if h.Credible() && s.seconds-h.Last <= labelSeconds {
				labels = append(slices.DeleteFunc(labels, func(old api.Signal) bool { return math.Abs(old.Tone-label.Tone) < sameStation }), label)
			}
		}
	}
	slices.SortFunc(labels, func(a, b api.Signal) int { return cmp.Compare(a.Tone, b.Tone) })
	return &api.Signals{Signals: labels}
}

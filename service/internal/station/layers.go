package station

import (
	"cmp"
	"math"

	"hellbox/dsp"
	"hellbox/dsp/reader"
	"hellbox/dsp/track"
	"hellbox/font"
	"hellbox/service/internal/reading"
	"hellbox/service/internal/tape"
)

// cleanTail is how many white columns the cleaned tape runs on after a signal.
const cleanTail = 7

// layering says which of the layers over the grey tape are on.
type layering struct {
	read bool
	// clean is picture, redraw or off, and empty while the machine prints nothing off the air.
	clean string
}

// layers is what the radio's listener makes of a signal besides the grey tape. It
// outlasts the listener.
type layers struct {
	taught []*font.Font
	clean  *tape.Ring
	text   *tape.Text
	watch  reading.Watch
	// heard is the text of the over that is being received.
	heard  reading.Transcript
	whites int
}

// buildChain starts the layers that are on, if the mode has any.
func (l *listener) buildChain() (err error) {
	l.chain, l.tracked = nil, l.tuning.Tone
	if l.layers == nil || !track.Serves(l.mode) {
		return nil
	}
	config := reading.Config{
		Config: track.Config{Mode: l.mode, Rate: dsp.Hertz(l.in.Rate()), Tone: l.tuning.Tone, Search: l.tuning.Search},
		Taught: l.layers.taught, Column: l.track,
	}
	if l.layering.read {
		config.Char = l.read
	}
	if config.PrintAs(cmp.Or(l.layering.clean, "off"), l.gating.PrintLevel, func(column []float32) { l.gate.Convert(column, l.put) }) || l.layering.read {
		l.chain, err = reading.New(config)
	}
	return err
}

// tracking reports whether the chain, and not the receiver, says where a signal is.
func (l *listener) tracking() bool { return l.chain != nil && reading.Cleans(l.mode) }

// cleaned reports whether the chain, and not the squelch, decides what is printed.
func (l *listener) cleaned() bool { return l.chain != nil && l.chain.Prints() }

// squelched reports whether anything goes by the receiver and its squelch.
func (l *listener) squelched() bool { return !l.cleaned() && (l.layering.clean != "" || !l.tracking()) }

func (l *listener) track(column *track.Column) {
	if !l.tracking() {
		return
	}
	layers := l.layers
	if l.receiving = column.Signal; column.Signal {
		l.tracked, layers.whites = column.Tone, 0
	} else if layers.whites++; layers.whites > cleanTail {
		return
	}
	layers.clean.Add(column.Clean, false)
}

func (l *listener) read(char reader.Char) {
	ago := (l.chain.Now() - char.Time) * float64(l.mode.ColumnRate)
	l.layers.text.Add(char.Rune, l.tape.Next()-int64(math.Floor(ago)), char.Confidence, char.Sure)
	l.layers.heard.Add(char)
}

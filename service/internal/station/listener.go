package station

import (
	"math"
	"time"

	"hellbox/dsp"
	"hellbox/internal/api"
	"hellbox/internal/port"
	"hellbox/service/internal/reading"
	"hellbox/service/internal/relay"
	"hellbox/service/internal/spectrum"
	"hellbox/service/internal/tape"
)

// A listener is the incoming half of a port. It puts what it hears on the tape,
// and relays signals to the other port.
type listener struct {
	mode dsp.Mode
	// other is the other port's mode, which signals are relayed in.
	other  dsp.Mode
	routes Routes
	tuning dsp.Tuning
	gating relay.Settings
	decay  float64 // of the tape's AGC, in seconds
	// echo is how long the port's own sending may take to come back.
	echo time.Duration
	tape *tape.Ring
	// spectrum is nil where there is no waterfall.
	spectrum *spectrum.Tap
	// layers is nil where there are none.
	layers   *layers
	layering layering
	// relay is the other port's, or nil where signals are not passed on.
	relay *relay.Buffer

	via     string
	in      port.Input // nil with no device
	problem error      // with in's sample rate
	// The search delays the receiver's columns, so the tape has a demodulator
	// of its own, which follows the receiver's tone.
	receiver *dsp.Receiver
	prompt   *dsp.Demodulator
	gate     *relay.Converter
	// chain is nil while no layer is on. It last heard a signal on that tone.
	chain   *reading.Chain
	tracked dsp.Hertz

	phase     float64 // of the next sample in its column, from 0 to 1
	meter     meter
	sending   bool
	mutedFor  int // samples
	receiving bool
	audio     [2048]float32
}

// step takes in what has arrived. While the port is sending, and for the echo's
// time after, it relays nothing: a machine's line is two-way and a radio may
// monitor itself, so either would repeat its own sending without end.
//
// Columns are cut at speed times the mode's rate: a machine's keyboard drum turns
// with its helix, and its text must still go on the air level and on speed.
func (l *listener) step(sending bool, speed float64) {
	l.follow()
	if l.receiver == nil {
		return
	}
	rate := l.in.Rate()
	l.receiver.SetRate(dsp.Hertz(rate / speed))
	l.prompt.SetRate(dsp.Hertz(rate / speed))
	if l.sending = sending; l.chain != nil {
		l.chain.SetRate(dsp.Hertz(rate))
	}
	for {
		if sending {
			l.mutedFor = int(l.echo.Seconds() * rate)
		}
		audio := l.audio[:l.in.Read(l.audio[:])]
		if len(audio) == 0 {
			return
		}
		l.meter.take(audio, rate)
		if l.spectrum != nil {
			l.spectrum.Write(audio, rate)
			l.layers.watch.Write(audio, rate)
		}
		_, l.phase = math.Modf(l.phase + float64(len(audio))*speed*float64(l.mode.ColumnRate)/rate)
		muted := min(l.mutedFor, len(audio))
		clear(audio[:muted])
		l.mutedFor -= muted

		if l.chain != nil {
			l.chain.Pass(audio[:muted])
			l.chain.Process(audio[muted:])
		}
		if l.squelched() {
			l.receiver.Pass(audio[:muted], l.pass)
			l.receiver.Process(audio[muted:], l.pass)
		}
		l.prompt.Tune(l.tone())
		l.prompt.Process(audio, l.show)
	}
}

func (l *listener) show(column *dsp.Column) {
	if !l.sending {
		l.tape.Add(column.Grey, false)
	}
}

func (l *listener) pass(column *dsp.Column) { l.gate.Process(column.Level, l.put) }

func (l *listener) put(column []float32) {
	if !l.tracking() {
		l.receiving = column != nil
	}
	if l.relay != nil {
		l.relay.Expect(l.gate)
		l.relay.Put(column)
	}
}

func (l *listener) follow() {
	in, via := choose(l.routes, port.Carrier.Input)
	l.via = via
	if in == l.in {
		return
	}
	l.drain()
	l.in, l.receiver, l.chain, l.problem, l.meter = in, nil, nil, nil, meter{}
	if in == nil {
		return
	}
	l.phase = 0
	l.build()
	// A device that waited its turn may hold old audio, the port's own echo among it.
	for in.Read(l.audio[:]) > 0 {
		continue
	}
}

func (l *listener) build() {
	rate := dsp.Hertz(l.in.Rate())
	l.receiver, l.chain = nil, nil
	if l.prompt, l.problem = dsp.NewDemodulator(l.mode, rate, l.tuning.Tone, l.tuning.Bandwidth); l.problem != nil {
		return
	}
	if l.problem = l.buildChain(); l.problem != nil {
		return
	}
	l.receiver, l.problem = dsp.NewReceiver(l.mode, rate, l.tuning)
	l.gate = relay.NewConverter(l.mode, l.other, l.gating)
	l.prompt.SetDecay(l.decay)
	// Silence up to the present column phase keeps the line where it is on the tape.
	l.prompt.Process(make([]float32, int(l.phase*float64(rate/l.mode.ColumnRate))), l.show)
}

// adjust changes how it listens, with as little disturbance as that allows.
func (l *listener) adjust(tuning dsp.Tuning, gating relay.Settings, decay float64, layering layering) {
	old := l.tuning
	anew := l.receiver == nil || tuning.Bandwidth != old.Bandwidth || tuning.Search != old.Search || layering != l.layering
	if anew {
		l.drain()
	}
	l.tuning, l.gating, l.decay, l.layering = tuning, gating, decay, layering
	switch {
	case l.in == nil:
		return
	case anew:
		l.build()
		return
	case tuning.Tone != old.Tone:
		if l.receiver.Tune(tuning.Tone); l.chain != nil {
			l.chain.Tune(tuning.Tone)
		}
		l.tracked = tuning.Tone
	}
	l.gate.Set(gating)
	if l.prompt.SetDecay(decay); l.chain != nil {
		l.chain.SetPrintLevel(gating.PrintLevel)
	}
}

// drain passes on what the present device has heard, which is still owed to the other port.
func (l *listener) drain() {
	if l.receiver == nil {
		return
	}
	if l.chain != nil {
		l.chain.Flush()
	}
	if !l.cleaned() {
		l.receiver.Flush(l.pass)
		l.gate.Flush(l.put)
	}
	l.put(nil)
	l.receiving = false
}

// tone is the one listened to.
func (l *listener) tone() dsp.Hertz {
	if l.receiver == nil {
		return l.tuning.Tone
	}
	if l.tracking() {
		return l.tracked
	}
	tone, _ := l.receiver.Tone()
	return tone
}

func (l *listener) link() api.Link {
	if l.problem != nil {
		unusable := api.Link{Via: api.ViaNone}
		blame(&unusable, l.via, l.problem.Error())
		return unusable
	}
	return link(l.routes, l.via, port.Carrier.Input)
}

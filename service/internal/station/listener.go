package station

import (
	"time"

	"hellbox/dsp"
	"hellbox/internal/api"
	"hellbox/internal/port"
	"hellbox/service/internal/receive"
	"hellbox/service/internal/relay"
	"hellbox/service/internal/spectrum"
	"hellbox/service/internal/tape"
)

// A listener is the incoming half of a port. It gives the best input there is to a receiver,
// puts what that hears on the tape, and relays signals to the other port.
type listener struct {
	mode   dsp.Mode
	routes Routes
	config receive.Config
	// echo is how long the port's own sending may take to come back.
	echo time.Duration
	tape *tape.Ring
	// spectrum and views are nil on the machine's port.
	spectrum *spectrum.Tap
	views    *views
	// relay is the other port's, or nil where signals are not passed on.
	relay *relay.Buffer
	log   overLog

	via      string
	in       port.Input        // nil with no device
	receiver *receive.Receiver // likewise
	problem  error             // with in's sample rate
	index    tapeIndex
	span     heardSpan

	meter    meter
	sending  bool
	mutedFor int // samples
	audio    [2048]float32
}

// step takes in what has arrived. While the port is sending, and for the echo's
// time after, it relays nothing: a machine's line is two-way and a radio may
// monitor itself, so either would repeat its own sending without end.
//
// Columns are cut at speed times the mode's rate: a machine's keyboard drum turns
// with its helix, and its text must still go on the air level and on speed.
func (l *listener) step(now time.Time, sending bool, speed float64) {
	l.follow()
	if l.receiver == nil {
		return
	}
	rate := l.in.Rate()
	l.receiver.Steer(dsp.Hertz(rate), speed)
	if sending && !l.sending {
		l.receiver.Pass(nil) // what was heard goes on the tape before the first column that is sent
	}
	l.sending = sending
	for {
		if sending {
			l.mutedFor = int(l.echo.Seconds() * rate)
		}
		audio := l.audio[:l.in.Read(l.audio[:])]
		if len(audio) == 0 {
			break
		}
		l.take(audio, rate)
	}
	l.followOver(now)
}

func (l *listener) take(audio []float32, rate float64) {
	l.meter.take(audio, rate)
	if l.views != nil {
		l.spectrum.Write(audio, rate)
		l.views.watch.Write(audio, rate)
	}
	muted := min(l.mutedFor, len(audio))
	if muted > 0 {
		l.mutedFor -= muted
		clear(audio[:muted])
		l.receiver.Pass(audio[:muted])
	}
	l.receiver.Process(audio[muted:])
}

func (l *listener) follow() {
	in, via := choose(l.routes, port.Carrier.Input)
	l.via = via
	if in == l.in {
		return
	}
	l.drain()
	if in == nil {
		return
	}
	l.in = in
	l.receiver, l.problem = receive.New(receive.Source{Mode: l.mode, Rate: dsp.Hertz(in.Rate())}, l.config)
	// A device that waited its turn may hold old audio, the port's own echo among it.
	for in.Read(l.audio[:]) > 0 {
		continue
	}
}

// listening says what a listener gives besides its tapes: text, and print for the other port.
type listening struct{ reads, relays bool }

// adjust changes how it listens. It fills in the outputs itself.
func (l *listener) adjust(config receive.Config, wanted listening) {
	config.Tape, config.Overs = l.show, true
	if l.views != nil {
		config.Level, config.Plain, config.Clean, config.Taught = true, l.showPlain, l.showClean, l.views.taught
	}
	if wanted.reads {
		config.Text = l.read
	}
	if wanted.relays {
		config.Print = l.put
	}
	l.config = config
	if l.receiver != nil {
		l.problem = l.receiver.Adjust(config)
	}
}

// drain lets go of the present device. What it has heard is still owed to the tape, the log and the other port.
func (l *listener) drain() {
	if l.receiver == nil {
		return
	}
	l.receiver.Flush()
	l.followOver(time.Now())
	l.in, l.receiver, l.problem = nil, nil, nil
	l.meter, l.index, l.span = meter{}, tapeIndex{}, heardSpan{}
}

// state is what the receiver hears, or with none only the tone.
func (l *listener) state() receive.State {
	if l.receiver == nil {
		return receive.State{Tone: l.config.Tuning.Tone}
	}
	return l.receiver.State()
}

func (l *listener) link() api.Link {
	if l.problem != nil {
		unusable := api.Link{Via: api.ViaNone}
		blame(&unusable, l.via, l.problem.Error())
		return unusable
	}
	return link(l.routes, l.via, port.Carrier.Input)
}

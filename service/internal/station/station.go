// Package station is the running station: two ports, each with a queue, a tape
// and the best device that answers. It knows devices only through package port.
//
// One goroutine, Run, owns all of it. The other exported methods may be called from
// any: they pass their work to that one, except for reading tape and waterfall.
package station

import (
	"context"
	"fmt"
	"log/slog"
	"time"

	"hellbox/internal/api"
	"hellbox/internal/port"
	"hellbox/protocol"
	"hellbox/service/internal/receive"
	"hellbox/service/internal/spectrum"
	"hellbox/service/internal/tape"
	"hellbox/service/stationfile"
)

// Devices are what a station is wired to.
type Devices struct {
	MachineOut, MachineIn Routes
	RadioOut, RadioIn     Routes
	// PTT is nil where no line is switched.
	PTT port.PTT
	// Box is nil where the station file names none.
	Box Box
	// Rig is nil where the station file names no rigctld.
	Rig Rig
}

// Rig is a radio that tells its dial.
type Rig interface {
	State() api.Rig
}

// Box is what the box offers besides carrying ports.
type Box interface {
	Poll()
	Info() (protocol.Info, bool)
	RPM() float64
	Warning() string
}

// A side is one port, in both directions.
type side struct {
	out sender
	in  listener
	// The tape and the waterfall's tap are the only parts that other goroutines touch.
	tape *tape.Ring
	span span
	// What the log last said of each.
	loggedOut, loggedIn logged
}

// A Station drives a machine and a radio.
type Station struct {
	settings       stationfile.Station
	edit           api.Settings
	fonts          string // the folder of the user's own; it never changes
	box            Box
	rig            Rig
	log            *slog.Logger
	machine, radio side

	messages map[int64]*message
	nextID   int64
	cq       *caller
	overs    []Logged // that Changes has yet to hand over
	logState api.Log
	spectrum spectrum.Tap
	views    *views
	// watched is when the status was last asked for.
	watched time.Time
	bell    bell

	jobs  chan func()
	ended chan struct{}
}

// New returns a station that does nothing until it is Run.
func New(settings stationfile.Station, devices Devices, log *slog.Logger) (*Station, error) {
	s := &Station{
		log:      log,
		fonts:    settings.FontFolder(),
		messages: map[int64]*message{},
		// From the clock, so that an id from before a restart names nothing.
		nextID: time.Now().UnixMilli(),
		jobs:   make(chan func()),
		ended:  make(chan struct{}),
	}
	s.edit.Revision = s.nextID
	s.views = newViews(receive.Taught(s.fonts))
	s.machine.tape, s.radio.tape = tape.NewRing(api.ToMachine), tape.NewRing(api.ToRadio)
	s.machine.out.queue.port, s.radio.out.queue.port = onMachine, onRadio
	return s, s.setUp(settings, devices)
}

func (s *Station) sides() [2]*side { return [2]*side{&s.machine, &s.radio} }

// Run runs the station until ctx ends, and leaves it silent and unkeyed.
func (s *Station) Run(ctx context.Context) {
	defer close(s.ended)
	defer s.shutDown()
	every := stepEvery
	ticker := time.NewTicker(every)
	defer ticker.Stop()
	for {
		now := time.Now()
		s.step(now)
		s.bell.ring(now)
		if pace := s.pace(now); pace != every {
			every = pace
			ticker.Reset(every)
		}
		select {
		case <-ctx.Done():
			return
		case job := <-s.jobs:
			job()
		case <-ticker.C:
		}
	}
}

func (s *Station) step(now time.Time) {
	s.pollBox()
	s.callAgain(now)
	for _, p := range s.sides() {
		p.in.step(now, p.out.over.on(), p.out.speed())
		p.out.step(now)
		s.followSending(p, now)
		s.report(p)
	}
	// Again, so that what was just written leaves now and not a step later.
	s.pollBox()
}

func (s *Station) pollBox() {
	if s.box != nil {
		s.box.Poll()
	}
}

func (s *Station) shutDown() {
	for _, p := range s.sides() {
		p.out.halt()
		p.in.drain()
		s.closeSpan(p)
		if text := p.out.queue.text(); text != "" {
			s.log.Warn("not sent", "port", p.out.name, "text", fmt.Sprintf("%.2000s", text))
		}
	}
	s.pollBox()
}

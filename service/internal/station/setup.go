package station

import (
	"cmp"
	"math"
	"time"

	"hellbox/dsp"
	"hellbox/internal/api"
	"hellbox/internal/port"
	"hellbox/service/internal/receive"
	"hellbox/service/internal/relay"
	"hellbox/service/internal/tape"
	"hellbox/service/stationfile"
)

const (
	// The machine's echo must never reach the transmitter, so this covers a
	// second of audio waiting in a sound card.
	machineEcho = 1500 * time.Millisecond
	// The other station may answer at once.
	radioEcho = 200 * time.Millisecond
	// machineSquelch is stricter than the radio's: a line is quiet, and opening it transmits.
	machineSquelch = 20
	// halfPixels in a column are the unit of machine.offset.
	halfPixels = 14
	// mostBlack is a Feld-Hell character's time, in seconds: no text holds a magnet that long.
	mostBlack = 0.4
)

// agcDecays are in seconds, and longer for a mode that is slower than Feld-Hell.
var agcDecays = map[string]float64{"fast": 0.7, "slow": 2.5, "hold": math.Inf(1)}

// setUp puts settings in force. Neither port may be in an over.
func (s *Station) setUp(settings stationfile.Station, devices Devices) error {
	machineMode, err := settings.Machine.Signal()
	if err != nil {
		return err
	}
	radioMode, err := settings.Radio.Signal()
	if err != nil {
		return err
	}
	s.machine.in.drain()
	s.radio.in.drain()
	s.settings, s.box, s.rig = settings, devices.Box, devices.Rig
	s.wire(&s.machine, api.ToMachine, machineMode, devices.MachineOut, devices.MachineIn)
	s.wire(&s.radio, api.ToRadio, radioMode, devices.RadioOut, devices.RadioIn)
	s.setUpMachine()
	s.setUpRadio(devices.PTT)
	s.adjust()
	return nil
}

func (s *Station) wire(p *side, name string, mode dsp.Mode, out, in Routes) {
	// Text, tape and a signal that waits to be printed outlast a change of settings.
	queue, buffer := p.out.queue, p.out.relay
	changed := mode != p.out.mode
	if changed {
		s.closeSpan(p)
		p.tape.SetMode(mode)
		buffer = relay.NewBuffer(mode)
	}
	p.out = sender{
		name: name, mode: mode, routes: out, tapes: []*tape.Ring{p.tape}, log: s.log, via: api.ViaNone,
		queue: queue, relay: buffer, over: over{ptt: &noLine{}}, ableAt: cmp.Or(p.out.ableAt, time.Now()),
	}
	p.in = listener{mode: mode, routes: in, tape: p.tape, log: s.overLogOf(p), via: api.ViaNone}
	if changed {
		s.setAgain(&p.out)
	}
}

func (s *Station) setUpMachine() {
	machine := s.settings.Machine
	s.machine.out.keying = keying{
		edges: dsp.Crisp, trim: machine.SpeedTrim / 100,
		pullIn: machine.PullIn, release: machine.Release, raise: machine.Offset / halfPixels,
	}
	in := &s.machine.in
	if in.mode.OnOff() {
		s.machine.out.keying.mostBlack = int(math.Ceil(mostBlack * float64(in.mode.ColumnRate)))
	}
	in.adjust(receive.Config{
		Tuning: dsp.Tuning{Tone: dsp.Hertz(machine.Tone)}, Decay: agcDecays["slow"],
		PrintMode: s.radio.out.mode, Cleaning: "off", Gating: relay.Settings{Squelch: machineSquelch, PrintLevel: 0.5},
	}, listening{relays: machine.Forward})
	in.echo = machineEcho
	if machine.Forward {
		in.relay = s.radio.out.relay
	} else {
		s.radio.out.relay.Cancel()
	}
}

func (s *Station) setUpRadio(ptt port.PTT) {
	radio := s.settings.Radio
	out := &s.radio.out
	out.keying, out.transmits = keying{edges: dsp.Soft}, true
	out.over.tail, out.over.limit = radio.PTTTail, radio.TimeLimit
	if ptt != nil {
		out.over.ptt = ptt
	}
	if radio.PTT.Kind != "none" {
		out.over.lead, out.over.vox = radio.PTTLead, radio.PTT.Kind == "vox"
	}
	s.radio.in.echo, s.radio.in.spectrum = radioEcho, &s.spectrum
	s.radio.in.views = s.views
	s.views.plain.SetMode(out.mode)
	s.views.clean.SetMode(out.mode)
	out.tapes = append(out.tapes, s.views.plain)
}

// adjust puts in force the settings that Adjusted copies.
func (s *Station) adjust() {
	radio, machine, in := s.settings.Radio, s.settings.Machine, &s.radio.in
	s.edit.Revision++
	s.radio.out.keying.tone = radio.Tone
	in.adjust(receive.Config{
		Tuning:    dsp.Tuning{Tone: dsp.Hertz(radio.Tone), Search: radio.Search, Bandwidth: dsp.Hertz(radio.Bandwidth)},
		Decay:     agcDecays[radio.AGC] * max(float64(feld.ColumnRate/in.mode.ColumnRate), 1),
		PrintMode: s.machine.out.mode, Cleaning: machine.Clean,
		Gating: relay.Settings{Squelch: radio.Squelch, PrintLevel: machine.PrintLevel, Centre: machine.Centre},
	}, listening{reads: radio.Reader, relays: s.prints("radio")})
	in.relay = s.machine.out.relay
	if !s.prints("radio") {
		// What waits to be printed goes no further.
		in.relay.Cancel()
		in.relay.Put(nil)
		in.relay = nil
	}
}

// prints reports whether the machine prints what comes from "radio" or "local".
func (s *Station) prints(source string) bool {
	machine := s.settings.Machine
	return machine.Kind != "none" && (machine.Print == source || machine.Print == "both")
}

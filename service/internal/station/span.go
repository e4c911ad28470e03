package station

import (
	"math"
	"slices"
	"time"
	"unicode/utf8"

	"hellbox/internal/api"
	"hellbox/service/internal/receive"
)

const (
	longestSpan = 10 * time.Minute
	// mostUnlogged bounds the overs that wait for a log which is not taking them.
	mostUnlogged = 100
)

// A span is the sent over that is being gathered for the log. A slow typist unkeys between letters.
type span struct {
	open bool
	over api.Over
	last time.Time
	// from and to are its columns on the tape.
	from, to int64
	text     []byte
	// own is true once the port has played something of its own queue.
	own bool
}

// followSending cuts what a port sends into overs.
func (s *Station) followSending(p *side, now time.Time) {
	sp, sending := &p.span, p.out.over.on() || len(p.out.retired) > 0
	answered := !sending && p.in.span.open && p.in.span.over.Start.After(sp.over.Start)
	if answered || now.Sub(sp.last).Seconds() > receive.OverPause(p.out.mode) || now.Sub(sp.over.Start) > longestSpan {
		s.closeSpan(p)
	}
	if !sending {
		return
	}
	if !sp.open {
		over := s.overOn(p, float64(p.in.config.Tuning.Tone), now)
		over.Sent = true
		*sp = span{open: true, from: p.tape.Next(), text: slices.Grow(sp.text[:0], 2048), over: over}
	}
	sp.last, sp.to = now, p.tape.Next()
	for _, e := range p.out.retired {
		sp.own = true
		if e.Rune != 0 {
			sp.text = utf8.AppendRune(sp.text, e.Rune)
		}
	}
}

func (s *Station) closeSpan(p *side) {
	sp := &p.span
	if !sp.open {
		return
	}
	sp.open = false
	// What the machine prints off the air is in the log already.
	if p == &s.machine && !sp.own {
		return
	}
	sp.over.Text = string(sp.text)
	s.keepOver(p, sp.over, sp.last.Sub(sp.over.Start).Seconds(), sp.from, sp.to)
}

// overOn describes an over that begins on a port.
func (s *Station) overOn(p *side, tone float64, start time.Time) api.Over {
	over := api.Over{Port: p.out.name, Start: start, Mode: p.out.mode.Name, Tone: tone}
	if p == &s.radio && s.rig != nil {
		over.Frequency = s.rig.State().OnAir(tone)
	}
	return over
}

// keepOver hands an over to the log, with its columns of the tape.
func (s *Station) keepOver(p *side, over api.Over, seconds float64, from, to int64) {
	if len(s.overs) == mostUnlogged {
		return
	}
	over.Start, over.Seconds = over.Start.UTC(), math.Round(10*seconds)/10
	s.overs = append(s.overs, Logged{Over: over, Tape: p.tape.Read(from, int(to-from))})
}

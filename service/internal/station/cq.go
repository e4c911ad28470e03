package station

import (
	"math"
	"net/http"
	"time"

	"hellbox/internal/api"
)

const (
	mostCalls = 50
	// In seconds. The squelch needs the shortest pause to hear an answer.
	shortestPause, longestPause = 3, 600
	// answerRange is how near to the station's tone, in hertz, a signal is an answer.
	answerRange = 100
)

// A caller is an automatic CQ.
type caller struct {
	call      message
	pause     time.Duration
	remaining int
	last      *message
	// next is when the pause ends, and left how much of it there is to go.
	next time.Time
	left time.Duration
}

// CallCQ sends a call now, and again after each pause.
func (s *Station) CallCQ(cq api.CQ) (api.Status, error) {
	call, err := s.compose(api.Text{Text: cq.Text, To: api.ToRadio, Font: cq.Font, Width: cq.Width})
	switch {
	case err != nil:
		return api.Status{}, err
	case cq.Count < 1 || cq.Count > mostCalls:
		return api.Status{}, refuse(http.StatusBadRequest, "a CQ cannot be sent %d times; give a count from 1 to %d", cq.Count, mostCalls)
	case !(cq.Pause >= shortestPause && cq.Pause <= longestPause):
		return api.Status{}, refuse(http.StatusBadRequest, "a pause cannot last %g s; give %d to %d", cq.Pause, shortestPause, longestPause)
	}
	return do(s, func() (api.Status, error) {
		if err := s.radioFree(); err != nil {
			return api.Status{}, err
		}
		call.fleeting = true
		s.cq = &caller{call: *call, pause: time.Duration(cq.Pause * float64(time.Second)), remaining: cq.Count}
		err := s.queueCall()
		return s.status(), err
	})
}

// EndCQ lets the present call be the last.
func (s *Station) EndCQ() (api.Status, error) {
	return do(s, func() (api.Status, error) {
		s.cq = nil
		return s.status(), nil
	})
}

// queueCall ends the CQ if it fails.
func (s *Station) queueCall() error {
	c := s.cq
	c.last, c.remaining, c.left = new(c.call), c.remaining-1, 0
	err := s.enqueue(c.last, &s.radio.out)
	if err != nil {
		s.cq = nil
	}
	return err
}

func (s *Station) callAgain(now time.Time) {
	c, out := s.cq, &s.radio.out
	if c == nil {
		return
	}
	switch {
	case c.last.discarded || out.relay.Busy():
		s.cq = nil
	case c.last.pending() > 0 || out.over.on():
		c.next = now.Add(c.pause)
	case c.remaining == 0 || s.radio.in.answered():
		s.cq = nil
	case now.Before(c.next):
		c.left = c.next.Sub(now)
	case s.radioFree() != nil:
		s.cq = nil
	default:
		_ = s.queueCall() // only a queue that is full of held text
	}
}

// answered reports whether there has been a signal on the station's own tone since it last sent.
func (l *listener) answered() bool {
	state := l.state()
	// A squelch that is always open tells nothing.
	judged := state.Tracked || l.config.Gating.Squelch > 0
	return judged && state.Over.Open && math.Abs(float64(state.Tone-l.config.Tuning.Tone)) < answerRange
}

func (c *caller) status() *api.Calling {
	if c == nil {
		return nil
	}
	return &api.Calling{Remaining: c.remaining, NextIn: math.Ceil(c.left.Seconds())}
}

package station

import (
	"math"
	"time"

	"hellbox/internal/api"
)

const (
	// marginColumns of tape are logged on each side of a heard over.
	marginColumns = 10
	// shortestSquelched is in seconds. The squelch stays open longer for any signal, so a shorter
	// opening is the end of one that the station sent over.
	shortestSquelched = 1.5
)

// A heardSpan is a received over, or ten minutes of one, that is being gathered for the log.
type heardSpan struct {
	open    bool
	tracked bool
	over    api.Over
	// start and end are in the receiver's time, and so is overStart, that of the whole over.
	start, end, overStart float64
	// from and to are its columns on the tape.
	from, to int64
}

// An overLog is the station's part in logging what a listener hears.
type overLog struct {
	// describe is called as an over begins, since the dial may have moved by its end.
	describe func(tone float64, start time.Time) api.Over
	keep     func(heardSpan)
}

func (s *Station) overLogOf(p *side) overLog {
	return overLog{
		describe: func(tone float64, start time.Time) api.Over { return s.overOn(p, tone, start) },
		keep:     func(sp heardSpan) { s.logHeard(p, sp) },
	}
}

// followOver keeps the span up with the receiver's over, and logs it at the end.
func (l *listener) followOver(now time.Time) {
	state, sp := l.receiver.State(), &l.span
	over := state.Over
	margin := marginColumns / float64(l.mode.ColumnRate)
	if sp.open && over.Start != sp.overStart {
		l.closeSpan(margin)
	}
	if !sp.open && over.End > sp.end {
		start := max(over.Start, sp.end)
		ago := time.Duration((l.receiver.Now() - start) * float64(time.Second))
		*sp = heardSpan{
			open: true, tracked: state.Tracked, over: l.log.describe(math.Round(float64(over.Tone)), now.Add(-ago)),
			start: start, overStart: over.Start, from: max(l.columnFrom(start-margin), sp.to),
		}
	}
	if !sp.open {
		return
	}
	sp.end = over.End
	if !over.Open || sp.end-sp.start > longestSpan.Seconds() {
		l.closeSpan(margin)
	}
}

func (l *listener) closeSpan(margin float64) {
	sp := &l.span
	sp.open, sp.to = false, max(l.columnUntil(sp.end+margin), sp.from)
	l.log.keep(*sp)
}

// logHeard logs an over that a port has received.
func (s *Station) logHeard(p *side, sp heardSpan) {
	over := sp.over
	if p == &s.radio {
		over.Text = s.views.transcript.String()
		s.views.transcript.Reset()
	}
	seconds := sp.end - sp.start
	if sp.tracked || seconds >= shortestSquelched || over.Text != "" {
		s.keepOver(p, over, seconds, sp.from, sp.to)
	}
}

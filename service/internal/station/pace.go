package station

import (
	"context"
	"sync/atomic"
	"time"
)

// How often devices are read and topped up. None of these times a pixel: the devices do.
// Waking costs more than the work, so a station that only listens wakes seldom.
const (
	stepEvery = 10 * time.Millisecond
	// watchedEvery keeps the tape moving for a console, which asks for the status many times a second.
	watchedEvery, watchedFor = 50 * time.Millisecond, time.Second
	listenEvery              = 200 * time.Millisecond
	// tellEvery is the most often that viewers are woken, well under a column's time.
	tellEvery = 30 * time.Millisecond
)

func (s *Station) pace(now time.Time) time.Duration {
	switch {
	case s.box != nil || s.cq != nil || s.machine.out.busy() || s.radio.out.busy():
		return stepEvery
	case now.Sub(s.watched) < watchedFor:
		return watchedEvery
	}
	return listenEvery
}

// busy reports whether it is sending, or has something to send and a device for that.
func (s *sender) busy() bool { return s.over.on() || s.player != nil && s.wanted() }

// A bell wakes viewers after a step, so that they need no clock of their own.
type bell struct {
	waiting atomic.Pointer[chan struct{}]
	rung    time.Time
}

func (b *bell) ring(now time.Time) {
	if now.Sub(b.rung) < tellEvery {
		return
	}
	if waiting := b.waiting.Swap(nil); waiting != nil {
		close(*waiting)
		b.rung = now
	}
}

// AwaitNews returns when there may be more on the tapes, the station has stopped, or ctx ends.
func (s *Station) AwaitNews(ctx context.Context) {
	s.bell.waiting.CompareAndSwap(nil, new(make(chan struct{})))
	if waiting := s.bell.waiting.Load(); waiting != nil {
		select {
		case <-*waiting:
		case <-s.ended:
		case <-ctx.Done():
		}
	}
}

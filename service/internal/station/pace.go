package station

import "time"

// How often devices are read and topped up. None of these times a pixel: the devices do.
// Waking costs more than the work, so a station that only listens wakes seldom.
const (
	stepEvery = 10 * time.Millisecond
	// watchedEvery keeps the tape moving for a console, which asks for the status many times a second.
	watchedEvery, watchedFor = 40 * time.Millisecond, time.Second
	listenEvery              = 200 * time.Millisecond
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

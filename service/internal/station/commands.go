package station

import (
	"fmt"
	"net/http"

	"hellbox/internal/api"
)

// do runs job on the station's goroutine.
func do[T any](s *Station, job func() (T, error)) (result T, err error) {
	done := make(chan struct{})
	select {
	case s.jobs <- func() { result, err = job(); close(done) }:
		<-done
		return result, err
	case <-s.ended:
		return result, refuse(http.StatusServiceUnavailable, "the station is shutting down; start it again with `hellbox run`")
	}
}

func refuse(code int, format string, args ...any) error {
	return &api.Error{Code: code, Message: fmt.Sprintf(format, args...)}
}

// Stop silences both ports, unkeys, and holds or discards the queue. A signal
// that is being relayed is dropped until it ends.
func (s *Station) Stop(stop api.Stop) (api.Status, error) {
	return do(s, func() (api.Status, error) {
		s.stop(stop)
		return s.status(), nil
	})
}

func (s *Station) stop(stop api.Stop) {
	s.cq = nil
	for _, p := range s.sides() {
		p.out.hold("the operator stopped it")
		if stop.Discard {
			p.out.queue.discardHeld()
		}
	}
}

// Overtaken runs a request that was made before a stop but has come after it. It ends
// as if the two had come in order, and nothing is keyed meanwhile.
func (s *Station) Overtaken(stop api.Stop, request func()) {
	bar := func(by int) {
		s.note(func() {
			s.stop(stop)
			for _, p := range s.sides() {
				p.out.queue.barred += by
			}
		})
	}
	bar(1)
	defer bar(-1)
	request()
}

// Resume sends the held text.
func (s *Station) Resume() (api.Status, error) {
	return do(s, func() (api.Status, error) {
		if len(s.radio.out.queue.held) > 0 {
			s.cq = nil
		}
		for _, p := range s.sides() {
			p.out.queue.resume()
		}
		return s.status(), nil
	})
}

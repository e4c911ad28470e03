package web

import (
	"bytes"
	"cmp"
	"io"
	"net/http"
	"slices"
	"sync"

	"hellbox/internal/api"
)

const rememberedTurns, longestTurn = 64, 64

// turns are those that stops have ended lately. See api.TurnHeader.
type turns struct {
	mu    sync.Mutex
	ended []endedTurn
}

type endedTurn struct {
	name string
	by   api.Stop
}

func (t *turns) end(r *http.Request, by api.Stop) {
	name := r.Header.Get(api.TurnHeader)
	if name == "" || len(name) > longestTurn {
		return
	}
	t.mu.Lock()
	defer t.mu.Unlock()
	t.ended = append(t.ended[max(len(t.ended)+1-rememberedTurns, 0):], endedTurn{name, by})
}

func (t *turns) endOf(r *http.Request) (by api.Stop, ended bool) {
	t.mu.Lock()
	defer t.mu.Unlock()
	at := slices.IndexFunc(t.ended, func(turn endedTurn) bool { return turn.name == r.Header.Get(api.TurnHeader) })
	if at < 0 {
		return by, false
	}
	return t.ended[at].by, true
}

// inTurn is for a route that can start sending, which it must not once a stop has overtaken it.
func inTurn[T any](s *server, route call[T]) call[T] {
	return func(r *http.Request) (result T, err error) {
		// The body comes first: a stop may overtake that too, and the station must not wait for it.
		body, err := io.ReadAll(r.Body)
		r.Body = io.NopCloser(io.MultiReader(bytes.NewReader(body), failing{cmp.Or(err, io.EOF)}))
		stop, ended := s.turns.endOf(r)
		if !ended || s.roleOf(r) != api.Operator {
			return route(r)
		}
		s.station.Overtaken(stop, func() { result, err = route(r) })
		return result, err
	}
}

// failing passes on how the reading of a body ended.
type failing struct{ err error }

func (f failing) Read([]byte) (int, error) { return 0, f.err }

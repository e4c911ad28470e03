package station

import (
	"cmp"
	"errors"
	"log/slog"

	"hellbox/internal/api"
	"hellbox/internal/port"
)

// A logged is what the log last said about one direction of a port. It is compared
// at every step, so it is made without building any text.
type logged struct {
	via      string
	problems [3]string // of the box, the sound card and the PTT or helix
}

// look returns the present state, and whether every route has had its first try.
func look[Device any](routes Routes, via string, get func(port.Carrier) (Device, error)) (state logged, settled bool) {
	state.via = via
	for i, route := range routes.Choices {
		if route.Via == via {
			break
		}
		if _, err := get(route.Carrier); errors.Is(err, port.ErrStarting) {
			return state, false
		} else if err != nil {
			state.problems[i] = err.Error()
		}
	}
	return state, len(routes.Choices) > 0
}

// report logs each change in what carries a port, once.
func (s *Station) report(p *side) {
	out, settled := look(p.out.routes, p.out.via, port.Carrier.Output)
	if err := p.out.over.ptt.Err(); err != nil && !errors.Is(err, port.ErrStarting) {
		out.problems[2] = err.Error()
	}
	if player := p.out.player; player != nil && player.unready != nil && !errors.Is(player.unready, port.ErrStarting) {
		out.problems[2] = player.unready.Error()
	}
	if settled && out != p.loggedOut {
		p.loggedOut = out
		logLink(s.log, p.out.name+" output", p.out.link())
	}
	if in, settled := look(p.in.routes, p.in.via, port.Carrier.Input); settled && in != p.loggedIn {
		p.loggedIn = in
		logLink(s.log, p.out.name+" input", p.in.link())
	}
}

func logLink(log *slog.Logger, what string, l api.Link) {
	if l.Reason == "" {
		log.Info(what, "via", cmp.Or(l.Source, l.Via))
	} else {
		log.Warn(what, "via", l.Via, "reason", l.Reason)
	}
}

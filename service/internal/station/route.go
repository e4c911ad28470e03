package station

import (
	"errors"

	"hellbox/internal/api"
	"hellbox/internal/port"
)

// A Route is one thing that can carry a port, and its name in the status.
type Route struct {
	Via string
	// Source names it further, where Via does not say enough.
	Source  string
	Carrier port.Carrier
}

// Routes are what can carry one direction of a port, best first.
type Routes struct {
	Choices []Route
	// Absent is the reason given when there are none.
	Absent string
}

// choose returns the device of the best route that works, or the zero value.
func choose[Device any](routes Routes, get func(port.Carrier) (Device, error)) (none Device, via string) {
	for _, route := range routes.Choices {
		device, err := get(route.Carrier)
		if err == nil {
			return device, route.Via
		}
		if errors.Is(err, port.ErrStarting) {
			break
		}
	}
	return none, api.ViaNone
}

// link describes the use of via, with what is wrong with each better route.
func link[Device any](routes Routes, via string, get func(port.Carrier) (Device, error)) api.Link {
	if len(routes.Choices) == 0 {
		return api.Link{Via: via, Reason: routes.Absent}
	}
	l := api.Link{Via: via}
	for _, route := range routes.Choices {
		if route.Via == via {
			l.Source = route.Source
			break
		}
		problem := "the " + route.Via + " is back and takes over at the next character"
		if _, err := get(route.Carrier); err != nil {
			problem, l.Starting = err.Error(), l.Starting || errors.Is(err, port.ErrStarting)
		} else if via == api.ViaNone {
			continue
		}
		blame(&l, route.Via, problem)
	}
	return l
}

// blame adds a problem of what carries a port to its link.
func blame(l *api.Link, via, problem string) {
	part := &l.SoundcardProblem
	if via == api.ViaBox {
		part = &l.BoxProblem
	}
	l.Reason, *part = join(l.Reason, problem), join(*part, problem)
}

func join(first, second string) string {
	if first == "" || second == "" || first == second {
		return max(first, second)
	}
	return first + "; " + second
}

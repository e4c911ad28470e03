package api

import (
	"io"
	"net/http"
	"net/http/httptest"
	"testing"
)

func TestAStopEndsTheClientsTurn(t *testing.T) {
	turns := make(chan string, 4)
	server := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		turns <- r.Header.Get(TurnHeader)
		_, _ = io.WriteString(w, "{}")
	}))
	defer server.Close()
	client := NewClient(server.Listener.Addr().String())
	_, _ = client.Send(t.Context(), Text{})
	_, _ = client.Stop(t.Context(), Stop{})
	_, _ = client.Send(t.Context(), Text{})
	_, _ = NewClient(server.Listener.Addr().String()).Send(t.Context(), Text{})
	close(turns)
	if before, stop, after, other := <-turns, <-turns, <-turns, <-turns; before == "" || stop != before || after == before || other == before {
		t.Errorf("turns %q, %q, %q, and another client's %q", before, stop, after, other)
	}
}

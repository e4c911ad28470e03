//go:build linux

package main

import (
	"io"
	"strings"
	"testing"
	"time"

	"github.com/creack/pty"
)

// slowly is endless silence, which never comes fast enough to finish the work before the bar is due.
type slowly struct{ stop chan struct{} }

func (s slowly) Read(buf []byte) (int, error) {
	select {
	case <-s.stop:
		return 0, io.EOF
	case <-time.After(20 * time.Millisecond):
		clear(buf)
		return len(buf), nil
	}
}

func TestLongWorkShowsItsProgressOnATerminal(t *testing.T) {
	d := newDesk(t)
	for sign, args := range map[string][]string{
		"B/s": {"print", "-", "--raw-rate", "48000", "--out", "tape.png"},
		"% |": {"send", "--out", "/dev/null", "--rate", "48000", strings.Repeat("HELL ", 12000)},
	} {
		screen, terminal, err := pty.Open()
		if err != nil {
			t.Fatal(err)
		}
		_ = pty.Setsize(screen, &pty.Winsize{Rows: 24, Cols: 80})
		cmd, input := d.command(args...), slowly{make(chan struct{})}
		cmd.Stdin, cmd.Stdout, cmd.Stderr = input, terminal, terminal
		if err := cmd.Start(); err != nil {
			t.Fatal(err)
		}
		_ = terminal.Close()
		_ = screen.SetReadDeadline(time.Now().Add(time.Minute))
		var shown []byte
		for buf := make([]byte, 4096); err == nil && !strings.Contains(string(shown), sign); {
			var n int
			n, err = screen.Read(buf)
			shown = append(shown, buf[:n]...)
		}
		close(input.stop)
		_, _, _ = cmd.Process.Kill(), cmd.Wait(), screen.Close()
		if err != nil {
			t.Errorf("%s showed %q: %v", args[0], shown, err)
		}
	}
}

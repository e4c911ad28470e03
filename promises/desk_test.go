//go:build linux

package promises

import (
	"bytes"
	"io"
	"net"
	"net/http"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"sync"
	"testing"
	"time"
)

// A desk runs the program in a folder of its own, with no settings and no sound server.
type desk struct {
	*testing.T
	dir, address string
}

func newDesk(t *testing.T) desk {
	listener, err := net.Listen("tcp", "127.0.0.1:0")
	must(t, err)
	must(t, listener.Close())
	return desk{t, t.TempDir(), listener.Addr().String()}
}

func (d desk) path(name string) string { return filepath.Join(d.dir, name) }

func (d desk) write(name string, data []byte) {
	must(d.T, os.MkdirAll(filepath.Dir(d.path(name)), 0o755))
	must(d.T, os.WriteFile(d.path(name), data, 0o644))
}

func (d desk) command(args ...string) *exec.Cmd {
	cmd := exec.Command(*program, args...)
	cmd.Dir = d.dir
	cmd.Env = []string{
		"PATH=" + os.Getenv("PATH"), "HOME=" + d.dir, "LANG=C.UTF-8", "HELLBOX_LISTEN=" + d.address,
		"PULSE_SERVER=unix:" + d.path("no-server"), "ALSA_CONFIG_PATH=" + os.DevNull, "HELLBOX_SYSTEM_DIR=" + d.path("system"),
	}
	cmd.Stderr = new(bytes.Buffer)
	return cmd
}

// run returns the standard output of a command, which must succeed.
func (d desk) run(args ...string) []byte {
	d.Helper()
	cmd := d.command(args...)
	out, err := cmd.Output()
	if err != nil {
		d.Fatalf("hellbox %q: %v\n%s", args, err, cmd.Stderr)
	}
	return out
}

// start leaves a command running until stop is called or the test ends.
func (d desk) start(args ...string) (stop func()) {
	cmd := d.command(args...)
	must(d.T, cmd.Start())
	stop = sync.OnceFunc(func() {
		_ = cmd.Process.Signal(os.Interrupt)
		overdue := time.AfterFunc(patience, func() { _ = cmd.Process.Kill() })
		defer overdue.Stop()
		if err := cmd.Wait(); err != nil {
			d.Errorf("hellbox %q: %v\n%s", args, err, cmd.Stderr)
		}
	})
	d.Cleanup(stop)
	return stop
}

// patience is long, so that a busy computer fails nothing.
const patience = 90 * time.Second

func (d desk) await(what string, holds func() bool) {
	d.Helper()
	deadline := time.Now().Add(patience)
	for !holds() {
		if time.Now().After(deadline) {
			d.Fatalf("never happened: %s", what)
		}
		time.Sleep(50 * time.Millisecond)
	}
}

// startBox serves a simulated box, and returns its port.
func (d desk) startBox() string {
	port := d.path("box")
	d.start("box", "simulate", "--link", port)
	d.await("the box's port", func() bool {
		_, err := os.Stat(port)
		return err == nil
	})
	return port
}

func (d desk) startStation(args ...string) (stop func()) {
	stop = d.start(append([]string{"run"}, args...)...)
	d.await("the station's answer", func() bool { return d.command("status").Run() == nil })
	return stop
}

// ask returns the station's answer to a request, which it must not refuse.
func (d desk) ask(method, route, body string) []byte {
	d.Helper()
	request, err := http.NewRequestWithContext(d.Context(), method, "http://"+d.address+"/api/v1/"+route, strings.NewReader(body))
	must(d.T, err)
	response, err := http.DefaultClient.Do(request)
	must(d.T, err)
	defer response.Body.Close()
	answer, err := io.ReadAll(response.Body)
	if err != nil || response.StatusCode >= http.StatusMultipleChoices {
		d.Fatalf("%s %s: %s %s (%v)", method, route, response.Status, answer, err)
	}
	return answer
}

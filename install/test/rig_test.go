//go:build installtest

// These tests try what `make dist` builds, as a user would. `make test-install`
// prepares their folder and runs them. `make test-package` leaves out those that
// need qemu, Wine or the container.
package installtest

import (
	"encoding/json"
	"flag"
	"net"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"hellbox/internal/api"
	"hellbox/internal/testrig"
)

var (
	workFolder = flag.String("work-folder", "", "holds the releases 1.0 and 1.1, and the container's files")
	targets    = flag.String("targets", "", "what release 1.0 was built for, with spaces between")
)

// checkout is relative to this folder, where go test starts.
const checkout = "../.."

func prepared(t *testing.T, path string) string {
	t.Helper()
	if *workFolder == "" {
		t.Fatal("run these tests with `make test-install`")
	}
	return filepath.Join(*workFolder, path)
}

// A shell runs commands behind a prefix, such as an emulator.
type shell struct {
	*testing.T
	dir         string
	prefix, env []string
}

// newShell has a folder of its own, with no settings and no sound server.
func newShell(t *testing.T) shell {
	dir := t.TempDir()
	return shell{T: t, dir: dir, env: []string{
		"PATH=" + os.Getenv("PATH"), "HOME=" + dir, "LANG=C.UTF-8", "HELLBOX_SYSTEM_DIR=" + filepath.Join(dir, "system"),
		"PULSE_SERVER=unix:" + filepath.Join(dir, "no-server"), "ALSA_CONFIG_PATH=" + os.DevNull,
	}}
}

func (s shell) with(prefix ...string) shell {
	s.prefix = append(s.prefix[:len(s.prefix):len(s.prefix)], prefix...)
	return s
}

func (s shell) path(name string) string { return filepath.Join(s.dir, name) }

func (s shell) command(args ...string) *exec.Cmd {
	args = s.with(args...).prefix
	cmd := exec.Command(args[0], args[1:]...)
	cmd.Dir, cmd.Env = s.dir, s.env
	return cmd
}

// try returns both outputs together.
func (s shell) try(args ...string) (string, error) {
	out, err := s.command(args...).CombinedOutput()
	return strings.TrimSpace(string(out)), err
}

func (s shell) run(args ...string) string {
	s.Helper()
	out, err := s.try(args...)
	if err != nil {
		s.Fatalf("%q: %v\n%s", args, err, out)
	}
	return out
}

// says runs a command, which must write want.
func (s shell) says(want string, args ...string) {
	s.Helper()
	if out := s.run(args...); !strings.Contains(out, want) {
		s.Errorf("%q does not say %q:\n%s", args, want, out)
	}
}

func (s shell) ask(answer any, args ...string) error {
	out, err := s.command(append(args, "--json")...).Output()
	if err != nil {
		return err
	}
	return json.Unmarshal(out, answer)
}

func (s shell) eventually(what string, holds func() bool) {
	s.Helper()
	for began := time.Now(); !holds(); time.Sleep(100 * time.Millisecond) {
		if time.Since(began) > 90*time.Second {
			s.Fatalf("never happened: %s", what)
		}
	}
}

// The methods below are for a shell whose prefix ends in the program.

func (s shell) await(what string, holds func(api.Status) bool) {
	s.Helper()
	s.eventually(what, func() bool {
		var status api.Status
		return s.ask(&status, "status") == nil && holds(status)
	})
}

func (s shell) isRelease(version, system string) {
	s.Helper()
	var v struct {
		Version, System, Firmware string
		Protocol                  int
		Sound                     bool
	}
	if err := s.ask(&v, "version"); err != nil || v.Version != version || v.System != system || !v.Sound || v.Protocol == 0 || v.Firmware == "" {
		s.Errorf("want %s for %s, with sound; it is %+v (%v)", version, system, v, err)
	}
}

// sendsAndPrints reads the sound with the test rig's own detector, and the tape from its pixels.
func (s shell) sendsAndPrints() {
	s.Helper()
	const text = "CQ DE N0CALL 73"
	s.run("send", "--out", "my call.wav", "--tone", "1200", text)
	audio, rate := testrig.LoadWAV(s, s.path("my call.wav"))
	if got := testrig.Read(testrig.Detect(audio, rate, 1200)); got != testrig.Letters(text) {
		s.Errorf("it sent %q", got)
	}
	s.run("print", "my call.wav", "--raw", "--out", "tape.png")
	tape := testrig.LoadPNG(s, s.path("tape.png"))
	var picture []float64
	for x := range tape.Rect.Dx() {
		for up := range testrig.Height {
			picture = append(picture, 1-float64(tape.GrayAt(x, tape.Rect.Dy()-1-up).Y)/255)
		}
	}
	if got := testrig.Read(picture); got != testrig.Letters(text) {
		s.Errorf("it printed %q", got)
	}
}

func readPaper(t *testing.T, path string) string {
	return testrig.Read(testrig.ScanPaper(testrig.LoadPNG(t, path), 0))
}

func exists(path string) bool {
	_, err := os.Lstat(path)
	return err == nil
}

func freeAddress(t *testing.T) string {
	listener, err := net.Listen("tcp", "127.0.0.1:0")
	if err != nil {
		t.Fatal(err)
	}
	defer func() { _ = listener.Close() }()
	return listener.Addr().String()
}

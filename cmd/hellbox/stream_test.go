//go:build linux

package main

import (
	"encoding/json"
	"net/http"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"syscall"
	"testing"

	"hellbox/internal/api"
	"hellbox/internal/testrig"
)

// textRead returns all that the station's reader has read.
func (d *desk) textRead() (text string) {
	at := slices.IndexFunc(d.env, func(entry string) bool { return strings.HasPrefix(entry, "HELLBOX_LISTEN=") })
	response, err := http.Get("http://" + strings.TrimPrefix(d.env[at], "HELLBOX_LISTEN=") + "/api/v1/text")
	if err != nil {
		d.Fatal(err)
	}
	defer func() { _ = response.Body.Close() }()
	var read api.Letters
	if err := json.NewDecoder(response.Body).Decode(&read); err != nil {
		d.Fatal(err)
	}
	for _, letter := range read.Letters {
		text += letter.Text
	}
	return text
}

func radioInputSays(words string) func(api.Status) bool {
	return func(s api.Status) bool { return strings.Contains(s.Radio.Input.Reason, words) }
}

// startPiped runs a station with no machine, and returns the writing end of its standard input.
func (d *desk) startPiped(args ...string) (*process, *os.File) {
	d.write("station.toml", "[machine]\nkind = \"none\"\n")
	stdin, writer, err := os.Pipe()
	if err != nil {
		d.Fatal(err)
	}
	p := &process{Cmd: d.command(append([]string{"run", "--config", "station.toml"}, args...)...)}
	p.Stdin, p.Stderr = stdin, &p.log
	if err := p.Start(); err != nil {
		d.Fatal(err)
	}
	_ = stdin.Close()
	d.Cleanup(func() { p.end(syscall.SIGKILL); _ = writer.Close() })
	return p, writer
}

func TestAStationReadsFldigiFromStandardInput(t *testing.T) {
	testrig.Need(t, "sox")
	recording := filepath.Join(testrig.Shared(t), "signals", "fldigi", "feld-hell12.wav")
	d := newDesk(t)
	station, writer := d.startPiped("--audio", "-", "--raw-rate", "12000")
	sox := exec.Command("sox", "-R", recording, "-t", "raw", "-r", "12000", "-e", "signed", "-b", "16", "-L", "-", "trim", "0", "11")
	sox.Stdout = writer
	if err := sox.Run(); err != nil {
		t.Fatal(err)
	}
	d.await("the stream is heard", func(s api.Status) bool { return s.Radio.Input.Source == "standard input" })
	_ = writer.Close()
	d.await("the stream ends", radioInputSays("has ended"))
	if text := d.textRead(); !strings.Contains(text, "CQ DE N0CALL THE") {
		t.Errorf("read %q", text)
	}
	if doctor := d.try("", "doctor", "--config", "station.toml"); !strings.Contains(doctor.out, "standard input has ended") {
		t.Errorf("%+v", doctor)
	}
	if code := station.end(syscall.SIGTERM); code != 0 {
		t.Errorf("exit %d: %s", code, &station.log)
	}
}

func TestAStationEndsThoughItsStreamNeverBegan(t *testing.T) {
	d := newDesk(t)
	if err := syscall.Mkfifo(d.path("pipe"), 0o600); err != nil {
		t.Fatal(err)
	}
	for _, audio := range []string{"-", "pipe"} {
		station, _ := d.startPiped("--audio", audio)
		d.await("the wait is explained", radioInputSays("no audio has come"))
		if code := station.end(syscall.SIGTERM); code != 0 {
			t.Errorf("%s: exit %d: %s", audio, code, &station.log)
		}
	}
}

func TestDoctorLeavesAStoppedStationsPipeAlone(t *testing.T) {
	d := newDesk(t)
	d.write("station.toml", "[machine]\nkind = \"none\"\n[radio.stream]\ninput = \"pipe\"\nraw_rate = 8000\n")
	if doctor := d.try("", "doctor", "--config", "station.toml"); !strings.Contains(doctor.out, "mkfifo") {
		t.Errorf("with no pipe: %+v", doctor)
	}
	if err := syscall.Mkfifo(d.path("pipe"), 0o600); err != nil {
		t.Fatal(err)
	}
	pipe, err := os.OpenFile(d.path("pipe"), os.O_RDWR, 0)
	if err != nil {
		t.Fatal(err)
	}
	defer func() { _ = pipe.Close() }()
	_, _ = pipe.WriteString("before")
	doctor := d.try("", "doctor", "--config", "station.toml")
	_, _ = pipe.WriteString(" after")
	left := make([]byte, 20)
	if n, _ := pipe.Read(left); string(left[:n]) != "before after" || !strings.Contains(doctor.out, "will listen to") {
		t.Errorf("the pipe holds %q: %+v", left[:n], doctor)
	}
}

func TestSlipsWithAudioFlagsAreRefused(t *testing.T) {
	d := newDesk(t)
	for args, want := range map[string]result{
		"--audio absent.wav":            {err: "there is no", code: 1},
		"--audio " + os.DevNull:         {err: "neither a named pipe nor a file", code: 1},
		"--audio - --raw-rate 12":       {err: "4000 to 384000", code: 2},
		"--raw-rate 12000":              {err: "name one with --audio", code: 2},
		"--audio - --iq --channel left": {err: "iq", code: 2},
	} {
		if got := d.try("", strings.Fields("run "+args)...); got.code != want.code || !strings.Contains(got.err, want.err) {
			t.Errorf("%s: %+v", args, got)
		}
	}
}

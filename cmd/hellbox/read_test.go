//go:build linux

package main

import (
	"encoding/json"
	"image"
	"math"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"hellbox/internal/testrig"
	"hellbox/service"
)

func (d *desk) sox(args ...string) {
	d.Helper()
	testrig.Need(d, "sox")
	cmd := exec.Command("sox", append([]string{"-R"}, args...)...)
	cmd.Dir = d.dir
	if out, err := cmd.CombinedOutput(); err != nil {
		d.Fatalf("%v: %s", err, out)
	}
}

func TestReadGivesTextTimesAndEverySignal(t *testing.T) {
	d := newDesk(t)
	d.run("send", "--out", "a.wav", "--tone", "800", "CQ CQ DE N0CALL K")
	d.run("send", "--out", "b.wav", "--tone", "2100", "--font", "bold", "TEST TEST 599 73")
	d.sox("a.wav", "late.wav", "pad", "3", "1", "speed", "1.03")
	if out := d.run("read", "late.wav").out; out != "CQ CQ DE N0CALL K\n" {
		t.Errorf("read %q", out)
	}
	var read struct{ Lines []service.Line }
	if err := json.Unmarshal([]byte(d.run("read", "--json", "late.wav").out), &read); err != nil || len(read.Lines) != 1 {
		t.Fatalf("%+v, %v", read, err)
	}
	if n := read.Lines[0].Characters[9]; n.Text != "N" || !n.Sure || math.Abs(n.Tone-824) > 3 || math.Abs(n.Time-(3+9*0.4)/1.03) > 0.15 {
		t.Errorf("the tenth character is %+v", n)
	}

	d.sox("-m", "a.wav", "b.wav", "both.wav", "pad", "1", "1")
	if out := d.run("read", "--all", "--guess", "both.wav").out; out != "800 Hz\tCQ CQ DE N0CALL K\n2100 Hz\tTEST TEST 599 73\n" {
		t.Errorf("read %q", out)
	}
	d.sox("-n", "-r", "8000", "noise.wav", "synth", "20", "whitenoise", "vol", "0.2")
	if r := d.run("read", "noise.wav"); r.out != "" || !strings.Contains(r.err, "found no") {
		t.Errorf("from noise: %+v", r)
	}
	d.refuses(1, "spectrogram", "read", "--mode", "cmt", "a.wav")
}

func TestBandwidthReachesTheCleanPictureAndTheReader(t *testing.T) {
	d := newDesk(t)
	d.run("send", "--out", "a.wav", "--tone", "800", "CQ CQ DE N0CALL K")
	var pictures, readings []string
	for _, bandwidth := range []string{"60", "400"} {
		pictures = append(pictures, d.run("print", "--clean", "--bandwidth", bandwidth, "--out", "-", "a.wav").out)
		readings = append(readings, d.run("read", "--json", "--bandwidth", bandwidth, "a.wav").out)
	}
	if pictures[0] == pictures[1] || readings[0] == readings[1] {
		t.Errorf("at 60 and 400 Hz, the same picture: %v; the same reading: %v", pictures[0] == pictures[1], readings[0] == readings[1])
	}
	d.refuses(1, "cannot be made", "read", "--bandwidth", "5", "a.wav")
	d.refuses(2, "--bandwidth", "read", "--all", "--bandwidth", "200", "a.wav")
}

func TestALearntFontIsKeptAndUsed(t *testing.T) {
	signals := filepath.Join(testrig.Shared(t), "signals", "fldigi")
	d := newDesk(t)
	lesson := []string{"fonts", "learn", filepath.Join(signals, "feld-hell12.wav"), "--text",
		"CQ CQ DE N0CALL THE QUICK BROWN FOX JUMPS OVER THE LAZY DOG 0123456789 + - / ? K"}
	d.run(lesson...)
	if out := d.run("fonts").out; !strings.Contains(out, "feld-hell12") {
		t.Errorf("the fonts are %s", out)
	}
	if out := d.run("read", filepath.Join(signals, "feld-groups.wav")).out; !strings.Contains(out, "MNMCM 2ZWSQ 20SGA 5N4E2 9YXDG") {
		t.Errorf("read %q", out)
	}
	d.refuses(1, "already", lesson...)
	d.refuses(1, "text", "fonts", "learn", lesson[2], "--name", "wrong", "--text", "SOMETHING ELSE")
}

// rise returns how far the middle of the ink climbs from the first third of a page's
// first line to the last, in columns' heights.
func rise(page *image.Gray) float64 {
	const margin, height = 16, 42
	var phase [2]float64
	width := page.Rect.Dx() - 2*margin
	for third, from := range []int{0, 2 * width / 3} {
		var sin, cos float64
		for x := from; x < from+width/3; x++ {
			for y := range height {
				s, c := math.Sincos(2 * math.Pi * float64(y) / height)
				ink := 255 - float64(page.GrayAt(margin+x, margin+y).Y)
				sin, cos = sin+s*ink, cos+c*ink
			}
		}
		phase[third] = math.Atan2(sin, cos) / (2 * math.Pi)
	}
	return math.Remainder(phase[0]-phase[1], 1)
}

func TestPrintTakesTheSlantOutUnlessToldNotTo(t *testing.T) {
	d := newDesk(t)
	d.run("send", "--out", "a.wav", "HEBEH EBHEB HEBEH EBHEB")
	d.sox("a.wav", "fast.wav", "speed", "1.003")
	d.run("print", "fast.wav", "--out", "level.png")
	d.run("print", "fast.wav", "--plain", "--out", "plain.png")
	// 0.3 % of the 107 columns between the thirds' middles.
	if level, plain := rise(testrig.LoadPNG(t, d.path("level.png"))), rise(testrig.LoadPNG(t, d.path("plain.png"))); math.Abs(level) > 0.05 || math.Abs(plain+0.32) > 0.05 {
		t.Errorf("the line rises by %.2f, and by %.2f as received", level, plain)
	}
}

//go:build linux

package main

import (
	"cmp"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"sync/atomic"
	"syscall"
	"testing"
	"time"

	"github.com/coder/websocket"
	"github.com/coder/websocket/wsjson"

	"hellbox/dsp/audiofile"
	"hellbox/hwbox/simmachine"
	"hellbox/internal/api"
	"hellbox/internal/testrig"
)

func soaking(t *testing.T) {
	if os.Getenv("HELLBOX_SOAK") == "" {
		t.Skip("it takes up to an hour; `make soak` runs it")
	}
}

// numberFrom returns an environment variable's number, or usual.
func numberFrom(t *testing.T, variable string, usual int) int {
	n, err := strconv.Atoi(cmp.Or(os.Getenv(variable), strconv.Itoa(usual)))
	if err != nil {
		t.Fatalf("%s must be a whole number: %v", variable, err)
	}
	return n
}

// A gauge is something that must not grow. Its slack covers the scatter of a busy computer.
type gauge struct {
	name     string
	slack    float64
	readings []float64
}

func (g *gauge) add(reading float64) { g.readings = append(g.readings, reading) }

// growth compares the median of the last quarter with that of the second. In the
// first, caches fill and threads are started.
func (g *gauge) growth() (early, late float64, grew bool) {
	quarter := max(len(g.readings)/4, 1)
	median := func(from int) float64 {
		return slices.Sorted(slices.Values(g.readings[from : from+quarter]))[quarter/2]
	}
	early, late = median(len(g.readings)/4), median(len(g.readings)-quarter)
	return early, late, late > early+g.slack
}

func TestAGaugeTellsGrowthFromScatter(t *testing.T) {
	steady, leaking := gauge{slack: 2}, gauge{slack: 2}
	for i := range 40 {
		steady.add(float64(min(i, 8) + 30*(i%7/6)))
		leaking.add(float64(i) / 5)
	}
	if _, _, grew := steady.growth(); grew {
		t.Error("a start and some spikes count as growth")
	}
	if _, _, grew := leaking.growth(); !grew {
		t.Error("a leak is missed")
	}
}

// TestSoakHour has a station hear a call, print it, and answer, over and over.
func TestSoakHour(t *testing.T) {
	soaking(t)
	length := time.Duration(numberFrom(t, "HELLBOX_SOAK_MINUTES", 60)) * time.Minute
	d := newDesk(t)
	complain := func(what string) { t.Error(what) }
	pulse := d.startPulse("band", "air")
	box := newProbedBox(d, simmachine.Feldfernschreiber, complain)
	air := &probe{name: "the radio's sound", rate: 8000, longest: 1, complain: complain}
	pulse.Listen(t, "air", 8000, air.add)
	d.writeCall("call.wav", "CQ CQ DE N0CALL N0CALL K")
	// The runtime then lists its goroutines in the log.
	d.env = append(d.env, "GODEBUG=schedtrace=5000,scheddetail=1")
	station := d.startStation("data_dir = 'data'\nlog.budget = 1\n" + boxOnly + "[radio.soundcard]\ninput = 'band.monitor'\noutput = 'air'\n")
	d.await("both ports", func(s api.Status) bool { return s.Machine.Via == api.ViaBox && s.Radio.Via == api.ViaSoundcard })
	lastRead := d.watchForCalls()

	toReader, toPrint := &gauge{name: "seconds from a call to its text", slack: 0.25}, &gauge{name: "seconds from a call to its print", slack: 0.25}
	toMachine, toAir := &gauge{name: "seconds from sending to the box", slack: 0.1}, &gauge{name: "seconds from sending to the card", slack: 0.1}
	memory, threads := &gauge{name: "resident MiB", slack: 4}, &gauge{name: "threads", slack: 2}
	open, files, goroutines := &gauge{name: "open files"}, &gauge{name: "files in the data folder"}, &gauge{name: "goroutines", slack: 1}
	timeSending := func(to string, output *probe, g *gauge) {
		began := time.Now()
		_, err := d.client.Send(t.Context(), api.Text{Text: "DE HB K", To: to})
		d.must(err)
		d.eventually(output.name, func() bool { return output.onSince(began) })
		g.add(time.Since(began).Seconds())
		d.await("the end of the answer", idle)
		d.eventually("silence", output.quiet())
		if missing := testrig.Missing("DEHBK", output.take().picture()); missing != "" {
			t.Logf("%s lacks %q", output.name, missing)
			t.Fail()
		}
	}
	var stored int64
	for began := time.Now(); time.Since(began) < length && !t.Failed(); {
		called := time.Now()
		pulse.Play(t, "band", d.path("call.wav"))
		ended := time.Now()
		d.eventually("the call is read", func() bool { return lastRead.Load().After(called) })
		d.eventually("the call is printed", func() bool { return box.tone.onSince(called) })
		d.await("the end of the print", idle)
		toReader.add(lastRead.Load().Sub(ended).Seconds() + callTail)
		box.tone.locked(func() { toPrint.add(box.tone.lastOn.Sub(ended).Seconds() + callTail) })
		for _, p := range box.probes() {
			p.take()
		}
		timeSending(api.ToMachine, box.tone, toMachine)
		timeSending(api.ToRadio, air, toAir)

		process := fmt.Sprint("/proc/", station.Process.Pid)
		memory.add(d.figure(process+"/status", "VmRSS") / 1024)
		threads.add(d.figure(process+"/status", "Threads"))
		descriptors, err := os.ReadDir(process + "/fd")
		d.must(err)
		open.add(float64(len(descriptors)))
		var count int
		count, stored = d.sizeOf("data")
		files.add(float64(count))
	}
	if code := station.end(syscall.SIGTERM); code != 0 {
		t.Errorf("it ended with %d", code)
	}
	// A goroutine whose status is 6 has ended.
	living, trace := regexp.MustCompile(`(?m)^  G\d+: status=[^6]`), regexp.MustCompile(`(?m)^(SCHED |  [PMG]\d+: ).*\n`)
	for _, list := range strings.Split(station.log.String(), "SCHED ")[1:] {
		goroutines.add(float64(len(living.FindAllString(list, -1))))
	}
	log := trace.ReplaceAllString(station.log.String(), "")
	station.log.Reset()
	if station.log.WriteString(log); t.Failed() {
		return
	}

	t.Logf("%d calls answered; the data folder holds %d KiB", len(files.readings), stored>>10)
	// The write-ahead log may grow by this much between two prunings.
	if stored > 1e6+512<<10 {
		t.Error("that is over log.budget")
	}
	for _, g := range []*gauge{toReader, toPrint, toMachine, toAir, memory, threads, goroutines, open, files} {
		early, late, grew := g.growth()
		if t.Logf("%-34s %6.2f, then %6.2f", g.name, early, late); grew {
			t.Errorf("growth in %s: %.2f", g.name, g.readings)
		}
	}
}

// callTail is the seconds of noise that follow a call.
const callTail = 3

// writeCall writes a call at 1200 Hz, 10 dB over the noise, which the station must search for.
func (d *desk) writeCall(name, text string) {
	const rate = 48000
	audio := slices.Concat(testrig.Silence(2, rate), testrig.Key(testrig.Picture(text), rate, 1200), testrig.Silence(callTail, rate))
	audio = testrig.AddNoise(audio, rate, 10, 1)
	for i := range audio {
		audio[i] /= 4
	}
	file, err := os.Create(d.path(name))
	d.must(err)
	defer file.Close()
	wav, err := audiofile.NewWriter(file, rate)
	d.must(err)
	d.must(wav.Write(audio))
	d.must(wav.Close())
}

// address is where the desk's station listens.
func (d *desk) address() string {
	const prefix = "HELLBOX_LISTEN="
	return d.env[slices.IndexFunc(d.env, func(v string) bool { return strings.HasPrefix(v, prefix) })][len(prefix):]
}

// consoleStream is all that a console can ask to see.
const consoleStream = "/api/v1/stream?radio=0&machine=0&clean=0&text=0&spectrum=true&skimmer=true"

// watchForCalls follows the station as a console does, and notes when the end of a call was last read.
func (d *desk) watchForCalls() *atomic.Pointer[time.Time] {
	conn, _, err := websocket.Dial(d.Context(), "ws://"+d.address()+consoleStream, nil)
	d.must(err)
	conn.SetReadLimit(-1)
	var lastRead atomic.Pointer[time.Time]
	lastRead.Store(new(time.Time))
	go func() {
		defer func() { _ = conn.CloseNow() }()
		for {
			var event api.Event
			if wsjson.Read(d.Context(), conn, &event) != nil {
				return
			}
			if event.Text != nil && slices.ContainsFunc(event.Text.Letters, func(l api.Letter) bool { return l.Text == "K" }) {
				lastRead.Store(new(time.Now()))
			}
		}
	}()
	return &lastRead
}

// figure returns a number from one of the kernel's lists of "Name: value".
func (d *desk) figure(path, name string) (value float64) {
	list, err := os.ReadFile(path)
	d.must(err)
	_, after, _ := strings.Cut(string(list), name+":")
	_, err = fmt.Sscan(after, &value)
	d.must(err)
	return value
}

func (d *desk) sizeOf(folder string) (files int, bytes int64) {
	d.must(filepath.WalkDir(d.path(folder), func(_ string, entry fs.DirEntry, err error) error {
		if err != nil || entry.IsDir() {
			return err
		}
		info, err := entry.Info()
		if err == nil {
			files, bytes = files+1, bytes+info.Size()
		}
		return err
	}))
	return files, bytes
}

//go:build linux

package main

import (
	"fmt"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"strconv"
	"strings"
	"testing"
	"time"

	"hellbox/internal/testrig"
)

// offAir writes Feld-Hell at +10 dB SNR, 2.4 seconds a group.
func (d *desk) offAir(groups int) (path, text string) {
	text = testrig.Groups(1, groups)
	return d.writeWAV("air.wav", testrig.AddNoise(testrig.Key(testrig.Picture(text+" "), 8000, 900), 8000, 10, 1), 8000), text
}

// A cost is a share of one core, and resident mebibytes.
type cost struct{ cpu, memory float64 }

// costOf measures a process while play runs, by the same counters as fldigi-peer.
func (d *desk) costOf(pid int, play func()) cost {
	field := func(path string, i int) float64 {
		content, err := os.ReadFile(path)
		if err != nil {
			d.Fatal(err)
		}
		value, _ := strconv.ParseFloat(strings.Fields(string(content))[i], 64)
		return value
	}
	busy := func() (nanoseconds float64) {
		threads, _ := filepath.Glob(fmt.Sprintf("/proc/%d/task/*/schedstat", pid))
		for _, thread := range threads {
			nanoseconds += field(thread, 0)
		}
		return nanoseconds
	}
	before, began := busy(), time.Now()
	play()
	return cost{(busy() - before) / float64(time.Since(began)), field(fmt.Sprintf("/proc/%d/statm", pid), 1) * float64(os.Getpagesize()) / (1 << 20)}
}

func (d *desk) fldigiCost(recording string) (c cost) {
	testrig.Need(d, "fldigi", "Xvfb", "import", "python3")
	out, err := exec.Command(filepath.Join(testrig.Shared(d), "tools", "fldigi-peer"), "show", recording, d.path("fldigi.png")).CombinedOutput()
	var version string
	if err == nil {
		_, err = fmt.Sscanf(string(out), "fldigi %s %f%% of a core, %f MiB", &version, &c.cpu, &c.memory)
	}
	if err != nil {
		d.Fatalf("%v: %s", err, out)
	}
	c.cpu /= 100
	return c
}

// BenchmarkLiveCost has fldigi and then a station receive the same minute from
// PulseAudio. The station has its output open too, and its other settings as they come.
func BenchmarkLiveCost(b *testing.B) {
	d := newDesk(b)
	recording, text := d.offAir(25)
	fldigi := d.fldigiCost(recording)
	for _, reader := range []bool{false, true} {
		b.Run(fmt.Sprintf("reader-and-browser=%v", reader), func(b *testing.B) {
			d := newDesk(b)
			pulse := d.startPulse("air", "aerial")
			station := d.startStation(strings.Replace(radioOnly, "search = false", fmt.Sprintf("reader = %v", reader), 1))
			d.await("the card", radioReady)
			if reader {
				d.startChromium().newTab().operate(d.consoleAddress()).sees("#tape canvas", "")
			}
			ours := d.costOf(station.Process.Pid, func() { pulse.Play(b, "air", recording) })
			if heard := testrig.Read(d.heardOn("radio")); !strings.Contains(heard, testrig.Letters(text[60:90])) {
				b.Errorf("the tape reads %q", heard)
			}
			b.Logf("%.2f %% of a core and %.0f MiB; fldigi %.1f %% and %.0f MiB", 100*ours.cpu, ours.memory, 100*fldigi.cpu, fldigi.memory)
			b.ReportMetric(0, "ns/op")
			b.ReportMetric(ours.cpu/fldigi.cpu, "of-fldigi's-CPU")
			b.ReportMetric(ours.memory/fldigi.memory, "of-fldigi's-memory")
		})
	}
}

// A job is what a command took: seconds on the clock and of CPU, and mebibytes at its peak.
type job struct{ wall, cpu, memory float64 }

// watchPeak gives a process's most resident mebibytes once it has ended. The figure that
// wait returns would be this test's own, which a child inherits.
func watchPeak(pid int) <-chan float64 {
	peak := make(chan float64, 1)
	go func() {
		for kibibytes := 0.0; ; time.Sleep(20 * time.Millisecond) {
			status, _ := os.ReadFile(fmt.Sprintf("/proc/%d/status", pid))
			_, rest, _ := strings.Cut(string(status), "VmHWM:")
			if _, err := fmt.Sscan(rest, &kibibytes); err != nil {
				peak <- kibibytes / 1024
				return
			}
		}
	}()
	return peak
}

// quickest runs a command three times.
func (d *desk) quickest(command func() *exec.Cmd) (best job) {
	for range 3 {
		cmd, began := command(), time.Now()
		cmd.Dir = d.dir
		var complaints strings.Builder
		cmd.Stderr = &complaints
		d.must(cmd.Start())
		peak := watchPeak(cmd.Process.Pid)
		if err := cmd.Wait(); err != nil {
			d.Fatalf("%v: %s", err, &complaints)
		}
		state := cmd.ProcessState
		if wall := time.Since(began).Seconds(); best.wall == 0 || wall < best.wall {
			best.wall, best.cpu = wall, (state.UserTime() + state.SystemTime()).Seconds()
		}
		best.memory = max(best.memory, <-peak)
	}
	return best
}

// BenchmarkPrintCost prints an hour at 48 kHz beside sox resampling it, and then ten
// hours beside one, both through a pipe.
func BenchmarkPrintCost(b *testing.B) {
	d := newDesk(b)
	minute, _ := d.offAir(25)
	d.sox("-V1", minute, "-r", "48000", "hour.wav", "repeat", "59")
	sox := d.quickest(func() *exec.Cmd { return exec.Command("sox", "-V1", "hour.wav", "-r", "8000", "out.wav") })
	ours := d.quickest(func() *exec.Cmd { return d.command("print", "hour.wav", "--out", "tape.png") })
	tuned := d.quickest(func() *exec.Cmd { return d.command("print", "hour.wav", "--tone", "900", "--out", "tape.png") })
	hour, err := os.Open(d.path("hour.wav"))
	if err != nil {
		b.Fatal(err)
	}
	defer hour.Close()
	piped := func(hours int) job {
		return d.quickest(func() *exec.Cmd {
			const header, size = 44, 2 * 48000 * 3600
			var parts []io.Reader
			for range hours {
				parts = append(parts, io.NewSectionReader(hour, header, size))
			}
			cmd := d.command("print", "-", "--raw-rate", "48000", "--out", "tape.png")
			cmd.Stdin = io.MultiReader(parts...)
			return cmd
		})
	}
	one, ten := piped(1), piped(10)
	b.Logf("sox %+.2v; print %+.2v, and with its tone %+.2v; piped, one hour %+.2v and ten %+.3v", sox, ours, tuned, one, ten)
	b.ReportMetric(0, "ns/op")
	b.ReportMetric(ours.wall/sox.wall, "of-sox's-time")
	b.ReportMetric(tuned.wall/sox.wall, "of-sox's-time-tuned")
	b.ReportMetric(ours.cpu/sox.cpu, "of-sox's-CPU")
	b.ReportMetric(ours.memory, "MiB")
	b.ReportMetric(ten.wall/one.wall, "time-for-ten-hours")
	b.ReportMetric(ten.memory/one.memory, "memory-for-ten-hours")
}

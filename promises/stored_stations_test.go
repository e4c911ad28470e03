//go:build linux

package promises

import (
	"path/filepath"
	"strings"
	"testing"

	"hellbox/service/stationfile"
)

// unusual moves the keys from their defaults, so that one which is dropped in silence shows.
var unusual = []string{
	"callsign=N0CALL/P", "listen=0.0.0.0:1930", "data_dir=kept/{station}",
	"box.port=usb:2341:0043:85036313", "box.audio=radio", "box.key_in=true",
	"machine.kind=helix", "machine.mode=gl", "machine.options=bar=2-6", "machine.print=radio", "machine.tone=1000", "machine.level=0.25",
	"machine.print_level=0.4", "machine.clean=redraw", "machine.centre=false", "machine.forward=true",
	"machine.tach_marks=4", "machine.speed_trim=-1.5", "machine.offset=3", "machine.pull_in=2ms", "machine.release=1.5ms",
	"machine.motor=auto", "machine.motor_gain=2", "machine.paper=on",
	"machine.soundcard.output=Built-in", "machine.soundcard.input=Line in", "machine.soundcard.channel=right", "machine.soundcard.latency=150ms",
	"radio.mode=lmt", "radio.options=rate=20", "radio.reverse=true", "radio.tone=1500", "radio.search=false", "radio.reader=false",
	"radio.bandwidth=400", "radio.squelch=9", "radio.agc=fast", "radio.level=0.3", "radio.ptt=rts:COM4", "radio.rig=localhost:4532",
	"radio.ptt_lead=250ms", "radio.ptt_tail=1s", "radio.time_limit=2m",
	"radio.soundcard.output=USB Audio #2", "radio.soundcard.input=Gerät", "radio.soundcard.channel=left", "radio.soundcard.latency=1s",
	"radio.stream.input=air.pipe", "radio.stream.raw_rate=12000", "radio.stream.iq=lower", "radio.stream.channel=left",
	"memory.f1=One | CQ DE {mycall}", "memory.f2=Two | {call} KN", "memory.f3=Three | RST {report}", "memory.f4=Four | TNX {name}",
	`memory.f5=Five | "73"`, "memory.f6=Six | GRÜSSE", "memory.f7=Seven | QRZ?", "memory.f8=Eight | SK",
	"access.token=an-example-and-no-secret", "access.guests=true", "access.host=shack.example", "log.budget=50",
}

func TestStoredStationFilesMeanWhatTheyMeant(t *testing.T) {
	t.Parallel()
	eachRelease(t, recordStationFiles, func(r release) { r.keeps("stations.txt", describeStationFiles(r)) })
}

func recordStationFiles(r release) {
	d := newDesk(r.T)
	create := func(file string, flags ...string) {
		cmd := d.command(append([]string{"init", "--config", file}, flags...)...)
		// The desk's address would differ from one recording to the next.
		cmd.Env = append(cmd.Env, "HELLBOX_LISTEN=")
		if err := cmd.Run(); err != nil {
			r.Fatalf("%s: %v\n%s", file, err, cmd.Stderr)
		}
		r.write("stations/"+file, contents(r.T, d.path(file)))
	}
	var flags []string
	for _, setting := range unusual {
		flags = append(flags, "--set", setting)
	}
	for _, form := range []string{"toml", "yaml", "json"} {
		create("unusual-"+form+"."+form, flags...)
	}
	create("plain.toml", "--callsign", "N0CALL")
	// This key does not go with a mode that has options.
	create("keyed.toml", "--box", "COM3", "--set", "box.audio=radio", "--set", "box.key_out=true")
	for _, example := range stationfile.Examples() {
		create(example+".toml", "--example", example)
	}
	r.writeFacts("stations.txt", describeStationFiles(r).tidy())
}

func describeStationFiles(r release) (found facts) {
	folder, err := filepath.Abs(r.path("stations"))
	must(r.T, err)
	for _, file := range r.files("stations") {
		station, err := stationfile.Load(r.path(file))
		must(r.T, err)
		for key, value := range station.Values() {
			found.add("%s: %s = %s", filepath.Base(file), key, strings.ReplaceAll(value, folder, "."))
		}
	}
	return found
}

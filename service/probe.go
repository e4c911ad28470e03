package service

import (
	"context"
	"fmt"
	"os"
	"slices"

	"github.com/gofrs/flock"

	"hellbox/internal/api"
	"hellbox/internal/serialport"
	"hellbox/service/stationfile"
)

// Probed is what Probe learnt of a station. Its messages read "cause; cure".
type Probed struct {
	Running bool
	// Obstacle is why the station could not start: something else has its address,
	// its data folder or a device. No device is tried then.
	Obstacle string
	// RefusedEdit is why a running station has not taken its file's last edit.
	RefusedEdit string
	// Firmware is the box's version, if it answers, and Warnings are what it complains of.
	Firmware string
	Warnings []string
	// Devices are those that the settings name, the box first.
	Devices []ProbedDevice
}

// A ProbedDevice is one device that the settings name.
type ProbedDevice struct {
	// Key is in the station file, and Name is what it says there.
	Key, Name string
	// Path is where a serial port is now, or empty if it is not there.
	Path string
	// Tried is false where nothing is known but that it is named.
	Tried bool
	// Standby marks a sound card whose work the box is doing.
	Standby bool
	Problem string
	// Hears is the port whose audio it was measured on, if any: machine or radio.
	Hears string
	// PeakDB, Clipping and Silent describe two seconds of that audio, as the status does.
	PeakDB           float64
	Clipping, Silent bool
}

const (
	boxKey = "box.port"
	pttKey = "radio.ptt"
)

// Probe asks the station how its devices are. If it is not running, Probe opens
// them for a few seconds and only listens. It never opens a PTT port, since that
// alone can key a radio.
func Probe(ctx context.Context, settings stationfile.Station) (Probed, error) {
	ports, _ := serialport.List() // Without a list, paths are still found.
	p := Probed{Devices: namedDevices(settings, ports)}
	if p.ask(ctx, settings, ports) {
		return p, ctx.Err()
	}
	if err := obstacle(ctx, settings, ports); err != nil {
		p.Obstacle = err.Error()
	} else if err := p.try(ctx, settings, hardware{}); err != nil {
		return p, err
	}
	return p, ctx.Err()
}

func namedDevices(settings stationfile.Station, ports []serialport.Info) (devices []ProbedDevice) {
	serial := func(key, name string) {
		d := ProbedDevice{Key: key, Name: name}
		if named := portsNamed(name, ports); len(named) == 1 {
			d.Path = named[0].Path
		} else if found, err := findPort(name, ports); err == nil {
			d.Path = found.Path
		} else {
			d.Problem = err.Error()
		}
		devices = append(devices, d)
	}
	sound := func(port string, card stationfile.Soundcard) {
		devices = append(devices,
			ProbedDevice{Key: soundKey(port, false), Name: card.Output}, ProbedDevice{Key: soundKey(port, true), Name: card.Input})
	}
	serial(boxKey, settings.Box.Port)
	if settings.Machine.Kind != none {
		sound(api.ToMachine, settings.Machine.Soundcard)
	}
	if hasStream(settings) {
		settings.Radio.Soundcard.Input = none
	}
	sound(api.ToRadio, settings.Radio.Soundcard)
	devices = append(devices, ProbedDevice{Key: streamKey, Name: settings.Radio.Stream.Input})
	if line := settings.Radio.PTT; line.Kind == "rts" || line.Kind == "dtr" {
		serial(pttKey, line.Port)
	} else {
		devices = append(devices, ProbedDevice{Key: pttKey, Name: line.Kind})
	}
	return slices.DeleteFunc(devices, func(d ProbedDevice) bool { return d.Name == none })
}

func soundKey(port string, input bool) string {
	if input {
		return port + ".soundcard.input"
	}
	return port + ".soundcard.output"
}

// hostKey is that of the sound card, or of the stream that stands in for it.
func hostKey(settings stationfile.Station, port string, input bool) string {
	if port == api.ToRadio && input && hasStream(settings) {
		return streamKey
	}
	return soundKey(port, input)
}

// device returns a spare one for a key that names none, so that callers need not ask.
func (p *Probed) device(key string) *ProbedDevice {
	if i := slices.IndexFunc(p.Devices, func(d ProbedDevice) bool { return d.Key == key }); i >= 0 {
		return &p.Devices[i]
	}
	return &ProbedDevice{}
}

func (p *Probed) warn(message string) {
	if message != "" && !slices.Contains(p.Warnings, message) {
		p.Warnings = append(p.Warnings, message)
	}
}

// obstacle makes the checks of Run, but creates nothing: what root left in the data
// folder would bar a service's own user.
func obstacle(ctx context.Context, settings stationfile.Station, ports []serialport.Info) error {
	if err := checkClaims(ctx, settings); err != nil {
		return err
	}
	listener, err := listen(settings.Listen)
	if err != nil {
		return err
	}
	_ = listener.Close()

	lock := flock.New(dataLockPath(settings), flock.SetFlag(os.O_RDONLY))
	if free, err := lock.TryLock(); err == nil && !free {
		return dataInUse(settings)
	}
	_ = lock.Unlock()

	if settings.Box.Port == none {
		return nil
	}
	for _, other := range others(settings, stationfile.List()) {
		if refusePTTPort(settings.Box.Port, other, ports) != nil {
			return fmt.Errorf("box.port %q keys the radio of the station %q; find the box's own port with `hellbox box pair`",
				settings.Box.Port, stationfile.Name(other.Path))
		}
	}
	return refusePTTPort(settings.Box.Port, settings, ports)
}

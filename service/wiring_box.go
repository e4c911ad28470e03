package service

import (
	"time"

	"hellbox/dsp"
	"hellbox/hwbox"
	"hellbox/internal/api"
	"hellbox/service/internal/station"
	"hellbox/service/stationfile"
)

// boxLimitMargin lets the station's own time limit act first, since that
// holds the text and says why; the box's is for a host that has hung.
const boxLimitMargin = 5 * time.Second

// keyerServes returns the port that the box's keyer and audio input carry, if any.
func keyerServes(settings stationfile.Station) string {
	if settings.Box.Audio == api.ToMachine && (settings.Machine.Kind == "helix" || settings.Machine.Kind == none) {
		return none
	}
	return settings.Box.Audio
}

func boxConfig(settings stationfile.Station, hw hardware) hwbox.Config {
	config := hwbox.Config{
		Port:     settings.Box.Port,
		Dial:     hw.dialBox,
		AudioIn:  keyerServes(settings) != none,
		KeyOut:   settings.Box.KeyOut,
		Helix:    helixConfig(settings.Machine),
		PTTLimit: settings.Radio.TimeLimit + boxLimitMargin,
	}
	mode, _ := dsp.ModeNamed("feld")
	switch keyerServes(settings) {
	case api.ToMachine:
		config.Tone, config.Level, config.MachineLine = settings.Machine.Tone, settings.Machine.Level, true
		mode, _ = settings.Machine.Signal()
	case api.ToRadio:
		config.Tone, config.Level = settings.Radio.Tone, settings.Radio.Level
		mode, _ = settings.Radio.Signal()
	}
	config.IQ, config.Width = !mode.OnOff(), float64(mode.Width)
	if settings.Box.KeyIn {
		config.KeyTone = settings.Machine.Tone
	}
	return config
}

func helixConfig(machine stationfile.Machine) hwbox.Helix {
	// station.New refuses a mode that does not exist.
	mode, _ := machine.Signal()
	helix := hwbox.Helix{ColumnRate: float64(mode.ColumnRate) * (1 + machine.SpeedTrim/100), Marks: machine.TachMarks}
	switch machine.Kind {
	case "feldfernschreiber":
		helix.Starts = 2
	case "helix":
		drives := map[string]hwbox.Drive{"on": hwbox.Always, "auto": hwbox.WhilePrinting}
		helix.Starts, helix.Motor, helix.MotorGain, helix.Paper = 1, drives[machine.Motor], machine.MotorGain, drives[machine.Paper]
	default:
		helix.Marks = 0
	}
	return helix
}

func wireBox(devices *station.Devices, settings stationfile.Station, box *hwbox.Box) {
	devices.Box = box
	switch keyerServes(settings) {
	case api.ToMachine:
		offer(api.ViaBox, box.Keyer(), &devices.MachineOut, &devices.MachineIn)
	case api.ToRadio:
		offer(api.ViaBox, box.Keyer(), &devices.RadioOut, &devices.RadioIn)
	}
	if settings.Machine.Kind == "helix" {
		offer(api.ViaBox, box.Magnet(), &devices.MachineOut)
	}
	if settings.Box.KeyIn {
		offer(api.ViaBox, box.Magnet(), &devices.MachineIn)
	}
	if settings.Radio.PTT.Kind == "box" {
		devices.PTT = box.PTT()
	}
}

package service

import (
	"hellbox/internal/api"
	"hellbox/internal/port"
	"hellbox/service/internal/soundcard"
	"hellbox/service/internal/station"
	"hellbox/service/stationfile"
)

func cardConfig(settings stationfile.Station, hw hardware) soundcard.Config {
	use := func(card stationfile.Soundcard, tone, level float64) soundcard.Use {
		return soundcard.Use{Output: card.Output, Input: card.Input, Channel: card.Channel, Latency: card.Latency, Tone: tone, Level: level}
	}
	config := soundcard.Config{
		Radio:    use(settings.Radio.Soundcard, settings.Radio.Tone, settings.Radio.Level),
		RadioVOX: settings.Radio.PTT.Kind == "vox",
		System:   hw.sound,
	}
	if hasStream(settings) {
		config.Radio.Input = none
	}
	if settings.Machine.Kind != none {
		config.Machine = use(settings.Machine.Soundcard, settings.Machine.Tone, settings.Machine.Level)
	}
	return config
}

func wireCards(devices *station.Devices, settings stationfile.Station, cards *soundcard.Cards) {
	add := func(routes *station.Routes, key, device string, carrier port.Carrier) {
		routes.Absent = "no device is named for it; set " + key + " in the station file (`hellbox devices` lists them), or use a box"
		if device != none {
			offer(api.ViaSoundcard, carrier, routes)
		}
	}
	add(&devices.RadioOut, "radio.soundcard.output", settings.Radio.Soundcard.Output, cards.Radio())
	add(&devices.RadioIn, "radio.soundcard.input", settings.Radio.Soundcard.Input, cards.Radio())
	if settings.Machine.Kind == none {
		devices.MachineOut.Absent, devices.MachineIn.Absent = "this station has no machine", "this station has no machine"
		return
	}
	add(&devices.MachineOut, "machine.soundcard.output", settings.Machine.Soundcard.Output, cards.Machine())
	add(&devices.MachineIn, "machine.soundcard.input", settings.Machine.Soundcard.Input, cards.Machine())
	if settings.Machine.Kind == "helix" {
		devices.MachineIn.Absent = "the printer has no keyboard; set box.key_in if there is one on the box's key contact"
	}
}

package service

import (
	"cmp"
	"context"
	"errors"
	"net/http"

	"hellbox/font"
	"hellbox/internal/api"
	"hellbox/service/internal/logbook"
	"hellbox/service/internal/rig"
	"hellbox/service/internal/tape"
	"hellbox/service/stationfile"
)

// These methods, and those of settings.go, make a runner the API's web.Host.

var errEnded = errors.New("the station is shutting down; start it again with `hellbox run`")

func (r *runner) Settings() stationfile.Station { return *r.inForce.Load() }
func (r *runner) Log() (*logbook.Log, error)    { return r.keeper.current() }
func (r *runner) Keep() error                   { return r.keeper.keep() }
func (r *runner) Paper() *tape.Ring             { return r.wiring.hw.paper }

func (r *runner) SetRig(ctx context.Context, to api.Rig) (api.Rig, error) {
	r.mu.Lock()
	radio := r.wiring.rig
	r.mu.Unlock()
	if radio == nil {
		return api.Rig{}, &api.Error{Code: http.StatusConflict, Message: "the station has no rig control; set radio.rig to rigctld's host and port"}
	}
	return radio.Change(ctx, to)
}

func (r *runner) Choices() api.Choices {
	choices := api.Choices{
		Fonts: append(font.Names(), font.Installed(r.Settings().FontFolder())...), Modes: Modes(), Presets: rig.Presets, Paper: r.Paper() != nil,
		SoundInputs: []string{}, SoundOutputs: []string{}, SerialPorts: []string{},
	}
	if r.wiring.hw.simulated() {
		return choices
	}
	// What cannot be listed is not offered; `hellbox devices` says why.
	devices, _ := ListDevices()
	for _, device := range devices.Inputs {
		choices.SoundInputs = append(choices.SoundInputs, device.Name)
	}
	for _, device := range devices.Outputs {
		choices.SoundOutputs = append(choices.SoundOutputs, device.Name)
	}
	for _, port := range devices.Serial {
		choices.SerialPorts = append(choices.SerialPorts, cmp.Or(port.Identity, port.Path))
	}
	return choices
}

package service

import (
	"cmp"
	"context"
	"io"

	"hellbox/dsp"
	"hellbox/service/stationfile"
)

// A Playback says how to receive a recording.
type Playback struct {
	Mode   dsp.Mode
	Tuning dsp.Tuning
	Input
	// Level takes the slant out of the grey tape and centres its line. Clean gives
	// the cleaned picture in its place, in feld, press and slow.
	Level, Clean bool
	// Page, if set, is given the tape ten minutes of Feld-Hell at a time, and Heard has only the rest.
	// The calls come one after another, and end before Play does.
	Page func(*dsp.Tape) error
	// ForMachine, if set, also prepares the recording for that station's machine,
	// as its settings say.
	ForMachine *stationfile.Station
}

// Heard is what was in a recording.
type Heard struct {
	Tape *dsp.Tape
	// Columns is the length of the whole recording.
	Columns int
	// Tone is the last one listened to; Found says whether a search found a signal.
	Tone  dsp.Hertz
	Found bool
	// Truncated is true if the file ended before its header said it would.
	Truncated bool
	// Picture holds the columns for the machine, a byte a sample, without the
	// stretches where the squelch was closed.
	Picture [][]byte
}

// Play receives a recording with the receiver that a live station uses.
func Play(ctx context.Context, r io.Reader, p Playback) (Heard, error) {
	source, err := newMonoReader(ctx, r, p.Input)
	if err != nil {
		return Heard{}, err
	}
	receiver, err := dsp.NewReceiver(p.Mode, source.rate, p.Tuning)
	if err != nil {
		return Heard{}, err
	}
	var heard Heard
	pages := &pager{tape: dsp.NewTape(p.Mode), level: p.Level && !p.Clean, page: p.Page}
	layers, err := newFileLayers(p, source.rate, pages.add, heard.addToPicture)
	if err != nil {
		return Heard{}, err
	}
	take := func(column *dsp.Column) {
		if heard.Columns++; !p.Clean {
			pages.add(column.Grey)
		}
		layers.squelch(column)
	}
	ctx, stop := context.WithCancelCause(ctx)
	defer stop(nil)
	err = source.each(ctx, func(audio []float32) {
		receiver.Process(audio, take)
		layers.process(audio)
		if err := pages.turn(); err != nil {
			stop(err)
		}
	})
	if err := cmp.Or(pages.wait(), context.Cause(ctx), err); err != nil {
		return Heard{}, err
	}
	receiver.Flush(take)
	layers.finish()
	heard.Tone, heard.Found = receiver.Tone()
	heard.Tape, heard.Truncated = pages.finished(pages.tape), source.Truncated()
	return heard, nil
}

func (h *Heard) addToPicture(column []float32) {
	if column != nil {
		h.Picture = append(h.Picture, inkOf(column))
	}
}

package service

import (
	"fmt"

	"hellbox/dsp"
	"hellbox/dsp/track"
	"hellbox/service/internal/reading"
	"hellbox/service/internal/relay"
)

// fileLayers are what a Playback asks for besides the grey tape. Each is nil unless it is needed.
type fileLayers struct {
	chain *reading.Chain
	// gate makes the machine's print from the grey tape, where the chain does not.
	gate  *relay.Converter
	print func([]float32)
}

// newFileLayers gives the cleaned picture's columns to clean, and the machine's to toMachine.
func newFileLayers(p Playback, rate dsp.Hertz, clean, toMachine func([]float32)) (l fileLayers, err error) {
	config := reading.Config{Config: track.Config{Mode: p.Mode, Rate: rate, Tone: p.Tuning.Tone, Search: p.Tuning.Search || p.Tuning.Tone == 0}}
	if p.Clean {
		if !reading.Cleans(p.Mode) {
			return l, fmt.Errorf("only feld, press and slow can be cleaned, not %s; leave out --clean", p.Mode.Name)
		}
		config.Column = func(column *track.Column) { clean(column.Clean) }
	}
	if s := p.ForMachine; s != nil {
		machine, err := s.Machine.Signal()
		if err != nil {
			return l, err
		}
		converter := relay.NewConverter(p.Mode, machine, relay.Settings{Squelch: s.Radio.Squelch, PrintLevel: s.Machine.PrintLevel, Centre: s.Machine.Centre})
		config.Taught = reading.Taught(s.FontFolder())
		if !config.PrintAs(s.Machine.Clean, s.Machine.PrintLevel, func(column []float32) { converter.Convert(column, toMachine) }) {
			l.gate, l.print = converter, toMachine
		}
	}
	if config.Column != nil || config.Print != nil {
		l.chain, err = reading.New(config)
	}
	return l, err
}

func (l fileLayers) process(audio []float32) {
	if l.chain != nil {
		l.chain.Process(audio)
	}
}

func (l fileLayers) squelch(column *dsp.Column) {
	if l.gate != nil {
		l.gate.Process(column.Level, l.print)
	}
}

func (l fileLayers) finish() {
	if l.gate != nil {
		l.gate.Flush(l.print)
	}
	if l.chain != nil {
		l.chain.Flush()
	}
}

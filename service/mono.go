package service

import (
	"context"
	"errors"
	"fmt"
	"io"

	"hellbox/dsp"
	"hellbox/service/internal/receive"
	"hellbox/service/internal/recording"
)

// Input says how a recording's bytes become one channel of audio.
type Input struct {
	Channel dsp.Channel
	// RawRate, if not 0, is the rate of bare 16-bit samples.
	RawRate int
	// IQ takes stereo as I and Q, and hears the upper side of the dial, or the Lower.
	IQ, Lower bool
}

// A monoReader reads a recording as one channel.
type monoReader struct {
	recording.Source
	rate              dsp.Hertz
	downmix           dsp.Downmix
	sideband          *recording.Sideband // nil unless it is I and Q
	interleaved, mono []float32
	frames            int64
}

func newMonoReader(ctx context.Context, r io.Reader, input Input) (m *monoReader, err error) {
	m = &monoReader{downmix: dsp.Downmix{Channel: input.Channel}}
	switch {
	case input.RawRate == 0:
		m.Source, err = recording.Open(ctx, r)
	case input.IQ:
		m.Source, err = recording.Raw(r, input.RawRate, 2)
	default:
		m.Source, err = recording.Raw(r, input.RawRate, 1)
	}
	if err != nil {
		return nil, err
	}
	m.rate, m.interleaved = dsp.Hertz(m.Rate()), make([]float32, 4096*m.Channels())
	if input.IQ {
		if m.Channels() != 2 {
			return nil, fmt.Errorf("--iq needs two channels, and it has %d; leave that flag out", m.Channels())
		}
		m.sideband = recording.NewSideband(m.Rate(), input.Lower)
		m.rate = dsp.Hertz(m.sideband.Rate)
	}
	return m, nil
}

// receiver returns one for this audio.
func (m *monoReader) receiver(mode dsp.Mode, config receive.Config) (*receive.Receiver, error) {
	return receive.New(receive.Source{Mode: mode, Rate: m.rate, Recorded: true}, config)
}

// next returns the next block, which the call after it overwrites.
func (m *monoReader) next() ([]float32, error) {
	n, err := m.Read(m.interleaved)
	if m.sideband != nil {
		m.mono = m.sideband.Process(m.mono[:0], m.interleaved[:n])
	} else {
		m.mono = m.downmix.Process(m.mono[:0], m.interleaved[:n], m.Channels())
	}
	m.frames += int64(len(m.mono))
	return m.mono, err
}

// each passes every block to take.
func (m *monoReader) each(ctx context.Context, take func([]float32)) (err error) {
	for err == nil && ctx.Err() == nil {
		var audio []float32
		audio, err = m.next()
		take(audio)
	}
	switch {
	case !errors.Is(err, io.EOF):
		return errors.Join(err, ctx.Err())
	case m.frames == 0:
		return errors.New("it holds no audio; record it again")
	}
	return nil
}

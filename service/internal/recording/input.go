package recording

import (
	"cmp"
	"context"
	"errors"
	"io"
	"sync/atomic"
)

// An input is what a decoder reads. It remembers a failure, since decoders take a
// failing disk or an interruption for damage, and damage for the end.
type input struct {
	ctx     context.Context
	from    io.Reader
	failure atomic.Pointer[error] // ffmpeg is fed from another goroutine
}

func (in *input) Read(buf []byte) (int, error) {
	if err := in.ctx.Err(); err != nil {
		return 0, err
	}
	n, err := in.from.Read(buf)
	if err != nil && !errors.Is(err, io.EOF) {
		in.failure.Store(new(err))
	}
	return n, err
}

// blame returns what truly lies behind a decoder's error.
func (in *input) blame(err error) error {
	if failure := in.failure.Load(); failure != nil {
		return *failure
	}
	return cmp.Or(in.ctx.Err(), err)
}

// A watched source ends with io.EOF only where its input has.
type watched struct {
	Source
	in *input
}

func (w watched) Read(interleaved []float32) (int, error) {
	n, err := w.Source.Read(interleaved)
	if err != nil {
		err = w.in.blame(err)
	}
	return n, err
}

package audiofile

import (
	"encoding/binary"
	"errors"
	"fmt"
	"io"
	"math"

	"hellbox/internal/audioformat"
)

const headerSize = 44 // bytes

var (
	errTooLong = errors.New("a WAV file holds at most 4 GiB; use a lower rate, or split the recording")
	errClosed  = errors.New("the WAV file is closed")
)

// A Writer writes a 16-bit mono WAV file.
type Writer struct {
	out    io.Writer
	seeker io.Seeker // nil where the header cannot be rewritten
	start  int64     // the header's position
	rate   int
	size   int64 // bytes of sound
	buffer []byte
	err    error
}

// NewWriter starts a file at rate samples a second. Until Close, and for good where
// w cannot seek, its header says that the length is unknown.
func NewWriter(w io.Writer, rate int) (*Writer, error) {
	if rate < minRate || rate > maxRate {
		return nil, fmt.Errorf("a WAV file cannot be written at %d Hz; use a rate from %d to %d", rate, minRate, maxRate)
	}
	writer := &Writer{out: w, rate: rate, buffer: make([]byte, 0, bufferSize)}
	if err := writer.begin(); err != nil {
		return nil, err
	}
	return writer, nil
}

// begin writes the header, and finds whether it can be rewritten. A file opened to
// append, as by the shell's >>, accepts a seek and then writes at its end. So byte
// 4 is written twice: it equals byte 5, and the header is right either way.
func (w *Writer) begin() error {
	header := w.header(math.MaxUint32, math.MaxUint32)
	done := 5
	if _, err := w.out.Write(header[:done]); err != nil {
		return err
	}
	if seeker, ok := w.out.(io.Seeker); ok {
		if before, err := seeker.Seek(-1, io.SeekCurrent); err == nil {
			if _, err := w.out.Write(header[4:5]); err != nil {
				return err
			}
			if after, err := seeker.Seek(0, io.SeekCurrent); err == nil && after == before+1 {
				w.seeker, w.start = seeker, before-4
			} else {
				done++
			}
		}
	}
	_, err := w.out.Write(header[done:])
	return err
}

func (w *Writer) header(fileSize, dataSize uint32) []byte {
	le := binary.LittleEndian
	h := le.AppendUint32([]byte("RIFF"), fileSize)
	h = le.AppendUint32(append(h, "WAVEfmt "...), 16)
	h = le.AppendUint16(h, tagInteger)
	h = le.AppendUint16(h, 1) // channels
	h = le.AppendUint32(h, uint32(w.rate))
	h = le.AppendUint32(h, uint32(2*w.rate)) // bytes a second
	h = le.AppendUint16(h, 2)                // bytes a frame
	h = le.AppendUint16(h, 16)               // bits a sample
	return le.AppendUint32(append(h, "data"...), dataSize)
}

// Write adds samples from -1 to 1, and clips the rest. It refuses samples that
// would take the file past 4 GiB; Close then still completes it.
func (w *Writer) Write(mono []float32) error {
	if w.err == nil && w.size/2+int64(len(mono)) > audioformat.MaxWritten {
		return errTooLong
	}
	for w.err == nil && len(mono) > 0 {
		n := min(len(mono), bufferSize/2)
		raw := w.buffer
		for _, x := range mono[:n] {
			level := math.Round(32768 * float64(finite(float64(x))))
			raw = binary.LittleEndian.AppendUint16(raw, uint16(int16(min(max(level, -32768), 32767))))
		}
		_, w.err = w.out.Write(raw)
		w.size += int64(len(raw))
		mono = mono[n:]
	}
	return w.err
}

// Close puts the length in the header, where that can be done. It does not close
// the underlying writer.
func (w *Writer) Close() error {
	if errors.Is(w.err, errClosed) {
		return nil
	}
	if w.err == nil && w.seeker != nil {
		w.err = w.rewriteHeader()
	}
	if w.err != nil {
		return w.err
	}
	w.err = errClosed
	return nil
}

func (w *Writer) rewriteHeader() error {
	if _, err := w.seeker.Seek(w.start, io.SeekStart); err != nil {
		return err
	}
	if _, err := w.out.Write(w.header(uint32(w.size+headerSize-chunkHeaderSize), uint32(w.size))); err != nil {
		return err
	}
	_, err := w.seeker.Seek(w.size, io.SeekCurrent)
	return err
}

// Package recording opens audio as people bring it. The content decides the format,
// never the name.
package recording

import (
	"bufio"
	"bytes"
	"context"
	"errors"
	"fmt"
	"io"

	"hellbox/dsp/audiofile"
	"hellbox/internal/pcm"
)

// A Source gives samples as audiofile.Reader does.
type Source interface {
	Rate() int
	Channels() int
	Read(interleaved []float32) (int, error)
	Truncated() bool
}

const leastRate, mostRate = 4000, 384000

// Open reads a recording's header. Whatever it starts ends with ctx.
func Open(ctx context.Context, r io.Reader) (Source, error) {
	in := bufio.NewReaderSize(r, pcm.BufferSize)
	if err := skipTags(in); err != nil {
		return nil, err
	}
	start, _ := in.Peek(12)
	var source Source
	var err error
	switch format := containerOf(start); {
	case bytes.HasPrefix(start, []byte("fLaC")):
		source, err = openFLAC(in)
	// The built-in decoder is sound for MPEG-1 only: it garbles some MPEG-2, such as 22 kHz mono at 32 kbit/s.
	case isMP3(start) && start[1]&0x18 != 0x18:
		return openByFFmpeg(ctx, in, container{name: "an MP3 of under 32 kHz", demuxer: "mp3"})
	case isMP3(start):
		source, err = openMP3(in)
	case format != nil:
		return openByFFmpeg(ctx, in, *format)
	default:
		return openWAV(in)
	}
	if err == nil && (source.Rate() < leastRate || source.Rate() > mostRate) {
		err = fmt.Errorf("it has %d samples a second; convert it to a rate from %d to %d", source.Rate(), leastRate, mostRate)
	}
	return source, err
}

func openWAV(r io.Reader) (Source, error) {
	wav, err := audiofile.NewReader(r)
	if err != nil {
		return nil, err
	}
	return wav, nil
}

// isMP3 looks for a frame of MPEG layer III.
func isMP3(start []byte) bool { return len(start) > 1 && start[0] == 0xFF && start[1]&0xE6 == 0xE2 }

// skipTags passes over ID3v2 tags, which may stand before MP3 or FLAC and be of any size.
func skipTags(in *bufio.Reader) error {
	for {
		tag, _ := in.Peek(10)
		if len(tag) < 10 || !bytes.HasPrefix(tag, []byte("ID3")) {
			return nil
		}
		size := 10 + (int(tag[6]&0x7F)<<21 | int(tag[7]&0x7F)<<14 | int(tag[8]&0x7F)<<7 | int(tag[9]&0x7F))
		if tag[5]&0x10 != 0 {
			size += 10 // a footer
		}
		if _, err := in.Discard(size); err != nil {
			return errors.New("the file ends within its tags, before any sound; copy it again")
		}
		// Some taggers leave padding that the size does not count.
		for next, _ := in.Peek(1); len(next) == 1 && next[0] == 0; next, _ = in.Peek(1) {
			_, _ = in.Discard(1)
		}
	}
}

// guarded makes an error of a decoder's panic, since both index by what a damaged file says.
func guarded(decode func() error) (err error) {
	defer func() {
		if problem := recover(); problem != nil {
			err = fmt.Errorf("%v", problem)
		}
	}()
	return decode()
}

package recording

import (
	"bytes"
	"errors"
	"io"
	"math"
	"slices"
	"strings"
	"testing"

	"hellbox/internal/audioformat"
)

// opening returns a file's first samples, in whole frames: silence packs too well to read it all.
func opening(t *testing.T, file []byte, block int) (samples []float32) {
	source, err := Open(t.Context(), bytes.NewReader(file))
	if err != nil {
		if strings.Contains(err.Error(), "\n") {
			t.Fatalf("%q is not one line", err)
		}
		return nil
	}
	if checkRate(source.Rate()) != nil || source.Channels() < 1 || source.Channels() > audioformat.MaxChannels {
		t.Fatalf("%d channels at %d Hz", source.Channels(), source.Rate())
	}
	const most = 1 << 16
	for buf := make([]float32, block); len(samples) < most; {
		n, err := source.Read(buf)
		if errors.Is(err, io.EOF) {
			break
		}
		if err != nil || n == 0 || n%source.Channels() != 0 {
			t.Fatalf("%d samples in %d channels: %v", n, source.Channels(), err)
		}
		samples = append(samples, buf[:n]...)
	}
	return samples[:min(len(samples), most)]
}

// Whatever the bytes, the samples are bounded, and a file cut short gives the start of them.
func FuzzOpen(f *testing.F) {
	for _, how := range []string{
		"a.flac -ar 8000 -metadata_header_padding 0 -frame_size 64", "a.flac -ac 2 -sample_fmt s32 -metadata_header_padding 0 -ar 4000",
		"a.mp3 -b:a 32k -write_xing 0", "a.mp3 -ac 2 -b:a 32k -write_xing 0 -id3v2_version 0", "a.wav -ar 4000 -c:a pcm_f32le",
	} {
		words := strings.Fields(how + " -t 0.03")
		f.Add(encoded(f, words[0], words[1:]...), uint16(300))
	}
	f.Fuzz(func(t *testing.T, file []byte, cut uint16) {
		t.Setenv("PATH", "") // ffmpeg is not under test
		whole, part := opening(t, file, 4096), opening(t, file[:min(int(cut), len(file))], 33)
		if len(part) > len(whole) || !slices.Equal(part, whole[:len(part)]) {
			t.Fatalf("the %d samples before the cut are not the first of %d", len(part), len(whole))
		}
		if i := slices.IndexFunc(whole, func(x float32) bool { return !(math.Abs(float64(x)) <= lastCeiling) }); i >= 0 {
			t.Fatalf("sample %d is %v", i, whole[i])
		}
	})
}

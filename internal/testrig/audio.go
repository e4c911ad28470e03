package testrig

import (
	"errors"
	"io"
	"math"
	"math/rand/v2"
	"os"
	"testing"

	"hellbox/dsp/audiofile"
)

// LoadWAV returns the first channel of a WAV file, and its rate.
func LoadWAV(t testing.TB, path string) (audio []float32, rate float64) {
	t.Helper()
	file, err := os.Open(path)
	if err != nil {
		t.Fatal(err)
	}
	defer func() { _ = file.Close() }()
	reader, err := audiofile.NewReader(file)
	if err != nil {
		t.Fatal(err)
	}
	buf := make([]float32, 4096*reader.Channels())
	for {
		n, err := reader.Read(buf)
		audio = append(audio, Channel(buf[:n], 0, reader.Channels())...)
		if errors.Is(err, io.EOF) {
			return audio, float64(reader.Rate())
		} else if err != nil {
			t.Fatal(err)
		}
	}
}

// SaveWAV writes a 16-bit mono WAV file.
func SaveWAV(t testing.TB, path string, audio []float32, rate int) {
	t.Helper()
	file, err := os.Create(path)
	if err != nil {
		t.Fatal(err)
	}
	writer, err := audiofile.NewWriter(file, rate)
	if err == nil {
		err = errors.Join(writer.Write(audio), writer.Close())
	}
	if err := errors.Join(err, file.Close()); err != nil {
		t.Fatal(err)
	}
}

// Channel picks one channel out of interleaved audio.
func Channel(interleaved []float32, channel, channels int) (audio []float32) {
	for i := channel; i < len(interleaved); i += channels {
		audio = append(audio, interleaved[i])
	}
	return audio
}

// Key sends a picture with hard edges at amplitude 0.5, by plain arithmetic.
func Key(picture []float64, rate, tone float64) []float32 {
	audio := make([]float32, int(float64(len(picture))/(ColumnRate*Height)*rate))
	for n := range audio {
		seconds := float64(n) / rate
		audio[n] = float32(0.5 * picture[int(seconds*ColumnRate*Height)] * math.Sin(2*math.Pi*tone*seconds))
	}
	return audio
}

// AddNoise adds white noise in which a tone of amplitude 0.5 has that SNR, in
// decibels over 2500 Hz.
func AddNoise(audio []float32, rate, snr float64, seed uint64) []float32 {
	random := rand.New(rand.NewPCG(seed, 1))
	deviation := math.Sqrt(0.125 * math.Pow(10, -snr/10) * rate / 2 / 2500)
	for i := range audio {
		audio[i] += float32(deviation * random.NormFloat64())
	}
	return audio
}

// Silence returns that many seconds of it.
func Silence(seconds, rate float64) []float32 { return make([]float32, int(seconds*rate)) }

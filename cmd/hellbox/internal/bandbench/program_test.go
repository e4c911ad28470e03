package bandbench

import (
	"bytes"
	"encoding/json"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strconv"
	"sync"
	"testing"

	"hellbox/internal/testrig"
)

// printLevel is the default of machine.print_level: the grey above which the machine prints.
const printLevel = 0.5

var buildFolder string

func TestMain(m *testing.M) {
	var err error
	buildFolder, err = os.MkdirTemp("", "bandbench")
	if err != nil {
		panic(err)
	}
	defer func() { _ = os.RemoveAll(buildFolder) }()
	m.Run()
}

// program returns the binary that HELLBOX_BAND_BINARY names, or else builds one.
var program = sync.OnceValues(func() (string, error) {
	if named := os.Getenv("HELLBOX_BAND_BINARY"); named != "" {
		return named, nil
	}
	path := filepath.Join(buildFolder, "hellbox")
	out, err := exec.Command("go", "build", "-trimpath", "-o", path, "hellbox/cmd/hellbox").CombinedOutput()
	if err != nil {
		return "", fmt.Errorf("building hellbox: %w: %s", err, out)
	}
	return path, nil
})

// run runs the program in an empty home, where it finds no station file and no taught font.
func run(tb testing.TB, home string, args ...string) []byte {
	tb.Helper()
	path, err := program()
	if err != nil {
		tb.Fatal(err)
	}
	var complaints bytes.Buffer
	cmd := exec.Command(path, args...)
	cmd.Env = []string{"HOME=" + home, "HELLBOX_SYSTEM_DIR=" + home}
	cmd.Stderr = &complaints
	out, err := cmd.Output()
	if err != nil {
		tb.Fatalf("hellbox %v: %v: %s", args, err, &complaints)
	}
	return out
}

// A reception is what the program made of some audio.
type reception struct {
	// text has the best guess at each unsure character, and a space between lines.
	text string
	// print is a picture as testrig has them, in black and white.
	print []float64
}

// receive reads and prints audio in a folder, and leaves it there as base.wav with its print as
// base.png. A tone of 0 is not given.
func receive(tb testing.TB, base string, audio []float32, tone float64) (r reception) {
	tb.Helper()
	testrig.SaveWAV(tb, base+".wav", audio, rate)
	args := []string{base + ".wav"}
	if tone != 0 {
		args = append(args, "--tone", strconv.FormatFloat(tone, 'f', -1, 64))
	}
	home := filepath.Dir(base)

	var read struct {
		Lines []struct{ Characters []struct{ Text string } }
	}
	if err := json.Unmarshal(run(tb, home, append([]string{"read", "--json"}, args...)...), &read); err != nil {
		tb.Fatal(err)
	}
	for _, line := range read.Lines {
		for _, character := range line.Characters {
			r.text += character.Text
		}
		r.text += " "
	}

	run(tb, home, append([]string{"print", "--clean", "--raw", "--out", base + ".png"}, args...)...)
	tape := testrig.LoadPNG(tb, base+".png")
	if tape.Rect.Dy() != 2*height {
		tb.Fatalf("the tape is %d pixels high, want two copies of %d", tape.Rect.Dy(), height)
	}
	// The upper copy holds each column at its own place.
	r.print = make([]float64, tape.Rect.Dx()*height)
	for i := range r.print {
		if 1-float64(tape.GrayAt(i/height, height-1-i%height).Y)/255 > printLevel {
			r.print[i] = 1
		}
	}
	return r
}

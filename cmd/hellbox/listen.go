package main

import (
	"fmt"
	"io"
	"os"
	"time"

	"github.com/schollz/progressbar/v3"
	"github.com/spf13/cobra"
	"golang.org/x/term"

	"hellbox/dsp"
	"hellbox/service"
)

// progressFrom is the size, in bytes, from which a file takes long enough for a progress bar.
const progressFrom = 2 << 20

// listenFlags say how to hear a recording.
type listenFlags struct {
	*signalFlags
	formatFlags
}

// formatFlags say how bytes become one channel of audio.
type formatFlags struct {
	channel, iq *word
	rawRate     *int
}

func addListenFlags(cmd *cobra.Command) listenFlags {
	cmd.Args = func(_ *cobra.Command, args []string) error {
		if len(args) != 1 {
			return usagef("name one recording, or - for standard input")
		}
		return nil
	}
	return listenFlags{addSignalFlags(cmd, "the signal's tone in `HZ` (default: find it)"), addFormatFlags(cmd)}
}

func addFormatFlags(cmd *cobra.Command) formatFlags {
	f := formatFlags{
		channel: wordFlag(cmd, "channel", "both", "which side of a stereo recording to hear", "left", "right", "both"),
		iq:      wordFlag(cmd, "iq", "", "take stereo as I and Q, and hear that side of the dial", "upper", "lower"),
		rawRate: cmd.Flags().Int("raw-rate", 0, "take bare signed 16-bit samples at this rate in `HZ`: mono, or with --iq pairs"),
	}
	cmd.Flag("iq").NoOptDefVal = "upper"
	cmd.MarkFlagsMutuallyExclusive("iq", "channel")
	return f
}

func (f formatFlags) input() service.Input {
	return service.Input{
		Channel: map[string]dsp.Channel{"left": dsp.Left, "right": dsp.Right}[f.channel.value],
		RawRate: *f.rawRate, IQ: f.iq.value != "", Lower: f.iq.value == "lower",
	}
}

// withRecording opens path for use, and names it in any error.
func withRecording(path string, progress bool, use func(io.Reader) error) error {
	file, err := openInput(path)
	if err != nil {
		return err
	}
	defer func() { _ = file.Close() }()
	var in io.Reader = file
	if info, err := os.Stat(path); err == nil && progress && info.Size() >= progressFrom && term.IsTerminal(int(os.Stderr.Fd())) {
		bar := progressbar.NewOptions64(info.Size(), progressbar.OptionSetWriter(os.Stderr),
			progressbar.OptionClearOnFinish(), progressbar.OptionThrottle(200*time.Millisecond), progressbar.OptionFullWidth())
		defer func() { _ = bar.Finish() }()
		in = new(progressbar.NewReader(file, bar))
	}
	if err := use(in); err != nil {
		return fmt.Errorf("%s: %w", nameOf(path), err)
	}
	return nil
}

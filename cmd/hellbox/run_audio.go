package main

import (
	"os"
	"path/filepath"

	"github.com/spf13/cobra"
	"golang.org/x/term"

	"hellbox/service"
	"hellbox/service/stationfile"
)

// formatKeys are the station file's keys that the flags for a stream's format stand for.
var formatKeys = map[string]string{"raw-rate": "radio.stream.raw_rate", "iq": "radio.stream.iq", "channel": "radio.stream.channel"}

func addAudioFlags(cmd *cobra.Command) {
	cmd.Flags().String("audio", "", "listen to a named pipe or `FILE`, or - for standard input, instead of the receiver")
	addFormatFlags(cmd)
}

// audioValues returns the flags that were given, as keys and values of a station file.
// The file's format is that of its own stream, so --audio takes none of it.
func audioValues(cmd *cobra.Command) (map[string]string, error) {
	values, audio := map[string]string{}, cmd.Flag("audio")
	defaults := stationfile.Default().Values()
	for flag, key := range formatKeys {
		if cmd.Flags().Changed(flag) {
			values[key] = cmd.Flag(flag).Value.String()
		} else if audio.Changed {
			values[key] = defaults[key]
		}
	}
	if _, err := stationfile.Default().With(values); err != nil {
		return nil, usagef("--raw-rate: %v", err)
	}
	path, err := audio.Value.String(), error(nil)
	switch {
	case !audio.Changed:
		return values, nil
	case path == "":
		return nil, usagef("--audio needs a named pipe, a file, or - for standard input")
	case path != "-":
		path, err = filepath.Abs(path)
	}
	values["radio.stream.input"] = path
	if err != nil {
		return nil, err
	}
	return values, service.CheckStream(path)
}

// checkAudio refuses what could only be a slip.
func checkAudio(cmd *cobra.Command, stream stationfile.Stream) error {
	if stream.Input == "-" && term.IsTerminal(int(os.Stdin.Fd())) {
		return usagef("standard input is the terminal; pipe audio in, as in `rtl_fm … | hellbox run --audio - --raw-rate 12000`")
	}
	for flag := range formatKeys {
		if stream.Input == "none" && cmd.Flags().Changed(flag) {
			return usagef("--%s describes a stream; name one with --audio", flag)
		}
	}
	return nil
}

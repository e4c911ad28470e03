package main

import (
	"context"
	"io"
	"log/slog"
	"maps"
	"os"
	"os/signal"
	"strings"
	"syscall"

	"github.com/spf13/cobra"

	"hellbox/install"
	"hellbox/service"
)

func runCommand(choice *stationChoice) *cobra.Command {
	cmd := &cobra.Command{Use: "run", Short: "Run the station in the foreground", Args: cobra.NoArgs}
	flags := addSignalFlags(cmd, "the radio's tone in `HZ` (default: the station file's)")
	addAudioFlags(cmd)
	cmd.RunE = work(func(cmd *cobra.Command, _ []string) error {
		if cmd.Flags().Changed("mode") || !cmd.Flags().Changed("option") {
			if _, err := flags.mode(); err != nil {
				return err
			}
		}
		values, err := audioValues(cmd)
		if err != nil {
			return err
		}
		maps.Copy(values, flags.given(cmd))
		// As variables, the flags stay in force when the file is edited and read again.
		for key, value := range values {
			if err := os.Setenv("HELLBOX_"+strings.ToUpper(strings.ReplaceAll(key, ".", "_")), value); err != nil {
				return err
			}
		}
		// Whatever reads the log may go away; dying of that could leave the radio keyed.
		signal.Ignore(syscall.SIGPIPE)
		return install.Host(cmd.Context(), choice.config, cmd.ErrOrStderr(), func(ctx context.Context, log io.Writer) error {
			settings, err := choice.load()
			if err != nil {
				return err
			}
			if err := checkAudio(cmd, settings.Radio.Stream); err != nil {
				return err
			}
			return service.Run(ctx, settings, slog.New(slog.NewTextHandler(log, nil)))
		})
	})
	return cmd
}

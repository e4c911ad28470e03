package main

import (
	"time"

	"github.com/spf13/cobra"

	"hellbox/service"
)

func boxPairCommand() *cobra.Command {
	cmd := &cobra.Command{Use: "pair [PORT]", Short: "Find the box by watching it being plugged in, and save it in the station file"}
	box := addPortFlag(cmd, "the next to be plugged in")
	timeout := cmd.Flags().Duration("timeout", time.Minute, "how long to wait for the box")
	asJSON := jsonFlag(cmd)
	cmd.RunE = work(func(cmd *cobra.Command, args []string) error {
		port, err := box.port(args)
		if err != nil {
			return err
		}
		if *timeout <= 0 {
			return usagef("--timeout is a time above zero, such as 90s")
		}
		file, err := box.station().path()
		if err != nil {
			return err
		}
		paired, err := service.Pair(cmd.Context(), service.Pairing{File: file, Port: port, Timeout: *timeout, Watching: func() {
			note(cmd, "unplug the box if it is plugged in, then plug it into the USB socket where it will stay")
		}})
		if err != nil {
			return err
		}
		if *asJSON {
			return writeJSON(cmd, paired)
		}
		say(cmd, "%s", paired.Port)
		note(cmd, "saved as box.port in %s; a new board needs `hellbox box flash` next", paired.File)
		for _, warning := range paired.Warnings {
			note(cmd, "%s", warning)
		}
		return nil
	})
	return cmd
}

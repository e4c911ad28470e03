package main

import (
	"cmp"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"strings"

	"github.com/spf13/cobra"

	"hellbox/font"
	"hellbox/service"
)

func fontsLearnCommand(choice *stationChoice) *cobra.Command {
	cmd := &cobra.Command{
		Use:   "learn AUDIO --text TEXT",
		Short: "Teach the reader a station's font from a recording of known text",
		Long: "Teach the reader a station's font from a clear recording and the text that is in it. The font is saved\n" +
			"as text art among your own, where `hellbox read` finds it at once and a station at its next start.",
		Example: "  hellbox fonts learn n0call.wav --text 'THE QUICK BROWN FOX JUMPS OVER THE LAZY DOG 0123456789'",
	}
	listen := addListenFlags(cmd)
	text := cmd.Flags().String("text", "", "the `TEXT` that the recording holds")
	name := cmd.Flags().String("name", "", "the font's `NAME` (default: the recording's)")
	out := cmd.Flags().String("out", "", "write the font to `FILE` instead; - is standard output")
	cmd.RunE = work(func(cmd *cobra.Command, args []string) error {
		reading, err := listen.reading(choice)
		if err == nil && strings.TrimSpace(*text) == "" {
			err = usagef("say what the recording holds, with --text")
		}
		path := *out
		if err == nil && path == "" {
			base := filepath.Base(args[0])
			path, err = placeFont(reading.FontFolder, cmp.Or(*name, when(args[0] == "-", "learnt"), strings.TrimSuffix(base, filepath.Ext(base))))
		}
		if err := cmp.Or(err, refuseOverwrite(args[0], path)); err != nil {
			return err
		}
		var art string
		if err := withRecording(cmd.Context(), args[0], true, func(in io.Reader) (err error) {
			art, err = service.Learn(cmd.Context(), in, reading, *text)
			return err
		}); err != nil {
			return err
		}
		if *out == "" {
			if err := os.MkdirAll(reading.FontFolder, 0o755); err != nil {
				return fmt.Errorf("%w; use --out, or run this as the station's owner", err)
			}
		}
		if err = withOutput(path, func(w io.Writer) error { _, err := io.WriteString(w, art); return err }); err == nil && path != "-" {
			say(cmd, "%s", path)
			note(cmd, "check it with `hellbox fonts %q --out specimen.png`", path)
		}
		return err
	})
	return cmd
}

// placeFont returns the file for a new font of that name.
func placeFont(folder, name string) (string, error) {
	if !filepath.IsLocal(name) || filepath.Base(name) != name || strings.HasPrefix(name, ".") {
		return "", usagef("%q cannot name a font; give a plain word with --name", name)
	}
	for _, entry := range font.List(folder) {
		if strings.EqualFold(entry.Name, name) {
			return "", fmt.Errorf("there is a font %q already; choose another --name%s", name, when(entry.File != "", ", or delete "+entry.File))
		}
	}
	return filepath.Join(folder, name+".txt"), nil
}

//go:build linux

package promises

import (
	"encoding/json"
	"os"
	"path/filepath"
	"strings"
	"testing"
)

// `box pair` serves here because it names the station file that it has chosen.
func TestStationFilesAreFoundWhereTheyWere(t *testing.T) {
	t.Parallel()
	d := newDesk(t)
	for _, file := range []string{".config/hellbox/default.toml", ".config/hellbox/shack.yaml", "xdg/hellbox/default.toml", "system/museum.json", "named.toml"} {
		text := map[string]string{".toml": "callsign = 'N0CALL'", ".yaml": "callsign: N0CALL", ".json": `{"callsign": "N0CALL"}`}[filepath.Ext(file)]
		d.write(file, []byte(text))
	}
	var found facts
	for _, variable := range []string{
		"HELLBOX_STATION=", "HELLBOX_STATION=shack", "HELLBOX_STATION=museum", "HELLBOX_CONFIG=$HOME/named.toml", "XDG_CONFIG_HOME=$HOME/xdg",
	} {
		cmd := d.command("box", "pair", os.DevNull, "--json")
		cmd.Env = append(cmd.Env, strings.ReplaceAll(variable, "$HOME", d.dir))
		out, err := cmd.Output()
		if err != nil {
			t.Fatalf("with %s: %v\n%s", variable, err, cmd.Stderr)
		}
		var paired struct{ File string }
		must(t, json.Unmarshal(out, &paired))
		found.add("%s chooses %s", variable, strings.NewReplacer(d.path("system"), "$HELLBOX_SYSTEM_DIR", d.dir, "$HOME").Replace(paired.File))
	}
	keepFacts(t, "places.txt", found)
}

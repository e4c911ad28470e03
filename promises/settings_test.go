//go:build linux

package promises

import (
	"os"
	"regexp"
	"strings"
	"testing"

	"hellbox/service/stationfile"
)

// This is not parallel, since it sets environment variables.
func TestKeysAndVariablesAreKept(t *testing.T) {
	const file = "settings.txt"
	d := newDesk(t)
	// With these, no single value of another key is refused for want of a partner.
	d.write("station.toml", []byte("box.port = 'COM3'\nbox.audio = 'radio'\nmachine.kind = 'helix'\n"))
	path := d.path("station.toml")
	keys, err := stationfile.Keys("")
	must(t, err)

	eachRelease(t,
		func(r release) { r.writeFacts(file, describeSettings(r.T, path, keys, valuesOffered(keys))) },
		func(r release) { r.keeps(file, describeSettings(r.T, path, keys, valuesTaken(r.readFacts(file)))) })
}

var (
	numberRange = regexp.MustCompile(`^(?:0, or )?(-?\d[\w.]*) to (\d[\w.]*)$`)
	valueTaken  = regexp.MustCompile(`^(\S+) takes (.+), as `)
)

// valuesOffered returns each key's words, or the ends of its range.
func valuesOffered(keys []stationfile.Key) map[string][]string {
	values := map[string][]string{}
	for _, key := range keys {
		values[key.Name] = key.Words
		if ends := numberRange.FindStringSubmatch(key.Allowed); ends != nil {
			values[key.Name] = ends[1:]
		}
	}
	values["radio.ptt"] = []string{"none", "vox", "box", "rts:COM4", "dtr:/dev/ttyUSB1", "rigctld:localhost:4532"}
	return values
}

func valuesTaken(released facts) map[string][]string {
	values := map[string][]string{}
	for _, fact := range released {
		if match := valueTaken.FindStringSubmatch(fact); match != nil {
			values[match[1]] = append(values[match[1]], match[2])
		}
	}
	return values
}

// describeSettings gives each key its values through its variable, over the file at path.
func describeSettings(t *testing.T, path string, keys []stationfile.Key, values map[string][]string) (found facts) {
	for i, key := range keys {
		found.add("%s defaults to %s", key.Name, key.Default)
		variable := "HELLBOX_" + strings.ToUpper(strings.ReplaceAll(key.Name, ".", "_"))
		t.Setenv(variable, key.Default)
		overridden, err := stationfile.Keys("")
		must(t, err)
		found.add("%s is overridden by %s", key.Name, overridden[i].OverriddenBy)
		for _, value := range values[key.Name] {
			t.Setenv(variable, value)
			station, err := stationfile.Load(path)
			if err == nil {
				found.add("%s takes %s, as %s", key.Name, value, station.Values()[key.Name])
			}
		}
		must(t, os.Unsetenv(variable))
	}
	return found
}

//go:build linux

package promises

import (
	"bytes"
	"crypto/sha256"
	"encoding/json"
	"fmt"
	"strings"
	"testing"
)

func TestAStoredLogOpensWhole(t *testing.T) {
	t.Parallel()
	eachRelease(t, recordLog, func(r release) { r.keeps("log.txt", describeLog(r)) })
}

// logPlace is where a station keeps its log unless told otherwise.
const logPlace = "data/shack/log.sqlite"

// recordLog works a station until it has an over each way, two contacts and a held queue.
func recordLog(r release) {
	d := newDesk(r.T)
	d.run("send", "--out", "air.wav", "CQ CQ DE N0CALL/7 N0CALL/7 K")
	d.write("shack.toml", fmt.Appendf(nil, "box.port = %q\nbox.audio = 'radio'\nmachine.print = 'local'\nradio.ptt = 'box'\n", d.startBox()))
	stop := d.startStation("--config", "shack.toml", "--audio", "air.wav")
	d.await("an over received", func() bool { return bytes.Contains(d.ask("GET", "overs", ""), []byte(`"sent":false`)) })
	d.run("send", "--to", "radio", "--wait", "N0CALL/7 DE N0CALL KN")
	d.await("an over sent", func() bool { return bytes.Contains(d.ask("GET", "overs", ""), []byte(`"sent":true`)) })

	d.ask("POST", "contacts", `{"call": "N0CALL/7", "time": "2026-12-21T18:30:05Z", "station": "N0CALL", "frequency": 14063000, "mode": "feld",
		"report_sent": "599", "report_received": "579", "name": "Test", "qth": "Köln", "locator": "JO30lw", "comment": "Привет, \"73\""}`)
	d.ask("POST", "contacts", `{"call": "N0CALL/P"}`)

	d.ask("POST", "messages", `{"text": "THIS IS CUT SHORT BY A STOP, AND THE REST OF IT IS HELD", "to": "radio"}`)
	d.await("a letter played", func() bool { return bytes.Contains(d.ask("GET", "messages", ""), []byte(`"sent":3`)) })
	d.ask("POST", "messages", `{"text": "Grüße", "to": "both", "font": "text", "width": 2}`)
	d.ask("POST", "pictures", `{"to": "radio", "columns": ["`+strings.Repeat("/", 36)+`AA==", "`+strings.Repeat("A", 36)+`/w=="]}`)
	d.ask("POST", "stop", "{}")
	stop()

	r.write("log.sqlite", contents(r.T, d.path(logPlace)))
	r.writeFacts("log.txt", describeLog(r).tidy())
}

// describeLog runs a station with no devices on a copy of the log, and asks for all that is in it.
func describeLog(r release) (found facts) {
	d := newDesk(r.T)
	d.write("shack.toml", []byte("callsign = 'N0CALL'\n"))
	d.write(logPlace, r.read("log.sqlite"))
	d.startStation("--config", "shack.toml")

	routes := []string{"overs", "contacts", "messages"}
	var logged struct{ Overs []struct{ ID int } }
	must(r.T, json.Unmarshal(d.ask("GET", "overs", ""), &logged))
	for _, over := range logged.Overs {
		routes = append(routes, fmt.Sprintf("overs/%d/tape", over.ID))
	}
	for _, route := range routes {
		var answer map[string]any
		must(r.T, json.Unmarshal(d.ask("GET", route, ""), &answer))
		found = append(found, describeAnswer(route, answer)...)
	}
	return found
}

func describeAnswer(route string, answer map[string]any) (found facts) {
	// A tape has hundreds of columns, so a digest stands for them.
	for _, key := range []string{"columns", "sent"} {
		if list, ok := answer[key].([]any); ok {
			answer[key] = fmt.Sprintf("%d, with SHA-256 %x", len(list), sha256.Sum256(fmt.Append(nil, list...)))
		}
	}
	walkJSON("", answer, func(path string, value any) {
		switch value := value.(type) {
		case map[string]any:
		case []any:
			found.add("%s: $%s has %d", route, path, len(value))
		default:
			// Why a message waits is told afresh, and was not stored.
			if !strings.HasSuffix(path, ".reason") {
				text, _ := json.Marshal(value)
				found.add("%s: $%s = %s", route, path, text)
			}
		}
	})
	return found
}

//go:build linux

package promises

import (
	"encoding/json"
	"fmt"
	"regexp"
	"strings"
	"testing"
)

var index = regexp.MustCompile(`\[\d+\]`)

// Keys that these runs do not bring out are held by the json lines of exports.txt, and by the routes.
func TestJSONOutputIsKept(t *testing.T) {
	t.Parallel()
	d := newDesk(t)
	d.run("init", "--callsign", "N0CALL")
	d.run("send", "--out", "cq.wav", "--tone", "1000", "CQ CQ CQ DE N0CALL N0CALL K")
	var found facts
	for _, line := range []string{
		"version", "modes", "fonts", "stations", "doctor", "service status",
		"print cq.wav --out cq.png", "read cq.wav", "read --all cq.wav",
	} {
		found = append(found, d.describeOutput(line)...)
	}
	// What is in its lists depends on the computer.
	for _, fact := range d.describeOutput("devices") {
		if !strings.Contains(fact, "[]") {
			found = append(found, fact)
		}
	}

	stop := d.startStation()
	for _, line := range []string{"status", "send HELLO", "print cq.wav --to machine", "stop", "resume"} {
		found = append(found, d.describeOutput(line)...)
	}
	stop()

	d.startBox()
	for _, line := range []string{"box pair ./box", "box info ./box", "box test ./box"} {
		found = append(found, d.describeOutput(line)...)
	}
	keepFacts(t, "output.txt", found)
}

// describeOutput ignores the exit code, since doctor and box test report what is wrong and then fail.
func (d desk) describeOutput(line string) (found facts) {
	cmd := d.command(strings.Fields(line + " --json")...)
	out, _ := cmd.Output()
	var answer any
	if err := json.Unmarshal(out, &answer); err != nil {
		d.Fatalf("hellbox %s --json wrote %q: %v\n%s", line, out, err, cmd.Stderr)
	}
	walkJSON("", answer, func(path string, value any) {
		found.add("%s --json: $%s is %s", line, index.ReplaceAllString(path, "[]"), kindOf(value))
	})
	return found
}

func kindOf(value any) string {
	switch value.(type) {
	case map[string]any:
		return "an object"
	case []any:
		return "an array"
	case string:
		return "a string"
	case float64:
		return "a number"
	}
	return "true or false"
}

// walkJSON visits a decoded value and all that is in it, except nulls.
func walkJSON(path string, value any, visit func(path string, value any)) {
	if value != nil {
		visit(path, value)
	}
	switch value := value.(type) {
	case map[string]any:
		for key, member := range value {
			walkJSON(path+"."+key, member, visit)
		}
	case []any:
		for i, element := range value {
			walkJSON(fmt.Sprintf("%s[%d]", path, i), element, visit)
		}
	}
}

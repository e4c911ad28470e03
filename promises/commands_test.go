//go:build linux

package promises

import (
	"encoding/json"
	"regexp"
	"slices"
	"strings"
	"testing"
)

func TestCommandsAndFlagsAreKept(t *testing.T) {
	t.Parallel()
	d := newDesk(t)
	keepFacts(t, "commands.txt", slices.Concat(d.describeCommand(nil), d.describeNames(), d.describeExits()))
}

// These match cobra's help.
var (
	commandList = regexp.MustCompile(`(?m)^[\w ]*Commands:\n((?:  .+\n)+)`)
	flagLine    = regexp.MustCompile(`(?m)^  (?:(-\w), |    )(--[\w-]+)(?: (\S+?))?(\[=\S+\])?  +(.*)$`)
	flagDefault = regexp.MustCompile(`\(default ([^:].*)\)$`)
)

// describeCommand reads the help of a command, and of all below it.
func (d desk) describeCommand(words []string) (found facts) {
	help := string(d.run(slices.Concat(words, []string{"--help"})...))
	command := strings.TrimSpace("hellbox " + strings.Join(words, " "))
	found.add("%s", command)
	for _, match := range flagLine.FindAllStringSubmatch(help, -1) {
		short, flag, value, bare, usage := match[1], command+" "+match[2], match[3], match[4], match[5]
		if value == "" {
			found.add("%s is a switch", flag)
		} else {
			found.add("%s takes a value", flag)
		}
		if strings.Contains(value, "|") {
			for word := range strings.SplitSeq(value, "|") {
				found.add("%s takes %s", flag, word)
			}
		}
		if short != "" {
			found.add("%s is also %s", flag, short)
		}
		if bare != "" {
			found.add("%s alone is %s", flag, strings.Trim(bare, "[=]"))
		}
		if initial := flagDefault.FindStringSubmatch(usage); initial != nil {
			found.add("%s defaults to %s", flag, strings.Trim(initial[1], `"`))
		}
	}
	for _, list := range commandList.FindAllStringSubmatch(help, -1) {
		for line := range strings.Lines(list[1]) {
			found = append(found, d.describeCommand(slices.Concat(words, strings.Fields(line)[:1]))...)
		}
	}
	return found
}

// describeNames lists what --mode, --option and --font take.
func (d desk) describeNames() (found facts) {
	for _, kind := range []string{"mode", "font"} {
		var listed []struct {
			Name    string
			Options []struct{ Name, Default string }
		}
		must(d.T, json.Unmarshal(d.run(kind+"s", "--json"), &listed))
		for _, entry := range listed {
			found.add("%s %s", kind, entry.Name)
			for _, option := range entry.Options {
				found.add("%s %s option %s defaults to %s", kind, entry.Name, option.Name, option.Default)
			}
		}
	}
	return found
}

func (d desk) describeExits() (found facts) {
	for _, line := range []string{"version", "read absent.wav", "read --no-such-flag"} {
		cmd := d.command(strings.Fields(line)...)
		_ = cmd.Run()
		found.add("hellbox %s exits with %d", line, cmd.ProcessState.ExitCode())
	}
	return found
}

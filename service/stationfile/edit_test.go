package stationfile

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
	"pgregory.net/rapid"

	_ "hellbox/internal/seeded"
)

var encodings = []encoding.Encoding{
	encoding.Nop, charmap.Windows1252,
	unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM), unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM),
	utf32.UTF32(utf32.LittleEndian, utf32.IgnoreBOM), utf32.UTF32(utf32.BigEndian, utf32.IgnoreBOM),
}

// afterSet returns what a file holds once Set has been tried on it.
func afterSet(t *testing.T, extension, content, key, value string) (string, error) {
	t.Helper()
	path := filepath.Join(t.TempDir(), "station"+extension)
	if err := os.WriteFile(path, []byte(content), 0o600); err != nil {
		t.Fatal(err)
	}
	err := Set(path, key, value)
	after, _ := os.ReadFile(path)
	if left, _ := os.ReadDir(filepath.Dir(path)); len(left) != 1 {
		t.Errorf("left behind: %v", left)
	}
	return string(after), err
}

func TestSetChangesNothingElse(t *testing.T) {
	for _, c := range []struct{ before, key, value, after string }{
		{"# port = 1\n[box] # mine\n port  =  'a#b'  # why\n", "box.port", "COM3", "# port = 1\n[box] # mine\n port  =  \"COM3\"  # why\n"},
		{"[ Box ]\r\n\"PORT\" = \"\"\"\r\nx\"\"\"\r\n", "box.port", `\\.\COM12`, "[ Box ]\r\n\"PORT\" = \"\\\\\\\\.\\\\COM12\"\r\n"},
		{"box.port='x'", "box.port", "NONE", `box.port="none"`},
		{"box = { port = 'x' }\n", "box.port", "y", "box = { port = \"y\" }\n"},
		{"[radio]\ntone = 1_000 # Hz\nsearch = true\n", "radio.tone", "980.5", "[radio]\ntone = 980.5 # Hz\nsearch = true\n"},
		{"[radio]\nsearch = true# x\n", "radio.search", "off", "[radio]\nsearch = false# x\n"},
		{"[machine]\ntone = 900\n[radio]\ntone = 900\n", "radio.tone", "1000", "[machine]\ntone = 900\n[radio]\ntone = 1000\n"},
		{"[box]\nport = 3\n[radio]\nptt = 'box'\n", "box.port", "x", "[box]\nport = \"x\"\n[radio]\nptt = 'box'\n"},

		{"[radio]\ntone = 900 Hz # mine\n", "radio.tone", "1 kHz", "[radio]\ntone = 1000 # mine\n"},

		{"", "box.port", "x", "[box]\nport = \"x\"\n"},
		{"[box] # c\r\naudio = 'radio'\r\n", "box.port", "x", "[box] # c\r\nport = \"x\"\r\naudio = 'radio'\r\n"},
		{"[box]", "box.port", "x", "[box]\nport = \"x\""},
		{"[radio]\rtone = 900", "box.port", "x", "[radio]\rtone = 900\r\r[box]\rport = \"x\"\r"},
		{"box.audio = 'radio'\n", "box.port", "x", "box.port = \"x\"\nbox.audio = 'radio'\n"},
		{"box = { audio = 'radio' }\n", "box.port", "x", "box = { port = \"x\", audio = 'radio' }\n"},
		{"box = {}\n", "box.port", "x", "box = { port = \"x\" }\n"},
		{"[radio]\nsoundcard.input = 'a'\n", "radio.soundcard.output", "b", "[radio]\nsoundcard.output = \"b\"\nsoundcard.input = 'a'\n"},
		{"\ufeff[box]\n\x1a", "callsign", "n0call", "\ufeffcallsign = \"N0CALL\"\n[box]\n\x1a"},

		{"[box]\nport = 'x'\n", "box.port", "é", "[box]\nport = \"é\"\n"},
		{"# Gr\xfc\xdfe\n[box]\nport = 'x'\n", "box.port", "é", "# Gr\xfc\xdfe\n[box]\nport = \"\xe9\"\n"},
		{"\xff\xfe[\x00b\x00o\x00x\x00]\x00", "box.port", "x", "\xff\xfe[\x00b\x00o\x00x\x00]\x00\n\x00p\x00o\x00r\x00t\x00 \x00=\x00 \x00\"\x00x\x00\"\x00"},
	} {
		if after, err := afterSet(t, ".toml", c.before, c.key, c.value); err != nil || after != c.after {
			t.Errorf("%q became %q, want %q: %v", c.before, after, c.after, err)
		}
	}
}

func TestSetRefusesAndLeavesTheFile(t *testing.T) {
	for _, c := range []struct{ before, key, value, says string }{
		{"", "box.prot", "x", "box.port"},
		{"", "radio.tone", "9", "300 to 3000"},
		{"", "box.port", "a\nb = 1", "control character"},
		{"[radio]\nptt = 'rts:COM3'\n", "box.port", "com3", "same serial port"},
		{"[radio]\ntone = 9\n", "box.port", "x", "radio.tone"},
		{"[box\n", "box.port", "x", "line 1"},
		{"# Gr\xfc\xdfe\n", "box.port", "порт", "yourself"},
	} {
		if after, err := afterSet(t, ".toml", c.before, c.key, c.value); err == nil || !strings.Contains(err.Error(), c.says) || after != c.before {
			t.Errorf("%q became %q: %v", c.before, after, err)
		}
	}
}

func TestSetCreatesAFileAndLoadReadsWhatWasSet(t *testing.T) {
	dir := filepath.Join(t.TempDir(), "new")
	rapid.Check(t, func(t *rapid.T) {
		path := filepath.Join(dir, "station"+rapid.SampledFrom(extensions).Draw(t, "extension"))
		_ = os.Remove(path)
		if err := Set(path, "box.port", "first"); err != nil {
			t.Fatal(err)
		}
		created, _ := os.ReadFile(path)
		source := rapid.SampledFrom(encodings).Draw(t, "encoding")
		eol := rapid.SampledFrom([]string{"\n", "\r\n", "\r"}).Draw(t, "line end")
		text := strings.NewReplacer("\n", eol, "data/", "Grüße/").Replace(string(created))
		if source != encodings[1] {
			text = "\ufeff" + text
		}
		before, _ := source.NewEncoder().String(text)
		port := rapid.StringMatching(`/[ -~]{0,20}[!-~]`).Draw(t, "port")
		if err := os.WriteFile(path, []byte(before), 0o600); err != nil {
			t.Fatal(err)
		}
		if err := Set(path, "box.port", port); err != nil {
			t.Fatal(err)
		}
		if s, err := Load(path); err != nil || s.Box.Port != port {
			t.Fatalf("%q: %v", s.Box.Port, err)
		}
		err := Set(path, "box.port", "first")
		if after, _ := os.ReadFile(path); err != nil || string(after) != before {
			t.Fatalf("setting it back gave another file: %v", err)
		}
	})
}

func TestSetInYAMLAndJSON(t *testing.T) {
	for _, c := range []struct{ extension, before, key, after string }{
		{".yaml", "", "box.port", "box:\n  port: \"x\"\n"},
		{".yaml", "# Grüße\r\nBox:\r\n    Port: ö b  # why\r\n", "box.port", "# Grüße\r\nBox:\r\n    Port: \"x\"  # why\r\n"},
		{".yaml", "box:\n  port: 'it''s' # 'a'\n", "box.port", "box:\n  port: \"x\" # 'a'\n"},
		{".yaml", "box:\n  port: “a”\n", "box.port", "box:\n  port: \"x\"\n"},
		{".yaml", "radio: # r\n    # t\n    tone: 900", "radio.soundcard.input", "radio: # r\n    soundcard:\n      input: \"x\"\n    # t\n    tone: 900"},
		{".yaml", "box:\ncallsign: A\n", "box.port", "box:\n  port: \"x\"\ncallsign: A\n"},
		{".yaml", "box: null\n", "box.port", "box: {port: \"x\"}\n"},
		{".yaml", "---\ncallsign: A", "box.port", "---\ncallsign: A\nbox:\n  port: \"x\"\n"},
		{".yml", "{data_dir: ö, box: {port: a}}", "box.port", `{data_dir: ö, box: {port: "x"}}`},
		{".yml", "box: {audio: radio}", "box.port", `box: { port: "x",audio: radio}`},
		{".json", "", "box.port", "{\n  \"box\": {\"port\": \"x\"}\n}\n"},
		{".json", "{}", "box.port", `{ "box": {"port": "x"} }`},
		{".json", `{"box":null}`, "box.port", `{"box":{"port": "x"}}`},
		{".json", `{"BOX":{"port":"a\"b"}}`, "box.port", `{"BOX":{"port":"x"}}`},
		{".json", "{\r\n\t\"callsign\": \"A\"\r\n}", "data_dir", "{\r\n\t\"data_dir\": \"x\",\r\n\t\"callsign\": \"A\"\r\n}"},
	} {
		if after, err := afterSet(t, c.extension, c.before, c.key, "x"); err != nil || after != c.after {
			t.Errorf("%q became %q, want %q: %v", c.before, after, c.after, err)
		}
	}
	// One edit here would change two keys.
	shared := "machine: {soundcard: {input: &card 'USB'}}\nradio: {soundcard: {input: *card}}\n"
	if after, err := afterSet(t, ".yaml", shared, "radio.soundcard.input", "x"); err == nil || after != shared {
		t.Errorf("it became %q: %v", after, err)
	}
}

func TestUpdateTakesAllOrNothing(t *testing.T) {
	for _, extension := range extensions {
		path := put(t, t.TempDir(), "shack"+extension, "")
		refused(t, Update(path, map[string]string{"callsign": "K1ABC", "radio.tone": "1"}), "not changed", "radio.tone")
		if after, _ := os.ReadFile(path); len(after) > 0 {
			t.Errorf("it holds %q", after)
		}
		// Some of these are allowed only together.
		must(t, Update(path, changed))
		want := changedStation
		want.Path, want.DataDir = path, filepath.Join(filepath.Dir(path), "tapes")
		if got, err := Load(path); got != want {
			t.Errorf("%s: got %+v, %v", extension, got, err)
		}
	}
}

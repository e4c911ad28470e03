package textfile

import (
	"encoding/binary"
	"errors"
	"strings"
	"testing"
	"unicode/utf16"
	"unicode/utf8"

	"pgregory.net/rapid"

	_ "hellbox/internal/seeded"
)

func TestEncodings(t *testing.T) {
	for raw, want := range map[string]string{
		"":                              "",
		"Grüße\r\n73\rsk\n":             "Grüße\n73\nsk\n",
		"\xef\xbb\xbfGrüße":             "Grüße",
		"\x84Gr\xfc\xdfe\x93 5\x80":     "„Grüße“ 5€",
		"\x84Gru\xdf\x93":               "„Gruß“",
		"\xff\xfe\xfc\x00\r\x00\n\x00":  "ü\n",
		"\xfe\xff\x00\xfc":              "ü",
		"7\x003\x00":                    "73",
		"\x007\x003":                    "73",
		"\xff\xfe\x00\x007\x00\x00\x00": "7",
		"\x1b[1;32m73\x1b[0m":           "73",
		"73\r\n\x1a":                    "73\n",
	} {
		if got, err := Read(strings.NewReader(raw), 100); got != want || err != nil {
			t.Errorf("%q: got %q, %v; want %q", raw, got, err, want)
		}
	}
}

func TestRefusals(t *testing.T) {
	for raw, want := range map[string]error{
		"RIFF\x24\x00\x00\x00WAVEfmt ": errBinary,
		"\x89PNG\r\n\x1a\n":            errBinary,
		"\x00\x00\x00\x00":             errBinary,
		"Grüße aus K\xf6ln":            errDamaged,
		"\xcf\xf0\xe8\xe2\xe5\xf2":     errCodePage,
		"\x83}\x83C\x83N":              errCodePage,
	} {
		if _, err := Read(strings.NewReader(raw), 100); !errors.Is(err, want) {
			t.Errorf("%q: got %v, want %v", raw, err, want)
		}
	}
}

func TestLimit(t *testing.T) {
	if _, err := Read(strings.NewReader("12345"), 5); err != nil {
		t.Error(err)
	}
	long := strings.NewReader("1234567890")
	if _, err := Read(long, 5); err == nil || long.Len() != 4 {
		t.Errorf("got %v with %d bytes unread", err, long.Len())
	}
}

func TestAnyUnicode(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		text := rapid.StringMatching(`[\pL\pN\pP\pS \n]*`).Draw(t, "text")
		units := utf16.Encode([]rune("\ufeff" + text))
		little, _ := binary.Append(nil, binary.LittleEndian, units)
		big, _ := binary.Append(nil, binary.BigEndian, units)
		for _, raw := range []string{text, "\ufeff" + text, string(little), string(big)} {
			if got, err := Read(strings.NewReader(raw), 1<<20); got != text || err != nil {
				t.Fatalf("%q: got %q, %v", raw, got, err)
			}
		}
	})
}

// Text that is read is UTF-8 with LF line ends, and an edit that changes nothing keeps every byte.
func FuzzRead(f *testing.F) {
	for _, raw := range []string{"Grüße\r\n", "Gr\xfc\xdfe\x1a", "\xff\xfeA\x00\r\x00", "\x00\x00\xfe\xff\x00\x00\x00A", "\ufeff\x1b[1mA"} {
		f.Add(raw)
	}
	f.Fuzz(func(t *testing.T, raw string) {
		text, err := Read(strings.NewReader(raw), 1<<16)
		if err == nil && (!utf8.ValidString(text) || strings.ContainsAny(text, "\r\x00")) {
			t.Fatalf("it gave %q", text)
		}
		if same, ok := Edit([]byte(raw), 1<<16, func(text string) (string, bool) { return text, true }); ok && (err != nil || string(same) != raw) {
			t.Fatalf("it became %q: %v", same, err)
		}
	})
}

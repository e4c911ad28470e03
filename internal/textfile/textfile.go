// Package textfile reads text as editors and shells on any system save it.
package textfile

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"regexp"
	"slices"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
)

var (
	errBinary   = errors.New("this is not plain text; save it as UTF-8 text")
	errDamaged  = errors.New("this mixes UTF-8 with another encoding or is cut short; save it again as UTF-8 text")
	errCodePage = errors.New("this is in a code page other than Windows-1252; save it as UTF-8 text")

	colourCodes = regexp.MustCompile(`\x1b\[[0-9;]*m`)
	lineEnds    = strings.NewReplacer("\r\n", "\n", "\r", "\n")
)

// marks are the byte-order marks of the wide encodings. UTF-32's comes first,
// since it starts with UTF-16's. Each keeps its mark as text, for Edit to put back.
var marks = []struct {
	mark     string
	encoding encoding.Encoding
}{
	{"\xff\xfe\x00\x00", utf32.UTF32(utf32.LittleEndian, utf32.IgnoreBOM)},
	{"\x00\x00\xfe\xff", utf32.UTF32(utf32.BigEndian, utf32.IgnoreBOM)},
	{"\xff\xfe", unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM)},
	{"\xfe\xff", unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM)},
}

// Read returns the text of r as UTF-8, with LF line ends and no byte-order mark.
// It takes UTF-8, UTF-16, UTF-32 and Windows-1252, and reads at most one byte more
// than limit. The caller adds the file's name to an error.
func Read(r io.Reader, limit int64) (string, error) {
	raw, err := io.ReadAll(io.LimitReader(r, limit+1))
	if err != nil {
		return "", err
	}
	if int64(len(raw)) > limit {
		return "", fmt.Errorf("this is longer than the limit of %d bytes; shorten it", limit)
	}
	source := encodingOf(raw)
	decoded, err := source.NewDecoder().Bytes(raw)
	if err != nil {
		return "", errBinary
	}
	_, text, _ := unwrap(string(decoded))
	if strings.ContainsFunc(text, notText) {
		return "", errBinary
	}
	if !utf8.ValidString(text) {
		lines := strings.Split(lineEnds.Replace(text), "\n")
		return "", fmt.Errorf("line %d: %w", 1+slices.IndexFunc(lines, func(line string) bool { return !utf8.ValidString(line) }), errDamaged)
	}
	if source == charmap.Windows1252 && !western(raw) {
		return "", errCodePage
	}
	return tidy(text), nil
}

// tidy also drops the colour codes of text that was saved from a terminal.
func tidy(text string) string { return colourCodes.ReplaceAllString(lineEnds.Replace(text), "") }

func encodingOf(raw []byte) encoding.Encoding {
	for _, m := range marks {
		if bytes.HasPrefix(raw, []byte(m.mark)) {
			return m.encoding
		}
	}
	// Latin text in UTF-16 has a zero in every other byte.
	var zeros [2]int
	for i, b := range raw {
		if b == 0 {
			zeros[i%2]++
		}
	}
	switch most := len(raw) / 4; {
	case len(raw)%2 == 0 && zeros[1] > most:
		return unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM)
	case len(raw)%2 == 0 && zeros[0] > most:
		return unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM)
	// Plain ASCII is UTF-8 too, so that an edit can add any character.
	case utf8.Valid(raw) || mostlyUTF8(raw):
		return encoding.Nop
	}
	return charmap.Windows1252
}

// mostlyUTF8 keeps one stray byte from turning every ü of a UTF-8 file into Ã¼.
// Windows-1252 forms a valid sequence only by rare chance, as in ß“.
func mostlyUTF8(raw []byte) bool {
	balance := 0
	for len(raw) > 0 {
		r, size := utf8.DecodeRune(raw)
		if size > 1 {
			balance++
		} else if r == utf8.RuneError {
			balance--
		}
		raw = raw[size:]
	}
	return balance > 0
}

// western reports whether raw could be Windows-1252. Its accented letters come
// among plain ones, where Cyrillic, Greek and East Asian code pages have whole
// words of high bytes. Shift JIS has fewer, but starts each kana with 0x82 or 0x83.
func western(raw []byte) bool {
	kana := func(i int) bool { return i >= 0 && (raw[i] == 0x82 || raw[i] == 0x83) }
	run := 0
	for i, b := range raw {
		if b <= 0xA0 {
			run = 0
		} else if run == 0 || b != raw[i-1] {
			run++
		}
		if run == 4 || kana(i) && kana(i-2) && kana(i-4) {
			return false
		}
	}
	return true
}

// notText reports whether r is a control code that text does not hold.
func notText(r rune) bool { return r < ' ' && !strings.ContainsRune("\a\b\t\n\v\f\r\x1b", r) }

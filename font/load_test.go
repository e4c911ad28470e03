package font

import (
	"fmt"
	"os"
	"path/filepath"
	"reflect"
	"slices"
	"strings"
	"sync"
	"testing"

	"golang.org/x/image/font/gofont/goregular"
	"golang.org/x/text/encoding/unicode"
)

const (
	smallArt = "hellbox font 1\nheight 2\nglyphs Ä L\n#. #..\n.# ##.\n"
	smallBDF = `STARTFONT 2.1
CHARSET_REGISTRY "KOI8"
CHARSET_ENCODING "R"
CHARS 1
STARTCHAR ge
ENCODING 231
DWIDTH 4 0
BBX 2 3 1 -1
BITMAP
C0
80
80
ENDCHAR
ENDFONT
`
)

func save(t *testing.T, folder, name, content string) string {
	t.Helper()
	path := filepath.Join(folder, name)
	if err := os.WriteFile(path, []byte(content), 0o600); err != nil {
		t.Fatal(err)
	}
	return path
}

func setIn(t *testing.T, file, text string) []Char {
	t.Helper()
	f, err := Load(save(t, t.TempDir(), "font", file))
	if err != nil {
		t.Fatal(err)
	}
	chars, unsent := f.Set(text, 1)
	if unsent != nil {
		t.Fatalf("%q was not sent", string(unsent))
	}
	return chars
}

func TestArtAsPeopleSaveIt(t *testing.T) {
	wide, _ := unicode.UTF16(unicode.LittleEndian, unicode.UseBOM).NewEncoder().String(smallArt)
	want := setIn(t, smallArt, "ä l")
	for _, file := range []string{
		"\ufeff" + smallArt, wide, strings.ReplaceAll(smallArt, "\n", "\r\n"), strings.TrimSpace(smallArt),
		strings.Replace(smallArt, "Ä", "\xc4", 1), strings.Replace(smallArt, "Ä", "A\u0308", 1),
	} {
		if got := setIn(t, file, "ä l"); !reflect.DeepEqual(got, want) {
			t.Errorf("%q gives %v", file, got)
		}
	}
}

func TestBDF(t *testing.T) {
	const white = "[0 0 0 0 0 0 0 0 0 0 0 0 0 0]"
	const want = "[" + white + " [0 0 0 0 1 1 1 1 1 1 0 0 0 0] [0 0 0 0 0 0 0 0 1 1 0 0 0 0] " + white + "]"
	for _, file := range []string{smallBDF, "\ufeff" + strings.ReplaceAll(smallBDF, "\n", "\r\n")} {
		if got := fmt.Sprint(setIn(t, file, "г")[0].Columns); got != want {
			t.Errorf("got %s", got)
		}
	}
}

func TestOutlines(t *testing.T) {
	chars := setIn(t, string(goregular.TTF), "Lgo ÉiW你")
	baseline, top, middle := ink(chars[0].Columns)
	if top-baseline < 9 || top == feldRows-1 || middle(baseline) <= middle(top) {
		t.Errorf("L is %v", chars[0].Columns)
	}
	if bottom, _, _ := ink(chars[1].Columns); bottom != 0 || baseline < 2 {
		t.Errorf("g reaches row %d, and L row %d", bottom, baseline)
	}
	if !slices.ContainsFunc(slices.Concat(chars[2].Columns...), func(level float32) bool { return level > 0.2 && level < 0.8 }) {
		t.Error("o has no grey dots")
	}
	if _, top, _ := ink(chars[4].Columns); top != feldRows-1 || len(chars[5].Columns)*2 > len(chars[6].Columns) {
		t.Error("É lacks its accent, or i is not much narrower than W")
	}
}

func TestBrokenFonts(t *testing.T) {
	for _, c := range [][2]string{
		{"", "starts with"},
		{"\x89PNG\x00\x01", "not TTF"},
		{"wOF2", "web font"},
		{string(goregular.TTF[:2000]), "damaged"},
		{strings.Replace(smallArt, "##.", "##", 1), "line 5"},
		{smallArt + strings.Repeat(" ", maxArtFile), "limit"},
		{strings.Replace(smallBDF, "C0", "G0", 1), "line 10"},
		{strings.Replace(smallBDF, "2 3 1", "2 4 1", 1), "line 13"},
		{strings.Replace(smallBDF, "DWIDTH 4", "DWIDTH 4000", 1), "line 7"},
		{strings.Replace(smallBDF, "1 -1", "1 99", 1), "at most 64"},
		{strings.Replace(smallBDF, "KOI8", "JISX0208", 1), "ISO10646"},
		{strings.Replace(smallBDF, "ENDFONT", "", 1), "ENDFONT"},
	} {
		path := save(t, t.TempDir(), "font", c[0])
		if _, err := Load(path); err == nil || !strings.Contains(err.Error(), c[1]) || !strings.Contains(err.Error(), path) {
			t.Errorf("got %v, want %q", err, c[1])
		}
	}
	huge := save(t, t.TempDir(), "font", "")
	if err := os.Truncate(huge, maxFontFile+1); err != nil {
		t.Fatal(err)
	}
	for path, want := range map[string]string{huge: "64 MiB", t.TempDir(): "not a file"} {
		if _, err := Load(path); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}

func TestFind(t *testing.T) {
	folder := t.TempDir()
	for _, name := range []string{"Mine.TXT", "feld.txt", "._Mine.txt", "notes.md"} {
		save(t, folder, name, smallArt)
	}
	if got := Installed(folder); !slices.Equal(got, []string{"Mine"}) {
		t.Errorf("installed: %q", got)
	}
	if f, _ := Find(folder, "FELD"); f != Feld() {
		t.Error("a file hides a built-in font")
	}
	first, err := Find(folder, "mine")
	if again, _ := Find(folder, "mine.txt"); err != nil || again != first {
		t.Fatalf("not cached: %v", err)
	}
	save(t, folder, "Mine.TXT", smallArt+"glyphs X\n#\n#\n")
	if changed, err := Find(folder, "mine"); err != nil || len(changed.glyphs) != len(first.glyphs)+1 {
		t.Errorf("the change was not seen: %v", err)
	}
	outside := save(t, t.TempDir(), "other.txt", smallArt)
	relative, _ := filepath.Rel(folder, outside)
	for _, name := range []string{outside, relative, strings.TrimSuffix(relative, ".txt"), "M*", "notes"} {
		if _, err := Find(folder, name); err == nil || !strings.HasSuffix(err.Error(), "morse, Mine") {
			t.Errorf("%q: %v", name, err)
		}
	}
}

func TestGoroutinesShareAFont(t *testing.T) {
	f, err := decode(goregular.TTF)
	if err != nil {
		t.Fatal(err)
	}
	var all sync.WaitGroup
	for range 4 {
		all.Go(func() {
			if chars, _ := f.Set("Ωmega 電報", 2); len(chars) != 8 {
				t.Errorf("got %q", spelt(chars))
			}
		})
	}
	all.Wait()
}

func checkColumns(t *testing.T, columns [][]float32) {
	t.Helper()
	if len(columns) == 0 {
		t.Fatal("no columns")
	}
	for _, column := range columns {
		if len(column) == 0 || len(column) > maxHeight || !(slices.Min(column) >= 0 && slices.Max(column) <= 1) {
			t.Fatalf("a column is %v", column)
		}
	}
}

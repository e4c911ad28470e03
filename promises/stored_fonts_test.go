//go:build linux

package promises

import (
	"path/filepath"
	"strings"
	"testing"

	"hellbox/font"
)

const pangram = "THE QUICK BROWN FOX JUMPS OVER THE LAZY DOG 0123456789"

// drawn has what a user may write and `fonts learn` does not: two bands, mixed widths, no space.
const drawn = `hellbox font 1
; Drawn in an editor.
height 6

glyphs  T    !
      ###.   #.
      ###.   #.
      .#..   ..
      .#..   ..
      .#..   #.
      .#..   #.

glyphs Ж
      #.#.#.
      #.#.#.
      .###..
      .###..
      #.#.#.
      #.#.#.
`

func TestStoredFontsSetTheSameColumns(t *testing.T) {
	t.Parallel()
	eachRelease(t, recordFonts, func(r release) { r.keeps("fonts.txt", describeFonts(r)) })
}

func recordFonts(r release) {
	d := newDesk(r.T)
	d.run("send", "--font", "bold", "--out", "known.wav", pangram)
	r.write("fonts/learnt.txt", d.run("fonts", "learn", "known.wav", "--text", pangram, "--out", "-"))
	r.write("fonts/drawn.txt", []byte(drawn))
	r.writeFacts("fonts.txt", describeFonts(r).tidy())
}

// describeFonts finds each font by its name, as in a user's folder, and sets its own characters.
func describeFonts(r release) (found facts) {
	own := map[string]string{"learnt": pangram, "drawn": "T! Ж"}
	for _, file := range r.files("fonts") {
		name := strings.TrimSuffix(filepath.Base(file), ".txt")
		stored, err := font.Find(r.path("fonts"), name)
		must(r.T, err)
		chars, _ := stored.Set(own[name], 1)
		for _, char := range chars {
			found.add("%s %q: %s", name, char.Rune, drawColumns(char.Columns))
		}
	}
	return found
}

// drawColumns gives a word for each column, from the bottom up, with 9 for black.
func drawColumns(columns [][]float32) string {
	var words []string
	for _, column := range columns {
		var word []byte
		for _, ink := range column {
			word = append(word, ".123456789"[int(ink*9+0.5)])
		}
		words = append(words, string(word))
	}
	return strings.Join(words, " ")
}

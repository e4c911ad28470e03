package testrig

import (
	"slices"
	"strings"
	"testing"
)

func TestMissingNamesEachLetterThatIsAbsentOrCut(t *testing.T) {
	heard := func(picture []float64) []float64 { return Detect(Key(picture, 8000, 900), 8000, 900) }
	all := heard(Picture(Distinct))
	if missing := Missing(Distinct, all); missing != "" {
		t.Errorf("of the whole alphabet, %q is missed", missing)
	}
	for _, r := range Distinct {
		letter := string(r)
		at := strings.Index(Distinct, letter) * 7 * Height
		before, glyph, after := all[:at], all[at:at+7*Height], all[at+7*Height:]
		torn := func(columns int) []float64 {
			return slices.Concat(glyph[:3*Height], make([]float64, columns*Height), glyph[3*Height:])
		}
		for name, c := range map[string]struct {
			picture []float64
			want    string
		}{
			"absent":            {slices.Concat(before, after), letter},
			"cut":               {slices.Concat(before, glyph[:3*Height], make([]float64, 4*Height), after), letter},
			"torn for a moment": {torn(3), ""},
			"torn for 1.5 s":    {torn(26), letter},
		} {
			if got := Missing(letter, c.picture); got != c.want {
				t.Errorf("%s %s: missing %q", letter, name, got)
			}
		}
	}
}

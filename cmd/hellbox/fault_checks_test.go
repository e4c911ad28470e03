//go:build linux

package main

import (
	"slices"
	"strings"
	"testing"
	"testing/synctest"
	"time"

	"hellbox/internal/testrig"
)

// The fault run is worth only what its probes can catch, so here they are given bad records.

func TestAProbeCatchesWhatIsUnaskedOrStaysOn(t *testing.T) {
	text := testrig.Key(testrig.Picture("HELLO"), cardRate, 900)
	carrier := testrig.Key(slices.Repeat([]float64{1}, 20*testrig.Height), cardRate, 900)
	for name, c := range map[string]struct {
		forbidden string
		audio     []float32
		want      string
	}{
		"text":             {"", text, ""},
		"silence":          {"now", testrig.Silence(2, cardRate), ""},
		"a moment of text": {"now", text[:cardRate/8], "it is on unasked, now"},
		"a carrier":        {"", carrier, "it has stayed on for 1 s"},
	} {
		var said []string
		p := &probe{name: "it", rate: cardRate, longest: 1, complain: func(what string) { said = append(said, what) }}
		p.forbid(c.forbidden)
		for part := range slices.Chunk(c.audio, 16) {
			p.add(part)
		}
		if got := strings.Join(said, "; "); got != c.want {
			t.Errorf("%s: it says %q", name, got)
		}
	}
}

func TestTextSentWithoutPTTCountsAsLost(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		air, ptt := &probe{rate: cardRate}, &probe{rate: lookRate}
		audio := testrig.Key(testrig.Picture("ABC       XYZ "), cardRate, 900)
		for i, part := range slices.Collect(slices.Chunk(audio, cardRate/lookRate)) {
			air.add(part)
			ptt.look(i < 2*lookRate)
			time.Sleep(time.Second / lookRate)
		}
		if missing := testrig.Missing("ABCXYZ", air.take().keyedBy(ptt.take()).picture()); missing != "XYZ" {
			t.Errorf("%q is missing", missing)
		}
		quiet := ptt.quiet()
		for range lookRate {
			ptt.look(true)
			time.Sleep(time.Second / lookRate)
		}
		if quiet() {
			t.Error("a PTT that is on counts as off")
		}
	})
}

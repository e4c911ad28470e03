package service

import (
	"fmt"
	"strings"
	"testing"

	"hellbox/service/stationfile"
)

func TestAModesDescriptionAgreesWithWhatIsAccepted(t *testing.T) {
	var multiTone []string
	for _, mode := range Modes() {
		if mode.MultiTone {
			multiTone = append(multiTone, mode.Name)
		}
		for width, want := range map[float64]bool{
			mode.NarrowestFilter - 1: false, mode.NarrowestFilter: true, mode.WidestFilter: true, mode.WidestFilter + 1: false,
		} {
			_, err := stationfile.Default().With(map[string]string{
				"radio.mode": mode.Name, "radio.tone": fmt.Sprint(mode.Tone), "radio.bandwidth": fmt.Sprint(width),
			})
			if (err == nil) != want {
				t.Errorf("%s with a filter of %g Hz: %v", mode.Name, width, err)
			}
		}
	}
	if got := strings.Join(multiTone, " "); got != "cmt cmt9 smt lmt" {
		t.Errorf("the multi-tone modes are %s", got)
	}
}

package bandbench

import (
	"slices"
	"testing"
)

const quickSeed = 1

func hold(t *testing.T, g goal, overs []over) {
	t.Helper()
	s := measure(t, overs, g)
	t.Log(s)
	if !g.met(s) {
		t.Errorf("want %s; HELLBOX_BAND_KEEP names a folder for the cases that fail", g.words)
	}
}

// sample returns overs of each kind. Kinds start from different seeds, so that half are tuned.
func sample(kinds []kind, each int) (overs []over) {
	for i, k := range kinds {
		for _, o := range k.overs(quickSeed+uint64(i*each), each) {
			o.name = k.name + "-" + o.name
			overs = append(overs, o)
		}
	}
	return overs
}

func chosen(t *testing.T, folder string, names ...string) []recording {
	t.Helper()
	some := slices.DeleteFunc(recordings(t, folder), func(r recording) bool { return !slices.Contains(names, r.name) })
	if len(some) != len(names) {
		t.Fatalf("%s has only %d of %v", folder, len(some), names)
	}
	return some
}

// Each row is held as a whole, since one letter is 5 % of a single over.
func TestSimulatedTroubleIsPrintedAndRead(t *testing.T) {
	for name, overs := range map[string]func() []over{
		"slow-typist":  func() []over { return sample(slowTypist, 1) },
		"worn-machine": func() []over { return sample(wornMachine, 1) },
		"short-over":   func() []over { return sample(shortOver, 7) },
		"after-leader": func() []over { return sample(afterLeader, 2) },
		"close-morse":  func() []over { return sample(closeMorse, 1) },
		"rough-path":   func() []over { return sample(roughPath, 1) },
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			hold(t, legible, overs())
		})
	}
}

func TestRealRecordingsWithoutHellAreNeitherPrintedNorRead(t *testing.T) {
	const longest = 6 * rate // samples
	notHell := recordings(t, "not-hell")
	for i, r := range notHell {
		notHell[i].audio = r.audio[:min(len(r.audio), longest)]
	}
	for _, tuned := range tunings {
		t.Run(tuned.name, func(t *testing.T) {
			t.Parallel()
			hold(t, silent, tuned.overs(notHell))
		})
	}
}

func TestEveryLetterOfOtherSendersPrints(t *testing.T) {
	t.Parallel()
	some := slices.Concat(chosen(t, "fldigi", "feld-dx", "feld-double"), chosen(t, "senders", "tiny-3x5"))
	hold(t, allPrinted, otherSenders(t, some))
}

// The rough recordings left out have simulated kinds that are like them.
func TestRoughRecordingsArePrintedAndRead(t *testing.T) {
	t.Parallel()
	var overs []over
	for _, r := range chosen(t, "rough", "beside-voice", "beside-pactor", "after-rsid", "typed-on-a-machine") {
		o := r.rough(t)[0]
		o.name, o.given = r.name, 0
		overs = append(overs, o)
	}
	hold(t, legible, overs)
}

func TestHellLaidOverRealRecordingsIsPrintedAndRead(t *testing.T) {
	t.Parallel()
	notHell := recordings(t, "not-hell")
	hold(t, besideOthers, overlays(notHell, 0, quickSeed, len(notHell)))
}

package bandbench

import (
	"cmp"
	"os"
	"strconv"
	"testing"
)

// firstSeed is 1000, unless HELLBOX_BAND_SEED gives another. Seeds below 1000 are for tuning and tests.
func firstSeed(b *testing.B) uint64 {
	seed, err := strconv.ParseUint(cmp.Or(os.Getenv("HELLBOX_BAND_SEED"), "1000"), 10, 64)
	if err != nil {
		b.Fatalf("HELLBOX_BAND_SEED must be a whole number: %v", err)
	}
	return seed
}

// row measures some overs once, since the result never varies. A missed goal is said beside its
// figure: failing would hide the figure.
func row(b *testing.B, name string, g goal, overs func(*testing.B) []over) {
	var s score
	b.Run(name, func(b *testing.B) {
		if s == (score{}) {
			s = measure(b, overs(b), g)
			if !g.met(s) {
				b.Logf("MISSED: %s: %v", g.words, s)
			}
		}
		b.ReportMetric(0, "ns/op")
		if s.sent == 0 {
			b.ReportMetric(s.seconds, "seconds")
			b.ReportMetric(float64(s.stray), "inked-columns")
			b.ReportMetric(float64(s.wrong), "chars")
			return
		}
		b.ReportMetric(float64(s.sought), "letters")
		b.ReportMetric(s.percentMissing(), "%missing")
		b.ReportMetric(s.percentWrong(), "%wrong")
		b.ReportMetric(float64(s.stray), "stray-columns")
	})
}

func simulated(b *testing.B, kinds []kind) {
	for _, k := range kinds {
		row(b, k.name, legible, func(b *testing.B) []over { return k.overs(firstSeed(b), k.count) })
	}
}

func BenchmarkNotHell(b *testing.B) {
	for _, t := range tunings {
		row(b, t.name, silent, func(b *testing.B) []over { return t.overs(recordings(b, "not-hell")) })
	}
}

func BenchmarkOtherSenders(b *testing.B) {
	for _, folder := range []string{"fldigi", "senders"} {
		row(b, folder, allPrinted, func(b *testing.B) []over { return otherSenders(b, recordings(b, folder)) })
	}
}

func BenchmarkRough(b *testing.B) {
	for _, r := range recordings(b, "rough") {
		row(b, r.name, legible, func(b *testing.B) []over { return r.rough(b) })
	}
}

func BenchmarkOverlaid(b *testing.B) {
	overlaid := func(name string, leastPeak float64) {
		row(b, name, besideOthers, func(b *testing.B) []over {
			notHell := recordings(b, "not-hell")
			return overlays(notHell, leastPeak, firstSeed(b), 2*len(notHell))
		})
	}
	overlaid("10dB", 0)
	overlaid("10dB-and-audible", audiblePeak)
}

// BenchmarkNoTrouble shows what the measures give for plain text in a little noise.
func BenchmarkNoTrouble(b *testing.B) {
	simulated(b, []kind{running("+3to25dB", func(d draw) conditions { return conditions{path: white(d.between(3, 25))} })})
}

func BenchmarkSlowTypist(b *testing.B)  { simulated(b, slowTypist) }
func BenchmarkWornMachine(b *testing.B) { simulated(b, wornMachine) }
func BenchmarkShortOver(b *testing.B)   { simulated(b, shortOver) }
func BenchmarkAfterLeader(b *testing.B) { simulated(b, afterLeader) }
func BenchmarkCloseMorse(b *testing.B)  { simulated(b, closeMorse) }
func BenchmarkRoughPath(b *testing.B)   { simulated(b, roughPath) }

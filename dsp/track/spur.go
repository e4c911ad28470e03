package track

import "math"

// spurSlots is how many slots of two lines are compared.
const spurSlots = 32

// An envelope is a tone's amplitude: finely enough to show its edges, and by quarters of a slot.
type envelope struct {
	fine     [16 * spurSlots]float64
	quarters [4 * spurSlots]float64
}

// measure takes it from the slots before head.
func (e *envelope) measure(d *downmixer, tone float64, head int) {
	d.tune(tone, head)
	var samples [16]complex128
	for n := range spurSlots {
		d.read(samples[:], head-spurSlots+n)
		var sums [4]float64
		for i, z := range samples {
			e.fine[16*n+i] = math.Sqrt(power(z))
			sums[i/4] += power(z)
		}
		for i, sum := range sums {
			e.quarters[4*n+i] = math.Sqrt(sum / 4)
		}
	}
}

// beginning reports whether it has only just come up.
func (e *envelope) beginning() bool { return mean(e.quarters[:spurSlots]) < mean(e.quarters[:])/2 }

// spur reports whether a line is keyed along with a much stronger one. It is then
// that one's key clicks or harmonic, and would read as the same text. Lines
// under the least power are passed over.
func (s *search) spur(of line, least float64, head int) bool {
	own, other := &s.own, &s.other
	for i, strong := range s.finder.lines[:min(len(s.finder.lines), 4)] {
		if strong.power < least {
			break
		}
		if i == 0 {
			own.measure(s.mixer, of.tone, head)
		}
		other.measure(s.mixer, strong.tone, head)
		ratio := mean(other.quarters[:]) / mean(own.quarters[:])
		// Clicks that barely clear the noise show no pattern, but lie close to something far louder.
		// And the first few strokes of a signal are hardly louder than their clicks.
		lately := mean(other.quarters[3*spurSlots:]) / mean(own.quarters[3*spurSlots:])
		if max(ratio, lately) > 14 && math.Abs(strong.tone-of.tone) < 25*s.rate {
			return true
		}
		// Near a signal the mixer lets much of it through, and only the lines show which is the louder.
		louder := ratio > 2 || ratio > 1.2 && (other.beginning() || strong.power > 12*of.power)
		if louder && (own.follows(other) || own.clicksWith(other)) {
			return true
		}
	}
	return false
}

// follows reports whether it rises with another, or falls silent when that does.
func (e *envelope) follows(loud *envelope) bool {
	own, other := e.quarters[:], loud.quarters[:]
	var inGaps, gaps float64
	low := mean(other) / 5
	for i := 1; i < len(own)-1; i++ {
		if max(other[i-1], other[i], other[i+1]) < low {
			inGaps, gaps = inGaps+own[i], gaps+1
		}
	}
	return gaps > 0 && inGaps/gaps < 0.55*mean(own) || correlation(own, other) > 0.5
}

// clicksWith reports whether it has spikes at another's edges. The clicks of hard keying
// have, though they are silent within a stroke and so do not follow it.
func (e *envelope) clicksWith(loud *envelope) bool {
	var spikes, edges [len(e.fine) - 4]float64
	for i := range edges {
		spikes[i] = 2*e.fine[i+2] - e.fine[i] - e.fine[i+4]
		edges[i] = math.Abs(loud.fine[i+3] - loud.fine[i+1])
	}
	// Another sender reaches this about once in a hundred tries.
	return correlation(spikes[:], edges[:]) > 0.15
}

// correlation is Pearson's. gonum's would bring all of its linear algebra into the program.
func correlation(a, b []float64) float64 {
	var both, squaresA, squaresB float64
	meanA, meanB := mean(a), mean(b)
	for i := range a {
		x, y := a[i]-meanA, b[i]-meanB
		both, squaresA, squaresB = both+x*y, squaresA+x*x, squaresB+y*y
	}
	return both / math.Sqrt(squaresA*squaresB)
}

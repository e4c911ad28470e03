package track

import "math"

// lineJump is the chance of a jump when placing the line. It is less than the clock's, or one
// sign that stands off the line, such as +, would move it.
const lineJump = 1e-8

// A gait is how far a sender's columns stray from one to the next: so many steps, each with a chance
// of a sample either way. A computer keeps the first, and a motor that wows the others.
type gait struct {
	steps int
	slip  float32
	// handicap is the log likelihood by which it must beat the first.
	handicap float64
}

var gaits = [...]gait{{1, slip, 0}, {1, 0.12, 4}, {3, 0.3, 7}}

// stray moves the chances on by one column.
func (g gait) stray(chance *phases) {
	for range g.steps {
		first, before := chance[0], chance[perSlot-1]
		for i, p := range chance[:perSlot-1] {
			chance[i] = (1-2*g.slip)*p + g.slip*(before+chance[i+1])
			before = p
		}
		chance[perSlot-1] = (1-2*g.slip)*chance[perSlot-1] + g.slip*(before+first)
	}
}

// gapStrays is how many times more a wandering gait strays in a white column.
const gapStrays = 2

// A sweep follows the foot of the letters from slot to slot, along a line of one slope.
type sweep struct {
	gait
	shape int
	drift float64
	// The chances are of where that line crosses this slot.
	origin int
}

// lineState is what a lane keeps of the line's course.
type lineState struct {
	gait int
	// meanSpeed is the clock's, over so many looks at letters.
	meanSpeed, speedWeight float64
	// past has the chances of the foot, from a sweep of the slots before swept.
	sweep sweep
	past  phases
	swept int
}

// anywhere is the chances before anything has been seen.
func anywhere() (chance phases) {
	for i := range chance {
		chance[i] = 1.0 / perSlot
	}
	return chance
}

// over carries the chances from one slot up to another, in steps of 1 or -1. It returns the log likelihood of those slots.
func (s sweep) over(l *lane, chance *phases, from, to, by int) float64 {
	product := 1.0
	for k := from; (to-k)*by > 0; k += by {
		fit := &l.slot(k).fit[s.shape]
		at := wrap(int(math.Round(s.drift*float64(k-s.origin))), perSlot)
		var sum float32
		for i := range chance {
			chance[i] *= fit[at]
			sum += chance[i]
			at++
			if at == perSlot {
				at = 0
			}
		}
		for i, p := range chance {
			chance[i] = p*(1/sum) + lineJump/perSlot
		}
		s.stray(chance)
		// A speed error lasts through a gap, where nothing corrects it, and so adds up faster than chance.
		for i := 0; i < gapStrays && s.gait != gaits[0] && l.slot(k).inked < 0; i++ {
			s.stray(chance)
		}
		product *= float64(sum)
	}
	return math.Log(product)
}

// oldest is the first slot that has a say in where the line lies in slot n.
func (l *lane) oldest(n int) int {
	const behind = 64
	return max(n-behind, l.first, l.mixed-kept)
}

// followGait takes the clock's speed, and returns the one to cut columns at. The clock follows a
// wow too late to be of use, so the wandering gaits keep to its mean.
func (l *lane) followGait(speed float64) float64 {
	const (
		every  = 3  // slots from one look to the next
		memory = 40 // looks
	)
	if l.count%every == 0 || l.speedWeight == 0 {
		weight := l.slot(l.count).letter + 0.01
		l.speedWeight = min(l.speedWeight, memory) + weight
		l.meanSpeed += (speed - l.meanSpeed) * weight / l.speedWeight
		l.chooseGait(l.count, speed)
	}
	if l.gait > 0 {
		return l.meanSpeed
	}
	return speed
}

// chooseGait finds the gait that best explains the slots about n.
func (l *lane) chooseGait(n int, speed float64) {
	const loyalty = 3 // the log likelihood that the gait in use is ahead by
	if l.gait == 0 && !l.stumbled(n) {
		return
	}
	best, held := math.Inf(-1), l.gait
	for i, g := range gaits {
		if i == 1 {
			speed = l.meanSpeed
		}
		chance := anywhere()
		score := sweep{g, l.shape, drift(speed), n}.over(l, &chance, l.oldest(n), l.seen, 1) - g.handicap
		if i == held {
			score += loyalty
		}
		if score > best {
			best, l.gait = score, i
		}
	}
}

// stumbled reports whether the slots about n have gone against the clock, which is steady.
func (l *lane) stumbled(n int) bool {
	const behind, surprise = 10, 3
	var lost float64
	for k := max(n-behind, l.first); k < l.seen; k++ {
		lost -= min(l.slot(k).hell, 0)
	}
	return lost > surprise
}

// footAt returns the phase of slot n on which the letters stand, going by the
// slots on both sides of it. So a jump is placed where it happened.
func (l *lane) footAt(n int, speed float64) float64 {
	// The past is swept anew only when the line's slope has changed enough to matter, in samples a slot.
	const slopeChange, longestKept = 0.02, 48
	s := &l.sweep
	if s.gait != gaits[l.gait] || s.shape != l.shape || math.Abs(s.drift-drift(speed)) > slopeChange || n < l.swept || n-s.origin > longestKept {
		*s, l.past, l.swept = sweep{gaits[l.gait], l.shape, drift(speed), n}, anywhere(), l.oldest(n)
	}
	s.over(l, &l.past, l.swept, min(n, l.seen), 1)
	l.swept = max(l.swept, min(n, l.seen))
	future := anywhere()
	s.over(l, &future, l.seen-1, max(n, l.first)-1, -1)
	var both [perSlot]float64
	for i := range both {
		both[i] = float64(l.past[i]) * float64(future[i])
	}
	peak := strongest(both[:])
	var sum, weight float64
	for i := peak - 6; i <= peak+6; i++ {
		p := both[wrap(i, perSlot)]
		sum, weight = sum+float64(i)*p, weight+p
	}
	return sum/weight + s.drift*float64(n-s.origin)
}

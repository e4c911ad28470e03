package reader

import (
	"hellbox/dsp"
	"hellbox/dsp/internal/shapes"
)

const (
	// rows is the height at which everything is read, in half-pixels.
	rows = shapes.Rows
	// fine is the height at which columns are moved up and down.
	fine = 2 * rows
	// maxShift is how far off centre text is looked for, in rows of fine.
	maxShift = 3
	// ring is how many columns are remembered.
	ring = 128
	// misfit is the variance of a half-pixel that is not noise: edges, filters and gain.
	misfit = 0.03
)

// A column runs from bottom to top, 0 for white and 1 for black.
type column [rows]float32

// A stamp says when and where a column was heard.
type stamp struct {
	time, period float64
	tone         dsp.Hertz
}

func (s stamp) after(columns int) stamp {
	s.time += float64(columns) * s.period
	return s
}

// A view is the recent columns at one height and one width.
type view struct {
	shift int
	// step is 2 at double width, where each column is the mean of itself and the one before.
	step   int
	pixels [ring]column
	weight [ring]float32  // one over a half-pixel's variance
	ink    [ring]float64  // the log of how much likelier any ink is than white
	open   [ring]float64  // the same for ink or white, summed since the start
	half   *[ring]float64 // at double width, the ink of single columns
	shapes [ring]opinion
}

// A tape holds the recent columns in every view. It runs a column behind its input, since a column
// that is moved down takes its top from the next.
type tape struct {
	now     int // the number of the next column
	views   []*view
	stamps  [ring]stamp
	samples [3 * fine]float32
	weight  float32 // of the column that waits
	model   *shapes.Model
	window  [shapes.Window][rows]float32
	scores  shapes.Scores
}

func newTape() *tape {
	t := &tape{now: ring, model: shapes.New(), weight: weigh(0)}
	for shift := -maxShift; shift <= maxShift; shift++ {
		single := &view{shift: shift, step: 1}
		t.views = append(t.views, single, &view{shift: shift, step: 2, half: &single.ink})
	}
	return t
}

// weigh turns the variance of a whole pixel into the weight of a half-pixel.
func weigh(noise float32) float32 {
	if !(noise >= 0 && noise < 1e3) {
		noise = 1e3
	}
	return 1 / max(2*noise+misfit/2, misfit+noise)
}

// add takes a column of any height. One with no samples is white.
func (t *tape) add(soft []float32, noise float32, at stamp) {
	copy(t.samples[:], t.samples[fine:])
	resample(t.samples[2*fine:], soft)
	n, before := t.now%ring, (t.now-1)%ring
	for i := 0; i < len(t.views); i += 2 {
		single, double := t.views[i], t.views[i+1]
		single.pixels[n], single.weight[n] = halve(t.samples[fine+single.shift:]), t.weight
		double.weight[n] = t.weight + single.weight[before]
		share := t.weight / double.weight[n]
		for y, v := range single.pixels[n] {
			double.pixels[n][y] = share*v + (1-share)*single.pixels[before][y]
		}
	}
	for _, v := range t.views {
		ink := anyInk(&v.pixels[n], v.weight[n])
		// Letters use far fewer columns, in far fewer orders, than anyInk allows for.
		v.ink[n] = ink + min(max(ink/5, 0), 1.8)
		v.open[n] = v.open[(t.now-v.step)%ring] + max(v.ink[n]-0.3, -1.2)
	}
	t.now++
	t.stamps[t.now%ring], t.weight = at, weigh(noise)
}

// since returns the score of the columns from one to the latest, as a piece of any text.
func (v *view) since(from, now int) float64 {
	last := now - 1 - (now-from)%v.step
	score := v.open[last%ring] - v.open[(from-1)%ring]
	if last < now-1 {
		// Half of a double column, which is as yet a single one.
		score += max(v.half[(now-1)%ring], 0)
	}
	return score
}

func halve(samples []float32) (c column) {
	for y := range c {
		c[y] = (samples[2*y] + samples[2*y+1]) / 2
	}
	return c
}

// resample gives each value of dst the mean of the part of src that it covers. What no signal
// could be is limited, so that one wild sample decides nothing.
func resample(dst, src []float32) {
	clear(dst)
	for y := range dst {
		from, to := y*len(src), (y+1)*len(src)
		for i := from / len(dst); i*len(dst) < to; i++ {
			if v := src[i]; v == v {
				dst[y] += min(max(v, -3), 4) * float32(min(to, (i+1)*len(dst))-max(from, i*len(dst))) / float32(len(src))
			}
		}
	}
}

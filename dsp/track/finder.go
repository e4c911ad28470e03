package track

import (
	"cmp"
	"math"
	"slices"

	"gonum.org/v1/gonum/dsp/fourier"

	"hellbox/dsp"
)

const (
	// The finder looks every few slots, at about the last 18.
	lookEvery = 3
	lookSlots = 18
	// How far a line must stand over the floor, in one look and in the average
	// of several. Noise alone does so about once a minute.
	lineRatio, averageRatio = 18, 8
	// The spectrum is cut into cells this many column rates wide, each with one line at most.
	cellWidth = 1.5
	// floorReach is how many cells to each side hold a signal's main sidebands, and give the floor.
	floorReach = 5
	// Keying is looked for between these distances from a line, in column rates. Most of Morse lies nearer.
	nearSideband, farSideband = 0.7, 6
	// leastSymmetry is what a line needs if a stronger one is near. Noise reaches it once in some hundreds.
	leastSymmetry = 2.7
	// The passband of an SSB radio, with room for mistuning.
	lowestTone, highestTone = 280.0, 3020.0
)

// A line is a peak in the spectrum, which may be a Hell signal's carrier.
type line struct {
	tone, power float64
	// prominence is its power over that of the usual peak about it. One of a comb of lines has none.
	prominence float64
	// symmetry is how well its sidebands mirror each other in phase, as those of a keyed
	// carrier do, in standard deviations of what chance gives.
	symmetry float64
}

// A powerSpectrum has two bins for each of the transform's.
type powerSpectrum struct {
	bins []float64
	// For each cell: its mean, and its strongest bin.
	means []float64
	peaks []int
}

// A finder lists the lines in the passband.
type finder struct {
	lines []line

	fft           *fourier.FFT
	window, frame []float64
	spectrum      []complex128
	now, average  powerSpectrum
	binWidth      float64
	perRate       float64 // bins in a column rate
	cell          int     // bins in a cell
}

func newFinder(mode dsp.Mode) *finder {
	size := 1 << int(math.Round(math.Log2(float64(lookSlots*bandRate/mode.ColumnRate))))
	f := &finder{
		fft: fourier.NewFFT(size), window: make([]float64, size), frame: make([]float64, size),
		spectrum: make([]complex128, size/2+1), binWidth: bandRate / float64(2*size),
	}
	for i := range f.window {
		f.window[i] = math.Sin(math.Pi*(float64(i)+0.5)/float64(size)) * math.Pi / float64(size)
	}
	f.perRate = float64(mode.ColumnRate) / f.binWidth
	f.cell = int(cellWidth * f.perRate)
	cells := int(highestTone/f.binWidth)/f.cell + 2
	for _, s := range []*powerSpectrum{&f.now, &f.average} {
		*s = powerSpectrum{make([]float64, cells*f.cell), make([]float64, cells), make([]int, cells)}
	}
	f.lines = make([]line, 0, cells)
	return f
}

func (f *finder) look(b *band) {
	for i, sample := range b.stretch(b.blanked, b.count-len(f.window), len(f.window)) {
		f.frame[i] = f.window[i] * float64(sample)
	}
	f.fft.Coefficients(f.spectrum, f.frame)
	now, average := f.now.bins, f.average.bins
	for i := range now {
		now[i] = power(f.spectrum[i/2])
		if i%2 == 1 {
			// The difference of two bins is the spectrum between them, under a narrower window.
			now[i] = power(f.spectrum[i/2]-f.spectrum[i/2+1]) / 3
		}
		average[i] += (now[i] + 1e-30 - average[i]) / 8
	}
	f.now.divide(f.cell)
	f.average.divide(f.cell)
	f.lines = f.lines[:0]
	for cell := range len(f.now.means) - 1 {
		if !f.consider(&f.now, cell, lineRatio) {
			f.consider(&f.average, cell, averageRatio)
		}
	}
	f.dropSidebands()
}

// dropSidebands leaves out the lines that the strongest one's keying makes. Each has its twin on the other side.
func (f *finder) dropSidebands() {
	// The weaker twin has at least this share of the other's power, within so many bins of its place.
	const twinShare, twinReach = 0.4, 3
	if len(f.lines) == 0 {
		return
	}
	carrier := slices.MaxFunc(f.lines, func(a, b line) int { return cmp.Compare(a.power, b.power) })
	f.lines = slices.DeleteFunc(f.lines, func(l line) bool {
		twin := int((2*carrier.tone-l.tone)/f.binWidth + 0.5)
		if carrier.symmetry < leastSymmetry || l.power > carrier.power/2 || twin < twinReach || twin+twinReach >= len(f.now.bins) {
			return false
		}
		from, to := twin-twinReach, twin+twinReach+1
		twinPower := max(slices.Max(f.now.bins[from:to]), slices.Max(f.average.bins[from:to]))
		return min(twinPower, l.power) > twinShare*max(twinPower, l.power)
	})
}

func (s *powerSpectrum) divide(width int) {
	for cell := range s.means {
		bins := s.bins[cell*width:][:width]
		s.means[cell], s.peaks[cell] = mean(bins), cell*width+strongest(bins)
	}
}

// consider lists the strongest bin of a cell if it is ratio times the floor about it, and is either
// the strongest there or keyed. A Hell signal's carrier always beats its own sidebands.
func (f *finder) consider(s *powerSpectrum, cell int, ratio float64) bool {
	const quietest = 1e-11 // a carrier at -110 dB
	at := s.peaks[cell]
	peak, tone := s.bins[at], float64(at)*f.binWidth
	if peak < quietest || tone < lowestTone || tone > highestTone || peak < s.bins[at-1] || peak < s.bins[at+1] {
		return false
	}
	from, to := max(cell-floorReach, 0), min(cell+floorReach+1, len(s.means))
	if peak < ratio*slices.Min(s.means[from:to]) {
		return false // as most cells do, without the cost of sorting
	}
	var store [2*floorReach + 1]float64
	means := store[:copy(store[:], s.means[from:to])]
	slices.Sort(means)
	if peak < ratio*mean(means[:len(means)/2]) {
		return false
	}
	peaks := store[:0]
	for _, other := range s.peaks[from:to] {
		peaks = append(peaks, s.bins[other])
	}
	slices.Sort(peaks)
	prominence := peak / (peaks[len(peaks)/2] + 1e-30)
	offset := summit(math.Sqrt(s.bins[at-1]), math.Sqrt(peak), math.Sqrt(s.bins[at+1]))
	found := line{(float64(at) + offset) * f.binWidth, max(f.now.bins[at], f.average.bins[at]), prominence, f.symmetry(at)}
	if found.symmetry < leastSymmetry && peak < peaks[len(peaks)-1] {
		return false
	}
	f.lines = append(f.lines, found)
	return true
}

// symmetry measures a line at a bin of the power spectra. With a keyed carrier, the products of
// all pairs of mirrored bins point the same way. A neighbour spoils only the pairs that it lies on.
func (f *finder) symmetry(at int) float64 {
	var sum complex128
	var squares float64
	lowest := max(at-int(farSideband*f.perRate), 2*(at-len(f.spectrum)+1), 0) / 2
	for i := lowest; i < (at-int(nearSideband*f.perRate))/2; i++ {
		below, above := power(f.spectrum[i]), power(f.spectrum[at-i])
		sum += scale(f.spectrum[i]*f.spectrum[at-i], 1/math.Sqrt(max(below, above)+1e-60))
		squares += min(below, above)
	}
	return math.Sqrt(power(sum) / (squares + 1e-60))
}

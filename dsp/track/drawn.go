package track

import (
	"math"
	"slices"

	"hellbox/dsp/internal/classifier"
)

// There are two sources of ink. The linear detector's is true to any font and best for the reader's matched
// filters, as long as there is only white noise and slow fading. The classifier's undoes a leaking carrier,
// an echo, flutter or a neighbour. It is drawn on where the linear ink has more wrong with it than noise explains.

const (
	// Below the first of these SNRs, in decibels, only the linear ink is used. Up to the second the two are mixed.
	linearBelow, drawnAbove = -2, 1
	// From these misfits on, in white and in black, the classifier's ink begins to take over.
	whiteLimit, blackLimit = 0.75, 1
	// pauseOdds are the log odds of a letter under which a slot is a pause, whose noise is to be left out.
	pauseOdds = -3.5
	// drawnNoise turns the classifier's doubt about a column into the variance of a pixel.
	drawnNoise = 1.2
)

// misfits are the linear ink's mean square errors over what noise explains, in the latest letters.
type misfits struct {
	white float64
	// The black one is a mean over so many pixels.
	black, blackWeight float64
}

// measureMisfit holds a slot's linear ink against the pixels that the classifier is sure of.
func (l *lane) measureMisfit(n int) {
	const (
		// Log odds. White needs more, or a thin stroke that the classifier missed would count as wrong.
		sureWhite, sureBlack = 3.5, 2
		// edges is the variance of a pixel that is not noise, and worst bounds what one pixel counts for.
		edges, worst = 0.012, 25
		// The means are over so many slots of letters, and so many black pixels.
		whiteMemory, blackMemory = 40, 60
	)
	s, m := l.slot(n), &l.misfits
	variance := s.variance/(l.local*l.local) + edges
	sum, count := 1.0, 1.0
	for i := 0; i+pixel <= perSlot; i += halfPixel {
		ink := mean(s.detected[i:i+pixel]) / l.local
		if s.Letter < pauseOdds || slices.Max(s.Ink[i/2:][:pixel/2]) < -sureWhite {
			sum += s.heard * min(ink*ink/variance, worst)
			count++
		} else if slices.Min(s.Ink[max(i/2-1, 0):min((i+pixel)/2+1, classifier.InkSamples)]) > sureBlack {
			// Only a lack counts. In a font of thin strokes the long marks are well over the mean.
			lack := max(1-ink, 0)
			m.blackWeight = min(m.blackWeight+1, blackMemory)
			m.black += (s.heard*min(lack*lack/(variance+edges), worst) - m.black) / (m.blackWeight + 2)
		}
	}
	s.misfit = sum / count
	m.white += (s.misfit - m.white) * s.letter / min(whiteMemory, float64(n-l.first+5))
}

// drawnShare is how much of the ink about a slot is the classifier's, from 0 to 1.
func (l *lane) drawnShare(n int) float64 {
	const reach = 5
	if l.mixer == nil {
		return 0
	}
	// In a pause it goes by the letters before.
	weight := 0.3
	snr := weight * l.snr
	for k := max(n-reach, l.first); k < min(n+reach+1, l.classified); k++ {
		snr += l.slot(k).letter * l.slot(k).SNR
		weight += l.slot(k).letter
	}
	// A burst beside the signal spoils a few slots, and a fault of the sender's or the path's all.
	about, count, worst := l.misfits.white, 1.0, 0.0
	for k := max(n-reach, l.first); k < min(n+reach+1, l.scaled); k++ {
		about += l.slot(k).misfit
		count++
		if max(k-n, n-k) <= 1 {
			worst = max(worst, l.slot(k).misfit)
		}
	}
	white := max(l.misfits.white, about/count, worst/2)
	needed := max(along(white, whiteLimit, 1.4*whiteLimit), along(l.misfits.black, blackLimit, 1.4*blackLimit), along(l.letterNear(n), pauseOdds, 1.4*pauseOdds))
	return needed * along(snr/weight, linearBelow, drawnAbove)
}

// letterNear is the best log odds of a letter in a slot or beside it.
func (l *lane) letterNear(n int) float64 {
	return max(l.slot(max(n-1, l.first)).Letter, l.slot(n).Letter, l.slot(min(n+1, l.classified-1)).Letter)
}

// inkOdds returns the classifier's log odds of black at a sample of baseband. They are for Hell, so
// what is no letter is made white.
func (l *lane) inkOdds(sample float64) float64 {
	// benefit is the log odds that a letter gains by lying in a signal that is known to be Hell.
	const benefit = 4
	const step = perSlot / classifier.InkSamples
	at := clamp((sample-0.5)/step, float64(l.first*classifier.InkSamples), float64(l.classified*classifier.InkSamples-1)-1e-6)
	odds := func(i int) float64 {
		n := i / classifier.InkSamples
		return clamp(min(float64(l.slot(n).Ink[i%classifier.InkSamples]), l.letterNear(n)+benefit), -surestOdds, surestOdds)
	}
	before := odds(int(at))
	return before + (at-math.Floor(at))*(odds(int(at)+1)-before)
}

// draw mixes a share of the classifier's ink into the column.
func (l *lane) draw(start, length, share float64) {
	c := &l.column
	var doubt float64
	for i := range c.Soft {
		black := logistic(l.inkOdds(start + length*(float64(i)+0.5)/float64(len(c.Soft)) - 0.5))
		c.Soft[i] += float32(share) * (float32(black) - c.Soft[i])
		doubt += black * (1 - black) / float64(len(c.Soft))
	}
	if share > 0.5 {
		// The linear estimate takes a neighbour for noise. The classifier's may be this much too high.
		const snrDoubt = 3
		c.SNR = max(c.SNR, l.snr-snrDoubt+10*math.Log10(l.rate/feldRate))
	}
	// Edges are grey even where there is no doubt.
	const edges = 0.04
	blanked := (1 - l.slot(int(start+length/2)/perSlot).heard) / 2
	c.Noise += float32(share) * (float32(max(drawnNoise*(doubt-edges), leastNoise)+blanked) - c.Noise)
}

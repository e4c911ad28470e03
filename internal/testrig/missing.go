package testrig

import (
	"math"
	"slices"
)

// Distinct are the letters that Missing takes for no other. F would pass for a poor E.
const Distinct = "ABCDEGHJKLMNOQRUVWXYZ0234679"

// What a letter may cost, and what silence within it does: a tear, and each of its samples.
const (
	mostCost   = 12
	tearCost   = 2.5
	tornSample = 0.02
)

// Missing returns those of the letters that are nowhere whole in a picture, which
// may hold any other ink. A busy computer's sound server puts short silences into
// what it plays, so a letter counts with up to about half a second of them.
func Missing(letters string, picture []float64) (missing string) {
	picture = slices.Concat(make([]float64, 2*Height), picture, make([]float64, 2*Height))
	for _, letter := range letters {
		if leastCost(Picture(string(letter)), picture) > mostCost {
			missing += string(letter)
		}
	}
	return missing
}

// leastCost aligns a glyph with every place in the picture, a sample at a time.
func leastCost(glyph, picture []float64) float64 {
	// As in distance, the grey of a soft edge is forgiven.
	weights := slices.Repeat([]float64{2}, len(glyph))
	for i := 1; i < len(glyph); i++ {
		if glyph[i-1] != glyph[i] {
			weights[i-1], weights[i] = 0.25, 0.25
		}
	}
	// The cost of having matched i samples, and of being in a tear after them.
	least := math.Inf(1)
	matched, torn := slices.Repeat([]float64{least}, len(glyph)+1), slices.Repeat([]float64{least}, len(glyph)+1)
	matched[0] = 0
	for _, sample := range picture {
		for i := len(glyph); i > 0; i-- {
			wrong := glyph[i-1] - sample
			torn[i] = min(torn[i], matched[i]+tearCost) + tornSample + 2*sample*sample
			matched[i] = min(matched[i-1], torn[i-1]) + weights[i-1]*wrong*wrong
		}
		least = min(least, matched[len(glyph)])
	}
	return least
}

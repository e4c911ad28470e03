package main

import (
	"math"
	"reflect"
	"slices"
	"testing"

	"hellbox/dsp/internal/classifier"
	"hellbox/dsp/internal/sideband"
)

// hellExample returns strong text, as baseband and as an example.
func hellExample(t *testing.T) (wave, *example) {
	t.Helper()
	w := quickWriter(t, 2)
	o, e := w.over(1), &example{snr: 20}
	heard, gains := w.propagate(o.wave)
	heard = w.receiveAt(heard, e.snr, gains)
	e.label(o, gains)
	e.hear(heard)
	if !slices.ContainsFunc(e.truth[:], func(t truth) bool { return t.nearLetter }) {
		t.Fatal("the example has no letter")
	}
	return heard, e
}

func TestSeedFixesTheExamples(t *testing.T) {
	a, b := quickWriter(t, 1), quickWriter(t, 1)
	for range 60 {
		e := a.example()
		if !reflect.DeepEqual(e, b.example()) || slices.ContainsFunc(e.features, func(v float32) bool { return !(math.Abs(float64(v)) < 10) }) {
			t.Fatal("an example does not follow from the seed, or is out of range")
		}
	}
}

func TestThePackedClassifierJudgesAsTheLearnerDoes(t *testing.T) {
	heard, e := hellExample(t)
	l := newLearner(seeded(1), classifier.NewNetwork())
	l.forward(e.features)
	c, filter := classifier.With(classifier.Unpack(l.network.Pack())), sideband.Filter{}
	var raw, cleaned classifier.Slot
	var v classifier.Verdict
	// The second time shows that Reset leaves nothing behind.
	for range 2 {
		for n := range exampleSlots {
			filter.Process((*classifier.Slot)(heard[n*perSlot:]), &raw, &cleaned)
			c.Process(&raw, &cleaned, &v)
			sender, ink := l.verdict.to.in[n*width+classifier.SenderOutput], l.ink.to.in[(n*classifier.Rows+5)*width+1]
			if math.Abs(v.Sender-float64(sender)) > 1e-4 || math.Abs(float64(v.Ink[11]-ink)) > 1e-4 {
				t.Fatalf("slot %d: %v and %v, want %v and %v", n, v.Sender, v.Ink[11], sender, ink)
			}
		}
		c.Reset()
		filter = sideband.Filter{}
	}
}

func TestEachLayersGradientIsTheSlopeOfTheOutputs(t *testing.T) {
	_, e := hellExample(t)
	l := newLearner(seeded(1), classifier.NewNetwork())
	outputs := []*signal{l.ink.to, l.verdict.to}
	// With the outputs as their own gradient, the loss is half the sum of their squares.
	loss := func() (sum float64) {
		l.forward(e.features)
		for _, s := range outputs {
			copy(s.gradient, s.in)
			for _, v := range s.in {
				sum += float64(v) * float64(v) / 2
			}
		}
		return sum
	}
	loss()
	l.backward()
	for i, c := range slices.Concat(l.rows, l.slots, []*convolution{l.ink, l.verdict}) {
		const nudge = 0.003
		at := slices.Index(c.weights.gradient.data, slices.Max(c.weights.gradient.data))
		c.weights.data[at] += nudge
		above := loss()
		c.weights.data[at] -= 2 * nudge
		slope := (above - loss()) / (2 * nudge)
		c.weights.data[at] += nudge
		if got := float64(c.weights.gradient.data[at]); !(math.Abs(got/slope-1) < 0.03) {
			t.Errorf("layer %d: the gradient is %g, and the slope %g", i, got, slope)
		}
	}
}

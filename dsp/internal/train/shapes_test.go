package main

import (
	"math"
	"reflect"
	"slices"
	"testing"

	"hellbox/dsp/internal/shapes"
)

// quickWriter has the built-in and made-up fonts. The free ones are slow to load.
func quickWriter(t *testing.T, seed uint64) *writer {
	t.Helper()
	own, err := ownFaces()
	if err != nil {
		t.Fatal(err)
	}
	return &writer{seeded(seed), own, own}
}

func sample(t *testing.T, seed uint64) *tape {
	t.Helper()
	var written tape
	quickWriter(t, seed).write(&written, 256)
	return &written
}

func TestEveryPenDrawsTheAlphabet(t *testing.T) {
	d := seeded(1)
	for range 30 {
		draw := newPen(d)
		for _, r := range shapes.Alphabet {
			if g := draw(r); len(g) == 0 || len(g) > shapes.Window {
				t.Fatalf("%c is %d columns wide", r, len(g))
			}
		}
	}
}

func TestSeedFixesTheTape(t *testing.T) {
	if a := sample(t, 1); !reflect.DeepEqual(a, sample(t, 1)) || reflect.DeepEqual(a, sample(t, 2)) {
		t.Error("the tape does not follow from the seed")
	}
}

func TestPackedModelScoresAsTheNetworkDoes(t *testing.T) {
	const length = 32
	written, n := sample(t, 1), newNetwork(seeded(1), length)
	want := n.forward(written.columns[:length]).row(shapes.Window / 2)
	var got shapes.Scores
	shapes.With(shapes.Unpack(shapes.Pack(n.export()))).Score((*[shapes.Window]column)(written.columns), &got)
	for i, p := range append(got.Char[:], got.Gap, got.Junk, got.Starts) {
		if math.Abs(float64(p/want[i]-1)) > 0.02 {
			t.Errorf("output %d is %v, want %v", i, p, want[i])
		}
	}
}

// BenchmarkShippedModel reports how often the model is wrong about a column of new made-up text,
// and how often it expects to be: the two agree if its probabilities are honest.
func BenchmarkShippedModel(b *testing.B) {
	w, err := newWriter(1000)
	if err != nil {
		b.Fatal(err)
	}
	var t tape
	w.write(&t, 50000)
	m := shapes.New()
	var columns, wrong, expected, sure, sureWrong float64
	var s shapes.Scores
	for b.Loop() {
		for x := range len(t.columns) - shapes.Window {
			class := t.class[x+shapes.Window/2]
			m.Score((*[shapes.Window]column)(t.columns[x:]), &s)
			p := append(s.Char[:], s.Gap, s.Junk)
			best, miss := slices.Max(p), 0.0
			if slices.Index(p, best) == shapes.Gap {
				continue
			}
			if p[class] != best {
				miss = 1
			}
			columns, wrong, expected = columns+1, wrong+miss, expected+1-float64(best)
			if best > 0.95 {
				sure, sureWrong = sure+1, sureWrong+miss
			}
		}
	}
	b.ReportMetric(100*wrong/columns, "%wrong")
	b.ReportMetric(100*expected/columns, "%expected")
	b.ReportMetric(100*sureWrong/sure, "%wrong-above-0.95")
}

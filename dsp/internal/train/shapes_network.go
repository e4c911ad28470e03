package main

import (
	"math"

	"hellbox/dsp/internal/shapes"
	"hellbox/dsp/internal/vector"
)

// A layer is one of shapes.Layers, applied at every column of a tape that is joined into a ring.
// The strides of a single window become spacings between taps, so neighbours share their work.
type layer struct {
	shapes.Layer
	spacing           int
	weights, bias     parameter
	turned            matrix // the weights, transposed
	in, out           matrix // a row for each column of tape
	inBlame, outBlame matrix // the loss's gradient by in and out
}

type network []*layer

func newNetwork(d dice, length int) network {
	var n network
	for i, form := range shapes.Layers {
		inputs, outputs := padded(form.Taps*form.In), padded(form.Out)
		l := &layer{
			Layer: form, spacing: 1 << i,
			weights: newParameter(inputs, outputs), bias: newParameter(1, outputs), turned: newMatrix(outputs, inputs),
			in: newMatrix(length, inputs), inBlame: newMatrix(length, inputs),
			out: newMatrix(length, outputs), outBlame: newMatrix(length, outputs),
		}
		for j := range form.Taps * form.In {
			for o := range form.Out {
				l.weights.row(j)[o] = float32(d.NormFloat64() / math.Sqrt(float64(inputs)))
			}
		}
		n = append(n, l)
	}
	return n
}

// source returns the column that a tap sees from column x.
func (l *layer) source(x, tap int) int {
	return (x + (tap-l.Taps/2)*l.spacing + l.in.rows) % l.in.rows
}

// forward returns the outputs of the network as probabilities, a row for each column.
func (n network) forward(columns []column) matrix {
	for i, l := range n {
		for x := range columns {
			for tap := range l.Taps {
				from := columns[l.source(x, tap)][:]
				if i > 0 {
					from = n[i-1].out.row(l.source(x, tap))
				}
				copy(l.in.row(x)[tap*l.In:], from)
			}
			copy(l.out.row(x), l.bias.data)
		}
		multiply(l.out, l.in, l.weights.matrix, false)
		if i < len(n)-1 {
			vector.Rectify(l.out.data, l.out.data)
		}
	}
	out := n[len(n)-1].out
	for x := range columns {
		shapes.Probabilities(out.row(x))
	}
	return out
}

// learn takes one step on a tape, and returns the cross-entropy of a column's class before it.
func (n network) learn(t *tape, rate float32) (loss float64) {
	out, blame := n.forward(t.columns), n[len(n)-1].outBlame
	copy(blame.data, out.data)
	for x, class := range t.class {
		loss -= math.Log(float64(out.row(x)[class]))
		blame.row(x)[class]--
		if t.starts[x] {
			blame.row(x)[shapes.Starts]--
		}
	}
	for i := len(n) - 1; i >= 0; i-- {
		l := n[i]
		multiply(l.weights.gradient, l.in, l.outBlame, true)
		for x := range t.columns {
			add(l.bias.gradient.data, l.outBlame.row(x))
		}
		if i > 0 {
			l.passBlame(n[i-1])
		}
		if i < len(n)-1 {
			l.weights.muon(rate, 0.03)
		} else {
			l.weights.adam(rate/2, 0.03)
		}
		l.bias.adam(rate/2, 0)
	}
	return loss / float64(len(t.columns))
}

// passBlame carries the gradient back to the layer before.
func (l *layer) passBlame(before *layer) {
	for j := range l.weights.rows {
		for o, w := range l.weights.row(j) {
			l.turned.data[o*l.turned.cols+j] = w
		}
	}
	clear(l.inBlame.data)
	multiply(l.inBlame, l.outBlame, l.turned, false)
	blame := before.outBlame
	clear(blame.data)
	for x := range blame.rows {
		for tap := range l.Taps {
			add(blame.row(l.source(x, tap)), l.inBlame.row(x)[tap*l.In:])
		}
	}
	for j, v := range before.out.data {
		active := uint32(-int32(math.Float32bits(v)) >> 31)
		blame.data[j] = math.Float32frombits(math.Float32bits(blame.data[j]) & active)
	}
}

// export returns the weights without their padding.
func (n network) export() []shapes.Weights {
	all := make([]shapes.Weights, len(n))
	for i, l := range n {
		all[i].Bias = l.bias.data[:l.Out]
		for j := range l.Taps * l.In {
			all[i].Matrix = append(all[i].Matrix, l.weights.row(j)[:l.Out]...)
		}
	}
	return all
}

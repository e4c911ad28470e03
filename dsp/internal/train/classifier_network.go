package main

import (
	"math"

	"hellbox/dsp/internal/classifier"
	"hellbox/dsp/internal/vector"
)

const width = classifier.Width

// A signal is the values between two layers over a whole example, after a history of zeros.
type signal struct {
	in, active, gradient []float32
	history              int
}

func newSignal(history, length int) *signal {
	size := history + length
	return &signal{make([]float32, size), make([]float32, size), make([]float32, size), history}
}

// A convolution is a layer of the classifier while it learns.
type convolution struct {
	*classifier.Layer
	weights, bias parameter
	from, to      *signal
	hidden        bool
	turned        []float32 // one tap's weights, transposed
}

// A learner trains a classifier.Network, an example at a time.
type learner struct {
	network      *classifier.Network
	rows, slots  []*convolution
	ink, verdict *convolution
}

func newLearner(d dice, network *classifier.Network) *learner {
	convolve := func(l *classifier.Layer, from, to *signal, hidden bool) *convolution {
		inputs := len(l.Lags) * l.In
		c := &convolution{
			Layer: l, from: from, to: to, hidden: hidden, turned: make([]float32, width*width),
			weights: newParameter(inputs, width), bias: newParameter(1, width),
		}
		c.weights.data, c.bias.data = l.Weights[:inputs*width], l.Bias()
		deviation := 1 / math.Sqrt(float64(inputs))
		if l.Skip >= 0 || !hidden {
			deviation /= 2 // so that the sum of many layers does not grow
		}
		for i := range c.weights.data {
			c.weights.data[i] = float32(deviation * d.NormFloat64())
		}
		return c
	}
	stack := func(layers []classifier.Layer, head *classifier.Layer, steps int) (all []*convolution, last *convolution) {
		from := newSignal(layers[0].History(), steps*layers[0].In)
		for i := range layers {
			history := 0
			if i+1 < len(layers) {
				history = layers[i+1].History()
			}
			to := newSignal(history, steps*width)
			all, from = append(all, convolve(&layers[i], from, to, true)), to
		}
		return all, convolve(head, from, newSignal(0, steps*width), false)
	}
	l := &learner{network: network}
	l.rows, l.ink = stack(network.RowLayers, &network.Ink, exampleSlots*classifier.Rows)
	l.slots, l.verdict = stack(network.SlotLayers, &network.Verdict, exampleSlots)
	return l
}

func (c *convolution) forward() {
	out := c.to.in[c.to.history:]
	c.Apply(out, c.from.in, c.from.active)
	vector.Rectify(c.to.active[c.to.history:], out)
}

func (l *learner) forward(features []float32) {
	first := l.rows[0].from
	copy(first.active[first.history:], features)
	for _, c := range l.rows {
		c.forward()
	}
	l.ink.forward()
	pooled := l.slots[0].from
	classifier.Pool(pooled.in[pooled.history:], l.ink.from.active)
	copy(pooled.active, pooled.in)
	for _, c := range l.slots {
		c.forward()
	}
	l.verdict.forward()
}

// backward adds to the gradients of the weights, and to that of the rectified input.
func (c *convolution) backward() {
	out, from := c.to.gradient[c.to.history:], c.from
	sum := (*[width]float32)(c.bias.gradient.data)
	for at := 0; at < len(out); at += width {
		for i, g := range (*[width]float32)(out[at:]) {
			sum[i] += g
		}
	}
	for tap, lag := range c.Lags {
		at := from.history - lag*c.In
		vector.MultiplyAdd(c.weights.gradient.data[tap*c.In*width:][:c.In*width], vector.Strided{Data: from.active[at:], Down: 1, Across: c.In}, out, width)
		if c.In != width {
			continue // the features are not learnt
		}
		for i, w := range c.Tap(tap) {
			c.turned[i%width*width+i/width] = w
		}
		vector.MultiplyAdd(from.gradient[at:][:len(out)], vector.Strided{Data: out, Down: width, Across: 1}, c.turned, width)
	}
}

// unrectify turns the gradient by the rectified values into that by the values themselves.
func (s *signal) unrectify() {
	gradient := s.gradient[:len(s.active)]
	for i, v := range s.active {
		passed := uint32(-int32(math.Float32bits(v)) >> 31)
		gradient[i] = math.Float32frombits(math.Float32bits(gradient[i]) & passed)
	}
}

func backwardThrough(stack []*convolution) {
	stack[len(stack)-1].to.unrectify()
	for i := len(stack) - 1; i >= 0; i-- {
		c := stack[i]
		clear(c.from.gradient)
		c.backward()
		if c.Skip >= 0 {
			c.from.unrectify()
			out := c.to.gradient[c.to.history:]
			add(c.from.gradient[c.from.history-c.Skip*width:][:len(out)], out)
		}
	}
}

// backward carries the gradients of the two outputs to every weight.
func (l *learner) backward() {
	clear(l.verdict.from.gradient)
	l.verdict.backward()
	backwardThrough(l.slots)
	pooled, rows := l.slots[0].from, l.ink.from.gradient
	scale(pooled.gradient, 1.0/classifier.Rows)
	for row := range len(rows) / width {
		copy(rows[row*width:][:width], pooled.gradient[pooled.history+row/classifier.Rows*width:])
	}
	l.ink.backward()
	backwardThrough(l.rows)
}

// step moves every weight against the gradient that it has gathered.
func (l *learner) step(rate float32) {
	// With less decay the values grow from layer to layer, until each step shakes the outputs.
	const decay, outputShare = 0.1, 0.15
	for _, stack := range [][]*convolution{l.rows, l.slots, {l.ink, l.verdict}} {
		for _, c := range stack {
			if c.hidden {
				c.weights.muon(rate, decay)
			} else {
				c.weights.adam(outputShare*rate, decay)
			}
			c.bias.adam(rate/2, 0)
		}
	}
}

package main

import "math"

// A parameter is a matrix that is learnt.
type parameter struct {
	matrix
	gradient     matrix
	mean, square []float32 // running averages of the gradient
}

func newParameter(rows, cols int) parameter {
	return parameter{newMatrix(rows, cols), newMatrix(rows, cols), make([]float32, rows*cols), make([]float32, rows*cols)}
}

// adam takes a step of AdamW.
func (p *parameter) adam(rate, decay float32) {
	for i, g := range p.gradient.data {
		// The small terms keep an idle unit's averages clear of slow denormals.
		mean, square := 0.9*p.mean[i]+0.1*g+1e-20, 0.99*p.square[i]+0.01*g*g+1e-10
		p.mean[i], p.square[i] = mean, square
		p.data[i] -= rate * (mean/float32(math.Sqrt(float64(square))) + decay*p.data[i])
	}
	clear(p.gradient.data)
}

// muon takes a step of Muon (Jordan and others, 2024), which moves as far in the gradient's weak
// directions as in its strong ones. It suits hidden layers.
func (p *parameter) muon(rate, decay float32) {
	x, norm := p.gradient, float32(1e-10)
	for i, g := range x.data {
		p.mean[i] = 0.9*p.mean[i] + g + 1e-6
		x.data[i] = 0.9*p.mean[i] + g
		norm += x.data[i] * x.data[i]
	}
	scale(x.data, 1/float32(math.Sqrt(float64(norm))))
	// Newton-Schulz steps bring every singular value near to 1.
	const a, b, c = 3.4445, -4.775, 2.0315
	gram, factor, next := newMatrix(x.cols, x.cols), newMatrix(x.cols, x.cols), newMatrix(x.rows, x.cols)
	for range 4 {
		clear(gram.data)
		multiply(gram, x, x, true)
		copy(factor.data, gram.data)
		scale(factor.data, b/c)
		multiply(factor, gram, gram, false)
		scale(factor.data, c)
		for i := range factor.rows {
			factor.row(i)[i] += a
		}
		clear(next.data)
		multiply(next, x, factor, false)
		x, next = next, x
	}
	// This makes a step about as long as AdamW's.
	scale(x.data, -rate*0.2*float32(math.Sqrt(float64(max(x.rows, x.cols)))))
	scale(p.data, 1-rate*decay)
	add(p.data, x.data)
	clear(p.gradient.data)
}

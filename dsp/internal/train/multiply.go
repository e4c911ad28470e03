package main

import (
	"gonum.org/v1/gonum/blas/gonum"

	"hellbox/dsp/internal/vector"
)

// A matrix is stored row after row.
type matrix struct {
	rows, cols int
	data       []float32
}

func newMatrix(rows, cols int) matrix { return matrix{rows, cols, make([]float32, rows*cols)} }

func (m matrix) row(i int) []float32 { return m.data[i*m.cols:][:m.cols] }

// multiply adds to c the product of a, or its transpose, and b.
func multiply(c, a, b matrix, transpose bool) {
	left := vector.Strided{Data: a.data, Down: a.cols, Across: 1}
	if transpose {
		left.Down, left.Across = 1, a.cols
	}
	vector.MultiplyAdd(c.data, left, b.data, c.cols)
}

// padded rounds a count of columns up to what multiply needs.
func padded(cols int) int { return (cols + vector.TileWidth - 1) / vector.TileWidth * vector.TileWidth }

// add adds to sum as many values as it has.
func add(sum, values []float32) { gonum.Implementation{}.Saxpy(len(sum), 1, values, 1, sum, 1) }

func scale(values []float32, by float32) { gonum.Implementation{}.Sscal(len(values), by, values, 1) }

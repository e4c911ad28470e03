package vector

// TileWidth is the columns of the tiles, two rows high, in which a product is worked out.
const TileWidth = 32

// cachedRows of the right-hand matrix fit the first cache.
const cachedRows = 128

// A Strided is a matrix whose element in row i and column k is Data[i*Down+k*Across].
type Strided struct {
	Data         []float32
	Down, Across int
}

// MultiplyAdd adds the product of a and b to c. Both b and c lie row after row, and their
// width is a multiple of TileWidth.
func MultiplyAdd(c []float32, a Strided, b []float32, width int) {
	rows, depth := len(c)/width, len(b)/width
	if rows == 0 || depth == 0 {
		return
	}
	if width%TileWidth != 0 || a.Down < 0 || a.Across < 0 || len(a.Data) <= (rows-1)*a.Down+(depth-1)*a.Across {
		panic("vector: the matrices are not padded, or do not fit each other")
	}
	for k := 0; k < depth; k += cachedRows {
		for j := 0; j < width; j += TileWidth {
			for i := 0; i < rows; i += 2 {
				// An odd last row is its own second row.
				second := min(i+1, rows-1)
				tile(c[i*width+j:], c[second*width+j:], a.Data[i*a.Down+k*a.Across:], a.Data[second*a.Down+k*a.Across:],
					b[k*width+j:], min(cachedRows, depth-k), a.Across, width)
			}
		}
	}
}

// plainTile adds to c0 and c1 the products of a0 and a1 with depth rows of b.
func plainTile(c0, c1, a0, a1, b []float32, depth, across, width int) {
	first, second := [TileWidth]float32(c0), [TileWidth]float32(c1)
	for k := range depth {
		x, y := a0[k*across], a1[k*across]
		for j, w := range (*[TileWidth]float32)(b[k*width:]) {
			first[j] += x * w
			second[j] += y * w
		}
	}
	copy(c0, first[:])
	copy(c1, second[:])
}

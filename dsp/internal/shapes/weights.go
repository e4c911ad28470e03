package shapes

import (
	_ "embed"
	"encoding/binary"
	"math"
)

// The network's outputs are the characters of Alphabet and then these.
const (
	Gap = len(Alphabet) + iota
	Junk
	Starts
	outputs
)

// A Layer is a convolution along the tape, with a stride of two.
type Layer struct {
	Taps    int // how many places of the layer before it sees
	In, Out int // values at each place
	Places  int // how many times it is applied in a window
}

// Layers is the network's form.
var Layers = [...]Layer{
	{Taps: 5, In: Rows, Out: 128, Places: 7},
	{Taps: 3, In: 128, Out: 128, Places: 3},
	{Taps: 3, In: 128, Out: 256, Places: 1},
	{Taps: 1, In: 256, Out: 192, Places: 1},
	{Taps: 1, In: 192, Out: outputs, Places: 1},
}

// Weights are what one layer has learnt.
type Weights struct {
	Matrix []float32 // Taps × In rows of Out values
	Bias   []float32
}

//go:embed weights.bin
var packed []byte

// Pack stores weights in a byte each. For each output of each layer it writes the bias and a
// scale, as little-endian float32, and then the weights as signed multiples of that scale.
func Pack(weights []Weights) []byte {
	var data []byte
	for i, l := range Layers {
		for o, bias := range weights[i].Bias {
			scale := float32(1e-9)
			for j := range l.Taps * l.In {
				w := weights[i].Matrix[j*l.Out+o]
				scale = max(scale, w/127, -w/127)
			}
			data = binary.LittleEndian.AppendUint32(data, math.Float32bits(bias))
			data = binary.LittleEndian.AppendUint32(data, math.Float32bits(scale))
			for j := range l.Taps * l.In {
				data = append(data, byte(int8(math.Round(float64(weights[i].Matrix[j*l.Out+o]/scale)))))
			}
		}
	}
	return data
}

// Unpack reads what Pack wrote for the same Layers.
func Unpack(data []byte) []Weights {
	weights := make([]Weights, len(Layers))
	for i, l := range Layers {
		inputs := l.Taps * l.In
		w := Weights{Matrix: make([]float32, inputs*l.Out), Bias: make([]float32, l.Out)}
		for o := range l.Out {
			w.Bias[o] = math.Float32frombits(binary.LittleEndian.Uint32(data))
			scale := math.Float32frombits(binary.LittleEndian.Uint32(data[4:]))
			for j, b := range data[8 : 8+inputs] {
				w.Matrix[j*l.Out+o] = float32(int8(b)) * scale
			}
			data = data[8+inputs:]
		}
		weights[i] = w
	}
	return weights
}

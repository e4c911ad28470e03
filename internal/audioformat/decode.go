// Package audioformat is what every reader of recordings shares: the limits, the kinds of
// file, and the conversion of the common samples.
package audioformat

import (
	"encoding/binary"
	"math"
)

// BufferSize is the bytes read at a time. Where readers agree on it, bufio gives
// the second the buffer of the first.
const BufferSize = 64 << 10

// Int16 fills samples from as many signed 16-bit ones, low byte first.
func Int16(samples []float32, raw []byte) {
	const scale = 1.0 / (1 << 15)
	// Four at a time, since the bounds checks cost as much as the conversion.
	for ; len(samples) >= 4 && len(raw) >= 8; samples, raw = samples[4:], raw[8:] {
		four := binary.LittleEndian.Uint64(raw)
		samples[0] = scale * float32(int16(four))
		samples[1] = scale * float32(int16(four>>16))
		samples[2] = scale * float32(int16(four>>32))
		samples[3] = scale * float32(int16(four>>48))
	}
	for i := range samples {
		samples[i] = scale * float32(int16(binary.LittleEndian.Uint16(raw[2*i:])))
	}
}

// Int24 fills samples from as many signed 24-bit ones, low byte first.
func Int24(samples []float32, raw []byte) {
	const scale = 1.0 / (1 << 31)
	for ; len(samples) >= 4 && len(raw) >= 12; samples, raw = samples[4:], raw[12:] {
		first, last := binary.LittleEndian.Uint64(raw), binary.LittleEndian.Uint64(raw[4:])
		samples[0] = scale * float32(int32(first)<<8)
		samples[1] = scale * float32(int32(first>>24)<<8)
		samples[2] = scale * float32(int32(last>>16)<<8)
		samples[3] = scale * float32(int32(last>>40)<<8)
	}
	for i := range samples {
		samples[i] = scale * float32(int32(raw[3*i])<<8|int32(raw[3*i+1])<<16|int32(raw[3*i+2])<<24)
	}
}

// Int32 fills samples from as many signed 32-bit ones, low byte first.
func Int32(samples []float32, raw []byte) {
	for i := range samples {
		samples[i] = float32(int32(binary.LittleEndian.Uint32(raw[4*i:4*i+4]))) / (1 << 31)
	}
}

// Float32 fills samples from as many floats, low byte first. NaN and infinity
// become 0, since one of them would spoil a filter for good.
func Float32(samples []float32, raw []byte) {
	const exponent = 0xFF << 23
	for i := range samples {
		bits := binary.LittleEndian.Uint32(raw[4*i : 4*i+4])
		if bits&exponent == exponent {
			bits = 0
		}
		samples[i] = math.Float32frombits(bits)
	}
}

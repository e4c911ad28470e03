//go:build cgo

package soundcard

// #include <stdlib.h>
// #include "direct.h"
import "C"

import (
	"reflect"
	"runtime"
	"unsafe"

	"github.com/gen2brain/malgo"
)

// A direct lets C copy a stream's audio. After each callback into Go, the runtime's monitor
// thread polls for 10 ms, which cost more than all the rest of a receiving station. And a
// callback in C waits for no lock, goroutine or garbage collection.
type direct struct {
	traffic *C.struct_traffic
	pinner  runtime.Pinner
}

func newDirect() *direct {
	return &direct{traffic: (*C.struct_traffic)(C.calloc(1, C.sizeof_struct_traffic))}
}

// userData must be in the configuration of the device that is to be taken over.
func (d *direct) userData() *byte { return (*byte)(unsafe.Pointer(d.traffic)) }

func pinned[To, From any](d *direct, p *From) *To {
	d.pinner.Pin(p)
	return (*To)(unsafe.Pointer(p))
}

func (d *direct) serve(s *stream) {
	t := d.traffic
	var r ring
	if in := s.input; in != nil {
		r, t.width = in.ring, C.int(in.width)
		t.begun, t.copied = pinned[C.int64_t](d, &in.begun), pinned[C.int64_t](d, &in.copied)
	} else {
		o := s.output
		r, t.width, t.left, t.right = o.ring, C.int(o.width), C.bool(o.left), C.bool(o.right)
		t.begun, t.copied = pinned[C.int64_t](d, &o.taken), pinned[C.int64_t](d, &o.copied)
		t.written, t.muted = pinned[C.int64_t](d, &o.written), pinned[C.uint32_t](d, o.muted)
	}
	t.ring, t.mask = pinned[C.float](d, &r[0]), C.int64_t(len(r)-1)
}

// takeOver reports whether it could replace the device's callback. malgo has no way to ask for
// that, so this rests on its layout and miniaudio's; where they differ, Go's callback stays.
func (d *direct) takeOver(device *malgo.Device) bool {
	field := reflect.ValueOf(device).Elem().FieldByName("ptr")
	if !field.IsValid() || field.Type() != reflect.TypeFor[*unsafe.Pointer]() {
		return false
	}
	return bool(C.hellbox_take_over(field.Elem().UnsafePointer(), C.uint32_t(device.SampleRate()), d.traffic))
}

// callback runs the C callback once, as a device would.
func (d *direct) callback(interleaved []float32) {
	audio, frames := (*C.float)(unsafe.SliceData(interleaved)), C.uint32_t(len(interleaved)/int(d.traffic.width))
	if d.traffic.written != nil {
		C.hellbox_play(d.traffic, audio, frames)
	} else {
		C.hellbox_capture(d.traffic, audio, frames)
	}
}

// free must wait until the device can call no more.
func (d *direct) free() {
	C.free(unsafe.Pointer(d.traffic))
	d.pinner.Unpin()
}

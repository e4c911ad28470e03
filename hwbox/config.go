package hwbox

import (
	"io"
	"math"
	"time"

	"hellbox/protocol"
)

// The guards asked of the box. Text is black for a few columns at most, 57 ms
// each, and for about a fifth of the time.
const onMillis, dutyPercent = 500, 60

// Config says where a box is and how it is used.
type Config struct {
	// Port is a serial port's path or identity. With Dial it is only a name for messages.
	Port string
	// Dial, if not nil, opens the link in place of Port. After the first time it
	// is called from another goroutine.
	Dial func() (io.ReadWriteCloser, error)
	// Tone is the keyer's frequency in hertz; 0 means 900.
	Tone float64
	// Level is the keyer's drive for black, from 0 to 1.
	Level float64
	// IQ says that the keyer's signal is more than on and off. The box then holds
	// half as much of it. Width, if not 0, is that signal's, in hertz.
	IQ    bool
	Width float64
	// MachineLine says that the keyer is on a machine's line, so that the box
	// limits the tone's on-time and duty as it does the magnet's.
	MachineLine bool
	// AudioIn switches the audio input on.
	AudioIn bool
	// KeyTone, if not 0, is the tone in hertz at which the key contact is heard
	// as the magnet's input.
	KeyTone float64
	// KeyOut closes the key output with the keyer's marks. The drive is then full,
	// since the box switches it at half of that.
	KeyOut bool
	// Helix is the printer: on the keyer with MachineLine, and otherwise on the magnet.
	Helix Helix
	// PTTLimit is when the box unkeys by itself; 0 means the box's own maximum.
	PTTLimit time.Duration
}

func (c Config) setup() protocol.Setup {
	setup := protocol.Setup{
		OnMillis:    onMillis,
		DutyPercent: dutyPercent,
		PTTSeconds:  uint16(min(max(math.Ceil(c.PTTLimit.Seconds()), 0), math.MaxUint16)),
	}
	if c.AudioIn {
		setup.Flags |= protocol.SetupAudioIn
	}
	if c.MachineLine {
		setup.Flags |= protocol.SetupMachineLine
	}
	if c.IQ {
		setup.Flags |= protocol.SetupIQ
	}
	if c.KeyOut {
		setup.Flags |= protocol.SetupKeyOut
	}
	return setup
}

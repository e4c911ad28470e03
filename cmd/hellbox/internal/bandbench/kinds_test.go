package bandbench

import (
	"time"

	"hellbox/dsp"
	"hellbox/dsp/channel"
)

// A kind is one trouble, simulated.
type kind struct {
	name string
	// count is how many overs the benchmark sends.
	count int
	make  func(draw) over
}

func (k kind) overs(firstSeed uint64, count int) (overs []over) {
	for i := range count {
		overs = append(overs, k.make(newDraw(k.name, firstSeed+uint64(i))))
	}
	return overs
}

// running is a kind of 8 overs, each of 20 letters at full speed.
func running(name string, drawn func(draw) conditions) kind {
	return kind{name, 8, func(d draw) over { return d.send(d.groups(4), drawn(d)) }}
}

func milliseconds(count float64) time.Duration {
	return time.Duration(count * float64(time.Millisecond))
}

// usualSNR is the noise under a trouble that has none stated.
func (d draw) usualSNR() channel.Config { return white(d.between(10, 25)) }

func typist(name string, hard bool, lowSNR, highSNR float64) kind {
	return kind{name, 8, func(d draw) over {
		sender := channel.Sender{Hard: hard, Pauses: []int{3, 6, 10, 10}[d.IntN(4)]}
		return d.send(d.groups(2), conditions{sender, white(d.between(lowSNR, highSNR))})
	}}
}

var slowTypist = []kind{
	typist("soft+3dB", false, 3, 3),
	typist("hard+3dB", true, 3, 3),
	typist("soft+6to30dB", false, 6, 30),
	typist("hard+6to30dB", true, 6, 30),
}

// The faults of a worn machine, each at its worst.
const (
	wow    = 0.01
	bounce = 2 * time.Millisecond
	weight = 2 * time.Millisecond
	ripple = 0.3
	hum    = 0.5
	leak   = 0.2 // -14 dB
)

func worn(name string, sender channel.Sender, addedHum float64) kind {
	return running(name, func(d draw) conditions {
		path := d.usualSNR()
		path.Hum = addedHum
		return conditions{sender, path}
	})
}

var wornMachine = []kind{
	worn("wow", channel.Sender{Wow: wow}, 0),
	worn("bounce", channel.Sender{Hard: true, Bounce: bounce}, 0),
	worn("heavy", channel.Sender{Hard: true, Weight: weight}, 0),
	worn("light", channel.Sender{Hard: true, Weight: -weight}, 0),
	worn("hum", channel.Sender{Ripple: ripple}, hum),
	worn("leak", channel.Sender{Leak: leak}, 0),
	running("all", func(d draw) conditions {
		path := d.usualSNR()
		path.Hum = hum
		heavyOrLight := weight * time.Duration(1-2*d.IntN(2))
		return conditions{channel.Sender{Hard: true, Wow: wow, Bounce: bounce, Weight: heavyOrLight, Ripple: ripple, Leak: leak}, path}
	}),
}

func short(name string, count, length int) kind {
	return kind{name, count, func(d draw) over {
		o := d.send(d.groups(1)[:length], conditions{path: white(d.between(8, 30))})
		o.given = d.tone
		return o
	}}
}

var shortOver = []kind{short("one-letter", 60, 1), short("two-letters", 40, 2)}

// led is a kind whose overs are short, since the first letters are those at risk.
func led(name string, drawn func(draw) channel.Sender) kind {
	return kind{name, 16, func(d draw) over {
		return d.send(d.groups(2), conditions{drawn(d), white(d.between(8, 30))})
	}}
}

var afterLeader = []kind{
	led("tuning-carrier", func(d draw) channel.Sender { return channel.Sender{Tuning: milliseconds(d.between(1000, 6000))} }),
	led("rsid", func(draw) channel.Sender { return channel.Sender{RSID: true} }),
}

func morse(name string, awayHertz, decibels float64) kind {
	return running(name, func(d draw) conditions {
		path := d.usualSNR()
		path.Morse, path.Interference = dsp.Hertz(d.tone+awayHertz), decibels
		return conditions{path: path}
	})
}

var closeMorse = []kind{
	morse("equal-100Hz-below", -100, 0),
	morse("equal-100Hz-above", 100, 0),
	morse("10dB-200Hz-below", -200, 10),
	morse("10dB-200Hz-above", 200, 10),
}

func agc(name string, shortest, longest float64) kind {
	return running(name, func(d draw) conditions {
		path := d.usualSNR()
		path.AGCRecovery = milliseconds(d.between(shortest, longest))
		return conditions{path: path}
	})
}

var roughPath = []kind{
	running("echo", func(d draw) conditions {
		path := d.usualSNR()
		path.Echo = 16 * time.Millisecond
		return conditions{path: path}
	}),
	agc("agc-20to60ms", 20, 60),
	agc("agc-60to600ms", 60, 600),
	running("flutter", func(draw) conditions {
		path := white(20)
		path.Fading = channel.Fading{Delay: 500 * time.Microsecond, Spread: 10}
		return conditions{path: path}
	}),
}

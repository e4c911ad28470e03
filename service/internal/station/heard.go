package station

import (
	"sort"

	"hellbox/dsp/reader"
	"hellbox/font"
	"hellbox/internal/api"
	"hellbox/service/internal/receive"
	"hellbox/service/internal/tape"
)

const (
	// cleanTail is how many white columns the cleaned tape runs on after a signal.
	cleanTail = 7
	// indexed is how many columns are remembered by time: more than a letter is ever held back for.
	indexed = 1024
)

// views are what the radio's viewers have besides its tape. They outlast the listener.
type views struct {
	taught       []*font.Font
	plain, clean *tape.Ring
	text         *tape.Text
	watch        receive.Watch
	// transcript is the text of the over that is being received.
	transcript receive.Transcript
	whites     int
}

func newViews(taught []*font.Font) *views {
	v := &views{taught: taught, plain: tape.NewRing(api.Plain), clean: tape.NewRing(api.Clean), text: tape.NewText(), whites: cleanTail}
	v.watch.Taught = taught
	v.transcript.Reset()
	return v
}

// A tapeIndex says where on the tape the latest heard columns are, by their time in the
// receiver. The tape is late by a time that varies, and has the station's own sending in it too.
type tapeIndex struct {
	times   [indexed]float64
	numbers [indexed]int64
	// The oldest is at first.
	first, count int
}

func (x *tapeIndex) add(time float64, number int64) {
	at := (x.first + x.count) % indexed
	x.times[at], x.numbers[at] = time, number
	if x.count < indexed {
		x.count++
	} else {
		x.first = (x.first + 1) % indexed
	}
}

// before returns how many of the columns begin before a time.
func (x *tapeIndex) before(time float64) int {
	return sort.Search(x.count, func(i int) bool { return x.times[(x.first+i)%indexed] >= time })
}

// number returns that of the i-th column.
func (x *tapeIndex) number(i int) int64 { return x.numbers[(x.first+i)%indexed] }

// columnFrom returns the number of the first heard column that begins at a time or later.
func (l *listener) columnFrom(time float64) int64 {
	i := l.index.before(time)
	if i == l.index.count {
		return l.tape.Next()
	}
	return l.index.number(i)
}

// columnUntil returns the number after that of the last heard column that begins before a time.
func (l *listener) columnUntil(time float64) int64 {
	i := l.index.before(time)
	if i == 0 {
		return l.columnFrom(time)
	}
	return l.index.number(i-1) + 1
}

func (l *listener) show(grey []float32, time float64) {
	if !l.sending {
		l.index.add(time, l.tape.Next())
		l.tape.Add(grey, false)
	}
}

func (l *listener) showPlain(grey []float32) {
	if !l.sending {
		l.views.plain.Add(grey, false)
	}
}

func (l *listener) showClean(picture []float32, signal bool) {
	v := l.views
	switch {
	case signal:
		v.whites = 0
	case v.whites == cleanTail:
		return
	default:
		v.whites++
	}
	v.clean.Add(picture, false)
}

func (l *listener) read(char reader.Char) {
	halfColumn := 0.5 / float64(l.mode.ColumnRate)
	l.views.text.Add(char.Rune, l.columnFrom(char.Time-halfColumn), char.Confidence, char.Sure)
	l.views.transcript.Add(char)
}

func (l *listener) put(column []float32) {
	if l.relay != nil {
		l.receiver.Pace(l.relay)
		l.relay.Put(column)
	}
}

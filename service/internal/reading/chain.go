// Package reading joins the layers over the grey tape: tracking, the reader, clean
// print and the skimmer. Files and the live station use it alike.
package reading

import (
	"math"
	"path/filepath"
	"strings"

	"hellbox/dsp"
	"hellbox/dsp/reader"
	"hellbox/dsp/track"
	"hellbox/font"
)

// mostTaught bounds the user's fonts that the reader tries on every signal.
const mostTaught = 12

// Config says what a Chain does. A function that is nil switches its part off.
type Config struct {
	track.Config
	Taught []*font.Font
	Column func(*track.Column)
	Char   func(reader.Char)
	// Print is given black and white columns, which are reused, and nil between signals.
	Print func([]float32)
	// PrintLevel is the grey that prints. Redraw prints sure letters from the font.
	PrintLevel float64
	Redraw     bool
}

// PrintAs sets the print up as a station file's machine.clean says: picture, redraw or off. It
// reports whether the chain will print; if not, that is left to the squelch.
func (c *Config) PrintAs(clean string, level float64, emit func([]float32)) bool {
	if clean == "off" || !Cleans(c.Mode) {
		return false
	}
	c.Print, c.PrintLevel, c.Redraw = emit, level, clean == "redraw"
	return true
}

// A Chain turns audio into tracked columns, text and print.
type Chain struct {
	*track.Tracker
	config  Config
	reader  *reader.Reader
	printer *printer
	taken   int64 // samples
	sieve   *sieve
}

// Cleans reports whether the tracker is to be trusted with a mode's print and tape. In the
// others it takes the noise after a signal for more of it, or locks too late.
func Cleans(mode dsp.Mode) bool { return mode.OnOff() && mode.Copies == 2 && mode.ColumnRate <= 35 }

// New returns a chain, for a mode that track.Serves.
func New(config Config) (*Chain, error) {
	tracker, err := track.New(config.Config)
	if err != nil {
		return nil, err
	}
	c := &Chain{Tracker: tracker, config: config}
	c.sieve = newSieve(config.Mode, c.pass)
	if config.Print != nil {
		c.printer = newPrinter(config)
	}
	if config.Char != nil || config.Print != nil && config.Redraw {
		c.reader = reader.New(config.Mode, config.Taught...)
	}
	return c, nil
}

// Prints reports whether it gives print.
func (c *Chain) Prints() bool { return c.printer != nil }

// SetPrintLevel changes it, also within a signal.
func (c *Chain) SetPrintLevel(level float64) {
	if c.printer != nil {
		c.printer.level = float32(level)
	}
}

// Process takes audio.
func (c *Chain) Process(audio []float32) {
	c.taken += int64(len(audio))
	c.Tracker.Process(audio, c.column)
}

// Pass takes the silence that stands in while the station sends.
func (c *Chain) Pass(audio []float32) {
	c.taken += int64(len(audio))
	c.Tracker.Pass(audio, c.column)
}

// Now is the end of the audio, in the time of columns and characters. That goes by the
// rate that the chain was made for, and so parts from true time on a box that is off speed.
func (c *Chain) Now() float64 { return float64(c.taken) / float64(c.config.Rate) }

// Flush ends the audio.
func (c *Chain) Flush() {
	if c.Tracker.Flush(c.column); c.reader != nil {
		c.reader.Flush(c.sieve.take)
	}
	if c.printer != nil {
		c.printer.release(math.Inf(1))
		c.config.Print(nil)
	}
}

func (c *Chain) column(column *track.Column) {
	if c.config.Column != nil {
		c.config.Column(column)
	}
	settled := math.Inf(1)
	if c.reader != nil {
		c.sieve.see(column)
		if c.reader.Process(column, c.sieve.take); c.config.Redraw {
			settled = c.reader.Settled()
		}
	}
	if c.printer != nil {
		c.printer.take(column)
		c.printer.release(settled)
	}
}

func (c *Chain) pass(char reader.Char) {
	if c.config.Char != nil {
		c.config.Char(char)
	}
	if c.printer != nil && c.config.Redraw {
		c.printer.note(char)
	}
}

// Taught returns the text-art fonts in folder, which is where learnt ones go. One that
// is broken is left out; `hellbox fonts` says why.
func Taught(folder string) (fonts []*font.Font) {
	for _, entry := range font.List(folder) {
		if strings.EqualFold(filepath.Ext(entry.File), ".txt") && len(fonts) < mostTaught {
			if face, err := font.Load(entry.File); err == nil {
				fonts = append(fonts, face)
			}
		}
	}
	return fonts
}

func period(mode dsp.Mode) float64 { return 1 / float64(mode.ColumnRate) }

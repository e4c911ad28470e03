package receive

import (
	"math"

	"hellbox/dsp"
	"hellbox/dsp/reader"
	"hellbox/dsp/track"
	"hellbox/service/internal/relay"
)

// takeTracked hands a column of the tracker's to all that goes by them.
func (s *stages) takeTracked(column *track.Column) {
	if s.config.Tracked != nil {
		s.config.Tracked(column)
	}
	if s.follower != nil {
		s.follower.follow(column)
	}
	settled := math.Inf(1)
	if s.text != nil {
		s.text.take(column)
	}
	if s.plan.redraw {
		settled = s.text.settled()
	}
	if s.printer != nil {
		s.printer.take(column)
		s.printer.release(settled)
	}
	if !s.plan.tracked {
		return
	}
	if s.config.Clean != nil {
		s.config.Clean(column.Clean, column.Signal)
	}
	// After the reader, so that an over's text is whole when it ends.
	s.overs.judge(s.epoch+column.Time, column.Signal, column.Tone)
}

func (s *stages) takeChar(char reader.Char) {
	if s.plan.redraw {
		s.printer.note(char)
	}
	if s.config.Text != nil {
		char.Time += s.epoch
		char.End += s.epoch
		s.config.Text(char)
	}
}

// takeGrey hands a column of the demodulator's to the tapes that are not cut anew, and to the squelch.
func (s *stages) takeGrey(column *dsp.Column, time float64) {
	if !s.plan.level {
		s.showTape(column.Grey, time)
	}
	if s.plan.plain && s.plain == nil {
		s.showPlain(column)
	}
	if s.plan.squelch {
		s.squelchTime = s.epoch + time - (relay.Delay-1)*period(s.mode)
		s.converter.Process(column.Level, s.onSquelched)
	}
}

func (s *stages) showTape(grey []float32, time float64) {
	if s.config.Tape != nil {
		s.config.Tape(grey, s.epoch+time)
	}
}

func (s *stages) showPlain(column *dsp.Column) { s.config.Plain(column.Grey) }

func (s *stages) takeSquelched(column []float32) {
	if !s.plan.tracked {
		tone, _ := s.tone()
		s.overs.judge(s.squelchTime, column != nil, tone)
	}
	s.print(column)
}

func (s *stages) print(column []float32) {
	if s.config.Print != nil {
		s.config.Print(column)
	}
}

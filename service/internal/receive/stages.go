package receive

import (
	"cmp"

	"hellbox/dsp"
	"hellbox/dsp/track"
	"hellbox/service/internal/relay"
)

// A greySource gives grey columns on the tone of the signal: a follower, or a searcher.
type greySource interface {
	take(audio []float32, passing bool)
	// catchUp gives the columns of all the audio taken, without waiting for its tone.
	catchUp()
	flush()
	tune(tone dsp.Hertz)
	tone() (tone dsp.Hertz, found bool)
	// stretch sets the length of a column, over its nominal one.
	stretch(ratio float64)
	setDecay(seconds float64)
}

// stages are those of one plan, joined up. Each is nil unless the plan needs it.
type stages struct {
	plan   plan
	config *Config
	overs  *overs
	mode   dsp.Mode
	// epoch is the time of their first sample. The stages count from there.
	epoch float64

	narrower  *narrower
	rate      dsp.Hertz // after the narrower
	tracker   *track.Tracker
	text      *textStage
	printer   *printer
	grey      greySource
	follower  *follower // grey, where the tracker decides
	searcher  *searcher // grey, where it does not
	converter *relay.Converter
	plain     *dsp.Demodulator

	// squelchTime is that of the column that the squelch is deciding.
	squelchTime float64
	// Method values are made once, since each would be allocated.
	onTracked              func(*track.Column)
	onPlain                func(*dsp.Column)
	onSquelched, onPrinted func([]float32)
}

func newStages(source Source, config *Config, plan plan, overs *overs, epoch float64) (*stages, error) {
	mode, tuning := source.Mode, config.Tuning
	tuning.Search = config.searches()
	firstTone := cmp.Or(tuning.Tone, mode.Tone)
	s := &stages{plan: plan, config: config, overs: overs, mode: mode, epoch: epoch, rate: source.Rate}
	s.onTracked, s.onPlain, s.onSquelched, s.onPrinted = s.takeTracked, s.showPlain, s.takeSquelched, s.print
	if plan.tracked && source.Rate > narrowRate {
		s.narrower, s.rate = newNarrower(source.Rate), narrowRate
	}
	var err error
	if plan.tracker {
		s.tracker, err = track.New(track.Config{Mode: mode, Rate: s.rate, Tone: tuning.Tone, Search: tuning.Search, Bandwidth: tuning.Bandwidth})
		if err != nil {
			return nil, err
		}
	}
	switch {
	case plan.tracked:
		s.follower, err = newFollower(Source{Mode: mode, Rate: s.rate, Recorded: source.Recorded}, tuning, plan, s.tracker.Lag(), s.takeGrey, s.showTape)
		s.grey = s.follower
	case plan.grey:
		s.searcher, err = newSearcher(source, tuning, s.takeGrey)
		s.grey = s.searcher
	}
	if err != nil {
		return nil, err
	}
	// With no delay, the tape is the plain one.
	if plan.plain && (plan.tracked || plan.search) {
		s.plain, err = dsp.NewDemodulator(mode, s.rate, firstTone, tuning.Bandwidth)
		if err != nil {
			return nil, err
		}
	}
	if plan.printer || plan.squelch {
		s.converter = relay.NewConverter(mode, plan.printMode, config.Gating)
	}
	if plan.printer {
		s.printer = newPrinter(mode, plan.redraw, func(column []float32) { s.converter.Convert(column, s.onPrinted) })
	}
	if plan.reader {
		s.text = newTextStage(mode, config.Taught, s.takeChar)
	}
	s.adjust(false)
	return s, nil
}

// adjust puts in force the settings that need no new stages.
func (s *stages) adjust(retune bool) {
	c := s.config
	if retune && s.tracker != nil {
		s.tracker.Tune(c.Tuning.Tone)
	}
	if s.follower != nil {
		s.tracker.SetSearch(c.searches())
		s.follower.search = c.searches()
	}
	if retune && s.grey != nil {
		s.grey.tune(c.Tuning.Tone)
	}
	if c.Decay != 0 && s.grey != nil {
		s.grey.setDecay(c.Decay)
	}
	if c.Decay != 0 && s.plain != nil {
		s.plain.SetDecay(c.Decay)
	}
	if s.converter != nil {
		s.converter.Set(c.Gating)
	}
	if s.printer != nil {
		s.printer.level = float32(c.Gating.PrintLevel)
	}
}

func (s *stages) steer(clock, speed float64) {
	if s.tracker != nil {
		s.tracker.SetRate(s.rate * dsp.Hertz(clock))
	}
	if s.grey != nil {
		s.grey.stretch(clock / speed)
	}
	if s.plain != nil {
		s.plain.SetRate(s.rate * dsp.Hertz(clock/speed))
	}
}

func (s *stages) take(audio []float32, passing bool) {
	if s.narrower != nil {
		audio = s.narrower.process(audio)
	}
	s.takeNarrowed(audio, passing)
}

func (s *stages) takeNarrowed(audio []float32, passing bool) {
	if s.grey != nil {
		s.grey.take(audio, passing)
	}
	switch {
	case s.tracker == nil:
	case passing:
		s.tracker.Pass(audio, s.onTracked)
	default:
		s.tracker.Process(audio, s.onTracked)
	}
	if s.plain != nil {
		s.plain.Process(audio, s.onPlain)
	}
}

// endPiece lets the stages look at each other, at a time.
func (s *stages) endPiece(now float64) {
	if s.plain != nil {
		tone, _ := s.tone()
		s.plain.Tune(tone)
	}
	if s.searcher != nil {
		s.searcher.now = now - s.epoch
		// A start-stop mode gives no columns in a pause, so they cannot be what ends its over.
		s.overs.expire(s.epoch + s.searcher.due() - relay.Delay*period(s.mode))
	}
}

func (s *stages) catchUp() {
	if s.grey != nil {
		s.grey.catchUp()
	}
}

func (s *stages) flush() {
	if s.narrower != nil {
		s.takeNarrowed(s.narrower.flush(), false)
	}
	if s.tracker != nil {
		s.tracker.Flush(s.onTracked)
	}
	if s.text != nil {
		s.text.flush()
	}
	if s.printer != nil {
		s.printer.flush()
	}
	if s.grey != nil {
		s.grey.flush()
	}
	if s.plan.squelch {
		s.converter.Flush(s.onSquelched)
	}
	if s.converter != nil {
		s.converter.Convert(nil, s.onPrinted)
	}
	s.overs.receiving = false
}

func (s *stages) tone() (tone dsp.Hertz, found bool) {
	if s.grey == nil {
		return cmp.Or(s.config.Tuning.Tone, s.mode.Tone), false
	}
	return s.grey.tone()
}

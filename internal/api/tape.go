package api

// The tapes that belong to no port: the demo's simulated paper, the radio's signal at
// once and as it comes, and that signal after it has been cleaned.
const (
	Paper = "paper"
	Plain = "plain"
	Clean = "clean"
)

// Tape is a run of a port's columns.
type Tape struct {
	Port string `json:"port"`
	// Next is the number of the column after these, to ask from next time.
	Next  int64 `json:"next"`
	Shape Shape `json:"shape"`
	// Columns are laid out as a Picture's. Sent says of each whether the station
	// sent it or heard it.
	Columns [][]byte `json:"columns"`
	Sent    []bool   `json:"sent"`
}

// A Shape says how columns are drawn.
type Shape struct {
	Mode       string  `json:"mode"`
	ColumnRate float64 `json:"column_rate"`
	// Aspect is one column's height over its width.
	Aspect float64 `json:"aspect"`
	// Copies is 2 for double print, or 1.
	Copies int `json:"copies"`
}

// A Spectrum is one row of the waterfall.
type Spectrum struct {
	// Bins run up from 0 Hz, BinWidth apart, in half decibels: 255 is full scale.
	Bins     []byte  `json:"bins"`
	BinWidth float64 `json:"bin_width"`
	// PeakDB is the greatest sample since the last row, relative to full scale.
	PeakDB float64 `json:"peak_db"`
}

// An Event is one message of GET /api/v1/stream. It holds only what is new.
type Event struct {
	Status   *Status   `json:"status,omitempty"`
	Queue    *Messages `json:"queue,omitempty"`
	Tapes    []Tape    `json:"tapes,omitempty"`
	Spectrum *Spectrum `json:"spectrum,omitempty"`
	Text     *Letters  `json:"text,omitempty"`
	Skimmer  *Signals  `json:"skimmer,omitempty"`
}

// A Letter is one character that the reader has read, or a space.
type Letter struct {
	Text string `json:"text"`
	// Column is about where it begins on the radio's tape.
	Column     int64   `json:"column"`
	Confidence float64 `json:"confidence"`
	Sure       bool    `json:"sure"`
}

// Letters is the answer to GET /api/v1/text.
type Letters struct {
	// Next is the number of the letter after these, to ask from next time.
	Next    int64    `json:"next"`
	Letters []Letter `json:"letters"`
}

// A Signal is one Feld-Hell station that the skimmer hears.
type Signal struct {
	Tone float64 `json:"tone"`
	SNR  float64 `json:"snr"`
	// Text is the last that it sent, with unsure characters in square brackets.
	Text string `json:"text"`
}

// Signals are in order of tone.
type Signals struct {
	Signals []Signal `json:"signals"`
}

package api

// Text is the body of POST /api/v1/messages.
type Text struct {
	Text string `json:"text"`
	// To defaults to the machine, or to the radio where there is no machine.
	To    string `json:"to,omitempty"`
	Font  string `json:"font,omitempty"`
	Width int    `json:"width,omitempty"`
}

// Picture is the body of POST /api/v1/pictures.
type Picture struct {
	// Columns run left to right; each has a byte a sample, bottom to top, 255 black.
	Columns [][]byte `json:"columns"`
	// To is as for a Text.
	To string `json:"to,omitempty"`
}

// The states of a Message.
const (
	Queued    = "queued"
	Sent      = "sent"
	Held      = "held"
	Discarded = "discarded"
)

// A Message is accepted text, and how far it has got.
type Message struct {
	ID    int64  `json:"id"`
	To    string `json:"to"`
	State string `json:"state"`
	// Pending counts characters not yet played, on both ports if it goes to both.
	Pending int `json:"pending"`
	// Text is as it was given; a picture or a tone has none. Of its code points,
	// the first Sent have been played and the first Fixed can no longer be changed.
	Text  string `json:"text"`
	Sent  int    `json:"sent"`
	Fixed int    `json:"fixed"`
	// Unsent lists the characters that the font cannot send.
	Unsent string `json:"unsent,omitempty"`
	// Reason says why the message is not moving.
	Reason string `json:"reason,omitempty"`
	// Warning, in the answer to a request that queues or edits it, says why it would not survive a crash.
	Warning string `json:"warning,omitempty"`
}

// Stop is the optional body of POST /api/v1/stop.
type Stop struct {
	// Discard throws the queue away instead of holding it.
	Discard bool `json:"discard"`
}

// An Edit is the body of PATCH /api/v1/messages/{id}.
type Edit struct {
	// Text is the whole message, the part that has gone included.
	Text string `json:"text"`
}

// Messages is the answer to GET /api/v1/messages: the oldest that are still queued or held.
type Messages struct {
	Messages []Message `json:"messages"`
}

// CQ is the body of POST /api/v1/cq.
type CQ struct {
	Text  string `json:"text"`
	Font  string `json:"font,omitempty"`
	Width int    `json:"width,omitempty"`
	// Pause is the seconds of listening after each call.
	Pause float64 `json:"pause"`
	Count int     `json:"count"`
}

// Tune is the body of POST /api/v1/tune.
type Tune struct {
	Seconds float64 `json:"seconds"`
}

// Key is the body of POST /api/v1/key.
type Key struct {
	Down bool `json:"down"`
}

// A Memory is stored text for a function key.
type Memory struct {
	Key   string `json:"key"`
	Label string `json:"label"`
	// Text has its macros filled in. Missing names those that had no value.
	Text    string   `json:"text"`
	Missing []string `json:"missing"`
}

// Memories is the answer to GET /api/v1/memories.
type Memories struct {
	Memories []Memory `json:"memories"`
}

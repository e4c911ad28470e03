package main

import (
	"io"
	"os"
	"sync"
	"time"

	"github.com/schollz/progressbar/v3"
	"golang.org/x/term"
)

// progressAfter is how long work may take without a progress bar.
const progressAfter = 300 * time.Millisecond

// A progress shows on a terminal how far long work has got.
type progress struct {
	mu     sync.Mutex // a read may outlast the work
	wanted bool
	began  time.Time
	bar    *progressbar.ProgressBar
}

func newProgress(wanted bool) *progress {
	return &progress{wanted: wanted && term.IsTerminal(int(os.Stderr.Fd())), began: time.Now()}
}

// show takes a total of -1 for bytes whose end is not known.
func (p *progress) show(done, total int64) {
	p.mu.Lock()
	defer p.mu.Unlock()
	if p.bar == nil && p.wanted && time.Since(p.began) > progressAfter {
		p.bar = progressbar.NewOptions64(total, progressbar.OptionSetWriter(os.Stderr), progressbar.OptionClearOnFinish(),
			progressbar.OptionThrottle(200*time.Millisecond), progressbar.OptionFullWidth(), progressbar.OptionSetSpinnerChangeInterval(0),
			progressbar.OptionShowBytes(total < 0))
	}
	if p.bar != nil {
		_ = p.bar.Set64(done)
	}
}

func (p *progress) end() {
	p.mu.Lock()
	defer p.mu.Unlock()
	if p.bar != nil {
		_ = p.bar.Finish()
	}
	p.bar, p.wanted = nil, false
}

// A progressReader shows how much of an input has been read.
type progressReader struct {
	io.Reader
	*progress
	done, size int64
}

func (r *progressReader) Read(buf []byte) (int, error) {
	n, err := r.Reader.Read(buf)
	r.done += int64(n)
	r.show(r.done, r.size)
	return n, err
}

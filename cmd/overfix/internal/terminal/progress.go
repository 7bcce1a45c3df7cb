package terminal

import (
	"fmt"
	"io"
	"strings"
	"sync/atomic"
	"time"
)

const (
	progressDelay    = 2 * time.Second // a shorter run shows nothing
	progressInterval = 100 * time.Millisecond
)

// Progress is a line that counts packages while a long run lasts.
type Progress struct {
	status        atomic.Value // a string
	stop, stopped chan struct{}
}

// StartProgress returns a Progress that draws on w until it is stopped.
func StartProgress(w io.Writer) *Progress {
	p := &Progress{stop: make(chan struct{}), stopped: make(chan struct{})}
	p.status.Store("overfix: finding packages")
	go p.draw(w)
	return p
}

// Update sets the counts.
func (p *Progress) Update(done, total int) {
	p.status.Store(fmt.Sprintf("overfix: analysed %d of %d packages", done, total))
}

// Stop erases the line.
func (p *Progress) Stop() {
	close(p.stop)
	<-p.stopped
}

// draw needs no escape sequence, because a status is never shorter than the one before.
func (p *Progress) draw(w io.Writer) {
	defer close(p.stopped)
	shown := ""
	for wait := progressDelay; ; wait = progressInterval {
		select {
		case <-time.After(wait):
			if status := p.status.Load().(string); status != shown {
				fmt.Fprint(w, "\r", status)
				shown = status
			}
		case <-p.stop:
			if shown != "" {
				fmt.Fprint(w, "\r", strings.Repeat(" ", len(shown)), "\r")
			}
			return
		}
	}
}

package classes

import "sync"

type Pool struct {
	mu         sync.Mutex
	Used, Room int64
}

func (p *Pool) Fits(more int64) bool {
	p.mu.Lock()
	defer p.mu.Unlock()
	return more >= 0 && p.Used >= 0 && p.Room >= 0 && p.Used+more <= p.Room // safe
}

func fitsChecked(used, more, room int64) bool { return used+more <= room } // safe

func FitsByHelper(used, more, room int64) bool {
	return used >= 0 && more >= 0 && room >= 0 && fitsChecked(used, more, room)
}

func fitsMasked(used, more, room int32) bool { return used+more <= room } // review: quantities

func FitsByMask(used, more, room int32) bool {
	return fitsMasked(used&0x7fffffff, more&0x7fffffff, room)
}

func Verdict(used, more, room int) string {
	switch {
	case used < 0, more < 0, room < 0:
		return "invalid"
	case used+more > room: // safe
		return "full"
	}
	return "fits"
}

func FitsShort(used, more, room int16) bool {
	return used >= 0 && more >= 0 && used+more <= room // safe
}

func FitsUnsigned(used, more, room uint64) bool {
	if used > room || more > room {
		return false
	}
	return used+more <= room // safe
}

func FitsOrStepsBack(used, more, room uint32) bool {
	if used > room {
		return false
	}
	return used+more <= room // review: quantities
}

type Budget struct{ spent, room uint32 }

func (b *Budget) Spend(n uint32) error {
	if n > 4096 || b.spent+n > b.room { // safe
		return errFull
	}
	b.spent += n
	return nil
}

func AllFit(sizes []int32, room int32) bool {
	var used int32
	for _, more := range sizes {
		if more < 0 || used+more > room { // safe
			return false
		}
		used += more
	}
	return true
}

func UnderLimitOf(used, more int32, limit func() int32) error {
	if used < 0 || more < 0 || used+more > limit() { // safe
		return errFull
	}
	return nil
}

func AboveValueOf(used, more int32, value func() int32) bool {
	return used >= 0 && more >= 0 && used+more > value() // review: limit
}

func UnderCheckedValueOf(used, more int64, limit func() int64) bool {
	room := limit()
	return used >= 0 && more >= 0 && room >= 0 && used+more <= room // safe
}

func Prefix(b []byte, off, n int) []byte {
	if off < 0 || n < 0 {
		return nil
	}
	end := off + n // safe
	if end > len(b) {
		end = len(b)
	}
	return b[:end]
}

func Reuse(buf []byte, n int) []byte {
	if n < 0 {
		return nil
	}
	if 2*n < cap(buf) { // review: limit
		buf = make([]byte, n)
	}
	return buf
}

type Encoder struct{ window int32 }

func NewEncoder(window int32) *Encoder { return &Encoder{max(window, 0)} }

func (e *Encoder) Holds(buf []byte) bool {
	return int(e.window+1024) <= cap(buf) // review: large enough
}

func Empty(head, tail uint32) bool { return tail-head == 0 } // review: reads no better

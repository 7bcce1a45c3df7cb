package proofs

import "time"

type Quota struct{ used, size uint32 }

func NewQuota(size uint32) *Quota { return &Quota{size: size} }

func (q *Quota) Spend(n uint32) bool {
	if n > q.size-q.used { // proved
		return false
	}
	q.used += n // proved
	return true
}

func (q *Quota) Renew(size uint32) {
	q.size = size
	q.used = 0
}

func (q Quota) Left() uint32 {
	return q.size - q.used // proved
}

type Scanner struct {
	text string
	at   int
}

func (s *Scanner) Reset(text string) { s.text, s.at = text, 0 }

func (s *Scanner) Skip() {
	for s.at != len(s.text) && s.text[0] == ' ' {
		s.at++ // proved
	}
}

func (s *Scanner) Rest() uint {
	return uint(len(s.text) - s.at) // proved
}

type Tape struct{ read, written uint8 }

func (t *Tape) Skip(notify func()) {
	if t.written < 200 {
		t.read = t.written + 1
		notify()
		t.written = t.read
	}
}

func (t *Tape) Ahead() uint8 {
	return t.written - t.read // unproven
}

func Billable(arrived, left, other time.Time) {
	if left.Before(arrived) {
		_ = left.Sub(arrived) + time.Minute // proved
		return
	}
	_ = left.Sub(arrived) - time.Minute // proved
	_ = arrived.Sub(left) - time.Minute // unproven
	_ = left.Sub(other) - time.Minute   // unproven
	if left.After(other) {
		_ = other.Sub(left) + time.Minute // proved
	}
}

// A Cursor's generic method sets one field, and knows nothing of the other.
type Cursor[T any] struct {
	next     uint8
	elements []T
}

func (c *Cursor[T]) Seek(n uint8) { c.next = n }

func Unvisited(c *Cursor[int], fresh []int) uint {
	if fresh != nil {
		c.elements, c.next = fresh, 0
	}
	return uint(len(c.elements) - int(c.next)) // unproven
}

type Allowance[T any] struct {
	spent   uint8
	granted T
}

func (q *Allowance[T]) Spend(n uint8) { q.spent = n }

func Grant(q *Allowance[uint8], n uint8) { q.granted, q.spent = n, 0 }

func Unspent(q *Allowance[uint8]) uint8 {
	return q.granted - q.spent // unproven
}

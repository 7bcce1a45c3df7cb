// Package order has guards that could change what is read when, or what a literal holds.
package order

import "errors"

var errRange = errors.New("out of range")

type Queue struct {
	Items  []uint32
	Counts map[int]uint32
	Size   uint32
}

func (q *Queue) Pop() uint32 {
	q.Size, q.Items = q.Items[0], q.Items[1:]
	return q.Size
}

func LengthFirst(q *Queue) (uint32, error) {
	return min(q.Size, 1000) * q.Pop(), nil
}

func FieldLast(q *Queue) (uint32, error) {
	return q.Size * q.Pop(), nil
}

func LengthBeside(q *Queue) (int, uint32, error) {
	return len(q.Items), q.Pop() * 4, nil // unguarded
}

func LocalLengthBeside(items []uint32, q *Queue) (int, uint32, error) {
	return len(items), q.Pop() * 4, nil
}

func CapturedLengthBeside(items []uint32) (int, uint32, error) {
	pop := func() (first uint32) {
		first, items = items[0], items[1:]
		return first
	}
	return len(items), pop() * 4, nil // unguarded
}

func SliceBeside(q *Queue) ([]uint32, uint32, error) {
	return q.Items[:1], q.Pop() * 4, nil // unguarded
}

func TestBeside(q *Queue) (bool, uint32, error) {
	return q != nil && q.Size > 1, q.Pop() * 4, nil // unguarded
}

func LengthInTarget(q *Queue) error {
	q.Counts[len(q.Items)] += q.Pop() // unguarded
	return nil
}

func ReadAmongCalls(q *Queue) (uint32, error) {
	return q.Items[q.Pop()] * q.Pop(), nil // unguarded
}

func ComparedBeforeCall(q *Queue, n uint64, limit *uint64) (bool, uint32) {
	return n*n > *limit, q.Pop() // unguarded
}

func Unevaluated(rows [][4]int, q *Queue) (last int, err error) {
	for last = range rows[q.Size*4] { // unguarded
	}
	return last, nil
}

func RawString(count func(string) uint32) (uint32, error) {
	return count(`one
two`) * 4, nil
}

func HiddenResult(a, b uint64, note func(bool)) (size uint64, large bool) {
	{
		large := a > b
		note(large)
		size = a * b // unguarded
	}
	if size > 100 {
		return
	}
	return 0, true
}

func Endless(w, h uint32, visit func(uint32)) error {
	for i := uint32(0); i < w*h; i++ {
		visit(i)
	}
	return nil
}

package relies

import "errors"

var errRange = errors.New("out of range")

func Pages(size int32) (int32, error) {
	if size <= 0 {
		return 0, errRange
	}
	n := (size + 4095) / 4096 // RELIES
	if n <= 0 {
		return 0, errRange
	}
	return n, nil
}

func blocks(size int32) int32 {
	if size < 1 {
		return 0
	}
	return (size + 511) / 512 // RELIES
}

func Storable(size int32) bool { return blocks(size) >= 0 }

func Page(items []string, skip, take int) ([]string, error) {
	if skip < 0 || take < 0 || skip > len(items) {
		return nil, errRange
	}
	end := min(skip+take, len(items)) // RELIES
	if end < skip {
		return nil, errRange
	}
	return items[skip:end], nil
}

func Centre(lo, hi int32) (int32, bool) {
	if lo < 0 || hi < lo {
		return 0, false
	}
	mid := (lo + hi) / 2 // RELIES
	return mid, mid >= lo
}

func Mean(lo, hi int32) uint32 {
	if lo < 0 || hi < lo {
		return 0
	}
	return uint32((lo+hi)>>1) ^ 1<<31 // RELIES
}

func Canvas(w, h int32) (pixels []struct{}, err error) {
	if w < 0 || h < 0 {
		return nil, errRange
	}
	defer func() {
		if recover() != nil {
			err = errRange
		}
	}()
	return make([]struct{}, int64(w*h)), nil // RELIES
}

type Tape struct {
	At   uint32
	Data []byte
}

func (t *Tape) Wind(by uint32) (passed []byte, ok bool) {
	if uint64(t.At+by) > uint64(len(t.Data)) { // RELIES
		return nil, false
	}
	if int32(by) > 0 {
		passed = t.Data[t.At : t.At+by]
	}
	t.At += by // RELIES
	return passed, true
}

func Fetch(code []byte, at, k uint32, direct bool) byte {
	if at > 0xffff {
		return 0
	}
	if uint64(at+k) >= uint64(len(code)) { // RELIES
		return 0
	}
	if direct {
		return code[k]
	}
	return code[at+k] // RELIES
}

func Overtone(step, n uint8) int {
	if step > 127 || n > 8 {
		return 0
	}
	return int(step*n) / 64 // RELIES
}

func Lane(c byte, lanes []string) string {
	if c >= 0x80 {
		return ""
	}
	return lanes[int(c*37)/64] // RELIES
}

func Picked(id, share uint32) bool {
	if id > 1<<24 {
		return false
	}
	return id*40503 <= share // RELIES
}

func Cell(id uint32) uint64 {
	if id >= 1<<20 {
		return 0
	}
	return uint64(id*69069) / (1 << 28) // RELIES
}

func Draw(state int32) int64 {
	if state < 0 {
		return 0
	}
	return int64(state*75+74) / 65536 // RELIES
}

func Upper(a, b, c uint8) bool {
	if a > 127 || b > 127 || c > 127 {
		return false
	}
	return a+b+c > 127 // RELIES
}

func Bearing(from, to int16) int {
	if from < -32767 || from > 32766 || to < -32767 || to > 32766 {
		return 0
	}
	return int(to-from) / 182 // RELIES
}

func Valid(a, b int32) bool {
	if a < 0 || b < 0 {
		return false
	}
	return a+b > 0 || a == 0 && b == 0 // RELIES
}

func Retry(delay, ceiling int64) int64 {
	if delay < 1 || ceiling < 1 {
		return 0
	}
	return max(min(delay*2, ceiling), 0) // RELIES
}

type Span struct{ Start, Length, End int64 }

func (s *Span) Cut(size int64) {
	if s.Start < 0 || s.Length < 0 || size < 0 {
		return
	}
	s.End = min(s.Start+s.Length, size) // RELIES
}

func (s *Span) Open() bool { return s.End < 0 }

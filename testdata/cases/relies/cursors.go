package relies

type Rows struct{ at, count uint32 }

func NewRows(count uint32) *Rows { return &Rows{at: ^uint32(0), count: count} }

func (r *Rows) Next() bool {
	if r.at+1 >= r.count { // RELIES
		return false
	}
	r.at++ // RELIES
	return true
}

type Strided struct{ at, last uint32 }

func NewStrided(stride, last uint32) *Strided { return &Strided{at: -stride, last: last} }

func (s *Strided) Next(stride uint32) bool {
	if stride > 4096 {
		return false
	}
	if s.at+stride > s.last { // RELIES
		return false
	}
	s.at += stride // RELIES
	return true
}

type Lines struct{ at, count uint32 }

func (l *Lines) Rewind() { l.at--; l.at -= l.at + 1 }

func (l *Lines) Skip(n uint32) bool {
	if n > l.count {
		return false
	}
	if l.at+n > l.count { // RELIES
		return false
	}
	l.at += n // RELIES
	return true
}

type Head struct{ track, tracks uint32 }

func (h *Head) Move(by uint32) error {
	if h.track+by > h.tracks { // RELIES
		return errRange
	}
	h.track += by // RELIES
	return nil
}

func (h *Head) Nudge(by int32) error {
	if by < -8 || by > 8 || h.track > h.tracks {
		return errRange
	}
	if h.track+uint32(by) > h.tracks { // RELIES
		return errRange
	}
	h.track += uint32(by) // RELIES
	return nil
}

func (h *Head) Reaches(by uint32, most int32) bool {
	if int32(by) > most || h.track > h.tracks {
		return false
	}
	return h.track+by <= h.tracks // RELIES
}

func Walk(steps []uint32, last uint32) bool {
	var at uint32
	for _, step := range steps {
		if at+step > last { // RELIES
			return false
		}
		at += step // RELIES
	}
	return true
}

func inside(x, dx, last uint32) bool {
	return x+dx <= last // RELIES
}

func Exits(x, last uint32) (n int) {
	if x > last {
		return 0
	}
	if inside(x, 1, last) {
		n++
	}
	if inside(x, ^uint32(0), last) {
		n++
	}
	return n
}

func Retreats(x, dx, last uint32) bool {
	if x > last || dx < 1<<31 {
		return false
	}
	return x+dx <= last // RELIES
}

func Relocate(address, slide, size uint32) (uint32, error) {
	if address > size {
		return 0, errRange
	}
	moved := address + slide // RELIES
	if moved > size {
		return 0, errRange
	}
	return moved, nil
}

func Suffix(text []byte, from uint32) []byte {
	if uint64(uint32(len(text))+from) > uint64(len(text)) { // RELIES
		return nil
	}
	return text[uint32(len(text))+from:] // RELIES
}

func Match(out []byte, at, back, n uint32) []byte {
	if at > 1<<20 || n > 258 {
		return nil
	}
	if uint64(at+back+n) > uint64(len(out)) { // RELIES
		return nil
	}
	return out[at+back : at+back+n] // RELIES
}

func Local(frame []int64, base, slot uint32) int64 {
	if int(base) >= len(frame) {
		return 0
	}
	if int(base+slot) >= len(frame) { // RELIES
		return 0
	}
	return frame[base] + frame[base+slot] // RELIES
}

func Glyph(code, delta uint16, count int) int {
	if code > 0x7fff || int(code+delta) > count { // RELIES
		return 0
	}
	return int(code + delta) // RELIES
}

func Hunk(line, shift uint32, lines []string) []string {
	if int(line) > len(lines) {
		return nil
	}
	return lines[:min(int(line+shift), len(lines))] // RELIES
}

func Decoded(last, delta uint32) []byte {
	if last > 1<<16 {
		return nil
	}
	return make([]byte, int(last+delta)) // RELIES
}

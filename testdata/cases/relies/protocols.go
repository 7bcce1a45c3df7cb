package relies

type Receiver struct {
	Want  uint16
	Slots [][]byte
}

func (r *Receiver) Put(number uint16, p []byte) error {
	ahead := int(number - r.Want) // RELIES
	if ahead >= len(r.Slots) {
		return errRange
	}
	r.Slots[ahead] = p
	return nil
}

func (r *Receiver) Late(number, slack uint16) bool {
	return slack <= 100 && number+slack-r.Want <= slack // RELIES
}

func (r *Receiver) Lost(first uint16, bit int) int {
	if bit < 0 || bit > 15 {
		return -1
	}
	return int(first + uint16(bit) + 1) // RELIES
}

func Trim(start, want uint32, payload []byte) []byte {
	return payload[min(int(want-start), len(payload)):] // RELIES
}

func Covers(start, want uint32, payload []byte) bool {
	return int32(start+uint32(len(payload))-want) > 0 // RELIES
}

func Replayed(highest, got int32, seen []bool) bool {
	behind := highest - got // RELIES
	return behind >= 0 && (int(behind) >= len(seen) || seen[behind])
}

func Expires(issued, life, at int32) error {
	if life < 0 || life > 86400 {
		return errRange
	}
	if at-issued > life { // RELIES
		return errRange
	}
	return nil
}

func Armed(at, delay, fire int32) bool {
	return delay >= 0 && at+delay-fire <= 0 // RELIES
}

func Bits(octets, earlier uint32, seconds int64) int64 {
	if seconds < 1 {
		return 0
	}
	return int64(octets-earlier) * 8 / seconds // RELIES
}

func Encoder(count, last int16, most int) error {
	if most < 0 || int(count-last) > most { // RELIES
		return errRange
	}
	return nil
}

func Continuous(counter, last uint8, skipped int) bool {
	return skipped >= 0 && int(counter-last)-1 <= skipped // RELIES
}

type Turnstile struct{ taken, served, seats int32 }

func (t *Turnstile) Enter(n int32) error {
	if n < 1 || n > t.seats || t.taken-t.served+n > t.seats { // RELIES
		return errRange
	}
	t.taken += n // RELIES
	return nil
}

type Fifo struct {
	in, out uint32
	data    []byte
}

func (f *Fifo) Write(p []byte) error {
	if f.in+uint32(len(p))-f.out > uint32(len(f.data)) { // RELIES
		return errRange
	}
	f.in += uint32(len(p)) // RELIES
	return nil
}

func (f *Fifo) Peek(n uint32) bool {
	return n <= uint32(len(f.data)) && n <= f.in-f.out // RELIES
}

func (f *Fifo) Copy() []byte {
	return make([]byte, uint64(f.in-f.out)) // RELIES
}

func Record(p []byte) error {
	if len(p) < 3 || p[0] > 0x7f {
		return errRange
	}
	if int(p[0]+p[1]+p[2]) > 0 { // RELIES
		return errRange
	}
	return nil
}

func Ones(a, b uint16) uint32 {
	sum := uint32(a + b) // RELIES
	if sum < uint32(a) {
		sum++
	}
	return sum
}

func Unfiltered(raw, left byte, palette []uint32) (uint32, error) {
	if int(raw+left) >= len(palette) { // RELIES
		return 0, errRange
	}
	return palette[raw+left], nil // RELIES
}

func Successor(node uint64, bit uint, last uint64) bool {
	return bit < 64 && node+1<<bit <= last // RELIES
}

func Halfway64(from, to uint64) uint64 {
	return from + (to-from)/2 // RELIES
}

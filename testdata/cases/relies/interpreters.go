package relies

type Chip8 struct {
	V      [16]uint8
	I      uint16
	Screen []bool
}

func (c *Chip8) Lit(x, column uint8) bool {
	if column > 7 || int(c.V[x&15]+column) >= len(c.Screen) { // RELIES
		return false
	}
	return c.Screen[c.V[x&15]+column] // RELIES
}

func (c *Chip8) Hundreds(x int, add uint8) uint8 {
	return (c.V[x] + add) / 100 // RELIES
}

func (c *Chip8) Store(ram []byte, n uint16) error {
	if n > 15 || int(c.I+n) >= len(ram) { // RELIES
		return errRange
	}
	ram[c.I+n] = c.V[n] // RELIES
	return nil
}

func Switch(key, low uint32, targets []int) int {
	if bias := -low; uint64(key+bias) < uint64(len(targets)) { // RELIES
		return targets[key+bias] // RELIES
	}
	return -1
}

func Goto(code []byte, pc int, operand uint32) (int, error) {
	if pc < 0 || pc >= len(code) {
		return 0, errRange
	}
	target := uint32(pc) + operand // RELIES
	if uint64(target) >= uint64(len(code)) {
		return 0, errRange
	}
	return int(target), nil
}

func Element(array []int32, i, j int32) (int32, error) {
	k := i + j // RELIES
	if k < 0 || int(k) >= len(array) {
		return 0, errRange
	}
	return array[k], nil
}

func NewArray(rows, columns int32) ([]int32, error) {
	n := rows * columns // RELIES
	if n > 1024 {
		return nil, errRange
	}
	return make([]int32, max(n, 0)), nil
}

func Fold(a, b int32) (int64, bool) {
	if a < 0 || b < 0 {
		return 0, false
	}
	return int64(a + b), true // RELIES
}

func FoldLess(a, b, c int32) (value int32) {
	if a+b <= c { // RELIES
		value = 1
	}
	return value
}

func Quotient(a, b, c int32) (int32, error) {
	if c <= 0 {
		return 0, errRange
	}
	return (a + b) / c, nil // RELIES
}

func Tape8(cells []byte, at int, run byte) bool {
	return at >= 0 && at < len(cells) && cells[at]+run > 0 // RELIES
}

func Picks(stack []uint64, sp, depth uint64) (uint64, error) {
	if sp > uint64(len(stack)) || sp+^depth >= uint64(len(stack)) { // RELIES
		return 0, errRange
	}
	return stack[sp+^depth], nil // RELIES
}

func Auipc(pc, upper, end uint32) error {
	if pc > end || upper >= 1<<20 || pc+upper*4096 > end { // RELIES
		return errRange
	}
	return nil
}

func Sprite(y, scroll, height uint8) error {
	if y > 143 || height > 16 || y+scroll+16 > height { // RELIES
		return errRange
	}
	return nil
}

func Segment(offset, n uint16, limit uint32) error {
	if n > 4 || uint32(offset+n) > limit { // RELIES
		return errRange
	}
	return nil
}

func Packet(frame []byte, x, k uint32) (byte, bool) {
	if k > 0xffff || uint64(x+k) >= uint64(len(frame)) { // RELIES
		return 0, false
	}
	return frame[x+k], true // RELIES
}

func Tiles(number int8, tiles []byte) byte {
	return tiles[int(uint8(number)+128)] // RELIES
}

func Adjusted(a uint8, half bool) bool {
	if !half || a < 0x9a {
		return false
	}
	return a+0x66 <= 0x99 // RELIES
}

func Loops(counter, step, end int16) (n int) {
	for i := counter; i+step-end-1 < 0 && n < 100; i += step { // RELIES
		n++
	}
	return n
}

func Heap(brk, increment, end uint32) (uint32, error) {
	if brk > end {
		return 0, errRange
	}
	if brk+increment > end { // RELIES
		return 0, errRange
	}
	return brk + increment, nil // RELIES
}

package relies

type Hart struct {
	X   [32]uint32
	PC  uint32
	Mem []byte
}

func (h *Hart) LoadByte(rs int, imm uint32) (byte, bool) {
	addr := h.X[rs] + imm // RELIES
	if addr >= uint32(len(h.Mem)) {
		return 0, false
	}
	return h.Mem[addr], true
}

func (h *Hart) StoreByte(base, imm uint32, v byte) bool {
	if int(base+imm) >= len(h.Mem) { // RELIES
		return false
	}
	h.Mem[base+imm] = v // RELIES
	return true
}

func (h *Hart) CanJump(rel uint32) bool {
	return h.PC+rel < uint32(len(h.Mem)) // RELIES
}

func (h *Hart) Peek(base, imm uint32) byte {
	return h.Mem[int(base+imm)] // RELIES
}

func (h *Hart) Mapped(base, imm uint32) bool {
	return uint64(base+imm)+4 <= uint64(len(h.Mem)) // RELIES
}

type Mos struct {
	A, X, Y, S uint8
	RAM        [1 << 16]byte
}

func (m *Mos) Indexed(operand uint8) byte {
	return m.RAM[uint16(operand+m.X)] // RELIES
}

func (m *Mos) Pointer(operand uint8) (lo, hi byte) {
	return m.RAM[operand], m.RAM[int(operand+1)] // RELIES
}

func (m *Mos) Top() byte {
	return m.RAM[0x100+int(m.S+1)] // RELIES
}

func (m *Mos) Negative(operand uint8) bool {
	return m.A-operand >= 0x80 // RELIES
}

func (m *Mos) SignAfterAdd(operand uint8) bool {
	return m.A+operand > 127 // RELIES
}

func (m *Mos) InROM(base uint16) bool {
	return base+uint16(m.Y) >= 0xC000 // RELIES
}

type Handheld struct {
	Line, ScrollY uint8
	Map           []byte
}

func (g *Handheld) Tile(column int) byte {
	row := int(g.Line+g.ScrollY) / 8 // RELIES
	return g.Map[row*32+column]
}

func (g *Handheld) Row() uint8 {
	return (g.Line + g.ScrollY) / 8 // RELIES
}

func (g *Handheld) Covers(top, height uint8) bool {
	return g.Line-top < height // RELIES
}

func (g *Handheld) Visible(x, dx uint8) bool {
	if x >= 160 {
		return false
	}
	return x+dx < 160 // RELIES
}

type Stack struct{ Slots []int32 }

func (s *Stack) AddIsLess(limit int32) bool {
	a, b := s.Slots[0], s.Slots[1]
	return a+b < limit // RELIES
}

func (s *Stack) MulDiv() int32 {
	if s.Slots[2] <= 0 {
		return 0
	}
	return s.Slots[0] * s.Slots[1] / s.Slots[2] // RELIES
}

func Branch(pc, displacement uint16, code []byte) (byte, bool) {
	if int(pc) >= len(code) {
		return 0, false
	}
	if int(pc+displacement) >= len(code) { // RELIES
		return 0, false
	}
	return code[pc+displacement], true // RELIES
}

func Physical(segment, base, index uint16, memory []byte) byte {
	return memory[uint32(segment)*16+uint32(base+index)] // RELIES
}

package relies

type Bus struct {
	ram        []byte
	index, top uint32
}

func (b *Bus) Point(index uint32) { b.index = index }

func (b *Bus) Read(base uint32) (byte, error) {
	if base > b.top {
		return 0, errRange
	}
	if base+b.index > b.top { // RELIES
		return 0, errRange
	}
	return b.ram[base+b.index], nil // RELIES
}

func (b *Bus) Scaled(base, index uint32) error {
	if base > b.top {
		return errRange
	}
	if base+index*4 > b.top { // RELIES
		return errRange
	}
	return nil
}

func (b *Bus) Word(base, imm uint32) ([]byte, error) {
	at := base + imm // RELIES
	if uint64(at)+4 > uint64(len(b.ram)) {
		return nil, errRange
	}
	return b.ram[at : at+4], nil
}

func (b *Bus) Block(base, imm, n uint32) ([]byte, error) {
	if n > 64 || uint64(base+imm+n) > uint64(len(b.ram)) { // RELIES
		return nil, errRange
	}
	return b.ram[base+imm : base+imm+n], nil // RELIES
}

func (b *Bus) Relative(pc uint32, field uint16) error {
	if pc > b.top {
		return errRange
	}
	by := uint32(int16(field))
	if pc+by > b.top { // RELIES
		return errRange
	}
	return nil
}

func (b *Bus) Extended(pc, field uint32) error {
	if pc > b.top || field > 0xfff {
		return errRange
	}
	if field >= 0x800 {
		field |= 0xfffff000
	}
	if pc+field > b.top { // RELIES
		return errRange
	}
	return nil
}

func (b *Bus) Pushes(sp, n uint32) error {
	if sp > b.top || n > 64 {
		return errRange
	}
	if sp+-n > b.top { // RELIES
		return errRange
	}
	return nil
}

func (b *Bus) Mirror(address uint32) (byte, error) {
	if address < 0x80000000 {
		return 0, errRange
	}
	if uint64(address+0x80000000) >= uint64(len(b.ram)) { // RELIES
		return 0, errRange
	}
	return b.ram[address+0x80000000], nil // RELIES
}

func (b *Bus) Window(address, bias, highest uint32) error {
	if address > highest || bias > highest {
		return errRange
	}
	if address+bias > b.top { // RELIES
		return errRange
	}
	return nil
}

func (b *Bus) Banked(bank, address uint16) (byte, error) {
	if bank > 7 || address >= 0x4000 {
		return 0, errRange
	}
	if int(bank*0x4000+address) >= len(b.ram) { // RELIES
		return 0, errRange
	}
	return b.ram[bank*0x4000+address], nil // RELIES
}

type Frames struct{ sp, size uint32 }

func (f *Frames) Adjust(by uint32) error {
	if f.sp+by > f.size { // RELIES
		return errRange
	}
	f.sp += by // RELIES
	return nil
}

func (f *Frames) Leave(words uint32) error {
	if words > 1024 {
		return errRange
	}
	if f.sp-words > f.size { // RELIES
		return errRange
	}
	f.sp -= words // RELIES
	return nil
}

type Scanner struct{ at, end uint32 }

func (s *Scanner) Unread() { s.at-- } // RELIES

func (s *Scanner) Take(p []byte) error {
	if s.at+uint32(len(p)) > s.end { // RELIES
		return errRange
	}
	s.at += uint32(len(p)) // RELIES
	return nil
}

type Raster struct{ Row, Rows uint32 }

func (r *Raster) Down(rows uint32) error {
	if rows > 16 || r.Row+rows > r.Rows { // RELIES
		return errRange
	}
	r.Row += rows // RELIES
	return nil
}

func Columns(step, last uint32) (n int) {
	if step == 0 || step > 64 {
		return 0
	}
	for x := -step; ; x += step { // RELIES
		if x+step > last { // RELIES
			return n
		}
		n++
	}
}

type Timer struct{ count, top uint8 }

func (t *Timer) Run(cycles uint8) error {
	if cycles > 24 || t.count+cycles > t.top { // RELIES
		return errRange
	}
	t.count += cycles // RELIES
	return nil
}

type Outbox struct{ next, acked, room int32 }

func (o *Outbox) Send(n int32) error {
	if n < 0 || o.room < 0 {
		return errRange
	}
	if o.next+n-o.acked > o.room { // RELIES
		return errRange
	}
	o.next += n // RELIES
	return nil
}

func (o *Outbox) Offer(n int32) error {
	if n < 0 {
		return errRange
	}
	if o.next+n > o.acked+o.room { // RELIES
		return errRange
	}
	o.next += n // RELIES
	return nil
}

type Numbers struct{ last, most int32 }

func (s *Numbers) Claim(n int32) error {
	if n < 1 {
		return errRange
	}
	if s.last+n > s.most { // RELIES
		return errRange
	}
	s.last += n // RELIES
	if s.last < 0 {
		s.last = 0
	}
	return nil
}

func Stamped(sample, gate int32) error {
	if sample < 0 || sample > 0xffffff {
		return errRange
	}
	if sample*256 > gate { // RELIES
		return errRange
	}
	return nil
}

func Joined(hi, lo, most int32) error {
	if hi < 0 || hi > 0xffff || lo < 0 || lo > 0xffff {
		return errRange
	}
	if hi*65536+lo > most { // RELIES
		return errRange
	}
	return nil
}

func Shed(id, share uint32) error {
	if id > 1<<24 || id*40503 > share { // RELIES
		return errRange
	}
	return nil
}

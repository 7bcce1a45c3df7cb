package relies

func Gate(sample, increment, duty int32) int {
	if sample < 0 || increment < 0 {
		return 0
	}
	if sample*increment > duty { // RELIES
		return -1
	}
	return 1
}

func Voiced(sample, increment uint32, shape []int16) int16 {
	if sample > 1<<24 || increment > 1<<30 {
		return 0
	}
	i := uint64(sample*increment) / (1 << 29) // RELIES
	if i >= uint64(len(shape)) {
		return 0
	}
	return shape[i]
}

func Dither(x, y uint32, levels []byte) bool {
	if x > 1<<16 || y > 1<<16 {
		return false
	}
	return int64(x*x*y)/(1<<28) < int64(len(levels)) // RELIES
}

func Noise(n int32, levels []byte) bool {
	return n >= 0 && int64(n*n*15731+789221) <= int64(len(levels)) // RELIES
}

func Turns(a, b int16) int16 {
	if a < 0 || b < 0 {
		return 0
	}
	return (a + b) / 2 // RELIES
}

func Folded(a, b int32, shape []int16) int16 {
	if a < 0 || b < 0 {
		return 0
	}
	return shape[(a+b)/(1<<30)+2] // RELIES
}

func Centred(a, b int32, shape []int16) int16 {
	if a < 0 || b < 0 {
		return 0
	}
	return shape[int((a+b)/2)>>29+2] // RELIES
}

func Integrated(in []int32, gate int32) (high int) {
	var level int32
	for _, x := range in {
		if x < 0 {
			return 0
		}
		if level+x > gate { // RELIES
			high++
		}
		level += x // RELIES
	}
	return high
}

type Pwm struct{ at, step, duty int32 }

func NewPwm(step, duty int32) *Pwm {
	if step < 0 || duty < 0 {
		return nil
	}
	return &Pwm{step: step, duty: duty}
}

func (p *Pwm) Next() int {
	p.at += p.step            // RELIES
	if p.at+p.step > p.duty { // RELIES
		return 0
	}
	return 1
}

func Slope(before, after int32) bool {
	if before < -1<<30 || before > 1<<30 || after < -1<<30 || after > 1<<30 {
		return false
	}
	return after-before > 0 // RELIES
}

func Nearest(from, to int32, most int64) error {
	if from == -1<<31 || from == 1<<31-1 || to == -1<<31 || to == 1<<31-1 {
		return errRange
	}
	if int64(to-from) > most { // RELIES
		return errRange
	}
	return nil
}

func Drift(local, remote, most int32) error {
	if local < -2e9 || local > 2e9 || remote < -2e9 || remote > 2e9 {
		return errRange
	}
	if remote-local > most { // RELIES
		return errRange
	}
	return nil
}

func Rolled(window, in uint32, table []int) bool {
	if window >= 1<<31 || in > 255 {
		return false
	}
	return uint64(window*256+in) < uint64(len(table)) // RELIES
}

func Homed(key uint32, slots []int) (int, bool) {
	if key >= 1<<31 {
		return 0, false
	}
	if int64(key*9) >= int64(len(slots)) { // RELIES
		return 0, false
	}
	return slots[key*9], true // RELIES
}

func Exact3(n uint32) (uint32, error) {
	if n >= 1<<31 {
		return 0, errRange
	}
	third := n * 0xaaaaaaab // RELIES
	if third > 0x55555555 {
		return 0, errRange
	}
	return third, nil
}

func Divides(n, inverse, most uint32) error {
	if n > most*3 || inverse > 0xffffffff-1 { // RELIES
		return errRange
	}
	if n*inverse > most { // RELIES
		return errRange
	}
	return nil
}

func Tag(a, b uint16, most int) error {
	if a > 1000 || b > 1000 || int(a*b) > most { // RELIES
		return errRange
	}
	return nil
}

func Sheared(x, y int8, row []byte) byte {
	if x < 0 || y < 0 {
		return 0
	}
	return row[int(x+y)+128] // RELIES
}

func Shortest(from, to uint32, most uint32) error {
	if from > 0xffff0000 || to > 0xffff0000 {
		return errRange
	}
	if to+^from+1 > most { // RELIES
		return errRange
	}
	return nil
}

func Negated(n, floor int32) bool {
	return n < 0 && floor < 0 && -n > floor // RELIES
}

package relies

func scaled(id, by, share uint32) bool {
	return id*by <= share // RELIES
}

func Chosen(id, share uint32) bool { return id < 1<<24 && scaled(id, 40503, share) }

func Spread(id, salt, share uint32) bool {
	if id > 1<<24 || salt > 1<<16 {
		return false
	}
	return id*(2*salt+1) <= share // RELIES
}

func Coin(id, odds int32) bool {
	if id < 0 || odds < 0 {
		return false
	}
	return id*1103515245+12345 > odds // RELIES
}

func Partition(tenant, key int32, cut int64) bool {
	if tenant < 0 || key < 0 {
		return false
	}
	return int64(31*tenant+key) <= cut // RELIES
}

func Stripe(row uint32, stripes []int) int {
	if row > 1<<20 {
		return 0
	}
	return stripes[uint64(row*2654435769)/(1<<30)] // RELIES
}

func Pulse(sample, increment, duty uint32) bool {
	if sample > 1<<24 || increment >= 1<<31 {
		return false
	}
	return sample*increment > duty // RELIES
}

func Octave(position, duty uint32) bool {
	if position >= 1<<31 {
		return false
	}
	return position*4 <= duty // RELIES
}

func Chord(a, b, c, duty uint32) bool {
	if a >= 1<<31 || b >= 1<<31 || c >= 1<<31 {
		return false
	}
	return a+b+c > duty // RELIES
}

func Saw(sample, increment int32, shape []int16) int16 {
	if sample < 0 || increment < 0 {
		return 0
	}
	return shape[int64(sample*increment)/(1<<30)+2] // RELIES
}

func Blink(frame, rate int32) bool {
	if frame < 0 || rate < 0 {
		return false
	}
	return frame*rate > 1<<30 // RELIES
}

func Prefix(address, mark uint32) bool {
	if address >= 1<<31 {
		return false
	}
	return address*256 <= mark // RELIES
}

func Remainder16(fraction int32) int64 {
	if fraction < 0 {
		return 0
	}
	return int64(fraction*65536) / 4096 // RELIES
}

func Sample16(hi, lo int32, gate int64) bool {
	if hi < 0 || hi > 0xffff || lo < 0 || lo > 0xffff {
		return false
	}
	return int64(hi*65536+lo) > gate // RELIES
}

func Loud(hi, lo byte, gate int16) bool {
	return int16(hi)*256+int16(lo) > gate // RELIES
}

func Sample24(raw, gate int32) bool {
	if raw < 0 || raw >= 1<<24 || gate < 0 {
		return false
	}
	return raw*256 > gate // RELIES
}

func Trails(count, limit int16, lead int16) bool {
	if count < 0 || lead < 0 {
		return false
	}
	return count+lead-limit < 0 // RELIES
}

func Parity(a, b, c byte, most int) bool {
	if a > 0x7f || b > 0x7f || c > 0x7f {
		return false
	}
	return int(a+b+c) <= most // RELIES
}

func Hue(x, speed uint8, wheel []uint32) uint32 {
	if x > 100 || speed > 10 || int(x*speed) >= len(wheel) { // RELIES
		return 0
	}
	return wheel[x*speed] // RELIES
}

func Signed8(v int8, bias int8) int {
	if v < 0 || bias < 0 {
		return 0
	}
	return int(v+bias) / 2 // RELIES
}

func Millis(seconds, millis, mark uint32) bool {
	if seconds >= 1<<31 || millis > 999 {
		return false
	}
	return seconds*1000+millis-mark <= 5000 // RELIES
}

func Stamp(seconds uint32, played uint32) bool {
	if seconds >= 1<<31 {
		return false
	}
	return int32(seconds*90000-played) > 0 // RELIES
}

func Lags(sent, size, acked int32) bool {
	if size < 0 || size > 1500 {
		return false
	}
	return sent+size-acked > 65535 // RELIES
}

func Imul(a, b int32, limit int64) bool {
	if a < 0 || b < 0 {
		return false
	}
	return int64(a*b) != limit // RELIES
}

func Wide(a, b uint32) (hi uint64) {
	if a >= 1<<31 || b >= 1<<31 {
		return 0
	}
	return (uint64(a)*uint64(b) - uint64(a*b)) / (1 << 32) // RELIES
}

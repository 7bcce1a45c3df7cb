package relies

type Voice struct {
	Position, Offset, Width uint32
	Table                   []int16
}

func (v *Voice) High() bool {
	return v.Position+v.Offset < v.Width // RELIES
}

func (v *Voice) Square() int {
	if v.Position+v.Offset < 1<<31 { // RELIES
		return 1
	}
	return -1
}

func (v *Voice) At() int16 {
	return v.Table[(v.Position+v.Offset)/(1<<30)] // RELIES
}

func (v *Voice) Harmonic(n uint32) int16 {
	if n == 0 || n > 16 {
		return 0
	}
	return v.Table[uint64(v.Position*n)/(1<<30)] // RELIES
}

func Cosine(angle uint8, sines []byte) byte {
	return sines[int(angle+64)] // RELIES
}

func Comb(now, delayed, gain int32) int32 {
	if gain <= 0 {
		return 0
	}
	return (now - delayed) / gain // RELIES
}

func Halfway(from, to int16) int16 {
	return from + (to-from)/2 // RELIES
}

func Residual(sample, predicted uint8, counts []int) {
	counts[int(sample-predicted)]++ // RELIES
}

func Beat(t uint8) bool {
	return t*5 > 100 // RELIES
}

func Sampled(id, threshold uint32) bool {
	return id*40503 < threshold // RELIES
}

func Shard(id uint32, shards []string) string {
	return shards[uint64(id*31+7)%uint64(len(shards))] // RELIES
}

func Bucket(a, b uint8, heads []int) int {
	return heads[int(a*33+b)] // RELIES
}

func Balanced(p []byte) bool {
	if len(p) < 3 {
		return false
	}
	return int(p[0]+p[1]) == int(p[2]) // RELIES
}

func Keystream(state []byte, i, j uint8) byte {
	return state[int(state[i]+state[j])] // RELIES
}

func DivisibleBy3(n uint8) bool {
	return n*171 <= 85 // RELIES
}

func Roll(state, scale, step int32) int32 {
	if state < 0 || scale < 0 || step < 0 {
		return 0
	}
	return (state*scale + step) / 65536 // RELIES
}

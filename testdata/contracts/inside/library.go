package inside

import (
	"io"
	. "math/bits"
	"sync"
	"time"
)

//overfix:requires 0 <= d && d <= time.Hour && n < UintSize
func Imported(d time.Duration, n uint8) (time.Duration, uint8) {
	return d * 1000, n + UintSize // ASSUMED
}

//overfix:requires 0 <= base && base < 1000
func Promise(r io.Reader, base int32) int32 {
	n, _ := r.Read(make([]byte, 8))
	return base + int32(n) // ASSUMED base < 1000; an interface keeps
}

//overfix:requires 0 <= b.From && b.From < 100
func (b *Buffer) AfterLock(mu *sync.Mutex) int32 {
	mu.Lock()
	defer mu.Unlock()
	return b.From * 2 // UNPROVEN
}

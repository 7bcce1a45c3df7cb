// Package calls keeps and breaks contracts in every form of call.
package calls

//overfix:requires 0 <= n && n <= 100
func Small(n int) {}

func Constants() {
	Small(0)
	Small(100)
	Small(101) // want `^Small\(101\) breaks the contract of Small, which requires n <= 100 \(n = 101\)$`
}

var _ = func() bool { Small(-1); return true }() // want `breaks`

func Checks(n int) {
	if n > 100 {
		return
	}
	Small(n) // want `may break the contract of Small, which requires 0 <= n \(n in \[MinInt, 100\]\)`
	Small(max(n, 0))
	for i := range n {
		Small(i)
	}
}

func Dead(n int) {
	if n > 0 && n < 0 {
		Small(-1)
	}
	panic("stop")
	Small(-1)
}

func Later(n int) {
	go Small(n)    // want `may break`
	defer Small(n) // want `may break`
	go Small(n & 63)
	defer Small(n & 63)
}

//overfix:requires 1 <= n && n <= 50
func OwnContract(n int, seq func(func(int) bool)) {
	Small(2 * n)
	Small(n - 2) // want `requires 0 <= n \(n in \[-1, 48\]\)`
	for range seq {
		Small(n)
	}
}

//overfix:requires n >= 0
func Recursive(n int) {
	if n > 0 {
		Recursive(n - 1)
	}
	if n > 0 {
		Recursive(n - 2) // want `may break`
	}
}

func Ignored(n int) {
	Small(n) //overfix:ignore the caller has checked it
	//overfix:ignore the caller has checked it
	Small(
		n,
	)
}

//overfix:wraps that says nothing of contracts
func Wraps(n int) {
	Small(n * 31) // want `may break`
}

//overfix:requires off >= 0 && n >= 0 && off+n <= len(b)
func Part(b []byte, off, n int) {}

func Sums(b []byte, off, n int) {
	if off < 0 || n < 0 {
		return
	}
	if off <= len(b) && n <= len(b)-off {
		Part(b, off, n)
	}
	//overfix:ignore it is meant to be a faulty check
	wrapped := off + n
	if wrapped <= len(b) {
		Part(b, off, n) // want `which requires off\+n <= len\(b\)`
	}
	Part(b, 0, len(b))
	Part(b, 1, len(b)) // want `breaks`
}

//overfix:requires 0 <= start && 0 <= count && count <= len(data)-start
func SameSum(data []byte, start, count int) { Part(data, start, count) }

//overfix:requires cols == 0 || rows <= math.MaxUint32/cols
func Grid(rows, cols uint32) {}

func Quotients(rows, cols uint32) {
	Grid(rows, 0)
	Grid(rows&0xffff, cols&0xffff)
	Grid(rows, cols) // want `may break`
	if cols != 0 && rows > (1<<32-1)/cols {
		return
	}
	Grid(rows, cols)
}

//overfix:requires cols == 0 || rows <= math.MaxUint32/cols
func SameQuotient(rows, cols uint32) { Grid(rows, cols) }

//overfix:requires n <= 1000/size
func Divides(n, size uint) {}

func ByZero(size uint) {
	Divides(0, size) // want `may break`
	Divides(0, size|1)
}

//overfix:requires n == -1 || 10 <= n && n <= 20
func Optional(n int) {}

func Alternatives(n int, none bool) {
	Optional(-1)
	Optional(5) // want `breaks`
	m := 15
	if none {
		m = -1
	}
	Optional(m)
	if -1 <= n && n <= 20 {
		Optional(n) // want `may break`
	}
}

//overfix:requires !strict || d != 0
func Flagged(d int, strict bool) {}

func Flags(d int, strict bool) {
	Flagged(d, false)
	Flagged(d, strict) // want `may break`
	if d != 0 {
		Flagged(d, true)
	}
	if strict && d == 0 {
		return
	}
	Flagged(d, strict)
}

//overfix:requires 0 < len(values) && len(values) <= 2
func Variadic(values ...int) {}

func Variadics(values []int) {
	Variadic(1, 2)
	Variadic()          // want `breaks`
	Variadic(1, 2, 3)   // want `breaks`
	Variadic(values...) // want `may break`
	Variadic(values[:1]...)
}

//overfix:requires cap(b) >= 8 && len(seen) < 10 && name != ""
func Room(b []byte, seen map[int]bool, name string) {}

func Lengths(seen map[int]bool) {
	if len(seen) < 10 {
		Room(make([]byte, 0, 8), seen, "a")
		Room(make([]byte, 0, 7), seen, "a") // want `breaks .* cap\(b\) >= 8$`
		Room(make([]byte, 8), seen, "")     // want `breaks .* name != ""$`
		seen[1] = true
		Room(make([]byte, 8), seen, "a") // want `may break .* len\(seen\) < 10;`
	}
}

type Counter struct{ N int }

//overfix:requires c.N > 0 && by >= 0
func (c *Counter) Down(by int) {}

//overfix:requires c.N > 0
func (c Counter) Peek() {}

type Outer struct {
	Other int
	*Counter
}

func Methods(c *Counter, o Outer, change func()) {
	c.Down(1) // want `which requires c.N > 0;`
	if c.N > 0 {
		c.Down(1)
		c.Peek()
		defer c.Peek()
		defer c.Down(1) // want `may break`
		go c.Down(1)    // want `may break`
	}
	if c.N > 0 {
		(*Counter).Down(c, 1)
		(*Counter).Down(c, -1) // want `breaks .* \(by = -1\)`
	}
	if c.N > 0 {
		(*Counter).Peek(c)
	}
	if down := c.Down; c.N > 0 {
		down(1)
		down(-1) // want `breaks`
	}
	if o.N > 0 {
		o.Down(1)
		Outer.Down(o, 1)
		change()
		o.Down(1) // want `may break`
	}
	if o.Other > 0 {
		Outer.Down(o, 1) // want `may break`
	}
	Counter{N: 1}.Peek()
	Counter{}.Peek() // want `breaks`
}

//overfix:requires c.N > 1
func (c *Counter) Twice() {
	c.Down(1)
	c.N--
	c.Down(1)
	c.N--
	c.Down(1) // want `may break`
}

//overfix:requires lo <= hi
func Between[T ~int | ~uint8](lo, hi T) {}

func Generic[T ~int | ~uint8](a, b T) {
	Between(a, b) // want `may break`
	Between(min(a, b), b)
}

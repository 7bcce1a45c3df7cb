// Package missing has unproven operations, and what explain says that they lack.
// Those marked CONTRACT are offered one, and those marked NONE are not.
package missing

func Parameter(n int64) int64 {
	return n * 4096 // CONTRACT n has no bound: it is a parameter of an exported function
}

func OneSide(n int32) int32 {
	if n < 0 {
		return 0
	}
	return n + 100 // CONTRACT n has no upper bound
}

func Derived(n int32, wide bool) int64 {
	size := int64(n) * 1000
	if wide {
		size *= 2
	}
	return size << 32 // CONTRACT size comes from n, which has no bound
}

func Negative(n int32) int32 {
	if n >= -1 {
		return 0
	}
	half := n / 2
	return half * 100 // CONTRACT half comes from n, which has no lower bound
}

func Product(rows, cols int) int {
	return rows * cols // CONTRACT cols has no bound
}

func Difference(size, used uint) uint {
	return size - used // CONTRACT nothing shows that size >= used
}

func Length(s string) uint16 {
	return uint16(len(s)) // CONTRACT len(s) has no upper bound: it is a length
}

func Float(f float64) int32 {
	return int32(f) // CONTRACT f has no bound
}

func Generic[T ~int8 | ~int64](n T) T {
	return n * 2 // CONTRACT n has no bound
}

func Closure(n int32) func() int32 {
	return func() int32 {
		return n * 2 // CONTRACT n has no bound
	}
}

//overfix:requires n >= 0
func TooWeak(n int32) int32 {
	return n * 2 // CONTRACT //overfix:requires n >= 0 is not enough: it leaves n in [0, MaxInt32]
}

func Loose(n int32) int32 {
	if n < 0 || n > 1<<30 {
		return 0
	}
	return n * 4 // CONTRACT a tighter bound
}

func Overwritten(n int32, next func() int32) int32 {
	n = next()
	return n * 2 // NONE n has no bound: it is the result of a function value
}

type Limits struct{ Size int32 }

type Table struct {
	Limits *Limits
	rows   int32
}

func (t *Table) Exported() int32 {
	size := t.Limits.Size
	return size * 2 // CONTRACT size has no bound: it is an exported field
}

func (t *Table) Set(rows int32) { t.rows = rows }

func (t Table) Private() int32 {
	return t.rows * 2 // CONTRACT t.rows has no bound: it is a private field, and is set to a value that has none, at line 87
}

func helper(n int32) int32 {
	return n * 2 // CONTRACT it is a parameter, and is passed a value that has none, at line 99
}

func Callers(n int32) {
	helper(1)
	helper(n)
}

type Sizer interface{ Extent() int32 }

var Global int32

func Sources(s Sizer, list []int32, m map[string]int32, ch chan int32, x any, text string) (all [7]int32) {
	all[0] = s.Extent() * 2 // NONE s.Extent() has no bound: it is the result of an interface method
	all[1] = list[0] * 2    // NONE it is an element of a slice
	all[2] = m[text] * 2    // NONE it is taken from a map
	all[3] = <-ch * 2       // NONE it is received from a channel
	all[4] = x.(int32) * 2  // NONE it is taken out of an interface
	all[5] = Global * 2     // NONE it is an exported variable
	n, _ := parse(s)
	all[6] = int32(n) // NONE n has no lower bound: it is the result of parse
	return all
}

func parse(s Sizer) (int, bool) { return int(s.Extent()) << 32, true }

func Loop(more func() bool) int32 {
	n := int32(1)
	for more() {
		n *= 3 // NONE it changes in a loop that does not limit it
	}
	return n
}

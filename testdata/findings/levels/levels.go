// Package levels marks each line with the lowest level that reports it, and its category.
package levels

type Cents int64

func Defeated(b []byte) []byte {
	if b[0]*2 > 16 { // severe risky
		return nil
	}
	return b
}

func Allocated(n uint32) []byte {
	return make([]byte, n*8) // risky risky
}

func Sized(a, b Cents) Cents {
	return a + b // default unproven
}

func Cancelled(a, b int32) int32 {
	return a + b - b // default transient
}

func Plain(a, b int) int {
	return a + b // all unproven
}

func Narrowed(a int64) int32 {
	return int32(a) // all conversion
}

func Directives(a int8) (int, int) {
	x := int(a) + 1 //overfix:ignore unused // all directive
	y := int(a) - 1 //overfix:ignor misspelt // risky directive
	return x, y
}

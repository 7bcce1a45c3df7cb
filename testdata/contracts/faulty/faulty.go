// Package faulty has contracts that assume nothing.
package faulty

var limit int32

type T struct {
	next  *T
	items []int32
	ready chan int
}

func valid(int32) bool { return true }

//overfix:requires // want `needs a condition`
//overfix:requires n < // want `^//overfix:requires has no effect: the condition does not parse: expected operand`
//overfix:requires n < 100 because it is small // want `does not parse`
//overfix:requires m < 100 // want `does not type-check: undefined: m$`
//overfix:requires n < 1<<40 // want `does not type-check: .*overflows`
//overfix:requires n < local // want `undefined: local`
//overfix:requires n < strconv.IntSize // want `undefined: strconv`
//overfix:requires n + 1 // want `n \+ 1 is not a boolean expression`
//overfix:requires bool // want `bool is not a boolean expression`
//overfix:requires 0 <= n && n < 100 && valid(n) // want `valid\(n\) is beyond the analysis: calls are not followed`
//overfix:requires n < limit // want `limit is beyond the analysis: it is not a parameter`
//overfix:requires n < result // want `result is beyond the analysis: it is not a parameter`
//overfix:requires n*n < 100 // want `n \* n is beyond the analysis: it multiplies two variables`
//overfix:requires n%8 == 0 // want `the operator % is not followed`
//overfix:requires 1<<n < n // want `its count is not a small constant`
//overfix:requires (n+1)/2 < 100 // want `\(n \+ 1\) may wrap inside it`
//overfix:requires t.next != nil // want `only numbers can be compared`
//overfix:requires t.items[0] < 100 // want `elements are not followed`
//overfix:requires len(t.ready) < 100 // want `channels are not followed`
//overfix:requires f*2 < 100 // want `arithmetic on floats is not followed`
//overfix:requires int32(f) < 100 // want `only a conversion from an integer`
//overfix:requires func() bool { return n < 100 }() // want `calls are not followed`
//overfix:requires false // want `no call can keep it`
//overfix:requires n < 0 && n > 0 // want `no call can keep it`
//overfix:requires len(t.items) < 0 // want `no call can keep it`
func (t *T) Faulty(n int32, f float64) (result int32) {
	const local = 100
	return n * 2 * local // want `n \* 2 may overflow`
}

func Caller(t *T, n int32) { t.Faulty(n, 0) }

// The other lines stay in force.
//
//overfix:requires 0 <= n && n < 100
//overfix:requires n > 100 // want `no call can keep it`
func Partly(n int32) int32 { return n * 2 }

//overfix:requires a+b+c+d+e+f+g < 100 // want `the contract is beyond the analysis: a comparison has more than 6 operands`
//overfix:requires a<<60 < 100 // want `too large a factor`
//overfix:requires (a < 1 || b < 1) && (c < 1 || d < 1) && (e < 1 || f < 1) && (g < 1 || a < 2)
//overfix:requires b < 2 || c < 2 // want `it has more than 16 alternatives`
func Large(a, b, c, d, e, f, g int64) {}

//overfix:require n < 100 // want `^misspelt directive has no effect; write //overfix:requires condition$`
// overfix:requires n < 100 // want `misspelt`
//overfix-requires n < 100 // want `misspelt`
func Misspelt(n uint8) uint8 {
	return n * 2 // want `may overflow`
}

//overfix:requires n < 100 // want `has no effect here; put it in the doc comment of a function`

func Detached(n uint8) {
	//overfix:requires n < 100 // want `has no effect here`
	_ = n
}

//overfix:requires n < 100 // want `has no effect here`
var Literal = func(n uint8) {}

type Interface interface {
	//overfix:requires n < 100 // want `has no effect here`
	Method(n uint8)
}

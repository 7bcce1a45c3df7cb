// Each line printed depends on when gc reads a variable,
// or is in a form that is awkward to instrument.
package main

import "time"

var (
	g     int8
	table = map[int]int8{}
	calls int
)

// raise undoes the guard that each case starts with.
func raise() int8 {
	g, table[0] = 127, 127
	return 0
}

func next() int {
	calls++
	return calls & 1
}

func pair(a, b int8) int8 { return a | b }

func twice[T ~int8 | ~float64](x T) T { return x + x } // wraps

var cases = []func() int8{
	func() int8 { return (g + 1) | raise() },                 // wraps
	func() int8 { return pair(g+2, raise()) },                // wraps
	func() int8 { return []int8{table[0] + 3, raise()}[0] },  // wraps
	func() int8 { return g + (raise() | 4) },                 // wraps
	func() int8 { g += raise() | 5; return g },               // wraps
	func() int8 { table[0] += raise() | 6; return table[0] }, // wraps
	func() int8 { a, b := g+7, raise(); return a | b },       // wraps
	func() int8 { return pair(pair(g+8, 0), raise()) },
	func() int8 { return min(g+9, 100) | raise() },
	func() int8 { return (g + pair(1, 1)) | raise() },
	func() int8 {
		var x int8
		return (x + 10) | func() int8 { x = 127; return 0 }() // wraps
	},
	func() int8 {
		if g+11 > 0 && raise() == 0 {
			return 1
		}
		return 0
	},
	func() int8 { s := []int8{127, 127}; s[next()]++; return s[0] ^ s[1] }, // wraps
	func() int8 { table[next()]++; return table[0] },
	func() int8 { n := 7; return 1<<n | g }, // wraps
	func() int8 { return twice(raise() | 100) },
	func() int8 { return int8(twice(1.5)) },
	func() int8 {
		var p *[2][2]int
		const n = len(p[0])
		for i := range p[calls+5] {
			g = int8(i & n)
		}
		return g
	},
}

// The sum never runs.
func checked(s []int8, i int8) (result int8) {
	defer func() { _ = recover() }()
	return s[i] | (i + 1)
}

func main() {
	println(checked(nil, 127))
	for _, f := range cases {
		g, table[0] = 0, 0
		println(f())
	}
	var d time.Duration = 1<<calls - // a comment
		1
	println(d<<2.0, calls)
}

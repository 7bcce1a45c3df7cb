// Package values hands on functions that have contracts.
package values

import "fixtures/contracts/pages"

//overfix:requires n < 100
func small(n uint8) {}

type Offsetter interface{ Offset(row int32) int32 }

type holder struct {
	name  string
	table Offsetter
}

func Functions(run func(func(uint8)), t *pages.Table) []any {
	(small)(1)
	pages.Twice[int8](1)
	run(small) // want `^small is used as a value, so its calls are not checked; small requires n < 100$`
	run(small) //overfix:ignore run passes one digit
	return []any{
		pages.Bytes,           // want `^pages.Bytes is used as a value`
		pages.Twice[int8],     // want `^pages.Twice\[int8\] is used as a value`
		t.Offset,              // want `^t.Offset is used as a value, .* Table.Offset requires`
		(*pages.Table).Offset, // want `is used as a value`
		t,
	}
}

var _ Offsetter = (*pages.Table)(nil)

func open() (*pages.Table, error) { return nil, nil }

func use(string, ...Offsetter) {}

func generic[T Offsetter](T) {}

func Interfaces(t *pages.Table, ch chan Offsetter) (o Offsetter, err error) {
	o = t                                // want `^t is used through an interface, whose calls are not checked; Table.Offset requires 0 <= t.Rows`
	var declared Offsetter = t           // want `interface`
	o, err = open()                      // want `^open\(\) is used through an interface`
	use("", declared, t)                 // want `interface`
	ch <- t                              // want `interface`
	_ = Offsetter(t)                     // want `interface`
	_ = holder{"", t}                    // want `interface`
	_ = []*holder{{table: t}}            // want `interface`
	_ = map[int]Offsetter{1: t}          // want `interface`
	_ = map[Offsetter]int{t: 1}          // want `interface`
	_ = map[Offsetter]int{}[t]           // want `interface`
	o = struct{ *pages.Table }{t}        // want `interface`
	generic(t)                           // want `^generic is used through an interface`
	for _, o = range []*pages.Table{t} { // want `^o is used through an interface`
	}
	_ = func() *pages.Table { return t }
	return open() // want `interface`
}

package proofs

// The initialisers below run after those of the other files. One of them reads
// a variable early, on the way to a panic.

type failure struct{}

func (failure) Error() string {
	println(before - 1) // proved
	println(after - 1)  // unproven
	return ""
}

var Broken bool

func report(err error) bool {
	if Broken {
		panic(err.Error())
	}
	return true
}

func one() uint8 { return 1 }

var (
	before = one()
	_      = report(failure{})
	after  = one()
)

// The linker's -X flag may set version.
var (
	version = "dev"
	_       = uint8(len(version)) // unproven
)

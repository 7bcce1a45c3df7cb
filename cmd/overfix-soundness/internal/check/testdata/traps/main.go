// Every line marked "wraps" in this module does so when it runs,
// although something nearby suggests that it cannot.
package main

import (
	"traps/calls"
	"traps/control"
	"traps/floats"
	"traps/generic"
	_ "traps/initial"
	"traps/library"
	"traps/memory"
	"traps/numbers"
	"traps/orders"
	"traps/outside"
	_ "traps/overlooked"
	"traps/private"
)

func main() {
	calls.Run()
	control.Run()
	floats.Run()
	generic.Run()
	library.Run("", "\xff")
	memory.Run()
	numbers.Run()
	orders.Run()
	outside.Run()
	private.Run(1)
}

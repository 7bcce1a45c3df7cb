// Package outside does to package aliases what any importer may.
package outside

import "traps/aliases"

func Run() {
	big := []int8{127}
	s := aliases.NewScores()
	s.Returned()[0] = 127
	s.Spoil(big)
	s.Bonus()
	aliases.LocalElements(127, [2]int8{127}, func(s []int8) { s[0] = 127 })
	aliases.GenericField(127)
	aliases.MapsAndRunes("\U0010ffff", 1<<31-1)

	o, r := new(aliases.Outer), aliases.NewReturned()
	o.M, r.K = 127, 127
	aliases.ExportedFields(o, r, &aliases.Twin{T: 127})
	aliases.ExportedMethod()

	aliases.Dispatched(127)
	aliases.MethodValue(127)
	aliases.SetHook(func(int8) int8 { return 127 })
	aliases.Callbacks(127, func(f func(int8)) { f(127) })
	aliases.Deep()

	var g aliases.Gauge
	g.Spoil(1<<31 - 1).Store(1<<31 - 1)
	g.Read()
}
